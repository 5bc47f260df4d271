# Writing carried files to disk.

# Write --
#     Inflates into a new file, in bounded memory. Fails if the name is taken.
proc Write {file size executable location} {
    set out [OpenFile $file {WRONLY CREAT EXCL BINARY} [expr {$executable ? 0o777 : 0o666}]]
    try {
        if {$size <= 1048576} {
            puts -nonewline $out [Inflate $location]
        } else {
            chan configure $out -buffersize 65536
            Stream $location $size [list puts -nonewline $out]
        }
    } finally {
        close $out
    }
    if {[file size $file] != $size} {
        throw {POSIX EIO} "\"$file\" was not written whole"
    }
}

# Stream --
#     Passes a file, piece by piece, to a command that runs in the caller's frame. Only a large
#     module can hold a file that comes here.
proc Stream {location size sink} {
    lassign $location first last expected
    set crc 0
    set stream [zlib stream decompress]
    try {
        for {set at $first} {$at <= $last} {incr at 65536} {
            $stream put [Read $at [expr {min($at + 65535, $last)}]]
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

# Staging --
#     A name in a directory for something that will be renamed into place.
proc Staging {directory} {
    # Threads share a process number and may share a moment, but each has its own count of commands.
    return $directory/part-[pid]-[clock microseconds]-[info cmdcount]
}

proc ReadFile {file} {
    set in [OpenFile $file rb]
    try {
        return [read $in]
    } finally {
        close $in
    }
}

proc WriteText {file mode text} {
    set out [OpenFile $file ${mode}b]
    try {
        # One write, so that those of several processes do not mix.
        chan configure $out -buffersize 1048576
        puts -nonewline $out [encoding convertto utf-8 $text]
    } finally {
        close $out
    }
}

proc NoRoom {reason} {
    variable path
    throw {ACT UNPACK} "cannot unpack module \"$path\": $reason; set TMPDIR to a directory with room"
}
