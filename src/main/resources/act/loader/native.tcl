# Choosing among native builds, and loading the .load libraries.
#
# A target is {os cpu major libc floor}, where "any" matches all, and the floor is the oldest glibc
# that will do. An empty target suits every machine.

variable cLibrary {}

proc LoadExtensions {} {
    variable contents
    variable tops
    set targets {}
    foreach tree [dict get $contents trees] {
        if {[llength [dict get $tree extensions]]} {
            if {[dict exists $tops [dict get $tree id]]} {
                return [LoadExtensionsOf $tree [dict get $tops [dict get $tree id]]]
            }
            lappend targets [dict get $tree target]
            set names [string tolower [join [dict keys [dict get $tree extensions]] {, }]]
        }
    }
    if {[llength $targets]} {
        foreach target [dict get $contents needNoExtension] {
            if {[Suits $target]} {
                return
            }
        }
        RefuseTargets "extension $names" $targets
    }
}

proc LoadExtensionsOf {tree top} {
    variable module
    variable contents
    set unprovided {}
    set number -1
    foreach name [dict get $contents listedNames] {
        incr number
        if {[package provide $name] eq ""} {
            lappend unprovided $name $number
        }
    }
    foreach {prefix file} [dict get $tree extensions] {
        if {[catch {uplevel #0 [list ::load $top/[DiskName $file] $prefix]} message]} {
            # Windows does not say which library is missing.
            if {[IsWindows] && [llength [dict get $tree systemLibraries]]} {
                append message " (it needs [join [dict get $tree systemLibraries] {, }])"
            }
            Fail [list LOAD $prefix] "cannot load extension [string tolower $prefix] of module \"$module\": $message"
        }
    }
    CompleteListed $unprovided
}

# CompleteListed --
#     Once a library has provided a package, Tcl would never ask for the scripts that are listed for it.
proc CompleteListed {unprovided} {
    variable alreadyRun
    set provided {}
    foreach {name number} $unprovided {
        if {[package provide $name] ne "" && [lindex [ListedScripts $number] 0] ni $alreadyRun} {
            lappend provided $number
        }
    }
    foreach number $provided {
        if {[llength [set outcome [LoadListed $number]]] > 1} {
            return {*}$outcome
        }
    }
}

# RefuseIfForOtherTargets --
#     A package that the module holds only for other machines deserves a better error than Tcl's.
proc RefuseIfForOtherTargets {name} {
    variable contents
    variable tops
    set targets {}
    foreach tree [dict get $contents trees] {
        if {[dict exists $tree packages $name]} {
            if {[dict exists $tops [dict get $tree id]]} {
                return
            }
            lappend targets [dict get $tree target]
        }
    }
    if {[llength $targets]} {
        RefuseTargets "package $name" [lsort -unique $targets]
    }
}

proc RefuseTargets {what targets} {
    variable module
    foreach target $targets {
        if {[IsForThisTcl $target] && [lindex [CLibrary] 0] eq "glibc" && [lindex $target 3] ne "musl"} {
            Fail PLATFORM "cannot load $what of module \"$module\": it needs glibc [lindex $target 4]\
                or newer, and this system has an older one"
        }
    }
    foreach target [list [RunningOn] {*}$targets] {
        foreach {os cpu major libc} $target break
        lappend names [string map {" with Tcl any" "" " ()" "" " (any)" ""} "$os-$cpu ($libc) with Tcl $major"]
    }
    Fail PLATFORM "cannot load $what on [lindex $names 0]: module \"$module\" holds it only\
        for [join [lrange $names 1 end] {, }]"
}

proc Suits {target} {
    if {![llength $target]} {
        return 1
    }
    set libc [lindex $target 3]
    set floor [lindex $target 4]
    if {![IsForThisTcl $target] || ($libc eq "any" && $floor eq "")} {
        return [IsForThisTcl $target]
    }
    foreach {actual versions} [CLibrary] break
    return [expr {($libc in [list any $actual] || $actual eq "")
        && ($floor eq "" || $versions eq "" || [string first GLIBC_$floor $versions] >= 0)}]
}

proc IsForThisTcl {target} {
    foreach wanted [lrange $target 0 2] actual [RunningOn] {
        if {$wanted ni [list any $actual]} {
            return 0
        }
    }
    return 1
}

proc RunningOn {} {
    set os [expr {[IsWindows] ? "win32" : [string map {darwin macosx} [string tolower $::tcl_platform(os)]]}]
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

# CLibrary --
#     Returns glibc, musl or "", and for glibc the part of its file that names its versions.
proc CLibrary {} {
    variable cLibrary
    if {![llength $cLibrary]} {
        set maps [expr {[file readable /proc/self/maps] ? [ReadBytes /proc/self/maps] : ""}]
        if {[regexp -line {/.*/libc(\.so\.6|-2\.[0-9]+\.so)$} $maps file]} {
            set bytes [expr {[file readable $file] ? [ReadBytes $file 262144] : ""}]
            set at [string first GLIBC_2. $bytes]
            set cLibrary [list glibc [expr {$at < 0 ? "" : [string range $bytes $at $at+2000]}]]
        } else {
            set cLibrary [list [expr {[string first musl $maps] >= 0 ? "musl" : ""}] {}]
        }
    }
    return $cLibrary
}
