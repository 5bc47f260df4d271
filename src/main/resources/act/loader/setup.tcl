# This module's share of the script that ::act::setup returns.

proc Setup {} {
    variable code
    variable contents
    variable path
    variable image
    variable channel
    if {[info exists image]} {
        set bytes [list image [binary encode base64 $image]]
    } else {
        set bytes [list channel $channel]
    }
    set lent [expr {[llength [info procs Lend]] ? [Lend] : ""}]
    return [list ::apply {{self code args} {
        if {![info exists ${self}::contents]} {
            namespace eval $self $code
            ${self}::Inherit {*}$args
        }
    }} [namespace current] $code $path $contents {*}$bytes $lent]
}

proc Inherit {module table kind bytes lent} {
    variable path $module
    variable borrowed $lent
    if {$kind eq "image"} {
        variable image [binary decode base64 $bytes]
    } else {
        variable channel [Reopen $bytes]
    }
    variable contents $table
    Join $module {}
}

# Reopen --
#     Opens the module again. If it was replaced or deleted, Linux still has it under the
#     descriptor of the parent's channel.
proc Reopen {parentChannel} {
    variable path
    foreach candidate [list $path /proc/self/fd/[string range $parentChannel 4 end]] {
        if {[file isfile $candidate] && [file size $candidate] > 8} {
            set opened [open $candidate rb]
            seek $opened -8 end
            if {"m[binary encode hex [read $opened]]" eq [namespace tail [namespace current]]} {
                return $opened
            }
            close $opened
        }
    }
    throw {ACT REPLACED} "module \"$path\" was replaced or deleted after the program started"
}
