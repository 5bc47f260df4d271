# Choosing among native builds. A target is {os cpu major}, where "any" matches all.

proc RunningOn {} {
    set os [string tolower $::tcl_platform(os)]
    if {$::tcl_platform(platform) eq "windows"} {
        set os win32
    } elseif {$os eq "darwin"} {
        set os macosx
    }
    # The machine is the kernel's; a 32-bit Tcl may be running on it.
    set wide [expr {$::tcl_platform(pointerSize) == 8}]
    set cpu [string tolower $::tcl_platform(machine)]
    switch -glob -- $cpu {
        x86* - amd64 - intel - i?86 - i86pc {
            set cpu [expr {$wide ? "x86_64" : "ix86"}]
        }
        arm* - aarch64* {
            set cpu [expr {$wide && $os ni {win32 macosx} ? "aarch64" : "arm"}]
        }
    }
    return [list $os $cpu [lindex [split [info tclversion] .] 0]]
}

proc Suits {target} {
    foreach wanted $target actual [RunningOn] {
        if {$wanted ni [list any $actual]} {
            return 0
        }
    }
    return 1
}

proc Unsuited {what targets} {
    variable path
    set names [lmap target [list [RunningOn] {*}$targets] {
        lassign $target os cpu major
        string map {" with Tcl any" ""} "$os-$cpu with Tcl $major"
    }]
    throw {ACT PLATFORM} "cannot load $what on [lindex $names 0]: module \"$path\" holds it only\
        for [join [lrange $names 1 end] {, }]"
}
