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

# UpdateUnlessCurrent --
#     Most starts have nothing to update, so the code for that is stored apart.
proc UpdateUnlessCurrent {tree} {
    if {[InstalledState $tree] ne "current"} {
        namespace eval [namespace current] [Inflate [dict get $tree installation updater]]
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

proc TimeOf {name} {
    return [expr {$name eq "" || [catch {file mtime [DataFile $name]} time] ? "" : $time}]
}

proc TreePrefix {tree} {
    variable dataDirectory
    return [string repeat _project/ [expr {[ProjectDepth $dataDirectory] - [dict get $tree installation depth]}]]
}

proc DataFile {name} {
    variable dataDirectory
    return [Child $dataDirectory [DiskName $name]]
}
