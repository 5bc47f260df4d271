# For a module that carries more than .source scripts.

# Join --
#     Makes assets, libraries and packages available, in that order. $sourcedAs is the name
#     that "package require" may have found the module under.
proc Join {sourcedAs} {
    variable contents
    foreach step [dict get $contents steps] {
        if {[catch {$step $sourcedAs} message options]} {
            tailcall Fail $message $options
        }
    }
}

# Fail --
#     The loader's own messages say it all; a trace through its procedures would bury them.
proc Fail {message options} {
    if {[lindex [dict get $options -errorcode] 0] eq "ACT"} {
        dict set options -errorinfo $message
    }
    return -options [dict incr options -level] $message
}

proc Table {location} {
    variable tables
    if {![info exists tables($location)]} {
        set tables($location) [encoding convertfrom utf-8 [Inflate $location]]
    }
    return $tables($location)
}
