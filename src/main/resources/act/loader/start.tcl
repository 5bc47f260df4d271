# The start of every module, and the public commands. docs/loader.md follows a start from the header to the main script.
#
# The loader's files are evaluated in ::act::m<checksum>, so modules of different act versions never
# run each other's code. The program may have redefined lassign, lmap, lreverse, lrepeat or throw,
# so the loader uses none of them.
#
# An "outcome" is the arguments of a "return" command. The script that Tcl itself called runs that
# command, which keeps the loader's frames out of error traces.

variable code {}      ;# The text of the loader's first half, for ::act::setup.
variable hasSecondHalf 0
variable image {}     ;# The bytes of a small module, which the header has checked, or the first ones of a large module.
variable contents {}  ;# What the builder wrote for the loader; see LoaderTables.java.
variable program 0    ;# True if the module is the script that the shell was started with.
variable module {}    ;# The file that users know: the module, or the executable that holds it.

# Start --
#     The header calls this. A large module is still open on $channel. Returns an outcome.
proc Start {name path channel bytes firstHalf deflatedContents} {
    variable code $firstHalf
    variable image $bytes
    variable contents [encoding convertfrom utf-8 [zlib decompress $deflatedContents]]
    variable program [expr {[info exists ::argv0] && $::argv0 eq $name}]
    variable module [expr {$path eq "//act:/module" ? $::act::Executable : $path}]
    if {$channel eq "" && [dict exists $contents onlyScripts]} {
        JoinOtherModules
        return [RunScripts [dict get $contents sources] $program]
    }
    LoadSecondHalf
    return [Attempt StartProgram $name $path $channel]
}

# LoadSecondHalf --
#     Defines the procedures of all files but this one and scripts.tcl. That takes a sixth as long as
#     starting Tcl does, so a module of .source scripts alone waits until it needs them.
proc LoadSecondHalf {} {
    variable contents
    variable hasSecondHalf
    if {[incr hasSecondHalf] == 1} {
        namespace eval [namespace current] [Inflate [dict get $contents secondHalf]]
    }
}

# Setup, Data --
#     The hooks behind ::act::setup and ::act::data.
proc Setup {} {
    LoadSecondHalf
    return [SetupScript]
}

proc Data {} {
    LoadSecondHalf
    return [ProjectDataDirectory]
}

# Inflate --
#     A "location" is {first last crc}: where a zlib stream lies in the module, and the CRC-32 of its content.
proc Inflate {location} {
    variable image
    if {[lindex $location 1] < [string length $image]} {
        return [zlib decompress [string range $image {*}[lrange $location 0 1]]]
    }
    return [InflateFromFile $location]
}

# JoinOtherModules --
#     Modules meet only in ::act::Modules, the list of their namespaces, where the last prevails.
#     The public commands call a hook in each. docs/format.md fixes that protocol.
proc JoinOtherModules {} {
    variable module
    variable contents
    if {![info exists ::act::Modules]} {
        DefinePublicCommands
    }
    proc ::act::data {} {
        foreach hook [Hooks Data] {
            if {[set [namespace qualifiers $hook]::program]} break
        }
        return [$hook]
    }
    set ::act::Modules [lsearch -all -inline -not -exact [lappend ::act::Modules] [namespace current]]
    lappend ::act::Modules [namespace current]
    set ::act::module $module
    set ::act::version [dict get $contents version]
}

proc DefinePublicCommands {} {
    append ::act::assets {}
    # If a module of act 0.1 came first, its clean-up becomes one of the hooks.
    if {[info exists ::act::tmpfiles]} {
        rename ::act::cleanup ::act::legacy::Cleanup
        set ::act::Modules ::act::legacy
    }
    proc ::act::Hooks {hook} {
        set hooks {}
        foreach module $::act::Modules {
            lappend hooks {*}[info commands ${module}::$hook]
        }
        return $hooks
    }
    proc ::act::cleanup {} {
        foreach hook [Hooks Cleanup] {
            $hook
        }
    }
    proc ::act::asset {name} {
        set hooks [Hooks Asset]
        for {set at [llength $hooks]} {[incr at -1] >= 0} {} {
            if {[[lindex $hooks $at] $name bytes]} {
                return $bytes
            }
        }
        return -code error -errorcode [list ACT ASSET $name] "no asset named \"$name\""
    }
    proc ::act::setup {} {
        foreach hook [Hooks Setup] {
            lappend scripts [$hook]
        }
        return [join $scripts \n]
    }
}
