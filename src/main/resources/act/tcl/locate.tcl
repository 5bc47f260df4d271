# Finds an installed package, then loads it to see which files and packages it really uses.
#
# The arguments are an index to read after Tcl's own scan (or ""), then those of
# "package require". Rows are written as they are learnt, since loading may crash or hang.

namespace eval ::act::ask {
    variable sourcing {}
    # How many packages are in the middle of loading.
    variable depth 0

    proc Locate {extraIndex args} {
        variable indexes
        set exact [expr {[lindex $args 0] eq "-exact"}]
        set wanted [lassign [lrange $args $exact end] name]
        if {$exact} {
            set wanted [lindex $wanted 0]-[lindex $wanted 0]
        }
        trace add execution ::source {enter leave} ::act::ask::NoteSource
        trace add execution ::package leave ::act::ask::NoteRegistration
        uplevel #0 [package unknown] [list $name {*}$wanted]
        trace remove execution ::package leave ::act::ask::NoteRegistration
        set version [Choose $name $wanted]
        foreach installed [package versions $name] {
            Say installed $installed
        }
        if {$version eq ""} {
            return
        }
        if {$extraIndex ne ""} {
            package forget $name
            catch {apply {{dir file} {global auto_path env; source $file}} [file dirname $extraIndex] $extraIndex}
        }
        set script [package ifneeded $name $version]
        if {$script eq ""} {
            return
        }
        Say version $version
        if {[info exists indexes($name,$version)]} {
            Say index [file normalize $indexes($name,$version)]
        }
        foreach directory $::auto_path {
            Say searched [file normalize $directory]
        }
        if {[string is list $script] && [lindex $script 0] in {load source}} {
            Say command {*}$script
        }
        NamedPaths $script 4
        Load $name $version
    }

    # Choose --
    #     As Tcl does: the highest stable version that fits, else the highest that fits.
    proc Choose {name wanted} {
        set fitting [lmap version [lsort -command {package vcompare} [package versions $name]] {
            if {[llength $wanted] && ![package vsatisfies $version {*}$wanted]} continue
            set version
        }]
        return [lindex [concat $fitting [lsearch -all -inline -not $fitting {*[ab]*}]] end]
    }

    # NamedPaths --
    #     Reports the existing files that a script names, at any depth of quoting.
    proc NamedPaths {text depth} {
        if {[file pathtype $text] eq "absolute" && [string length $text] > 3 && [file exists $text]} {
            Say named [file normalize $text]
        } elseif {$depth > 0} {
            set words [expr {[string is list $text] ? $text : [split $text " \n\t{}\";"]}]
            foreach word $words {
                if {[string first / $word] >= 0} {
                    NamedPaths [string trimright $word \;] [expr {$depth - 1}]
                }
            }
        }
    }

    proc Load {name version} {
        trace add execution ::load enter ::act::ask::NoteLoad
        Watch
        package unknown [list ::act::ask::Unknown [package unknown]]
        rename ::exit ::act::ask::Exit
        proc ::exit {args} {
            error "it calls exit"
        }
        if {[catch {uplevel #0 [list package require -exact $name $version]} message]} {
            Say failed $message
        }
        Say done 1
        Exit
    }

    proc NoteRegistration {command status result operation} {
        variable sourcing
        variable indexes
        set index [lindex [lsearch -all -inline $sourcing *pkgIndex.tcl] end]
        if {[llength $command] == 5 && [lindex $command 1] eq "ifneeded" && $index ne ""} {
            set indexes([lindex $command 2],[lindex $command 3]) $index
        }
    }

    proc NoteSource {command args} {
        variable sourcing
        if {[lindex $args end] eq "leave"} {
            set sourcing [lrange $sourcing 0 end-1]
            return
        }
        lappend sourcing [lindex $command end]
        NoteUse [lindex $command end]
    }

    proc NoteLoad {command operation} {
        NoteUse [lsearch -inline -not [lrange $command 1 end] -*]
    }

    # NoteUse --
    #     Counts only what the package reads for itself: not its requirements' files, not Tcl's.
    proc NoteUse {file} {
        variable depth
        if {$depth == 1 && [file isfile $file]} {
            set file [file normalize $file]
            if {[string first [file normalize [info library]]/ $file] != 0} {
                Say used $file
            }
        }
    }

    # Watch --
    #     C code requires packages without the "package" command, so no trace would see it.
    #     Instead each package's own script is made to report when it runs.
    proc Watch {} {
        foreach name [package names] {
            foreach version [package versions $name] {
                set script [package ifneeded $name $version]
                if {![string match ::act::ask::Within* $script]} {
                    package ifneeded $name $version [list ::act::ask::Within $name $version $script]
                }
            }
        }
    }

    proc Within {name version script} {
        variable depth
        NoteRequirement -exact $name $version
        incr depth
        try {
            uplevel #0 $script
        } finally {
            incr depth -1
        }
    }

    proc Unknown {previous name args} {
        variable depth
        # The indexes that this reads are not the package's own files.
        incr depth
        uplevel #0 $previous [list $name {*}$args]
        incr depth -1
        Watch
        if {![llength [package versions $name]]} {
            NoteRequirement $name
        }
    }

    proc NoteRequirement {args} {
        variable depth
        if {$depth == 1} {
            Say requires {*}$args
        }
        if {"Tk" in $args || "tk" in $args} {
            Say graphical 1
            error "act does not open windows"
        }
    }

    Locate {*}$arguments
    Say done 1
}
