# Describes this installation of Tcl.

namespace eval ::act::ask {
    Say version [info tclversion]
    # Normalizing a path below the executable follows the link that it often is.
    Say executable [file dirname [file normalize [info nameofexecutable]/x]]
    Say library [info library]
    apply {{} {
        foreach key {libdir includedir} {
            if {"$key,runtime" in [::tcl::pkgconfig list]} {
                Say $key [::tcl::pkgconfig get $key,runtime]
            }
        }
        foreach directory [::tcl::tm::path list] {
            # Tcl 9 may list paths inside its own zip file.
            if {![string match //zipfs:* $directory]} {
                Say modules [file normalize $directory]
            }
        }
    } ::act::ask}
    Say done 1
}
