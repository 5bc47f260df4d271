# What the launcher applies to its first interpreter, once Tcl is ready.
list {hasModule isProgram isWish} {
    # The loader knows the module by a virtual path, and the program should know it by the real one.
    trace add variable ::act::module write {apply {args {
        if {$::act::module eq "//act:/module"} {
            set ::act::module $::act::Executable
            if {$::argv0 eq "//act:/module"} {
                set ::argv0 $::act::Executable
            }
        }
    }}}
    if {$isWish && (!$isProgram || $::tcl_platform(platform) eq "windows")} {
        # Tk would name the application after the virtual path, and take its own options out of argv.
        set saved [list $::argv0 $::argv $::argc]
        set ::argv0 $::act::Executable
        if {$isProgram} {
            set ::argv {}
        }
        package require Tk
        lassign $saved ::argv0
        if {$isProgram} {
            lassign $saved - ::argv ::argc
        }
    }
    if {$hasModule && !$isProgram} {
        source //act:/module
    }
}
