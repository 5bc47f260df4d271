# With no argument, hashes the password on standard input; with a hash, checks it against that.
package require accounts

if {$argv0 ne [info script]} {
    return
}
set password [gets stdin]
if {$argc > 0} {
    set admitted [accounts::admits [lindex $argv 0] $password]
    puts [expr {$admitted ? "correct" : "wrong"}]
    exit [expr {!$admitted}]
}
try {
    puts [accounts::enrol $password]
} trap {ACCOUNTS WEAK} {message} {
    puts stderr $message
    exit 1
}
