# Reading a large module, piece by piece. A location is {first last crc}.
#
# On Unix one channel stays open, so that the file may be deleted or replaced. But the program may
# close it, after which its name goes to the next file opened, and a fork shares its position.

# Hold --
#     An odd buffer size marks the channel as ours. On Windows it would lock the file.
proc Hold {opened} {
    variable channel
    variable size
    if {$::tcl_platform(platform) eq "windows"} {
        return [close $opened]
    }
    if {[info exists channel] && $channel ne $opened && [IsHeld]} {
        close $channel
    }
    variable holder [pid] mark [expr {4099 + $size % 2048 * 2}]
    chan configure [set channel $opened] -buffersize $mark
}

proc IsHeld {} {
    variable channel
    variable mark
    return [expr {[info exists mark] && [names $channel] ne "" && [chan configure $channel -buffersize] == $mark}]
}

proc Read {first last} {
    variable channel
    variable holder
    if {[IsHeld] && $holder == [pid]} {
        seek $channel $first
        return [read $channel [expr {$last - $first + 1}]]
    }
    return [ReadAfresh $first [expr {$last - $first + 1}]]
}

# ReadAfresh --
#     If the module was replaced or deleted, Linux still has it under the held descriptor.
proc ReadAfresh {first count} {
    variable path
    variable size
    variable channel
    foreach file [list $path /proc/self/fd/[string range [append channel {}] 4 end]] {
        if {[file isfile $file] && [file size $file] == $size && [file readable $file]} {
            set in [OpenFile $file rb]
            try {
                seek $in -8 end
                if {"m[binary encode hex [read $in]]" eq [namespace tail [namespace current]]} {
                    seek $in $first
                    return [read $in $count]
                }
            } finally {
                close $in
            }
        }
    }
    if {![IsHeld]} {
        throw {ACT REPLACED} "module \"$path\" was replaced or deleted after the program started"
    }
    seek $channel $first
    return [read $channel $count]
}

proc Inflate {location} {
    lassign $location first last crc
    set deflated [Read $first $last]
    if {[catch {zlib decompress $deflated} bytes] || [zlib crc32 $bytes] != $crc} {
        Damaged
    }
    return $bytes
}

proc Damaged {} {
    variable path
    # Inside an executable the module has only a virtual path.
    set file [expr {$path eq "//act:/module" && [info exists ::act::Executable] ? $::act::Executable : $path}]
    throw {ACT DAMAGED} "module \"$file\" is damaged; get a fresh copy, transferred as binary"
}

proc Share {} {
    variable size
    variable channel
    return [list size $size channel [append channel {}]]
}

proc Receive {} {}
