# Putting files into a tree. Each arrives by rename, so any number of processes may do so at once.

# Relocate --
#     For a tree whose place is full, read-only or spoilt. Returns its new home.
proc Relocate {tree unit message options} {
    variable homes
    lassign $tree id executable
    if {[lindex [dict get $options -errorcode] 0] ne "POSIX"} {
        return -options $options $message
    }
    set homes($id) [Temporary $executable]/$id
    try {
        Fill $tree $homes($id) $unit
    } trap POSIX {message} {
        NoRoom $message
    }
    return $homes($id)
}

# MakeCache --
#     Creates nothing in another user's directory, as root under sudo otherwise would.
proc MakeCache {directory} {
    set parent [file dirname $directory]
    if {$parent ne $directory && ![file exists $parent]} {
        MakeCache $parent
    }
    file stat $parent stat
    if {[file owned $parent] || $stat(mode) & 0o1000} {
        MakePrivate $directory
    }
}

# Enter --
#     Makes a tree's home if need be, and notes that this program uses it.
proc Enter {home marker} {
    variable path
    variable cache
    if {![file exists $home]} {
        MakePrivate $home
        Reveal $home 1
    }
    if {[file dirname $home] eq $cache && [IsPrivate $home] && [file writable $home]} {
        WriteText $marker w $path
        Reveal $marker 0
        catch {Maintain $cache}
    }
}

# Reveal --
#     Lets others read something new, if the cache is one that they may read.
proc Reveal {file executable} {
    variable readers
    if {[info exists readers] && $readers} {
        set mode [expr {(0o700 | $readers) & ($executable ? 0o777 : 0o666)}]
        file attributes $file -permissions [format 0o%o $mode]
    }
}

proc MakeFolder {directory} {
    if {![file isdirectory $directory]} {
        MakeFolder [file dirname $directory]
        file mkdir $directory
        Reveal $directory 1
    }
}

# Restock --
#     The inventory is how expiry tells the module's files from what the program wrote.
proc Restock {home folder listing} {
    set directory $home/[DiskName $folder]
    MakeFolder $directory
    set missing {}
    set inventory {}
    foreach {name size executable location} $listing {
        set file $directory/[DiskName $name]
        if {![file exists $file] || ($size && [IsStillborn $file])} {
            lappend missing $file $size $executable $location
            append inventory "$size [lindex $location 2] $folder/$name\n"
        }
    }
    if {[llength $missing]} {
        WriteText $home/inventory a $inventory
        Reveal $home/inventory 0
    }
    foreach {file size executable location} $missing {
        Install $home $file $size $executable $location
    }
}

# IsStillborn --
#     A crash can leave a new file empty. It then still has the time that Install gave it, a
#     multiple of a prime, which a file that the program emptied has not.
proc IsStillborn {file} {
    return [expr {[file size $file] == 0 && [file mtime $file] % 65521 == 0}]
}

proc Install {home file size executable location} {
    set staged [Staging $home]
    try {
        Write $staged $size $executable $location
    } trap {POSIX EEXIST} {} {
        tailcall Install $home $file $size $executable $location
    } on error {message options} {
        file delete $staged
        return -options $options $message
    }
    try {
        Reveal $staged $executable
        catch {file mtime $staged [expr {([clock seconds] - 1) / 65521 * 65521}]}
        if {![file exists $file] || [IsStillborn $file]} {
            file rename -force $staged $file
        }
    } on error {message options} {
        # Windows refuses to replace a file that the winner of a race is using.
        if {![file isfile $file]} {
            return -options $options $message
        }
    } finally {
        file delete $staged
    }
}
