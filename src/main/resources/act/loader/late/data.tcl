# .data: paths that the program sees in its tree, and that live in the user's data directory.
#
# Each is a link. Where none can be made it is a copy, and a program may also put a file of its own
# in the link's place; whatever is real there is moved to the data directory.

# KeepData --
#     A row of the table is the name in the tree, the name in the data directory, whether it is a
#     folder, and its shipped content: {suffix size executable location ...}.
proc KeepData {home table} {
    variable links
    set store [DataHome]
    set fresh {}
    foreach {inside name folder seeds} $table {
        set seen $home/files/[DiskName $inside]
        set kept $store/[DiskName $name]
        try {
            file mkdir [file dirname $kept]
            Rescue $seen $kept 0
            if {![file exists $kept]} {
                Seed $kept $folder $seeds
            }
        } trap POSIX {message} {
            variable path
            throw {ACT DATA} "module \"$path\" cannot keep its data in \"$store\": $message"
        }
        dict set fresh $seen [list $kept $folder $home $store]
        Link $seen $kept $folder $home $store
    }
    if {![info exists links]} {
        foreach action {copy delete rename} {
            trace add execution ::tcl::file::$action {enter leave} [list [namespace current]::AroundFile $action]
        }
    }
    set links [dict merge [lappend links] $fresh]
}

proc Seed {kept folder seeds} {
    set staged [Staging [file dirname $kept]]
    file mkdir $staged
    set new $staged/[file tail $kept]
    try {
        if {$folder} {
            file mkdir $new
        }
        foreach {suffix size executable location} $seeds {
            if {$location eq ""} {
                file mkdir $new[DiskName $suffix]
            } else {
                file mkdir [file dirname $new[DiskName $suffix]]
                Write $new[DiskName $suffix] $size $executable $location
            }
        }
        # Into the parent, since "file rename" would put it inside what a rival start had made.
        if {[file exists $new] && [catch {file rename $new [file dirname $kept]} message options]
                && ![file exists $kept]} {
            return -options $options $message
        }
    } finally {
        file delete -force $staged
    }
}

proc IsLink {file} {
    return [expr {![catch {file type $file} type] && $type eq "link"}]
}

proc IsSameFile {a b} {
    file stat $a one
    file stat $b other
    return [expr {$one(dev) == $other(dev) && $one(ino) == $other(ino) && $one(mtime) == $other(mtime)}]
}

# Link --
#     Tcl makes no link to what is not there yet. So on Unix the link is a relative one, made in a
#     stand-in for the tree's home, where "data" is a folder and not the link that it is in the real one.
proc Link {seen kept folder home store} {
    MakeFolder [file dirname $seen]
    if {$::tcl_platform(platform) eq "windows"} {
        if {![file exists $seen] && [file exists $kept]
                && [catch {file link [expr {$folder ? "-symbolic" : "-hard"}] $seen $kept}]} {
            file copy $kept $seen
        }
        return
    }
    set linked [expr {[IsLink $home/data] && [file readlink $home/data] eq $store}]
    if {$linked && [IsLink $seen]} {
        return
    }
    set inside [string range $seen [string length $home/] end]
    set name data[string range $kept [string length $store] end]
    set staged [Staging $home]
    try {
        file mkdir $staged/$name [file dirname $staged/$inside] $staged/own
        file link -symbolic $staged/$inside [string repeat ../ [expr {[llength [split $inside /]] - 1}]]$name
        if {!$linked} {
            file link -symbolic $staged/own/data $store
            file rename -force $staged/own/data $home
        }
        file rename -force $staged/$inside [file dirname $seen]
    } finally {
        file delete -force $staged
    }
}

# Rescue --
#     Moves what is real in the tree to the data directory. Of two files the newer stays, unless
#     the program has $justWritten the tree's.
proc Rescue {seen kept justWritten} {
    if {![file exists $seen] || [IsLink $seen] || ([file exists $kept] && [IsSameFile $seen $kept])} {
        return
    }
    if {[file isdirectory $seen]} {
        file mkdir $kept
        foreach name [Entries $seen] {
            Rescue $seen/$name $kept/$name $justWritten
        }
    } elseif {$justWritten || ![file exists $kept] || [file mtime $seen] >= [file mtime $kept]} {
        set staged [Staging [file dirname $kept]]
        file rename $seen $staged
        file rename -force $staged $kept
    } elseif {$::tcl_platform(platform) eq "unix"} {
        file rename -force $seen $kept.[file mtime $seen]
    }
    file delete -force $seen
}

proc RescueAll {} {
    variable links
    variable busy 1
    dict for {seen link} $links {
        catch {Rescue $seen [lindex $link 0] 0}
    }
}

# AroundFile --
#     "file copy", "delete" and "rename" act on a link and not on what it stands for. So while one
#     of them runs, a copy takes the link's place, and what became of it is then done to the data.
proc AroundFile {action command args} {
    variable links
    variable busy
    variable standIns
    if {[info exists busy] || [IsLoader]} {
        return
    }
    set busy 1
    try {
        if {[lindex $args end] eq "enter"} {
            set standIns {}
            set words [lmap word [lrange $command 1 end] {file normalize $word}]
            foreach seen [dict keys $links] {
                set isTarget [expr {$action ne "delete" && $seen eq [lindex $words end]}]
                if {$seen in $words && !($isTarget && [lindex [dict get $links $seen] 1])} {
                    dict set standIns $seen [StandIn $seen [lindex [dict get $links $seen] 0]]
                }
            }
        } else {
            dict for {seen before} $standIns {
                Settle $seen $before {*}[dict get $links $seen]
            }
        }
    } finally {
        unset busy
    }
}

proc StandIn {seen kept} {
    if {[IsLink $seen]} {
        file delete $seen
        if {[file exists $kept]} {
            file copy $kept $seen
        }
    }
    return [Fingerprint $seen]
}

# Fingerprint --
#     A file system may give a deleted file's number to the next, so the content counts too.
proc Fingerprint {file} {
    if {![file isfile $file]} {
        return [expr {[file exists $file] ? "folder" : ""}]
    }
    return [list [file size $file] [Checksum $file]]
}

proc Settle {seen before kept folder home store} {
    set after [Fingerprint $seen]
    if {$after eq $before} {
        file delete -force $seen
    } elseif {$after ne ""} {
        Rescue $seen $kept 1
    } else {
        file delete -force $kept
        if {$folder} {
            file mkdir $kept
        }
    }
    Link $seen $kept $folder $home $store
}
