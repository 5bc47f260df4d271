# Registering packages with Tcl.
#
# Names are hashed into pages, each a dict from a name to its offers. An offer is a kind and its
# data: Listed here, or a kind of libraries.tcl. A name is looked up when Tcl asks for it, so
# start-up does not grow with the number of packages.

# HookPackages --
#     Comes before the .load libraries, whose Init functions may require a bundled package.
proc HookPackages {sourcedAs} {
    variable registered
    if {![info exists registered]} {
        set registered {}
        package unknown [list [namespace current]::Unknown [package unknown]]
    }
}

# WatchListing --
#     For a module that registers on demand: a script that lists packages must see them all.
proc WatchListing {sourcedAs} {
    trace remove execution ::package enter [namespace current]::BeforePackage
    trace add execution ::package enter [namespace current]::BeforePackage
}

proc BeforePackage {command operation} {
    set action [lindex $command 1]
    if {$action ni {names versions} || [string match ::act::m* [uplevel 1 {::namespace current}]]} {
        return
    }
    if {$action eq "versions"} {
        Offer [lindex $command 2]
    } else {
        trace remove execution ::package enter [namespace current]::BeforePackage
        Offer {}
        OfferAll *
    }
}

proc OfferPackages {sourcedAs} {
    variable contents
    lassign [expr {$sourcedAs eq "" ? "" : [RequiredAs $sourcedAs]}] self version
    if {[llength [dict get $contents pages]] == 1} {
        OfferAll Listed
    }
    Prevail
    if {$self ne ""} {
        LoadNamesake $self $version
    }
}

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

proc Offers {name} {
    variable contents
    set pages [dict get $contents pages]
    set hash [zlib crc32 [encoding convertto utf-8 $name]]
    set page [Table [lindex $pages [expr {$hash % [llength $pages]}]]]
    return [expr {[dict exists $page $name] ? [dict get $page $name] : ""}]
}

# Offer --
#     Tells Tcl of every bundled version of a package, over whatever it knew of them.
proc Offer {name} {
    variable contents
    variable registered
    if {[dict exists $contents unlisted]} {
        ReadUnlistedIndexes
    }
    foreach offer [Offers $name] {
        Offer[lindex $offer 0] $name {*}[lrange $offer 1 end]
    }
    if {[dict exists $registered $name]} {
        dict for {version script} [dict get $registered $name] {
            package ifneeded $name $version $script
        }
    }
}

proc OfferAll {kind} {
    variable contents
    foreach page [dict get $contents pages] {
        dict for {name offers} [Table $page] {
            foreach offer [lsearch -all -inline -index 0 $offers $kind] {
                Offer[lindex $offer 0] $name {*}[lrange $offer 1 end]
            }
        }
    }
}

# Register --
#     The first script offered for a version is the one that stays.
proc Register {name version script} {
    variable registered
    if {![dict exists $registered $name $version]} {
        dict set registered $name $version $script
    }
    package ifneeded $name $version [dict get $registered $name $version]
}

proc OfferListed {name version scripts} {
    set here [namespace current]
    Register $name $version "[list ${here}::Run $scripts]\n[list ${here}::Provide $name $version]"
}

proc Provide {name version} {
    if {[package provide $name] eq ""} {
        package provide $name $version
    }
}

# Prevail --
#     Tcl does not ask about a package that it has already found installed, and a scan of
#     auto_path overwrites what was registered before it.
proc Prevail {} {
    foreach name [package names] {
        if {[package provide $name] eq "" && [llength [package versions $name]]} {
            Offer $name
        }
    }
}

proc Unknown {previous name args} {
    variable registered
    Offer $name
    if {[dict exists $registered $name]} {
        foreach version [dict keys [dict get $registered $name]] {
            if {![llength $args] || [package vsatisfies $version {*}$args]} {
                return
            }
        }
    }
    if {$previous ne ""} {
        uplevel #0 $previous [list $name {*}$args]
    }
    Prevail
    if {![llength [package versions $name]] && [llength [info procs NotFound]]} {
        NotFound $name
    }
}
