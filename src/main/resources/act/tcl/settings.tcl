# Evaluates project.tcl, and reports its settings and what it and init.tcl changed in the environment.

set build_dir ./build
set build_type Release
::act::ask::SourceIfPresent project.tcl

apply {{} {
    variable before
    Say build_dir [expr {$::build_dir eq "" ? [pwd] : [file normalize $::build_dir]}]
    Say build_type $::build_type
    dict for {name value} [dict merge [dict map {name value} $before {}] [array get ::env]] {
        if {![dict exists $before $name] || [dict get $before $name] ne $value} {
            Say env $name $value
        }
    }
    Say done 1
} ::act::ask}
