# What "act check" runs for a library. The arguments are the names of the module's packages.

# Returns an interpreter that has loaded $first, and then the module.
proc Start {module first} {
    set child [interp create]
    $child eval [list set argv0 $::argv0]
    $child eval {
        set argv {}
        set argc 0
        proc exit {args} {error "it calls exit"}
    }
    $child eval [list package require $first]
    # That may have found a newer release of this very library, which Tcl would prefer.
    $child eval [list package forget {*}$::names]
    $child eval [list source $module]
    return $child
}

# Returns nothing, or the message and the error code with which one of the packages failed.
proc Load {module first packages} {
    try {
        set child [Start $module $first]
        foreach name $packages {
            $child eval [list package require $name]
        }
        ::act::watch::LogNamesakePackage $child
    } on error {message options} {
        return [list $message [dict get $options -errorcode]]
    }
    return {}
}

# Returns the packages that do not load beside the others. An interpreter for each would take a large library minutes.
proc FailTogether {module first packages} {
    if {[catch {Start $module $first} child]} {
        return $packages
    }
    set failed {}
    foreach name $packages {
        if {[catch {$child eval [list package require $name]}]} {
            lappend failed $name
        }
    }
    ::act::watch::LogNamesakePackage $child
    return $failed
}

# A library of widgets often leaves it to the program to load Tk.
proc NeedsTk {failure} {
    set command {(::)?(t?tk(::.*|_.*)?|bind|bindtags|event|font|image|option|winfo|wm|frame|label|button|canvas|toplevel)}
    return [regexp "^TCL LOOKUP COMMAND $command$" [lindex $failure 1]]
}

proc LoadWithTkIfNeeded {module first packages} {
    set failure [Load $module $first $packages]
    return [expr {[NeedsTk $failure] ? [Load $module Tk $packages] : $failure}]
}

# Returns the packages that the module's indexes register. act cannot know those whose names an index computes.
proc Registered {module first} {
    set child [Start $module $first]
    $child eval {{*}[package unknown] act::none 0-}
    set found {}
    foreach name [$child eval {package names}] {
        foreach version [$child eval [list package versions $name]] {
            if {[::act::watch::IsModules [$child eval [list package ifneeded $name $version]]]} {
                dict set found $name {}
            }
        }
    }
    return [lsort [dict keys $found]]
}

set names $argv
set module [::act::watch::Setting module]
set first [expr {[::act::watch::IsAllowed Tk] ? "Tk" : "Tcl"}]
if {![llength $names] && ![catch {Registered $module $first} registered]} {
    set names [::act::watch::Without $registered [::act::watch::Setting bundled]]
}
set failures {}
# A module that names no package may still load a native library, which can fail.
foreach name [expr {[llength $names] ? [FailTogether $module $first $names] : {{}}}] {
    set failure [LoadWithTkIfNeeded $module $first [expr {$name eq "" ? {} : [list $name]}]]
    if {[llength $failure]} {
        dict set failures $name [lindex $failure 0]
    }
}

# A part of a library may count on the main package, or on the others, having been loaded before it.
set good [::act::watch::Without $names [dict keys $failures]]
set main [::act::watch::Setting name]
set before [expr {$main in $good ? [list $main] : $good}]
dict for {name message} $failures {
    if {![llength $before] || [llength [LoadWithTkIfNeeded $module $first [list {*}$before $name]]]} {
        ::act::watch::Log unloadable $name $message
    }
}
exit 0
