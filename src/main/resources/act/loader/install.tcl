# Installing a program that has .data in its data directory: whether that is needed, and where its files go.
#
# The mark .act/installed holds the tree's id, and the name and time of its main script.

# Install --
#     Returns the folder of the tree.
proc Install {tree} {
    variable dataDirectory [OpenDataDirectory]
    variable module
    try {
        if {[InstalledState $tree] ne "current"} {
            WithLock UpdateUnlessCurrent $tree
        }
    } trap POSIX {message} {
        # A read-only copy of an installation may have other times.
        if {[InstalledState $tree] eq "outdated"} {
            Fail DATA "cannot install module \"$module\" in \"$dataDirectory\": $message;\
                make sure that the directory is writable and has room, and start the program again"
        }
    }
    return [DataFile [string trimright [TreePrefix $tree] /]]
}

proc UpdateUnlessCurrent {tree} {
    if {[InstalledState $tree] ne "current"} {
        Update $tree
    }
}

# InstalledState --
#     Returns "current", "outdated", or "touched" if a backup may have been copied over the scripts.
#     What the program deletes stays deleted until the next update, unless it cannot start without it.
proc InstalledState {tree} {
    set failed [catch {lrange [encoding convertfrom utf-8 [ReadBytes [DataFile .act/installed]]] 0 end} mark]
    if {$failed || [lindex $mark 0] ne [dict get $tree id]} {
        return outdated
    }
    set prefix [TreePrefix $tree]
    foreach name [dict get $tree installation scripts] {
        if {![file exists [DataFile $prefix$name]]} {
            return outdated
        }
    }
    return [expr {[TimeOf [lindex $mark 1]] eq [lindex $mark 2] ? "current" : "touched"}]
}

# MarkInstalled --
#     The main script gets a time that neither a copy made now nor a backup of another version has. So one look
#     at it shows a restored backup, where comparing all of the code would slow every start.
proc MarkInstalled {id mainScript} {
    if {$mainScript ne "" && [IsAsActWrote $mainScript [StateOf $mainScript]]} {
        catch {file mtime [DataFile $mainScript] [expr {[clock seconds] - 2 - [scan $id %2x]}]}
    }
    WriteRecord installed [list $id $mainScript [TimeOf $mainScript]]
}

proc TimeOf {name} {
    return [expr {$name eq "" || [catch {file mtime [DataFile $name]} time] ? "" : $time}]
}

proc ForgetInstalledVersion {} {
    CheckLock
    file delete [DataFile .act/installed]
}

proc TreePrefix {tree} {
    variable dataDirectory
    return [string repeat _project/ [expr {[ProjectDepth $dataDirectory] - [dict get $tree installation depth]}]]
}

proc DataFile {name} {
    variable dataDirectory
    return [Child $dataDirectory [DiskName $name]]
}

# MoveProjectDown --
#     Makes room for files above the project's root, by moving all that is in the directory into _project. A module
#     of format 2 kept such files in _parent. The name of the working folder tells a later start how far this came.
proc MoveProjectDown {depth} {
    variable dataDirectory
    set gathering $dataDirectory/.act/gathering
    set gathered $dataDirectory/.act/gathered
    while {[file exists $gathering] || [file exists $gathered] || [ProjectDepth $dataDirectory] < $depth} {
        ForgetInstalledVersion
        if {![file exists $gathered]} {
            if {![file exists $gathering] && [file isdirectory $dataDirectory/_parent]} {
                file rename $dataDirectory/_parent $gathering
            }
            file mkdir $gathering/_project
            WriteText $gathering/_project/.act-root {}
            MoveAll $dataDirectory $gathering/_project
            file rename $gathering $gathered
        }
        MoveAll $gathered $dataDirectory
        file delete $gathered
    }
}

# MoveAll --
#     Moves all that is in a folder, but for .act.
proc MoveAll {from into} {
    if {[catch {MoveEntries $from $into}]} {
        CheckLock
        WithNamesAsBytes MoveEntries $from $into
    }
}

proc MoveEntries {from into} {
    foreach name [Without [Entries $from] .act] {
        RenewLock
        file rename [Child $from $name] $into
    }
}
