# Counts the words on standard input, and prints the commonest.
package require cmdline
package require json::write
package require msgcat

set here [file dirname [file normalize [info script]]]
lappend auto_path [file join $here lib]
package require tally
msgcat::mcload [file join $here msgs]

try {
    set options [cmdline::getoptions argv {
        {top.arg 3 "how many words to show"}
        {json "print JSON"}
    }]
} trap {CMDLINE USAGE} {usage} {
    puts stderr $usage
    exit 2
}

set counts [tally [read stdin]]
set commonest [lrange $counts 0 [expr {2 * [dict get $options top] - 1}]]
if {[dict get $options json]} {
    puts [json::write object {*}$commonest]
} else {
    puts [msgcat::mc "%d different words" [dict size $counts]]
    dict for {word count} $commonest {
        puts [format "%6d %s" $count $word]
    }
}
