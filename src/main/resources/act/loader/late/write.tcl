# Writing one carried file to disk.

# DiskName --
#     Unix names are bytes. Writing UTF-8 whatever the locale keeps one cache good for all runs.
proc DiskName {name} {
    if {$::tcl_platform(platform) eq "windows" || [encoding system] eq "utf-8"} {
        return $name
    }
    return [encoding convertfrom [encoding convertto utf-8 $name]]
}

# Create --
#     Opens a new file for Copy. Fails if the name is taken.
proc Create {file executable} {
    return [open $file {WRONLY CREAT EXCL BINARY} [expr {$executable ? 0o777 : 0o666}]]
}

# Copy --
#     Inflates into a channel, in bounded memory, and closes it.
proc Copy {location size out} {
    try {
        if {$size <= 1048576} {
            puts -nonewline $out [Inflate $location]
        } else {
            Stream $location $size $out
        }
    } finally {
        close $out
    }
}

# Stream --
#     Only a large module can hold a file that comes here.
proc Stream {location size out} {
    lassign $location first last expected
    fconfigure $out -buffersize 65536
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
                puts -nonewline $out $bytes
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
