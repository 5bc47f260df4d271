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
        variable hidden {}
    }
    set handler [namespace current]::Unknown
    if {[string first $handler [package unknown]] != 0} {
        package unknown [list $handler [package unknown]]
    }
}

proc OfferPackages {sourcedAs} {
    variable contents
    lassign [expr {$sourcedAs eq "" ? "" : [Late RequiredAs $sourcedAs]}] self version
    if {[llength [dict get $contents pages]] == 1} {
        OfferAll Listed
    }
    Prevail
    if {$self ne ""} {
        Late LoadNamesake $self $version
    }
}

# Watch --
#     listing.tcl replaces this where packages register on demand.
proc Watch {action} {}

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
    if {[dict exists $contents unlisted]} {
        ReadUnlistedIndexes
    }
    foreach offer [Offers $name] {
        Offer[lindex $offer 0] $name {*}[lrange $offer 1 end]
    }
    Restore $name
}

# Restore --
#     Registers the installed versions that Prevail hid, then the bundled ones.
proc Restore {name} {
    variable hidden
    variable registered
    foreach known [list $hidden $registered] {
        if {[dict exists $known $name]} {
            dict for {version script} [dict get $known $name] {
                package ifneeded $name $version $script
            }
        }
    }
    dict unset hidden $name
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
    Register $name $version "return -level 0 {*}\[[list ${here}::Attempt LoadListed $name $version $scripts]\]"
}

proc LoadListed {name version scripts} {
    set outcome [Run $scripts 0]
    if {[llength $outcome] == 1 && [package provide $name] eq ""} {
        package provide $name $version
    }
    return $outcome
}

# Prevail --
#     A scan of auto_path overwrites what was registered before it, and Tcl does not ask about a
#     package that it has found there. Offering all of those now could mean reading every index,
#     so Tcl is made to forget them until it asks.
proc Prevail {} {
    variable registered
    variable hidden
    variable contents
    foreach name [package names] {
        if {[package provide $name] ne "" && ![dict exists $registered $name]} {
            continue
        }
        if {[dict exists $contents unlisted]} {
            ReadUnlistedIndexes
        }
        if {[dict exists $registered $name]} {
            Restore $name
        } elseif {[Offers $name] ne ""} {
            foreach version [package versions $name] {
                dict set hidden $name $version [package ifneeded $name $version]
            }
            package forget $name
        }
    }
}

proc Unknown {previous name args} {
    variable registered
    if {[catch {Offer $name} message options]} {
        return {*}[Failure $message $options]
    }
    if {[dict exists $registered $name]} {
        foreach version [dict keys [dict get $registered $name]] {
            if {![llength $args] || [package vsatisfies $version {*}$args]} {
                return
            }
        }
    }
    tailcall AskTcl $previous $name $args
}

# AskTcl --
#     Has the earlier handlers look for a package. They are not shown the module's folders, which
#     may be only partly there.
proc AskTcl {previous name requirements} {
    variable folders
    set whole [lappend ::auto_path]
    set hides [llength [lappend folders]]
    if {$hides} {
        set ::auto_path [Without $whole $folders]
    }
    # The trace would double the time that this takes.
    Watch remove
    try {
        if {$previous ne ""} {
            uplevel #0 $previous [list $name {*}$requirements]
        }
        Prevail
        Offer $name
    } finally {
        Watch add
        if {$hides} {
            set ::auto_path [list {*}$whole {*}[Without $::auto_path $whole]]
        }
    }
    if {![llength [package versions $name]] && [package provide $name] eq ""
            && [llength [info procs NotFound]] && [catch {NotFound $name} message options]} {
        return {*}[Failure $message $options]
    }
}
