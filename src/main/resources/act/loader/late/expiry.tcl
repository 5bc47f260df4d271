# Keeping the cache small, and out of backups. Done when a program first uses an entry.

proc Maintain {cache} {
    variable contents
    variable maintained
    if {[info exists maintained]} {
        return
    }
    set maintained 1
    set entries [Entries $cache]
    # ACT_CACHE may name a directory that holds the user's own files too.
    if {[lsearch -not -regexp $entries {^([0-9a-f]{32}|\.act-probe)$}] < 0} {
        WriteText $cache/CACHEDIR.TAG w "Signature: 8a477f597d28d172789f06886806bc55\n"
        Reveal $cache/CACHEDIR.TAG 0
    }
    set marker used-[DiskName [dict get $contents name]]
    set due [expr {[clock seconds] - 7 * 86400}]
    foreach id [Without [lsearch -all -inline -regexp $entries {^[0-9a-f]{32}$}] [dict get $contents trees]] {
        if {[file exists $cache/$id/$marker] && [file mtime $cache/$id/$marker] < $due} {
            catch {Expire $cache/$id $marker}
        }
    }
}

proc Expire {home marker} {
    if {[llength [glob -nocomplain -directory $home used-*]] > 1} {
        file delete $home/$marker
        return
    }
    set inventory {}
    foreach line [split [encoding convertfrom utf-8 [ReadFile $home/inventory]] \n] {
        if {[regexp {^(\d+ \d+) (.*)} $line - sums name]} {
            dict set inventory $home/[DiskName $name] $sums
        }
    }
    if {![file exists $home/files] || [IsAsUnpacked $home/files $inventory]} {
        file delete -force $home
    }
}

proc IsAsUnpacked {file inventory} {
    switch -- [file type $file] {
        directory {
            foreach name [Entries $file] {
                if {![IsAsUnpacked $file/$name $inventory]} {
                    return 0
                }
            }
        }
        file {
            return [expr {[dict exists $inventory $file]
                && [dict get $inventory $file] eq "[file size $file] [Checksum $file]"}]
        }
    }
    return 1
}

proc Checksum {file} {
    set in [OpenFile $file rb]
    try {
        set crc 0
        while {![eof $in]} {
            set crc [zlib crc32 [read $in 1048576] $crc]
        }
        return $crc
    } finally {
        close $in
    }
}
