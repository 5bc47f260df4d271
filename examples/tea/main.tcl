package require rot13

if {$argv0 eq [info script]} {
    puts [rot13::words $argv]
}
