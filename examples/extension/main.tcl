if {$argv0 eq [info script]} {
    foreach word $argv {
        puts [format "%08x  %s" [fnv $word] $word]
    }
}
