# Ready-made packages: pkgIndex.tcl, .tm and tclIndex.
#
# A package is unpacked before Tcl is told of it. So what Tcl is told is the index's own script,
# which any interpreter can evaluate.

proc OfferAutoLoading {sourcedAs} {
    variable contents
    foreach {tree unit folder} [dict get $contents autoload] {
        if {[Usable $tree]} {
            set directory [Unpack $tree $unit]/[DiskName $folder]
            set ::auto_path [list $directory {*}[Without [lappend ::auto_path] [list $directory]]]
        }
    }
}

proc OfferModule {name tree unit file version} {
    if {[Usable $tree]} {
        set source [SourceCommand utf-8 [Unpack $tree $unit]/[DiskName $file]]
        # As Tcl's own handler would, which is how an act module finds its own name.
        Register $name $version "[list package provide $name $version];$source"
    }
}

proc OfferIndexed {name tree unit file} {
    variable evaluated
    if {[Usable $tree] && ![info exists evaluated([lindex $tree 0]/$file)]} {
        set home [Unpack $tree $unit]
        set evaluated([lindex $tree 0]/$file) 1
        dict for {name scripts} [Evaluate $home/[DiskName $file]] {
            dict for {version script} $scripts {
                Register $name $version $script
            }
        }
    }
}

# OfferCovered --
#     For an index below another that may choose among those under it.
proc OfferCovered {name args} {
    variable registered
    if {![dict exists $registered $name]} {
        OfferIndexed $name {*}$args
    }
}

# ReadUnlistedIndexes --
#     Evaluates the indexes whose package names cannot be known without running them.
proc ReadUnlistedIndexes {} {
    variable contents
    variable unlistedRead
    if {![info exists unlistedRead]} {
        set unlistedRead 1
        foreach index [dict get $contents unlisted] {
            OfferIndexed {} {*}$index
        }
    }
}

# Evaluate --
#     Runs an index as Tcl's own scan does. Returns a dict: name, version, script.
proc Evaluate {file} {
    variable seen
    set outer [lappend seen]
    set seen {}
    set note [namespace current]::Note
    trace add execution ::package leave $note
    try {
        apply {{dir file} {global auto_path env; source $file}} [file dirname $file] $file
    } on error {message} {
        tclLog "error reading package index file $file: $message"
    } finally {
        trace remove execution ::package leave $note
        set found $seen
        set seen $outer
    }
    return $found
}

proc Note {command status result operation} {
    variable seen
    if {$status == 0 && [llength $command] == 5 && [string match i* [lindex $command 1]]} {
        dict set seen {*}[lrange $command 2 end]
    }
}

# NotFound --
#     A package that is held for other targets only deserves a better error than Tcl's.
proc NotFound {name} {
    set targets {}
    foreach offer [Offers $name] {
        lassign $offer kind tree
        if {$kind eq "Listed" || [Usable $tree]} {
            return
        }
        lappend targets [lindex $tree 2]
    }
    if {[llength $targets]} {
        Unsuited "package $name" [lsort -unique $targets]
    }
}
