# What "act check" runs for a library. The arguments are the module, a package that its own may
# take for granted, and the names of those.

set status 0
foreach name [lassign $argv module first] {
    set child [interp create]
    $child eval [list set argv0 $argv0]
    if {[catch {$child eval "[list package require $first]\n[list source $module]\n[list package require $name]"} message]} {
        puts stderr "package require $name: $message"
        set status 1
    }
}
exit $status
