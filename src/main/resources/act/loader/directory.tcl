# Running listed scripts from the unpacked tree. With .dir this takes the place of source.tcl.

proc Run {scripts program} {
    variable result {}
    variable options
    set here [namespace current]
    foreach {name encoding main raw location} $scripts {
        set file [ProjectFile $name]
        if {$main && $program} {
            set ::argv0 $file
        }
        set status [uplevel #0 [list ::catch [SourceCommand $encoding $file] ${here}::result ${here}::options]]
        if {$status} {
            return [Untraced $status $result $options]
        }
    }
    return [list $result]
}

proc ProjectFile {name} {
    variable contents
    return [Unpack {*}[dict get $contents project]]/files/[DiskName $name]
}

# Portable --
#     The script of a listed package, in a form that any interpreter can evaluate.
proc Portable {name version scripts} {
    set lines {}
    foreach {file encoding main raw location} $scripts {
        lappend lines [SourceCommand $encoding [ProjectFile $file]]
    }
    lappend lines [list if "\[[list package provide $name]\] eq {}" [list package provide $name $version]]
    return [join $lines \n]
}
