# What "act check" runs for a library. The arguments are the module and the names of its packages.

set status 0
foreach name [lassign $argv module] {
    set child [interp create]
    $child eval [list set argv0 $argv0]
    if {[catch {$child eval "[list source $module]\n[list package require $name]"} message]} {
        puts stderr "package require $name: $message"
        set status 1
    }
}
exit $status
