# Reports the packages that some indexes register, or that some libraries provide once they are
# loaded. The arguments are pairs: a file, and for a library the prefix of its Init function.

namespace eval ::act::ask {
    proc Offers {file prefix} {
        set child [interp create]
        $child eval {package unknown {}; rename exit {}}
        set known [$child eval {package names}]
        if {$prefix eq ""} {
            ReadIndex $child $file
        } else {
            catch {load $file $prefix $child}
        }
        foreach name [lsort [$child eval {package names}]] {
            set versions [concat [$child eval [list package provide $name]] [$child eval [list package versions $name]]]
            if {$name ni $known && [llength $versions]} {
                set version [lindex [lsort -command {package vcompare} $versions] end]
                Say offer $file $name $version
            }
        }
    }

    apply {{} {
        variable arguments
        foreach {file prefix} $arguments {
            Offers $file $prefix
        }
    } ::act::ask}
    Say done 1
    exit
}
