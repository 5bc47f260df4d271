    if {[catch {
        seek $channel -40 end
        binary scan [read $channel 40] Wx8IuIuIuIuH16 size start end length crc id
        if {[tell $channel] != $size} error
        seek $channel [expr {$size - 40 - $length}]
        set contents [read $channel $length]
        seek $channel 0
        set head [read $channel $end]
        if {[zlib crc32 $contents [zlib crc32 $head]] != $crc} error
        set code [zlib decompress [string range $head $start end]]
    }]} {
        close $channel
        throw {ACT DAMAGED} "module \"$path\" is damaged; get a fresh copy, transferred as binary"
    }
    namespace eval ::act::m$id [list variable path $path code $code contents [zlib decompress $contents]]
    namespace eval ::act::m$id $code
    ::act::m${id}::Adopt $channel
