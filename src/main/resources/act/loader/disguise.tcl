# One name that Windows refuses must not stop the other files from being unpacked. As in Cygwin, the
# character at fault moves to Unicode's private area.

if {$::tcl_platform(platform) eq "windows"} {
    proc DiskName {name} {
        set faults {(?i)[<>:"|?*\\\x01-\x1f]|[. ]$|^(?=(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?:\.|$)).}
        return [join [lmap part [split $name /] {
            foreach place [regexp -all -inline -indices $faults $part] {
                if {$part ni {. ..}} {
                    set code [scan [string range $part {*}$place] %c]
                    set part [string replace $part {*}$place [format %c [expr {0xf000 + $code}]]]
                }
            }
            set part
        }] /]
    }
}
