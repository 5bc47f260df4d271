    if {[catch {
        if {![file isfile [set path [file normalize $name]]]} error
        ::tcl::chan::seek [set channel [open $path rb]] -40 end
        binary scan [::tcl::chan::read $channel 40] Wx8IuIuIuIuH16 size start end length crc id
        if {[::tcl::chan::tell $channel] != $size} error
        ::tcl::chan::seek $channel [expr {$size - 40 - $length}]
        set contents [::tcl::chan::read $channel $length]
        ::tcl::chan::seek $channel 0
        set head [::tcl::chan::read $channel $end]
        if {[zlib crc32 $contents [zlib crc32 $head]] != $crc} error
        set code [zlib decompress [string range $head $start end]]
    }]} {
        catch {::tcl::chan::close $channel}
        return [Refuse $name]
    }
    namespace eval ::act::m$id [list variable path $path code $code contents [zlib decompress $contents] size $size]
    namespace eval ::act::m$id $code
    ::act::m${id}::Hold $channel
