package ifneeded tally 1.0 [list source [file join $dir tally.tcl]]
