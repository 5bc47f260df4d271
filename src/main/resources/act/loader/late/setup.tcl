# ::act::setup: handing the module to another interpreter of this process.

proc SetupScript {} {
    variable path
    variable code
    variable contents
    variable program
    set lent [expr {[info procs Lend] ne "" ? [Lend] : ""}]
    set state [list path $path code $code contents $contents program $program borrowed $lent inherited 1 {*}[Share]]
    set script [list ::apply {{self state} {
        if {![info exists ${self}::contents]} {
            namespace eval $self [list variable {*}$state]
            namespace eval $self [dict get $state code]
            ${self}::Receive
            set ::act::module [dict get $state path]
            if {[dict exists $state contents steps]} {
                ${self}::Join {}
            }
        }
    }} [namespace current] $state]
    # Text, not a list: Tcl 9.0 fails on a lambda that another interpreter has used.
    return "$script "
}
