# A module that holds a package of its own name.

# RequiredAs --
#     The name and version that Tcl's module handler has provided on behalf of this file.
proc RequiredAs {file} {
    foreach name [package names] {
        set version [package provide $name]
        if {$version ne "" && [string first [list $file] [package ifneeded $name $version]] >= 0} {
            return [list $name $version]
        }
    }
    return {}
}

# LoadNamesake --
#     Tcl provides a module's name before it sources the file, and so would never load a package
#     of that name from inside it.
proc LoadNamesake {name version} {
    variable registered
    variable stopped
    variable sourced {}
    Offer $name
    if {![dict exists $registered $name]} {
        if {[llength [info procs NotFound]]} {
            NotFound $name
        }
        return
    }
    package forget $name
    Offer $name
    set note [namespace current]::NoteSourced
    trace add execution ::source enter $note
    set status [catch {uplevel #0 [list ::package require $name]} message options]
    trace remove execution ::source enter $note
    if {$status} {
        set trace [dict get $options -errorinfo]
        set end [string last "\n    (\"package ifneeded [list $name] " $trace]
        dict set options -errorinfo [expr {$end < 0 ? $message : [string range $trace 0 $end-1]}]
        set stopped [Failure $message $options]
        return
    }
    SkipLoaded $name
    if {[package vcompare [package provide $name] $version] != 0} {
        package forget $name
        package provide $name $version
    }
}

proc NoteSourced {command operation} {
    variable sourced
    lappend sourced [lindex $command end]
}

# SkipLoaded --
#     A file that is both the package and the program must not run twice.
proc SkipLoaded {name} {
    variable scripts
    variable sourced
    foreach {file encoding main raw location} [lindex [lsearch -inline -index 0 [Offers $name] Listed] 2] {
        lappend sourced /files/$file
    }
    set rest {}
    foreach {file encoding main raw location} $scripts {
        set ending /files/$file
        if {$ending ni [lmap each $sourced {string range $each end-[expr {[string length $ending] - 1}] end}]} {
            lappend rest $file $encoding $main $raw $location
        }
    }
    set scripts $rest
}
