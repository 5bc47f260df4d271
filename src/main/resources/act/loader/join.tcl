# For a module that carries more than .source scripts.

# Launch --
#     Returns an outcome. $name is what the module was sourced as.
proc Launch {name} {
    variable contents
    variable program
    variable scripts [dict get $contents sources]
    set outcome [Join [expr {$program ? "" : $name}]]
    if {[llength $outcome] > 1} {
        return $outcome
    }
    tailcall Run $scripts $program
}

# Join --
#     Makes assets, libraries and packages available, in that order. $sourcedAs is the name
#     that "package require" may have found the module under. A step that runs the user's code
#     leaves its failure in the variable "stopped", as an outcome.
proc Join {sourcedAs} {
    variable contents
    variable stopped {}
    foreach step [dict get $contents steps] {
        $step $sourcedAs
    }
    return $stopped
}

proc Table {location} {
    variable tables
    if {![info exists tables($location)]} {
        set tables($location) [encoding convertfrom utf-8 [Inflate $location]]
    }
    return $tables($location)
}

# Untraced --
#     The outcome of a command that the loader ran for the user, without that command's own frame.
proc Untraced {status result options} {
    if {$status != 1} {
        return [list -code $status $result]
    }
    set trace [dict get $options -errorinfo]
    set end [expr {max([string last "\n    invoked from within\n" $trace], [string last "\n    while executing\n" $trace])}]
    if {$end >= 0} {
        dict set options -errorinfo [string range $trace 0 $end-1]
    }
    return [Failure $result $options]
}

proc Without {list unwanted} {
    return [lmap each $list {if {$each in $unwanted} continue; set each}]
}
