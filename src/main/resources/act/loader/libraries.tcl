# Ready-made packages: pkgIndex.tcl, .tm and tclIndex.
#
# An index is {tree unit file location}. One that only computes has a location, and is evaluated
# from memory; any other is sourced once its unit is on disk. Either way its packages are
# registered with scripts that first unpack the unit.

proc OfferAutoLoading {sourcedAs} {
    variable contents
    foreach {tree unit folder} [dict get $contents autoload] {
        if {[Usable $tree]} {
            set directory [Unpack $tree $unit][DiskName $folder]
            if {$directory ni [lappend ::auto_path]} {
                set ::auto_path [linsert $::auto_path 0 $directory]
            }
        }
    }
}

proc Usable {tree} {
    return [expr {[lindex $tree 2] eq "" || [Suits [lindex $tree 2]]}]
}

proc OfferModule {name tree unit file version} {
    if {[Usable $tree]} {
        set load [list [namespace current]::LoadModule $name $version $tree $unit $file]
        Register $name $version $load
    }
}

proc LoadModule {name version tree unit file} {
    set source [list source -encoding utf-8 [Unpack $tree $unit]/[DiskName $file]]
    # Registered as Tcl's own handler would, which is how an act module finds its own name.
    set script "[list package provide $name $version];$source"
    package ifneeded $name $version $script
    tailcall uplevel #0 $script
}

proc OfferIndexed {name tree unit file location} {
    if {[Usable $tree]} {
        Registrations [list $tree $unit $file $location]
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

# Registrations --
#     Returns what an index registers for the tree's present place: name, version, script.
proc Registrations {index} {
    variable evaluated
    lassign $index tree unit file location
    set key [list $file [Base $tree]]
    if {![info exists evaluated($key)]} {
        set base [expr {$location eq "" ? [Unpack $tree $unit] : [lindex $key 1]}]
        set evaluated($key) {}
        set found [Evaluate $base/[DiskName $file] $location]
        set evaluated($key) $found
        dict for {name scripts} $found {
            foreach version [dict keys $scripts] {
                Register $name $version [list [namespace current]::LoadIndexed $index $name $version]
            }
        }
    }
    return $evaluated($key)
}

# Evaluate --
#     Runs an index as Tcl's own scan does, noting its calls of "package ifneeded".
proc Evaluate {file location} {
    variable seen
    set outer [lappend seen]
    set seen {}
    set body [expr {$location eq "" ? [list source $file] : [Table $location]}]
    set note [namespace current]::Note
    trace add execution ::package leave $note
    try {
        apply [list {dir file} "global auto_path env\n$body"] [file dirname $file] $file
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

proc LoadIndexed {index name version} {
    Unpack {*}[lrange $index 0 1]
    tailcall uplevel #0 [dict get [Registrations $index] $name $version]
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
    if {[llength $targets] && [package provide $name] eq ""} {
        Unsuited "package $name" [lsort -unique $targets]
    }
}
