# The cases of run.tcl that measure executables of a hello program.

proc executables {} {
    enter executables {} {puts hi}
    heading Executable Size "Warm start" "First start"
    carrying $::tclsh "act, Tcl [info patchlevel]"
    write gui.txt ".out gui-1.tm\n.shell wish\n.source main.tcl\n"
    if {![catch {run $::act exe gui.txt}]} {
        row "The same with Tk" [megabytes gui] - -
    }
    if {[dict exists $::options -tcl9]} {
        set nine [dict get $::options -tcl9]
        set version [exec $nine << {puts [info patchlevel]}]
        carrying $nine "act, Tcl $version"
        image $nine "`zipfs mkimg`, Tcl $version"
    }
}

proc carrying {tclsh title} {
    run $::act exe act.txt --tclsh $tclsh -o hello
    # A Tcl that was laid out with a newer C library than this system's runs, but cannot be carried to it.
    if {[catch {run ./hello} message] && [string match *GLIBC_* $message]} {
        return [row $title [megabytes hello] - -]
    }
    starts $title [megabytes hello] $tclsh ./hello
}

# image --
#     With a tclsh that is not static, the size counts its shared library, which must travel too.
proc image {tclsh title} {
    set facts [exec $tclsh << {
        puts [list [info library] {*}[lsort -unique [regexp -all -inline -line {/.*/libtcl9.*$} [read [open /proc/self/maps]]]]]
    }]
    copyTree [lindex $facts 0] zipped/tcl_library
    file copy main.tcl zipped
    exec $tclsh << {zipfs mkimg image zipped zipped}
    file attributes image -permissions u+x
    starts $title [megabytes image {*}[lrange $facts 1 end]] $tclsh ./image
}

proc starts {title size tclsh program} {
    set cache $::env(ACT_CACHE)
    away [list act-1.tm $program] {
        set warm [medians 201 {baseline {expect hi $tclsh act-1.tm} own {expect hi $program}}]
        set cold [medians 21 {
            baseline {expect hi $tclsh act-1.tm} own {set ::env(ACT_CACHE) $cache-[clock clicks]; expect hi $program}}]
    }
    set ::env(ACT_CACHE) $cache
    row $title $size {*}[lmap times [list $warm $cold] {
        format %.2fx [expr {[dict get $times own] / [dict get $times baseline]}]
    }]
}

proc megabytes {args} {
    return [format "%.2f MB" [expr {[tcl::mathop::+ {*}[lmap file $args {file size $file}]] / 1e6}]]
}
