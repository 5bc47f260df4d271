# Noticing the end of the process.

# WatchExit --
#     Comes before the program runs: a trace follows its command through "rename", and the
#     oldest is the last to fire, so every wrapper and trace of the program's runs first.
proc WatchExit {sourcedAs} {
    variable watching
    if {[info exists watching]} {
        return
    }
    set watching 1
    foreach command [expr {[IsReplaced exit] ? [Late RealExits ::exit] : "::exit"}] {
        trace add execution $command enter [namespace current]::BeforeExit
    }
    # wish leaves without calling "exit" when its main window closes.
    if {[info exists ::tk_version] && [info exists ::argv0] && [llength [info commands ::.]]} {
        trace add command ::. delete [namespace current]::AtExit
    }
}

# BeforeExit --
#     With other arguments the command fails, or is Expect's "exit -onexit".
proc BeforeExit {command operation} {
    if {[llength $command] == 1 || ([llength $command] == 2 && [string is entier -strict [lindex $command 1]])} {
        AtExit
    }
}

proc AtExit {args} {
    variable late
    variable borrowed
    if {[info exists late] || [info exists borrowed]} {
        catch {Late Finish}
    }
}
