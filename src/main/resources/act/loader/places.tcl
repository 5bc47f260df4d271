# What can be known of a directory without changing it.

proc Setting {name} {
    return [expr {[info exists ::env($name)] ? $::env($name) : ""}]
}

# DiskName --
#     Unix names are bytes. Writing UTF-8 whatever the locale keeps one cache good for all runs.
proc DiskName {name} {
    if {$::tcl_platform(platform) eq "windows" || [encoding system] eq "utf-8"} {
        return $name
    }
    return [encoding convertfrom [encoding convertto utf-8 $name]]
}

proc Entries {directory} {
    return [lmap name [glob -nocomplain -tails -directory $directory * .*] {
        if {$name in {. ..}} continue
        set name
    }]
}

# IsPrivate --
#     True for a directory of this user's, or of root's, that nobody else can write to. On Windows
#     the profile's access lists see to that.
proc IsPrivate {directory} {
    if {![file isdirectory $directory]} {
        return 0
    }
    if {$::tcl_platform(platform) eq "windows"} {
        return 1
    }
    file lstat $directory stat
    return [expr {$stat(type) eq "directory" && !($stat(mode) & 0o022)
        && ($stat(uid) == 0 || [file owned $directory])}]
}

# AllowsExecution --
#     On a noexec mount no file counts as executable, whatever its mode.
proc AllowsExecution {directory} {
    if {$::tcl_platform(platform) eq "windows"} {
        return 1
    }
    set probe $directory/.act-probe
    if {![file exists $probe]} {
        catch {
            close [OpenFile $probe {WRONLY CREAT} 0o700]
            file attributes $probe -permissions 0o755
        }
    }
    return [file executable $probe]
}
