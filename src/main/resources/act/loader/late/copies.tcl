# Assets that are too large to inflate at once, or that are wanted as files.

proc Gather {name size location} {
    # A value of Tcl 8 holds under 2 GiB, and growing one near that size aborts the process.
    if {$size >= 1 << 30 && [info tclversion] < 9} {
        throw [list ACT ASSET $name] "asset \"$name\" is too large for a value of Tcl 8;\
            read its file, \[dict get \$::act::assets [list $name]\]"
    }
    set bytes [binary format {}]
    Stream $location $size {append bytes}
    return $bytes
}

proc CopyAssets {} {
    variable contents
    variable copiesFolder
    set assets [Table [dict get $contents assets]]
    set parent [Temporary [expr {[lsearch -index 2 [dict values $assets] 1] >= 0}]]
    set made {}
    try {
        set copiesFolder [Disposable [NewDirectory $parent]]
        dict for {name asset} $assets {
            lassign $asset relative size executable location
            set file $copiesFolder/[DiskName $relative]
            if {![file exists $file]} {
                file mkdir [file dirname $file]
                Write $file $size $executable $location
            }
            dict set made $name $file
        }
    } trap POSIX {message} {
        catch {file delete -force $copiesFolder}
        NoRoom $message
    }
    return $made
}
