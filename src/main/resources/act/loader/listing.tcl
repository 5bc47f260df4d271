# Keeping "package names" and "package versions" complete, although packages register on demand.

proc WatchListing {sourcedAs} {
    variable onDemand 1
    Watch add
}

proc Watch {action} {
    variable onDemand
    if {[info exists onDemand]} {
        trace remove execution ::package enter [namespace current]::BeforePackage
        trace $action execution ::package enter [namespace current]::BeforePackage
    }
}

proc BeforePackage {command operation} {
    set action [lindex $command 1]
    if {$action ni {names versions} || [string match ::act::m* [uplevel 1 {::namespace current}]]} {
        return
    }
    if {$action eq "versions"} {
        Offer [lindex $command 2]
    } else {
        variable hidden
        # Offering any name has the unlisted indexes read.
        foreach name [list {} {*}[dict keys $hidden]] {
            Offer $name
        }
        OfferAll *
        Watch remove
        variable onDemand
        unset onDemand
    }
}
