# The per-user cache: finding it, filling an entry, and removing old ones. docs/format.md describes an entry.

variable cache {}         ;# Its directory, or "" if it is off or cannot be trusted.
variable cacheSought 0
variable othersMode 0     ;# What the owner of an ACT_CACHE lets others do with it, as permission bits.
variable entriesInUse {}

# CacheDirectory --
#     Returns the cache, or "". If $mustExecute, a noexec one does not count.
proc CacheDirectory {mustExecute} {
    variable cache
    variable cacheSought
    if {[incr cacheSought] == 1 && [catch {OpenCache [CachePath]} cache]} {
        set cache {}
    }
    return [expr {$cache ne "" && $mustExecute && ![AllowsExecution $cache] ? "" : $cache}]
}

proc CachePath {} {
    if {[set chosen [Setting ACT_CACHE]] ne ""} {
        return [expr {[string equal -nocase $chosen off] ? "" : $chosen}]
    }
    if {[IsWindows]} {
        set parent [Setting LOCALAPPDATA]
    } elseif {![string match /* [set parent [Setting XDG_CACHE_HOME]]]} {
        set parent [expr {[file isdirectory [Setting HOME]] ? "[Setting HOME]/.cache" : ""}]
    }
    return [expr {$parent eq "" ? "" : "$parent/act"}]
}

proc OpenCache {directory} {
    if {$directory eq ""} {
        return {}
    }
    set directory [RealPath $directory]
    if {![file exists $directory]} {
        MakeOwnDirectory $directory
    }
    if {![IsWindows] && [Setting ACT_CACHE] ne ""} {
        file stat $directory stat
        variable othersMode [expr {$stat(mode) & 0o055}]
    }
    return [expr {[OpenToOthers $directory] eq "" ? $directory : ""}]
}

# UseEntry --
#     Returns the tree's folder. The marks come first, so that expiry spares the entry while it is being checked.
proc UseEntry {entry tree} {
    variable contents
    variable module
    variable othersMode
    if {![file exists $entry]} {
        MakePrivate $entry
        ShareWithOthers $entry $othersMode
    }
    if {![IsPrivate $entry]} {
        error "\"$entry\" is open to other users" {} {POSIX EACCES}
    }
    # A complete entry serves even if it is read-only.
    catch {
        MarkRunning $entry
        set marker $entry/used-[DiskName [dict get $contents name]]
        if {![file exists $marker]} {
            WriteText $marker $module
            ShareWithOthers $marker $othersMode
            TidyCache [file dirname $entry] [file tail $marker]
        } elseif {[file mtime $marker] < [clock seconds] - 60} {
            file mtime $marker [clock seconds]
        }
    }
    return [CompleteEntry $entry $tree $othersMode]
}

# CompleteEntry --
#     Writes what is missing, and never touches what is there, since the program may have written it.
#     Returns the tree's folder.
proc CompleteEntry {entry tree othersMode} {
    set files [Table [dict get $tree files]]
    set missing [expr {[file isdirectory $entry/files] ? [MissingFiles $entry $files] : $files}]
    if {![llength $missing] && [file exists $entry/inventory]} {
        return $entry/files
    }
    RemoveEnded [glob -nocomplain -directory $entry part-*]
    set staged $entry/[UniqueName part]
    try {
        file mkdir $staged/files
        WriteFiles $staged/files $missing [expr {[IsWindows] ? "" : ([clock seconds] - 1) / 65521 * 65521}]
        set inventory {}
        foreach {name size executable location} $files {
            append inventory "$size [lindex $location 2] files/$name\n"
        }
        WriteText $staged/inventory $inventory
        foreach name [expr {$othersMode ? [Below $staged] : ""}] {
            ShareWithOthers $staged/$name $othersMode
        }
        MoveMissing $staged $entry
    } finally {
        file delete -force $staged
    }
    return $entry/files
}

# MissingFiles --
#     A folder's time shows nothing, since cleaners put it back, so every file is looked at. A crash can leave a
#     new file empty. It then still has the time that CompleteEntry gave it, a multiple of a prime, which a
#     file that the program emptied has not. On Windows setting it takes three opens, so an empty inventory must do.
proc MissingFiles {entry files} {
    set top $entry/files
    set hadPowerCut [expr {![catch {file size $entry/inventory} found] && $found == 0}]
    set missing {}
    foreach {name size executable location} $files {
        set file $top/[DiskName $name]
        if {[catch {file size $file} found]} {
            lappend missing $name $size $executable $location
        } elseif {$found == 0 && $size > 0 && ($hadPowerCut || [file mtime $file] % 65521 == 0)} {
            file delete $file
            lappend missing $name $size $executable $location
        }
    }
    if {$hadPowerCut && [llength $missing]} {
        file delete $entry/inventory
    }
    return $missing
}

# MoveMissing --
#     Each file or whole folder arrives by one rename, so any number of processes may do this at once.
#     The target is the parent, because "file rename" would move a folder inside one of its own name.
proc MoveMissing {from into} {
    foreach name [Entries $from] {
        if {[catch {file rename $from/$name $into} message options]} {
            if {[file isdirectory $from/$name] && [file isdirectory $into/$name]} {
                MoveMissing $from/$name $into/$name
            } elseif {[TypeOf $into/$name] eq ""} {
                return -options $options $message
            }
        }
    }
}

proc ShareWithOthers {file othersMode} {
    if {$othersMode} {
        file attributes $file -permissions [format 0o%o [expr {(0o700 | $othersMode) & ([file executable $file] ? 0o777 : 0o666)}]]
    }
}

proc MarkRunning {entry} {
    variable entriesInUse
    variable othersMode
    if {![file isdirectory $entry/running]} {
        file mkdir $entry/running
        ShareWithOthers $entry/running $othersMode
    }
    WriteText $entry/running/[ProcessName [pid]] {}
    lappend entriesInUse $entry
    # A killed run leaves its mark.
    if {[llength [set marks [glob -directory $entry/running *]]] % 32 == 0} {
        RemoveEnded $marks
    }
}

# ReleaseEntries --
#     Called at exit. A fork, or a child that was started in the background, may go on using the files.
proc ReleaseEntries {} {
    variable entriesInUse
    if {[llength $entriesInUse]} {
        set children [ChildProcesses]
    }
    foreach entry $entriesInUse {
        foreach child $children {
            WriteText $entry/running/$child {}
        }
        file delete $entry/running/[ProcessName [pid]]
    }
}

proc RemoveEnded {files} {
    foreach file $files {
        if {[HasEnded [file tail $file]]} {
            catch {file delete -force $file}
        }
    }
}

# TidyCache --
#     Keeps the cache out of backups, and removes the program's entries that nobody has started for a week.
proc TidyCache {cache markerName} {
    variable contents
    variable othersMode
    set names [Entries $cache]
    # ACT_CACHE may name a directory that holds the user's own files too.
    if {[lsearch -not -regexp $names {^([0-9a-f]{32}|\.act-probe)$}] < 0} {
        WriteText $cache/CACHEDIR.TAG "Signature: 8a477f597d28d172789f06886806bc55\n"
        ShareWithOthers $cache/CACHEDIR.TAG $othersMode
    }
    foreach tree [dict get $contents trees] {
        set names [Without $names [dict get $tree id]]
    }
    foreach id [lsearch -all -inline -regexp $names {^[0-9a-f]{32}$}] {
        set marker $cache/$id/$markerName
        if {[file exists $marker] && [file mtime $marker] < [clock seconds] - 7 * 86400} {
            catch {Expire $cache/$id $marker}
        }
    }
}

# Expire --
#     An entry of an earlier format has no "running" folder, so nothing shows whether it is in use.
proc Expire {entry marker} {
    if {[llength [glob -directory $entry used-*]] > 1} {
        file delete $marker
    } elseif {[file isdirectory $entry/running] && ![WasWrittenTo $entry]} {
        RemoveEnded [glob -nocomplain -directory $entry/running *]
        if {![llength [Entries $entry/running]]} {
            file delete -force $entry
        }
    }
}

proc WasWrittenTo {entry} {
    set unpacked {}
    foreach line [split [encoding convertfrom utf-8 [ReadBytes $entry/inventory]] \n] {
        if {[regexp {^(\d+ \d+) files/(.*)} $line - checksum name]} {
            dict set unpacked [DiskName $name] $checksum
        }
    }
    foreach name [Below $entry/files] {
        set type [TypeOf $entry/files/$name]
        if {$type eq "directory" && [file readable $entry/files/$name]} {
            continue
        }
        if {$type ne "file" || ![dict exists $unpacked $name] || [dict get $unpacked $name] ne [Checksum $entry/files/$name]} {
            return 1
        }
    }
    return 0
}
