# Running listed scripts from the unpacked tree. With .dir this takes the place of source.tcl.

proc Run {scripts {program 0}} {
    variable contents
    variable project
    variable result {}
    variable options
    set here [namespace current]
    foreach {name encoding main} $scripts {
        if {![info exists project]} {
            if {[catch {Unpack {*}[dict get $contents project]} base options]} {
                tailcall Fail $base $options
            }
            set project $base
        }
        set file $project/[DiskName $name]
        if {$main && $program} {
            set ::argv0 $file
        }
        set command [list ::source -encoding $encoding $file]
        if {[uplevel #0 [list ::catch $command ${here}::result ${here}::options]]} {
            return -options [dict incr options -level] $result
        }
    }
    return $result
}
