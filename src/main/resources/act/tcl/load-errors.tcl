# Reports each error of the "load" command, when some libraries are loaded or the packages of some
# indexes are required. The arguments are pairs: a file, and for a library the prefix of its Init function.

namespace eval ::act::ask {
    proc NoteLoad {command status result operation} {
        if {$status == 1} {
            Say failed [lindex $command 1] [lindex [split $result \n] 0]
        }
    }

    proc TryLoading {file prefix} {
        Say trying $file
        set child [interp create]
        interp alias $child ::NoteLoad {} ::act::ask::NoteLoad
        $child eval {rename exit {}; trace add execution load leave ::NoteLoad}
        if {$prefix ne ""} {
            catch {$child eval [list load $file $prefix]}
            return
        }
        # As when the package is installed, for tcl_findLibrary.
        $child eval [list lappend ::auto_path [file dirname [file dirname $file]]]
        set known [$child eval {package names}]
        ReadIndex $child $file
        foreach name [lsort [$child eval {package names}]] {
            if {$name ni $known} {
                catch {$child eval [list package require $name]}
            }
        }
    }

    variable file
    variable prefix
    foreach {file prefix} $arguments {
        TryLoading $file $prefix
    }
    Say done 1
    exit
}
