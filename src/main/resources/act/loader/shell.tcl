# For a program that is written for wish or expect.

proc SuitShell {sourcedAs} {
    variable contents
    variable program
    variable inherited
    variable path
    lassign [dict get $contents shell] package script ownArguments
    if {[info exists inherited] || [package provide $package] ne ""} {
        return
    }
    # Tk names the application after argv0, and takes its own options out of argv.
    set saved {}
    if {$program} {
        foreach name [expr {$ownArguments ? "::argv0 ::argv ::argc" : "::argv0"}] {
            if {[info exists $name]} {
                dict set saved $name [set $name]
            }
        }
        set ::argv0 $script
        if {$ownArguments} {
            set ::argv {}
        }
    }
    try {
        uplevel #0 [list ::package require $package]
    } on error {message} {
        throw [list ACT SHELL $package] "module \"$path\" needs $package: $message"
    } finally {
        dict for {name value} $saved {
            set $name $value
        }
    }
}
