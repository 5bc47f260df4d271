# Fitting into the interpreter: commands that the program replaced, the locale, and the shell.

# The originals of puts, read, seek and close, whatever the program does to the global ones. A server that copies
# namespaces to its workers leaves the path behind, so the loader needs no command that is only there.
namespace path ::tcl::chan

proc IsReplaced {command} {
    return [expr {[info commands ::$command] eq "" || [info procs ::$command] ne ""
        || [interp alias {} $command] ne ""}]
}

# OpenFile --
#     Tcl keeps no second name for "open". But a new interpreter has the real one, and a safe one is quick to make.
proc OpenFile {args} {
    if {![IsReplaced open]} {
        return [open {*}$args]
    }
    set helper [interp create -safe]
    try {
        set channel [interp invokehidden $helper open {*}$args]
        interp transfer $helper $channel {}
        return $channel
    } finally {
        interp delete $helper
    }
}

# SourceCommand --
#     A host's own "source" may take just a file.
proc SourceCommand {encoding file} {
    if {$encoding in [list ascii [encoding system]] || ([info procs ::source] ne ""
            && [info args ::source] ne "args" && [llength [info args ::source]] < 2)} {
        return [list source $file]
    }
    return [list source -encoding $encoding $file]
}

proc Setting {name} {
    return [expr {[info exists ::env($name)] ? $::env($name) : ""}]
}

# LeaveCLocale --
#     In the C locale Tcl takes every byte for a character, so text beyond ASCII passes through a
#     sourced script unharmed. The loader reads it as UTF-8, and so the rest of the process has to as well.
proc LeaveCLocale {} {
    variable path
    variable module
    set old [encoding system]
    set locale [lindex [concat [split [Setting LC_ALL]] [split [Setting LC_CTYPE]] [split [Setting LANG]] C] 0]
    if {$locale ni {C POSIX}} {
        return
    }
    catch {pwd} directory
    encoding system utf-8
    foreach channel {stdin stdout stderr} {
        if {[chan names $channel] ne "" && [chan configure $channel -encoding] eq $old} {
            chan configure $channel -encoding utf-8
        }
    }
    # What Tcl has already decoded.
    foreach name {path module directory ::argv0 ::argv ::auto_path ::tcl_library ::act::Executable ::act::StartedAs} {
        if {[info exists $name] && ![string is ascii [set $name]]} {
            catch {set $name [encoding convertfrom utf-8 [encoding convertto iso8859-1 [set $name]]]}
        }
    }
    if {![string is ascii $directory]} {
        catch {cd /; cd $directory}
    }
}

# RequireShellPackage --
#     Gives Tk or Expect to a program for wish or expect. If the program requires the package itself,
#     it may have a mode that does without, so a failure is left for it to meet.
proc RequireShellPackage {package mainScript keepsArguments requiresItself} {
    variable program
    variable module
    if {[package provide $package] ne ""} {
        return
    }
    # Tk names the application after argv0, and takes its own options out of argv.
    set saved {}
    if {$program} {
        foreach name [expr {$keepsArguments ? "::argv0 ::argv ::argc" : "::argv0"}] {
            if {[info exists $name]} {
                dict set saved $name [set $name]
            }
        }
        set ::argv0 $mainScript
        if {$keepsArguments} {
            set ::argv {}
        }
    }
    set failed [catch {uplevel #0 [list ::package require $package]} message]
    dict for {name value} $saved {
        set $name $value
    }
    if {$failed && !$requiresItself} {
        Fail [list SHELL $package] "module \"$module\" needs $package: $message"
    }
    # As the expect shell does, so that "exit -onexit" handlers run.
    if {!$failed && $program && $package eq "Expect"} {
        exp_trap {exit 130} SIGINT
        exp_trap {exit 143} SIGTERM
    }
}

# EndAsWishDoes --
#     For a wish program under another shell. tclsh ends by calling "exit", and wish does not. The program's wrapper
#     round it may save what its windows held, and must not run once they are gone. Without the command, tclsh still ends.
proc EndAsWishDoes {outcome} {
    if {[llength $outcome] == 1 && [HasMainWindow]} {
        info script {}
        uplevel #0 {::tkwait window .}
    }
    if {[llength [info procs ::exit]] || [interp alias {} exit] ne ""} {
        rename ::exit {}
    }
}

proc HasMainWindow {} {
    return [expr {[info exists ::tk_version] && [llength [info commands ::.]]}]
}
