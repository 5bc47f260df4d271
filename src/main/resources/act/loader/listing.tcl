# Answering "package names", "versions" and "ifneeded" in full, although packages register on demand.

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
    if {[lindex $command 1] in {names versions ifneeded} && [llength $command] < 5 && ![IsLoader]} {
        Late Complete {*}[lrange $command 1 end]
    }
}
