# Listed scripts of a project with .dir, which run from the unpacked tree.

proc SourceCommand {name encoding main} {
    variable contents
    variable project
    if {![info exists project]} {
        set project [Unpack {*}[dict get $contents project]]
    }
    set file $project/[DiskName $name]
    if {$main} {
        set ::argv0 $file
    }
    return [list ::source -encoding $encoding $file]
}
