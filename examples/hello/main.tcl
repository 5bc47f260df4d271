package require hello

# True when the module is run, and false under "package require hello".
if {$argv0 eq [info script]} {
    puts [hello::greeting {*}[lrange $argv 0 0]]
}
