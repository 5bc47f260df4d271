# Choosing among native builds. A target is {os cpu major libc floor}, where "any" matches
# all, and the floor is the oldest glibc that will do.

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
    lassign [lrange $target 3 end] libc floor
    if {![IsFor $target]} {
        return 0
    }
    if {$libc eq "any" && $floor eq ""} {
        return 1
    }
    lassign [CLibrary] actual versions
    return [expr {($libc in [list any $actual] || $actual eq "")
        && ($floor eq "" || $versions eq "" || [string first GLIBC_$floor $versions] >= 0)}]
}

proc IsFor {target} {
    foreach wanted [lrange $target 0 2] actual [RunningOn] {
        if {$wanted ni [list any $actual]} {
            return 0
        }
    }
    return 1
}

# CLibrary --
#     Returns glibc, musl or "", and for glibc the part of its file that names its versions.
proc CLibrary {} {
    variable cLibrary
    if {![info exists cLibrary]} {
        set maps [Beginning /proc/self/maps]
        if {[regexp -line {/.*/libc(\.so\.6|-2\.[0-9]+\.so)$} $maps file]} {
            set bytes [Beginning $file]
            set at [string first GLIBC_2. $bytes]
            set cLibrary [list glibc [expr {$at < 0 ? "" : [string range $bytes $at $at+2000]}]]
        } else {
            set cLibrary [expr {[string first musl $maps] >= 0 ? "musl" : ""}]
        }
    }
    return $cLibrary
}

proc Beginning {file} {
    if {![file readable $file]} {
        return {}
    }
    set in [OpenFile $file rb]
    chan configure $in -buffersize 262144
    try {
        return [read $in 262144]
    } finally {
        close $in
    }
}

proc Unsuited {what targets} {
    variable path
    foreach target $targets {
        lassign [CLibrary] actual versions
        if {[IsFor $target] && $actual eq "glibc" && [lindex $target 3] ne "musl"} {
            set newest [lindex [lsort -dictionary [regexp -all -inline {2\.[0-9]+} $versions]] end]
            throw {ACT PLATFORM} "cannot load $what of module \"$path\": it needs glibc [lindex $target 4]\
                or newer, and this system has $newest"
        }
    }
    set names [lmap target [list [RunningOn] {*}$targets] {
        lassign $target os cpu major libc
        string map {" with Tcl any" "" " ()" "" " (any)" ""} "$os-$cpu ($libc) with Tcl $major"
    }]
    throw {ACT PLATFORM} "cannot load $what on [lindex $names 0]: module \"$path\" holds it only\
        for [join [lrange $names 1 end] {, }]"
}
