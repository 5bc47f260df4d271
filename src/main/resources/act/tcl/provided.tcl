# Reports the version that each of some scripts provides its package with. The arguments are pairs:
# a file and that package's name.
#
# A script may also be a program, so it runs in a safe interpreter, where a command that is missing
# or forbidden does nothing.
namespace eval ::act::ask {
    proc Provided {file name} {
        set child [interp create -safe]
        interp limit $child time -seconds [expr {[clock seconds] + 3}]
        $child eval {
            foreach command {unknown file puts after vwait} {proc $command {args} {}}
            rename package RealPackage
            proc package {action args} {
                if {![string match req* $action]} {
                    tailcall ::RealPackage $action {*}$args
                }
            }
        }
        set in [open $file]
        fconfigure $in -encoding iso8859-1
        foreach line [split "[read $in]\n#" \n] {
            # One at a time, so that a failure does not keep the rest from running. Asking after each
            # indented line too would take the square of a long body's length.
            append command $line \n
            if {![string is space [string index $line 0]] && [info complete $command]} {
                catch {$child eval $command}
                set command {}
            }
        }
        close $in
        interp limit $child time -seconds {}
        if {![catch {$child eval [list ::RealPackage present $name]} version]} {
            Say version $file $version
        }
    }

    apply {{} {
        variable arguments
        foreach {file name} $arguments {
            Provided $file $name
        }
    } ::act::ask}
    Say done 1
}
