# The packages that a parent act program passed down through TCLLIBPATH.
#
# Tcl takes the highest version that it finds. So an older release that a newer one starts would run the newer one's
# packages, and so would its threads and children, unless those folders leave the search path.

# HideInheritedCopies --
#     Only for the module that is the program, since in a host the folders may be those of another module.
proc HideInheritedCopies {} {
    variable folders
    set inherited [Setting TCLLIBPATH]
    if {![string is list $inherited]} {
        return
    }
    foreach folder [Without $inherited $folders] {
        # A folder that cannot be read is left to Tcl, which passes over it.
        catch {
            if {[IsUnpackedByAct $folder]} {
                HideCopiesIn $folder
            }
        }
    }
}

proc HideCopiesIn {folder} {
    set reader [interp create]
    try {
        set rest [FoldersWithoutBundled $folder $reader]
    } finally {
        interp delete $reader
    }
    set ::auto_path [Replacing $::auto_path $folder $rest]
    set ::env(TCLLIBPATH) [Replacing $::env(TCLLIBPATH) $folder $rest]
}

# IsUnpackedByAct --
#     True for a folder in an entry of the cache, or in a data directory.
proc IsUnpackedByAct {folder} {
    if {[regexp {/[0-9a-f]{32}/files(/|$)} $folder]} {
        return 1
    }
    while {![file exists $folder/.act/record]} {
        if {$folder eq [set folder [file dirname $folder]]} {
            return 0
        }
    }
    return 1
}

# FoldersWithoutBundled --
#     Returns folders that offer what this one does, but for the indexes that offer a package of this module.
proc FoldersWithoutBundled {folder reader} {
    set hasBundled [OffersBundled $folder $reader]
    set rest {}
    foreach name [glob -nocomplain -tails -directory $folder -join * pkgIndex.tcl] {
        set inner $folder/[file dirname $name]
        if {[OffersBundled $inner $reader]} {
            set hasBundled 1
            lappend rest {*}[FoldersWithoutBundled $inner $reader]
        } else {
            lappend rest $inner
        }
    }
    return [expr {$hasBundled ? $rest : [list $folder]}]
}

# OffersBundled --
#     $reader is an interpreter that serves only to read indexes.
proc OffersBundled {folder reader} {
    $reader eval [list set dir $folder]
    $reader eval {
        foreach known [package names] {
            if {[package provide $known] eq ""} {
                package forget $known
            }
        }
        unset -nocomplain name
        catch {source $dir/pkgIndex.tcl}
    }
    foreach name [$reader eval {package names}] {
        if {[IsRegistered $name] && [$reader eval [list package provide $name]] eq ""} {
            return 1
        }
    }
    return 0
}

proc Replacing {list unwanted others} {
    set result {}
    foreach each $list {
        if {$each eq $unwanted} {
            lappend result {*}$others
        } else {
            lappend result $each
        }
    }
    return $result
}
