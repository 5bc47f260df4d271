# Writing carried files to disk, and reading files that are there.
#
# A list of files is {name size executable location ...}. A folder has an empty location.

# WriteFiles --
#     Writes each file, new, below a folder. If $time is given, that becomes their modification time.
proc WriteFiles {top files {time {}}} {
    set folders {}
    KeepingModuleOpen {
        foreach {name size executable location} $files {
            set name [DiskName $name]
            set slash [expr {$location eq "" ? [string length $name] : [string last / $name]}]
            set folder [string range $name 0 $slash-1]
            if {![dict exists $folders $folder]} {
                dict set folders $folder [Child $top $folder]
                if {![file isdirectory [dict get $folders $folder]]} {
                    file mkdir [dict get $folders $folder]
                }
            }
            if {$location ne ""} {
                set file [Child [dict get $folders $folder] [string range $name $slash+1 end]]
                WriteFile $file $size $executable $location
                if {$time ne ""} {
                    file mtime $file $time
                }
            }
        }
    }
}

proc WriteFile {file size executable location} {
    set out [OpenFile $file {WRONLY CREAT EXCL BINARY} [expr {$executable ? 0o777 : 0o666}]]
    try {
        chan configure $out -buffersize 65536
        InflateInPieces $location $size [list WritePiece $out]
    } finally {
        close $out
    }
}

proc WritePiece {out bytes} {
    RenewLock
    puts -nonewline $out $bytes
}

# InflateInPieces --
#     Passes a file's content to a command that runs in the caller's frame, in bounded memory.
proc InflateInPieces {location size sink} {
    if {$size <= 1048576} {
        return [uplevel 1 [list {*}$sink [Inflate $location]]]
    }
    foreach {first last expected} $location break
    set crc 0
    set stream [zlib stream decompress]
    try {
        for {set at $first} {$at <= $last} {incr at 65536} {
            $stream put [ReadRange $at [expr {min($at + 65535, $last)}]]
            while {[string length [set bytes [$stream get 65536]]]} {
                if {[incr size -[string length $bytes]] < 0} {
                    Damaged
                }
                set crc [zlib crc32 $bytes $crc]
                uplevel 1 [list {*}$sink $bytes]
            }
        }
    } trap {TCL ZLIB} {} {
        Damaged
    } finally {
        $stream close
    }
    if {$size != 0 || $crc != $expected} {
        Damaged
    }
}

proc WriteText {file text {mode wb}} {
    set out [OpenFile $file $mode]
    try {
        puts -nonewline $out [encoding convertto utf-8 $text]
    } finally {
        close $out
    }
}

# ReadBytes --
#     Returns a file's first $count bytes, or all of them.
proc ReadBytes {file args} {
    set in [OpenFile $file rb]
    try {
        chan configure $in -buffersize 65536
        return [read $in {*}$args]
    } finally {
        close $in
    }
}

# Checksum --
#     Returns "SIZE CRC", as the builder states it for each file.
proc Checksum {file} {
    set in [OpenFile $file rb]
    try {
        for {set crc 0} {![eof $in]} {RenewLock} {
            set crc [zlib crc32 [read $in 1048576] $crc]
        }
        return "[tell $in] $crc"
    } finally {
        close $in
    }
}

# TypeOf --
#     Returns what "file type" does, or "" if nothing is there. Unlike "file exists" it sees a broken link.
proc TypeOf {file} {
    return [expr {[catch {file type $file} type] ? "" : $type}]
}

# Entries --
#     Tcl 9 refuses to list a folder in which one name is not valid in the system's encoding.
proc Entries {directory} {
    try {
        return [ListFolder $directory]
    } trap {TCL ENCODING} {} {
        set names {}
        foreach name [WithNamesAsBytes ListFolder $directory] {
            catch {set name [encoding convertfrom $name]}
            lappend names $name
        }
        return $names
    }
}

proc ListFolder {directory} {
    set names {}
    foreach name [concat [glob -nocomplain -tails -directory $directory *] \
            [glob -nocomplain -tails -types hidden -directory $directory *]] {
        # Tcl 8 puts ./ before a name that starts with a tilde.
        if {$name ni {. ..}} {
            lappend names [regsub {^\./} $name {}]
        }
    }
    return $names
}

# WithNamesAsBytes --
#     Calls a command with some paths, while Tcl takes each byte for a character. Only then can it reach a file
#     whose name is not valid in the system's encoding. The lock's own path is not usable meanwhile.
proc WithNamesAsBytes {command args} {
    variable lock
    if {[IsWindows]} {
        return [$command {*}$args]
    }
    foreach path $args {
        lappend paths [encoding convertto $path]
    }
    set system [encoding system]
    set held $lock
    try {
        set lock {}
        encoding system iso8859-1
        return [$command {*}$paths]
    } finally {
        encoding system $system
        set lock $held
    }
}

# Below --
#     The relative names of everything below a directory, each folder before its content. It does not
#     follow links, or enter a folder that this user cannot read, such as lost+found. $args are entries to leave out.
proc Below {directory args} {
    set names {}
    foreach name [Without [Entries $directory] $args] {
        lappend names $name
        if {[TypeOf $directory/$name] eq "directory" && [file readable $directory/$name]} {
            foreach inner [Below $directory/$name] {
                lappend names $name/$inner
            }
        }
    }
    return $names
}

# AllowsExecution --
#     On a noexec mount no file counts as executable, whatever its mode.
proc AllowsExecution {directory} {
    set probe $directory/.act-probe
    if {![IsWindows] && ![file exists $probe]} {
        catch {
            close [OpenFile $probe {WRONLY CREAT} 0o700]
            file attributes $probe -permissions 0o755
        }
    }
    return [expr {[IsWindows] || [file executable $probe]}]
}
