# Trees of real files, filled a few folders at a time.
#
# A tree is {id executable target data}. Its home is <cache or temporary directory>/<id>; see
# docs/format.md for what that holds. A unit is a set of its folders.

# Home --
#     Returns where a tree is, or will be.
proc Home {tree} {
    variable homes
    lassign $tree id executable
    if {![info exists homes($id)]} {
        set cache [Cache $executable]
        set homes($id) [expr {$cache ne "" ? $cache : [Late Temporary $executable]}]/$id
    }
    return $homes($id)
}

# Unpack --
#     Makes sure that a unit is on disk, and returns the tree's home.
proc Unpack {tree unit} {
    variable ready
    set home [Home $tree]
    if {![dict exists [lappend ready] $home $unit]} {
        if {[catch {Fill $tree $home $unit} message options]} {
            set home [Late Relocate $tree $unit $message $options]
        }
        dict set ready $home $unit 1
    }
    return $home
}

# Fill --
#     Restores what is missing, and never touches what is there: the program may have written it.
#     Times show nothing, since cleaners put them back, so every folder is listed.
proc Fill {tree home unit} {
    variable ready
    set first [expr {![dict exists $ready $home]}]
    if {$first} {
        Claim $home
    }
    lassign [Table $unit] small folders
    foreach {folder listing} $folders {
        set directory $home/[DiskName $folder]
        set listing [Table $listing]
        if {$small ? ![IsSound $directory $listing] : ![IsComplete $directory $listing]} {
            Late Restock $home $folder $listing
        }
    }
    if {$first && [lindex $tree 3] ne ""} {
        Late KeepData $home [Table [lindex $tree 3]]
    }
}

proc IsComplete {directory listing} {
    if {![file isdirectory $directory]} {
        return 0
    }
    foreach name [glob -nocomplain -tails -directory $directory *] {
        set present($name) 1
    }
    foreach {name size executable location} $listing {
        if {![info exists present($name)] && ![file exists $directory/[DiskName $name]]} {
            return 0
        }
    }
    return 1
}

# IsSound --
#     The same for a small unit, where a file that is empty and should not be also gets a second look.
proc IsSound {directory listing} {
    foreach {name size executable location} $listing {
        set file $directory/[DiskName $name]
        if {![file exists $file] || ($size && ![file size $file])} {
            return 0
        }
    }
    return [expr {[llength $listing] || [file isdirectory $directory]}]
}

# Claim --
#     The marker tells expiry who uses the entry, and when they last did.
proc Claim {home} {
    variable contents
    set marker $home/used-[DiskName [dict get $contents name]]
    if {![file exists $marker]} {
        Late Enter $home $marker
    } elseif {[file mtime $marker] < [clock seconds] - 60 && [file writable $marker]} {
        catch {file mtime $marker [clock seconds]}
    }
    if {![IsPrivate $home]} {
        throw {POSIX EACCES} "\"$home\" is open to other users"
    }
}

proc Usable {tree} {
    return [expr {[lindex $tree 2] eq "" || [Suits [lindex $tree 2]]}]
}
