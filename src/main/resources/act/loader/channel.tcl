# Reading a large module, piece by piece, through a channel that outlives the file's name on
# Unix. A location is {first last crc}.

proc Adopt {opened} {
    variable channel
    if {[info exists channel] && $channel ne $opened} {
        catch {close $channel}
    }
    set channel $opened
}

proc Read {first last} {
    variable channel
    seek $channel $first
    return [read $channel [expr {$last - $first + 1}]]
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
    throw {ACT DAMAGED} "module \"$path\" is damaged; get a fresh copy, transferred as binary"
}

proc Share {} {
    variable channel
    return $channel
}

# Receive --
#     Opens the module again, for another interpreter. If it was replaced or deleted, Linux
#     still has it under the descriptor of the parent's channel.
proc Receive {shared} {
    variable path
    foreach candidate [list $path /proc/self/fd/[string range $shared 4 end]] {
        if {[file isfile $candidate] && [file size $candidate] > 8} {
            set opened [open $candidate rb]
            seek $opened -8 end
            if {"m[binary encode hex [read $opened]]" eq [namespace tail [namespace current]]} {
                return [Adopt $opened]
            }
            close $opened
        }
    }
    throw {ACT REPLACED} "module \"$path\" was replaced or deleted after the program started"
}
