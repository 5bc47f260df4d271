# Assets: their bytes, and the private copies that ::act::assets names.

# OfferAssets --
#     Has the next read of ::act::assets make the copies.
proc OfferAssets {sourcedAs} {
    variable copies
    variable copiesFolder
    if {[info exists copies] && ![file isdirectory $copiesFolder]} {
        unset copies
    }
    proc ::act::WatchAssets {} {
        trace remove variable ::act::assets read ::act::PublishAssets
        trace add variable ::act::assets read ::act::PublishAssets
    }
    proc ::act::PublishAssets {args} {
        foreach hook [Hooks Assets] {
            set ::act::assets [dict merge $::act::assets [$hook]]
        }
        trace remove variable ::act::assets read ::act::PublishAssets
    }
    # A module of act 0.1 empties the variable as it loads.
    proc ::act::RestoreAssets {args} {
        if {![dict size $::act::assets]} {
            WatchAssets
        }
    }
    trace remove variable ::act::assets write ::act::RestoreAssets
    trace add variable ::act::assets write ::act::RestoreAssets
    ::act::WatchAssets
}

proc Asset {name bytesName} {
    variable contents
    set assets [Table [dict get $contents assets]]
    if {![dict exists $assets $name]} {
        return 0
    }
    upvar 1 $bytesName bytes
    set bytes [Inflate [lindex [dict get $assets $name] 3]]
    return 1
}

proc Assets {} {
    variable contents
    variable copies
    if {[info exists copies]} {
        return $copies
    }
    set assets [Table [dict get $contents assets]]
    set programs [expr {[lsearch -index 2 [dict values $assets] 1] >= 0}]
    variable copiesFolder [Disposable [NewDirectory [Temporary $programs]]]
    set made {}
    dict for {name asset} $assets {
        lassign $asset relative size executable location
        set file $copiesFolder/[DiskName $relative]
        if {![file exists $file]} {
            file mkdir [file dirname $file]
            Copy $location $size [Create $file $executable]
        }
        dict set made $name $file
    }
    return [set copies $made]
}
