# Trees of real files, filled a few folders at a time.
#
# A tree is {id executable target} and lives in <place>/<id>/files. Each file arrives by rename,
# so any number of processes may fill a tree at once.

# Base --
#     Returns where a tree's files are, or will be.
proc Base {tree} {
    variable bases
    lassign $tree id executable
    if {![info exists bases($id)] || ![file isdirectory [file dirname $bases($id)]]} {
        set cache [Cache $executable]
        if {$cache eq "" || [catch {Claim $cache/$id} bases($id)]} {
            set bases($id) [Claim [Temporary $executable]/$id]
        }
    }
    return $bases($id)
}

proc Claim {home} {
    if {![file exists $home]} {
        MakePrivate $home
    }
    if {![IsPrivate $home]} {
        throw {ACT UNPACK} "\"$home\" is open to other users"
    }
    return $home/files
}

# Unpack --
#     Makes sure that a unit, a set of the tree's folders, is on disk. Returns the tree's base.
proc Unpack {tree unit} {
    variable bases
    variable cache
    set base [Base $tree]
    try {
        Fill $base $unit
    } trap POSIX {message options} {
        if {$cache eq "" || ![string equal -length [string length $cache/] $cache/ $base]} {
            variable path
            throw {ACT UNPACK} "cannot unpack module \"$path\": $message"
        }
        # The cache is full or spoilt.
        set cache {}
        unset bases([lindex $tree 0])
        return [Unpack $tree $unit]
    }
    return $base
}

# Fill --
#     A small unit has the size of every file checked. In a large one, a folder that was found
#     complete gets a fixed time, which deleting a file from it disturbs: one look then serves
#     for all its files.
proc Fill {base unit} {
    set complete 946684800
    lassign [Table $unit] large folders
    set checked {}
    foreach {folder listing} $folders {
        set directory $base[DiskName $folder]
        if {![file isdirectory $directory]} {
            file mkdir $directory
        } elseif {$large && [file mtime $directory] == $complete} {
            continue
        }
        foreach {name size executable location} [Table $listing] {
            set file $directory/[DiskName $name]
            if {![file isfile $file] || [file size $file] != $size} {
                Install [file dirname $base] $file $size $executable $location
            }
        }
        lappend checked $directory
    }
    if {$large} {
        foreach directory $checked {
            catch {file mtime $directory $complete}
        }
    }
}

proc Install {home file size executable location} {
    while 1 {
        set staged $home/part-[pid]-[clock microseconds]
        try {
            set out [Create $staged $executable]
            break
        } trap {POSIX EEXIST} {} {
            # Another thread took the name.
        }
    }
    try {
        Copy $location $size $out
        if {[file isdirectory $file]} {
            file delete -force $file
        }
        file rename -force $staged $file
    } on error {message options} {
        file delete $staged
        # Windows refuses to replace a file that the winner of a race is using.
        if {![file isfile $file] || [file size $file] != $size} {
            return -options $options $message
        }
    }
}
