# Sets Tcl up from its real script library, and then starts to watch.

namespace eval ::act::watch {
    # Libraries --
    #     The places where this Tcl's script library may be. act asked the run's first tclsh for its own.
    #     The others serve a child tclsh of another version.
    proc Libraries {} {
        set places [Setting library]
        if {"scriptdir,runtime" in [::tcl::pkgconfig list]} {
            lappend places [::tcl::pkgconfig get scriptdir,runtime]
        }
        set prefix [file dirname [file dirname [info nameofexecutable]]]
        return [list {*}$places //zipfs:/app/tcl_library //zipfs:/lib/tcl/tcl_library $prefix/lib/tcl[info tclversion]]
    }

    # An init.tcl refuses a Tcl of another version before it changes anything.
    proc InitialiseTcl {} {
        foreach ::tcl_library [Libraries] {
            if {![catch {uplevel #0 [list source $::tcl_library/init.tcl]}]} {
                set ::errorInfo {}
                return
            }
        }
        Log UNWATCHED [info nameofexecutable]
        error "act cannot find the script library of [info nameofexecutable]"
    }

    # The script that this process was started with, or "". Only its first interpreter has argv0 by now.
    proc MainScript {} {
        if {[info exists ::argv0] && [file isfile $::argv0] && [file tail $::argv0] ne [file tail [info nameofexecutable]]} {
            return $::argv0
        }
        return ""
    }

    # IsInstalledTool --
    #     True for a script of this machine. The report names that script, and what it needs is its own affair.
    #     A test script may lie anywhere, so in a test only those on PATH count.
    proc IsInstalledTool {script} {
        set path [file normalize $script]
        if {[IsBelow [Setting private] $path] || [IsBelow [Setting root] $path] || [file mtime $path] >= [Setting startTime]} {
            return 0
        }
        return [expr {![Setting testing] || [FindProgram [file tail $script]] eq $script}]
    }

    proc Start {} {
        variable mainScript [MainScript]
        Log LIBRARY [file dirname [file normalize $::tcl_library/init.tcl]]
        Log SHELL [info nameofexecutable]
        LogFile source $mainScript
        if {$mainScript ne "" && [IsInstalledTool $mainScript]} {
            set ::env(TCL_LIBRARY) $::tcl_library
            return
        }
        if {[Setting testing]} {
            Log TESTING 1
            OfferLoadScript
            HideMachine
            WatchModuleCode
        }
        WatchPackages
        WatchFiles
        WatchProcess
        if {[Setting testing] && [info exists ::argv0] && [catch {uplevel #0 [list source [Setting module]]}]} {
            puts stderr $::errorInfo
            exit 1
        }
    }

    InitialiseTcl
    Start
}
