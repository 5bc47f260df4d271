# Running listed scripts as "source" would.

# Run --
#     Runs each {name encoding raw location} at global level. When $program is true, the last
#     one sees $argv0 eq [info script]. A script with no location is a file of the .dir tree.
proc Run {scripts {program 0}} {
    variable path
    variable result {}
    variable options
    set here [namespace current]
    set outer [info script]
    set left [llength $scripts]
    foreach script $scripts {
        lassign $script name encoding raw location
        set main [expr {[incr left -1] == 0 && $program}]
        if {$location eq ""} {
            set text [SourceCommand $name $encoding $main]
        } else {
            set text [Decode [Inflate $location] $encoding $raw]
            info script [expr {$main ? $::argv0 : "$path/$name"}]
        }
        # Catching up there keeps line numbers, and the loader's frames out of the trace.
        set status [uplevel #0 [list ::catch $text ${here}::result ${here}::options]]
        info script $outer
        if {$status != 0 && ![Returned $status $name $location]} {
            return -options $options $result
        }
    }
    return $result
}

# Returned --
#     True if the script merely ended with "return". Otherwise readies its outcome for Run's
#     caller, Run standing for the level that "source" takes up.
proc Returned {status name location} {
    variable options
    if {$status == 2 && $location ne ""} {
        return [expr {[dict get $options -level] == 1 && [dict get $options -code] == 0}]
    }
    if {$status == 1 && $location ne ""} {
        dict append options -errorinfo "\n    (file \"$name\" line [dict get $options -errorline])"
    }
    dict incr options -level
    return 0
}

# Decode --
#     $raw says that the bytes have a byte-order mark, a carriage return or a 0x1A.
proc Decode {bytes encoding raw} {
    if {$raw} {
        set end [string first \x1a $bytes]
        if {$end >= 0} {
            set bytes [string range $bytes 0 $end-1]
        }
        if {[string equal -length 3 $bytes \xef\xbb\xbf]} {
            set bytes [string range $bytes 3 end]
        }
        set bytes [string map {\r\n \n \r \n} $bytes]
    }
    return [encoding convertfrom $encoding $bytes]
}
