# Which directories can be trusted, and where the program's lasting data is.

variable dataDirectory {}  ;# Fixed once the program is installed there.

proc IsWindows {} {
    return [expr {$::tcl_platform(platform) eq "windows"}]
}

# DiskName --
#     Unix names are bytes, and writing UTF-8 whatever the locale keeps one cache good for all runs. On
#     Windows a character that it refuses moves to Unicode's private area, as in Cygwin.
proc DiskName {name} {
    if {$::tcl_platform(platform) ne "windows"} {
        if {[string is ascii $name]} {
            return $name
        }
        return [encoding convertfrom [encoding convertto utf-8 $name]]
    }
    set faults {(?i)[<>:"|?*\\\x01-\x1f]|[. ]$|^(?=(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?:\.|$)).}
    set parts {}
    foreach part [split $name /] {
        foreach place [regexp -all -inline -indices $faults $part] {
            set part [string replace $part {*}$place [format %c [expr {0xf000 + [scan [string range $part {*}$place] %c]}]]]
        }
        lappend parts $part
    }
    return [join $parts /]
}

proc NameOfDiskName {name} {
    if {![IsWindows]} {
        catch {set name [encoding convertfrom utf-8 [encoding convertto $name]]}
    }
    return $name
}

# Child --
#     The path of a relative name in a folder. Tcl looks up every folder of a path that is new text, and on Windows
#     each of those is an "open". After "file join" it remembers what it knows of the folder.
proc Child {folder name} {
    if {[string index $name 0] eq "~"} {
        return $folder/$name
    }
    if {$name eq ""} {
        return $folder
    }
    return [file join $folder $name]
}

# RealPath --
#     "file normalize" follows links in all but the last component.
proc RealPath {file} {
    return [file dirname [file normalize $file/x]]
}

# IsPrivate --
#     True for a directory of this user's, or of root's, that nobody else can write to. On Windows
#     the profile's access lists see to that.
proc IsPrivate {directory} {
    if {[IsWindows] || ![file isdirectory $directory]} {
        return [file isdirectory $directory]
    }
    file lstat $directory stat
    return [expr {$stat(type) eq "directory" && ($stat(uid) == 0 || [file owned $directory])
        && ![OthersCanWrite $directory $stat(mode)]}]
}

# OthersCanWrite --
#     Under umask 002 each user has a group of their own, with their name.
proc OthersCanWrite {directory mode} {
    return [expr {$mode & 0o002
        || ($mode & 0o020 && [file attributes $directory -group] ne [file attributes $directory -owner])}]
}

# OpenToOthers --
#     Returns the directory if it is not private, or one above it where another user could swap it for their
#     own. Returns "" if it can be trusted.
proc OpenToOthers {directory} {
    if {![IsPrivate $directory]} {
        return $directory
    }
    if {[IsWindows]} {
        return {}
    }
    # In a container, the owner of / may have another number than root's.
    file stat / top
    while {$directory ne "/"} {
        set directory [file dirname $directory]
        file stat $directory stat
        if {($stat(uid) ni [list 0 $top(uid)] && ![file owned $directory])
                || (!($stat(mode) & 0o1000) && [OthersCanWrite $directory $stat(mode)])} {
            return $directory
        }
    }
    return {}
}

# MakeOwnDirectory --
#     Makes a private directory and its parents. It creates nothing in another user's directory, as root
#     under sudo otherwise would.
proc MakeOwnDirectory {directory} {
    set parent [file dirname $directory]
    if {$parent ne $directory && ![file exists $parent]} {
        MakeOwnDirectory $parent
    }
    file stat $parent stat
    if {![IsWindows] && ![file owned $parent] && !($stat(mode) & 0o1000)} {
        error "\"$parent\" belongs to another user" {} {POSIX EACCES}
    }
    MakePrivate $directory
}

proc MakePrivate {directory} {
    file mkdir $directory
    if {![IsWindows] && [file type $directory] eq "directory" && [file owned $directory]} {
        # A FAT file system has no permissions to set.
        catch {file attributes $directory -permissions 0o700}
    }
}

proc ProjectDataDirectory {} {
    variable dataDirectory
    set directory [expr {$dataDirectory ne "" ? $dataDirectory : [OpenDataDirectory]}]
    return $directory[string repeat /_project [ProjectDepth $directory]]
}

# ProjectDepth --
#     A program with files above its project's root is installed with that root some folders down.
proc ProjectDepth {directory} {
    for {set depth 0} {[file exists [Child $directory [string repeat _project/ $depth]_project/.act-root]]} {incr depth} {}
    return $depth
}

# OpenDataDirectory --
#     Returns the first candidate that exists, or else the first that can be made. Every later version
#     must find the same one. A directory that cannot be trusted is an error, since another would hide its data.
proc OpenDataDirectory {} {
    variable contents
    variable module
    set name [DiskName [dict get $contents name]]
    # Release 1.2 wrote a name such as 007 as the number that it is.
    if {![IsWindows] && [string is double -strict $name]} {
        catch {set name [expr {$name}]}
    }
    set parents [DataParents]
    set candidates [list [file dirname $module]/$name.data]
    if {![catch {file readlink $module}]} {
        lappend candidates [file dirname [RealPath $module]]/$name.data
    }
    foreach parent $parents {
        lappend candidates $parent/$name
    }
    foreach candidate $candidates {
        if {[file isdirectory $candidate]} {
            return [TrustedDataDirectory [RealPath $candidate]]
        }
    }
    set reason "there is no home directory"
    foreach parent $parents {
        if {![catch {MakeOwnDirectory [set directory [RealPath $parent/$name]]} reason]} {
            return [TrustedDataDirectory $directory]
        }
    }
    Fail DATA "module \"$module\" has nowhere to keep its data: $reason;\
        set [expr {[IsWindows] ? "APPDATA" : "XDG_DATA_HOME"}] to a writable directory of your own"
}

proc DataParents {} {
    if {[IsWindows]} {
        return [Without [list [Setting APPDATA]] {{}}]
    }
    set parents {}
    if {[string match /* [Setting XDG_DATA_HOME]]} {
        return [list [Setting XDG_DATA_HOME]]
    } elseif {[file isdirectory [Setting HOME]]} {
        lappend parents [Setting HOME]/.local/share
    }
    return [concat $parents [lsearch -all -inline [lrange [split [Setting STATE_DIRECTORY] :] 0 0] /*]]
}

proc TrustedDataDirectory {directory} {
    variable module
    if {[set open [OpenToOthers $directory]] ne ""} {
        Fail DATA "module \"$module\" will not use its data in \"$directory\", because another user owns or can write to\
            \"$open\"; run the program as the owner, or use \"chmod go-w\" on that directory"
    }
    return $directory
}
