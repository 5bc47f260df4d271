# Running listed scripts from memory, as "source" would.

# Run --
#     Runs scripts at global level, and returns an outcome. When $program is true, the one marked
#     main sees $argv0 eq [info script].
proc Run {scripts program} {
    variable path
    variable result {}
    set here [namespace current]
    set outer [info script]
    foreach {name encoding main raw location} $scripts {
        set bytes [Inflate $location]
        if {$raw} {
            set bytes [Tidy $bytes]
        }
        set text [encoding convertfrom $encoding $bytes]
        info script [expr {$main && $program ? $::argv0 : "$path/$name"}]
        # Catching up there keeps line numbers, and the loader's frames out of the trace.
        set status [uplevel #0 [list ::catch $text ${here}::result ${here}::options]]
        info script $outer
        if {$status && [llength [set outcome [Ending $status $name]]]} {
            return $outcome
        }
    }
    return [list $result]
}

# Ending --
#     The outcome of a script that stopped early, or nothing if it merely ended with "return".
proc Ending {status name} {
    variable result
    variable options
    if {$status == 1} {
        dict append options -errorinfo "\n    (file \"$name\" line [dict get $options -errorline])"
        return [Failure $result $options]
    }
    if {$status == 2 && [dict get $options -level] == 1} {
        if {[dict get $options -code] == 0} {
            return {}
        }
        return [list {*}[dict remove $options -level] $result]
    }
    return [list -code $status $result]
}

# Tidy --
#     For a raw script: one with a byte-order mark, a carriage return or a 0x1A.
proc Tidy {bytes} {
    set end [string first \x1a $bytes]
    if {$end >= 0} {
        set bytes [string range $bytes 0 $end-1]
    }
    if {[string equal -length 3 $bytes \xef\xbb\xbf]} {
        set bytes [string range $bytes 3 end]
    }
    return [string map {\r\n \n \r \n} $bytes]
}
