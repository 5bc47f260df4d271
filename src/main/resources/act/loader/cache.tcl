# Finding a per-user cache that can be trusted.

# Cache --
#     Returns the cache directory, or "" if it is off, unusable or, when $executable, noexec.
proc Cache {executable} {
    variable cache
    if {![info exists cache] && [catch {OpenCache [CachePath]} cache]} {
        set cache {}
    }
    if {$cache ne "" && $executable && ![AllowsExecution $cache]} {
        return {}
    }
    return $cache
}

proc CachePath {} {
    if {[set chosen [Setting ACT_CACHE]] ne ""} {
        return [expr {[string equal -nocase $chosen off] ? "" : $chosen}]
    }
    if {$::tcl_platform(platform) eq "windows"} {
        set parent [Setting LOCALAPPDATA]
    } elseif {![string match /* [set parent [Setting XDG_CACHE_HOME]]]} {
        set home [Setting HOME]
        set parent [expr {[file isdirectory $home] ? "$home/.cache" : ""}]
    }
    return [expr {$parent eq "" ? "" : "$parent/act"}]
}

proc OpenCache {directory} {
    if {$directory eq ""} {
        return {}
    }
    # "file normalize" follows links in all but the last component.
    set directory [file dirname [file normalize $directory/x]]
    if {![file exists $directory]} {
        Late MakeCache $directory
    }
    if {![IsPrivate $directory] || ![IsSheltered $directory]} {
        return {}
    }
    # What the owner lets others do with the cache, they may do with all that is in it.
    if {$::tcl_platform(platform) eq "unix" && [Setting ACT_CACHE] ne ""} {
        file stat $directory stat
        variable readers [expr {$stat(mode) & 0o055}]
    }
    return $directory
}

# IsSheltered --
#     True if no other user could swap the directory, or one above it, for their own.
proc IsSheltered {directory} {
    if {$::tcl_platform(platform) eq "windows"} {
        return 1
    }
    file stat $directory own
    file stat / top
    while {$directory ne "/"} {
        set directory [file dirname $directory]
        file stat $directory stat
        if {$stat(uid) ni [list 0 $own(uid) $top(uid)]} {
            return 0
        }
        if {$stat(mode) & 0o1000 || !($stat(mode) & 0o022)} {
            continue
        }
        # Under umask 002 each user has a group of their own, with their name.
        if {$stat(mode) & 0o002
                || [file attributes $directory -group] ne [file attributes $directory -owner]} {
            return 0
        }
    }
    return 1
}
