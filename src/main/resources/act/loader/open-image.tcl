    if {[catch {
        if {![file isfile [set path [file normalize $name]]]} error
        set image [::tcl::chan::read [set channel [open $path rb]]]
        ::tcl::chan::close $channel
        binary scan [string range $image end-23 end] IuIuIux4H16X4Iu start end length id crc
        if {[zlib crc32 [string range $image 0 end-4]] != $crc} error
    }]} {
        return [Refuse $name]
    }
    set code [zlib decompress [string range $image $start $end]]
    set contents [zlib decompress [string range $image end-[incr length 39] end]]
    namespace eval ::act::m$id [list variable path $path code $code contents $contents image $image]
    namespace eval ::act::m$id $code
