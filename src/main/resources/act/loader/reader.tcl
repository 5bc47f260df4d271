# Reading the parts of a module that are not in memory.
#
# For a large module, a channel stays open on Unix, so that the file may be deleted or replaced. But the program
# may close that channel, after which its name goes to the next file opened, and a fork shares its position.

variable path {}     ;# A large module's file.
variable size 0
variable channel {}
variable opener {}   ;# The process that opened the channel.

# HoldChannel --
#     On Windows an open channel would lock the file.
proc HoldChannel {opened file} {
    variable channel
    variable path $file
    seek $opened 0 end
    variable size [tell $opened]
    if {$::tcl_platform(platform) eq "windows"} {
        return [close $opened]
    }
    if {$channel ne $opened && [IsChannelOurs]} {
        close $channel
    }
    variable opener [pid]
    chan configure [set channel $opened] -buffersize [OddBufferSize]
}

# KeepingModuleOpen --
#     Runs a script that reads many parts. Where no channel is held, as on Windows, each part would open the file again.
proc KeepingModuleOpen {script} {
    variable path
    variable channel
    variable opener
    if {$path eq "" || $opener ne "" || [set opened [Reopen]] eq ""} {
        return [uplevel 1 $script]
    }
    set before $channel
    set opener [pid]
    chan configure [set channel $opened] -buffersize [OddBufferSize]
    try {
        uplevel 1 $script
    } finally {
        set opener {}
        set channel $before
        close $opened
    }
}

# OddBufferSize --
#     Marks the channel as ours.
proc OddBufferSize {} {
    variable size
    return [expr {4099 + $size % 2048 * 2}]
}

proc IsChannelOurs {} {
    variable channel
    variable opener
    return [expr {$opener ne "" && [chan names $channel] ne "" && [chan configure $channel -buffersize] == [OddBufferSize]}]
}

proc ReadRange {first last} {
    variable image
    variable channel
    variable opener
    if {$last < [string length $image]} {
        return [string range $image $first $last]
    }
    if {$opener != [pid] || ![IsChannelOurs]} {
        return [ReadAfresh $first [expr {$last - $first + 1}]]
    }
    seek $channel $first
    return [read $channel [expr {$last - $first + 1}]]
}

proc ReadAfresh {first count} {
    variable channel
    variable module
    set in [Reopen]
    if {$in ne ""} {
        try {
            seek $in $first
            return [read $in $count]
        } finally {
            close $in
        }
    }
    if {![IsChannelOurs]} {
        Fail REPLACED "module \"$module\" was replaced or deleted after the program started"
    }
    seek $channel $first
    return [read $channel $count]
}

# Reopen --
#     Returns a new channel, or "". If the module was replaced, Linux still has it under the held descriptor.
proc Reopen {} {
    variable path
    variable size
    variable channel
    foreach file [list $path /proc/self/fd/[string range $channel 4 end]] {
        if {[file isfile $file] && [file size $file] == $size && [file readable $file]} {
            set in [OpenFile $file rb]
            seek $in -8 end
            if {"m[binary encode hex [read $in]]" eq [namespace tail [namespace current]]} {
                return $in
            }
            close $in
        }
    }
    return {}
}

proc InflateFromFile {location} {
    set deflated [ReadRange [lindex $location 0] [lindex $location 1]]
    if {[catch {zlib decompress $deflated} bytes] || [zlib crc32 $bytes] != [lindex $location 2]} {
        Damaged
    }
    return $bytes
}

# Table --
#     Returns a list that the builder stored apart from the table of contents.
proc Table {location} {
    return [encoding convertfrom utf-8 [Inflate $location]]
}

proc Damaged {} {
    variable module
    Fail DAMAGED "module \"$module\" is damaged; get a fresh copy, transferred as binary"
}
