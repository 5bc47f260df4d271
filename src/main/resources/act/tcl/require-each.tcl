# What "act check" runs for a library. The arguments are the module, a package that its own may
# take for granted, and the names of those.

# Returns "", or why the package did not load.
proc Try {module first name} {
    set child [interp create]
    $child eval [list set argv0 $::argv0]
    try {
        $child eval [list package require $first]
        # That may have found a newer release of this very library, which Tcl would prefer.
        $child eval [list package forget {*}[lsearch -all -inline -not -exact $::names Tcl]]
        $child eval [list source $module]
        $child eval [list package require $name]
    } on error {message} {
        return "package require $name: $message"
    }
    return {}
}

# A library of widgets often leaves it to the program to load Tk.
set commandOfTk {invalid command name "(::)?(t?tk(::.*|_.*)?|bind|bindtags|event|font|image|option|winfo|wm|frame|label|button|canvas|toplevel)"}

set names [lassign $argv module first]
set status 0
foreach name $names {
    set failure [Try $module $first $name]
    if {[regexp $commandOfTk $failure]} {
        set failure [Try $module Tk $name]
    }
    if {$failure ne ""} {
        puts stderr $failure
        set status 1
    }
}
exit $status
