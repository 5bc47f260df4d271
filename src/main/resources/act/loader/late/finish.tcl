# What is done as the process ends.

proc Finish {} {
    variable links
    if {[info exists links]} {
        RescueAll
    }
    RemoveTemporaries
}

# RealExits --
#     The built-in commands that a host's wrapper round "exit" calls, as far as its text shows.
proc RealExits {command {seen {}}} {
    if {$command in $seen || [info commands $command] eq ""} {
        return {}
    }
    set space [namespace qualifiers $command]
    if {[info procs $command] ne ""} {
        set words [regexp -all -inline -nocase {[\w:.-]*exit[\w:.-]*} [info body $command]]
    } else {
        set words [lrange [concat [interp alias {} $command] [interp alias {} [string trimleft $command :]]] 0 0]
        if {$words eq ""} {
            # In a child interpreter, "exit" may be an alias that leads out of it.
            return [expr {$command eq "::exit" ? "" : [list $command]}]
        }
    }
    set found {}
    foreach word $words {
        set next [namespace eval ${space}:: [list ::namespace which $word]]
        if {$next ne "" && ([info procs $next] ne "" || [string match -nocase *exit* $next])} {
            lappend found {*}[RealExits $next [list {*}$seen $command]]
        }
    }
    return [lsort -unique $found]
}
