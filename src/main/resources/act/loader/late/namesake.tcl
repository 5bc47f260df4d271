# A module that holds a package of its own name.

# RequiredAs --
#     The name and version that Tcl's module handler has provided on behalf of this file.
proc RequiredAs {file} {
    foreach name [package names] {
        set version [package provide $name]
        if {$version ne "" && [string first [list $file] [package ifneeded $name $version]] >= 0} {
            return [list $name $version]
        }
    }
    return {}
}

# LoadNamesake --
#     Tcl provides a module's name before it sources the file, and so would never load a package
#     of that name from inside it.
proc LoadNamesake {name version} {
    variable registered
    Offer $name
    if {![dict exists $registered $name]} {
        return
    }
    package forget $name
    Offer $name
    uplevel #0 [list ::package require $name]
    if {[package vcompare [package provide $name] $version] != 0} {
        package forget $name
        package provide $name $version
    }
}
