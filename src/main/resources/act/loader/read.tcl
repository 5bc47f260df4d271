# Reading and checking the module's bytes. A location is {offset length crc}.

# Adopt --
#     A small module is read and checked whole, so nothing that later happens to its file
#     matters. A large one keeps its channel, which outlives the file's name on Unix.
proc Adopt {opened size} {
    if {$size > 262144} {
        variable channel $opened
        return
    }
    seek $opened 0
    variable image [read $opened [expr {$size - 4}]]
    binary scan [read $opened] Iu crc
    close $opened
    if {[zlib crc32 $image] != $crc} {
        Damaged
    }
}

proc Read {offset length} {
    variable image
    if {[info exists image]} {
        return [string range $image $offset [expr {$offset + $length - 1}]]
    }
    variable channel
    seek $channel $offset
    return [read $channel $length]
}

proc Inflate {location} {
    lassign $location offset length crc
    set deflated [Read $offset $length]
    if {[catch {zlib decompress $deflated} bytes] || [zlib crc32 $bytes] != $crc} {
        Damaged
    }
    return $bytes
}

proc Table {location} {
    variable tables
    if {![info exists tables($location)]} {
        set tables($location) [encoding convertfrom utf-8 [Inflate $location]]
    }
    return $tables($location)
}

proc Damaged {} {
    variable path
    throw {ACT DAMAGED} "module \"$path\" is damaged; get a fresh copy, transferred as binary"
}
