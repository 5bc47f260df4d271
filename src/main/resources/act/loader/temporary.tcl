# Assets, and the private temporary directories that hold their copies and stand in for the cache.
#
# An interpreter cannot run a script as it is deleted. So a thread or child interpreter works
# inside the directories that its parent lends it, and the parent removes them at exit.

variable ownTemporaries {}
variable borrowedTemporaries {}
variable hasLent 0
variable disposable {}   ;# The folders in those that ::act::cleanup removes.
variable assetTable {}   ;# A dict from each asset's name to {file size executable location}.
variable assetFolder {}
variable assetCopies {}  ;# This module's share of ::act::assets.

# OfferAssets --
#     Has the next read of ::act::assets make the copies.
proc OfferAssets {} {
    variable assetFolder
    if {![file isdirectory $assetFolder]} {
        variable assetCopies {}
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

proc AssetTable {} {
    variable contents
    variable assetTable
    if {![dict size $assetTable] && [dict exists $contents assets]} {
        set assetTable [Table [dict get $contents assets]]
    }
    return $assetTable
}

# Asset --
#     The hook behind ::act::asset.
proc Asset {name bytesName} {
    if {![dict exists [AssetTable] $name]} {
        return 0
    }
    foreach {file size executable location} [dict get [AssetTable] $name] break
    # A value of Tcl 8 holds under 2 GiB, and growing one near that size aborts the process.
    if {$size >= 1 << 30 && [info tclversion] < 9} {
        Fail [list ASSET $name] "asset \"$name\" is too large for a value of Tcl 8;\
            read its file, \[dict get \$::act::assets [list $name]\]"
    }
    upvar 1 $bytesName bytes
    set bytes [binary format {}]
    InflateInPieces $location $size {append bytes}
    return 1
}

# Assets --
#     The hook behind ::act::assets.
proc Assets {} {
    variable assetCopies
    if {![dict size $assetCopies] && [dict size [AssetTable]]} {
        set assetCopies [KeepingErrorInfo CopyAssets]
    }
    return $assetCopies
}

proc CopyAssets {} {
    variable assetFolder
    variable disposable
    # Two names may stand for one file.
    set files [lsort -unique [dict values [AssetTable]]]
    set parent [TemporaryDirectory [expr {[lsearch -index 2 $files 1] >= 0}]]
    try {
        lappend disposable [set assetFolder [NewPrivateDirectory $parent]]
        WriteFiles $assetFolder [concat {*}$files]
    } trap POSIX {message} {
        catch {file delete -force $assetFolder}
        NoRoom $message
    }
    return [dict map {name asset} [AssetTable] {format %s/%s $assetFolder [DiskName [lindex $asset 0]]}]
}

proc NoRoom {reason} {
    variable module
    Fail UNPACK "cannot unpack module \"$module\": $reason; set TMPDIR to a directory with room"
}

# TemporaryDirectory --
#     Returns a directory that only this user can enter. If $mustExecute, it is one where programs can
#     run and libraries can be mapped, if there is such a place.
proc TemporaryDirectory {mustExecute} {
    variable module
    variable ownTemporaries
    variable borrowedTemporaries
    foreach directory [concat $borrowedTemporaries $ownTemporaries] {
        if {[IsPrivate $directory] && [file writable $directory] && (!$mustExecute || [AllowsExecution $directory])} {
            return $directory
        }
    }
    foreach parent [TemporaryParents] {
        if {![file writable $parent] || [catch {NewPrivateDirectory $parent} directory]} {
            continue
        }
        if {!$mustExecute || [AllowsExecution $directory]} {
            lappend ownTemporaries $directory
            catch {RemoveLeftByEarlierRuns $parent}
            return $directory
        }
        file delete -force $directory
    }
    if {$mustExecute} {
        return [TemporaryDirectory 0]
    }
    Fail UNPACK "module \"$module\" has files to unpack and no directory to put them in; set TMPDIR to a writable one"
}

proc TemporaryParents {} {
    set parents {}
    foreach name [expr {[IsWindows] ? "TMP TEMP LOCALAPPDATA" : "TMPDIR"}] {
        if {[Setting $name] ne ""} {
            lappend parents [file normalize [Setting $name]]
        }
    }
    if {![IsWindows]} {
        lappend parents /tmp /var/tmp /dev/shm {*}[Without [list [Setting XDG_RUNTIME_DIR]] {{}}]
    }
    return $parents
}

# NewPrivateDirectory --
#     Tcl 8.6 has no mkdtemp, and "file mkdir" accepts what is already there. So a temporary
#     file reserves the name, and the directory is checked once it exists.
proc NewPrivateDirectory {parent} {
    close [file tempfile reserved $parent/act]
    try {
        set directory $parent/[file rootname [file tail $reserved]]-[pid].act
        if {[file exists $directory]} {
            Fail UNPACK "\"$directory\" is taken"
        }
        MakePrivate $directory
        if {![IsPrivate $directory] || [llength [Entries $directory]]} {
            Fail UNPACK "\"$directory\" is not private"
        }
        return $directory
    } finally {
        file delete $reserved
    }
}

# Cleanup --
#     The hook behind ::act::cleanup. A tree that stands in for the cache stays, since the program runs from it.
proc Cleanup {} {
    variable disposable
    variable ownTemporaries
    variable hasLent
    foreach directory $disposable {
        catch {file delete -force $directory}
    }
    set disposable {}
    foreach directory $ownTemporaries {
        if {!$hasLent && ![llength [glob -nocomplain -directory $directory *]]} {
            catch {file delete -force $directory}
        }
    }
}

# RemoveTemporaries --
#     A child in the background may still need the trees, and Windows cannot delete a loaded DLL. Then a
#     marker, which lists those children, asks a later run to remove the directory.
proc RemoveTemporaries {} {
    variable ownTemporaries
    variable borrowedTemporaries
    variable tops
    set directories [concat $borrowedTemporaries $ownTemporaries]
    if {![llength $directories] || [HasForkedRelative]} {
        return
    }
    foreach directory $directories {
        set users [expr {[string first $directory/ [join [dict values $tops]]] >= 0 ? [ChildProcesses] : ""}]
        if {[llength $users] || [catch {file delete -force $directory}]} {
            catch {
                WriteText $directory/users $users
                file rename $directory/users $directory.ended
            }
        }
    }
}

proc RemoveLeftByEarlierRuns {parent} {
    foreach marker [glob -nocomplain -directory $parent act*.act.ended] {
        if {[IsWindows] || ([TypeOf $marker] eq "file" && [file owned $marker])} {
            set isUsed 0
            foreach process [ReadBytes $marker] {
                set isUsed [expr {$isUsed || ![HasEnded $process]}]
            }
            if {!$isUsed} {
                if {[IsPrivate [file rootname $marker]]} {
                    file delete -force [file rootname $marker]
                }
                file delete $marker
            }
        }
    }
}

# LendTemporaries --
#     Returns the variables that give a child interpreter a place for its copies of the assets.
proc LendTemporaries {} {
    variable ownTemporaries
    variable borrowedTemporaries
    variable hasLent 1
    if {[dict size [AssetTable]]} {
        # Without a directory, the child reports the failure when it needs one.
        catch {TemporaryDirectory [expr {[lsearch -index 2 [dict values [AssetTable]] 1] >= 0}]}
    }
    return [dict create borrowedTemporaries [concat $borrowedTemporaries $ownTemporaries]]
}
