# The files of this folder, joined, are the init.tcl that TCL_LIBRARY leads to during "act check" and
# "act test". So every interpreter, thread and child tclsh of the run starts here. This part holds
# the settings and the log, whose rows WatchLog.java reads.
#
# Old programs define their own lmap and lassign, so no part uses those.

if {[info tclversion] < 8.6} {
    error "act watches only Tcl 8.6 and newer"
}

namespace eval ::act::watch {
    # A dict; see WatchedRun.java.
    variable settings
    variable logFile [file join [file dirname [info script]] log]
    # The rows that this interpreter has written, as keys.
    variable written {}
    # The name that the real "open" has now.
    variable open ::open
    # True while the watcher itself is at work.
    variable busy 0
    # The script that this process was started with, in its first interpreter; else "".
    variable mainScript ""

    # On Unix act deals in UTF-8 bytes. Passing them as system text keeps paths whole in any locale.
    proc Encoding {} {
        return [expr {$::tcl_platform(platform) eq "windows" ? "utf-8" : [encoding system]}]
    }

    proc Setting {name} {
        variable settings
        return [dict get $settings $name]
    }

    proc ReadSettings {file} {
        set channel [open $file rb]
        variable settings [encoding convertfrom [Encoding] [read $channel]]
        close $channel
    }

    # Log --
    #     Appends a row. The file is opened each time, since the program could close a channel.
    proc Log {args} {
        variable logFile
        variable open
        variable busy
        set fields {}
        foreach field $args {
            lappend fields [string map {% %p \t %t \n %n \r %r} $field]
        }
        set row [join $fields \t]\n
        if {[catch {encoding convertto [Encoding] $row} bytes]} {
            set bytes [encoding convertto utf-8 $row]
        }
        set wasBusy $busy
        set busy 1
        # A server that has given up root can no longer write here, and must not fail for that.
        catch {
            set channel [$open $logFile ab]
            ::tcl::chan::puts -nonewline $channel $bytes
            ::tcl::chan::close $channel
        }
        set busy $wasBusy
    }

    proc LogOnce {args} {
        variable written
        if {![dict exists $written $args]} {
            dict set written $args {}
            Log {*}$args
        }
    }

    # Watch --
    #     The callback of every trace. It runs a handler in the frame of the traced command, unless
    #     the watcher, a module's loader or Tcl's "platform" package ran that command.
    #     A handler's error never reaches the program.
    proc Watch {handler args} {
        variable busy
        set namespace [uplevel 1 {::namespace current}]
        if {$busy || [string match ::act::m* $namespace] || $namespace eq "::platform"} {
            return
        }
        set busy 1
        if {[catch {uplevel 1 [list ::act::watch::$handler {*}$args]} message]} {
            LogOnce FAULT $message
        }
        set busy 0
    }

    proc IsBelow {folder path} {
        return [expr {[string first $folder/ $path/] == 0}]
    }

    proc Without {items unwanted} {
        set kept {}
        foreach item $items {
            if {$item ni $unwanted} {
                lappend kept $item
            }
        }
        return $kept
    }

    proc AfterRenamingOpen {old new operation} {
        variable open $new
    }

    ReadSettings [file join [file dirname [info script]] settings]
    trace add command ::open rename ::act::watch::AfterRenamingOpen
}
