# Loads a module that has no program, and reports the version of one package. The arguments are the module and that name.

namespace eval ::act::ask {
    variable module
    variable name
    variable message
    lassign $arguments module name
    if {[catch {uplevel #0 [list source $module]} message]} {
        Say failed [regsub {^.*couldn't load \w+ "[^"]*": (/[^:]*: )?} [lindex [split $message \n] 0] {}]
    } else {
        Say version [package provide $name]
    }
    exit
}
