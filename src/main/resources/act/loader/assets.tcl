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
    lassign [dict get $assets $name] relative size executable location
    if {$size <= 1048576} {
        set bytes [Inflate $location]
    } else {
        set bytes [Late Gather $name $size $location]
    }
    return 1
}

proc Assets {} {
    variable copies
    if {![info exists copies]} {
        set copies [Late CopyAssets]
    }
    return $copies
}
