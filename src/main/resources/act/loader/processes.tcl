# Telling which processes are running, and noticing the end of this one.

variable exitCalls 0
variable space {}

# ProcessName --
#     Returns "PID-SPACE". Machines and containers may share a home, and each has pids of its own.
proc ProcessName {pid} {
    variable space
    if {$space eq ""} {
        set space [zlib crc32 [MachineName]]
    }
    return $pid-$space
}

# MachineName --
#     It outlasts a restart, so that the marks of a program which that ended can be removed. The launcher and
#     "act cache" put it together in the same way. "info hostname" would wait for a name server.
proc MachineName {} {
    if {[IsWindows]} {
        return [encoding convertto utf-8 [Setting COMPUTERNAME]]
    }
    if {[catch {ReadBytes /proc/sys/kernel/hostname} name] && [catch {exec /bin/hostname} name]} {
        set name {}
    }
    catch {append name [ReadBytes /etc/machine-id]}
    catch {append name [file readlink /proc/self/ns/pid]}
    return [string map {\n {}} $name]
}

# UniqueName --
#     Threads share a process and may share a moment, but each has its own count of commands.
proc UniqueName {prefix} {
    return $prefix-[ProcessName [pid]]-[clock microseconds]-[info cmdcount]
}

# HasEnded --
#     True only if it is certain that the process which this name holds is no longer running.
proc HasEnded {name} {
    if {![regexp {(\d+)-\d+} $name process pid] || $process ne [ProcessName $pid]} {
        return 0
    }
    if {![IsWindows] && [file exists /proc/[pid]]} {
        return [expr {![file exists /proc/$pid]}]
    }
    set command [expr {[IsWindows] ? [list [Setting SystemRoot]/System32/tasklist.exe /nh] : "/bin/ps -A -o pid="}]
    return [expr {![catch {exec {*}$command} listing] && [pid] in [split $listing] && $pid ni [split $listing]}]
}

# ChildProcesses --
#     Returns the names of those that are still running. Only Linux tells.
proc ChildProcesses {} {
    set names {}
    set file /proc/[pid]/task/[pid]/children
    foreach pid [expr {![IsWindows] && [file readable $file] ? [ReadBytes $file] : ""}] {
        if {![string match {*) Z *} [ReadBytes /proc/$pid/stat]]} {
            lappend names [ProcessName $pid]
        }
    }
    return $names
}

# HasForkedRelative --
#     True if a process that this one forked, or was forked from, may still be running. Such processes
#     have their code and stack at the same, randomly chosen, addresses.
proc HasForkedRelative {} {
    if {[IsWindows] || ![llength [concat [info commands ::*fork*] [info loaded]]]} {
        return 0
    }
    set own [Addresses /proc/[pid]]
    if {$own eq ""} {
        return [llength [info commands ::*fork*]]
    }
    foreach process [glob -nocomplain {/proc/[0-9]*}] {
        if {$process ne "/proc/[pid]" && [Addresses $process] eq $own} {
            return 1
        }
    }
    return 0
}

proc Addresses {process} {
    if {[catch {ReadBytes $process/stat} text]} {
        return {}
    }
    return [lrange [split [string range $text [string last ) $text] end]] 24 26]
}

# WatchExit --
#     Comes before the program runs. A trace follows its command through "rename", and the oldest is
#     the last to fire, so every wrapper and trace of the program's runs first.
proc WatchExit {} {
    set before [list enter [namespace current]::BeforeExit]
    foreach command [expr {[IsReplaced exit] ? [RealExits ::exit {}] : "::exit"}] {
        if {$before ni [trace info execution $command]} {
            trace add execution $command {*}$before
        }
    }
}

# WatchWish --
#     wish leaves without calling "exit", when its script has failed or its main window closes. This comes
#     after the module's scripts, which may destroy that window and go on. $outcome is theirs.
proc WatchWish {outcome} {
    variable program
    if {$program && (![HasMainWindow] || [llength $outcome] > 1)} {
        AtExit
    } elseif {[HasMainWindow]} {
        TraceEndOfTk add
    }
}

# TraceEndOfTk --
#     Tk replaces its commands once the main window is gone and the last <Destroy> binding has run.
proc TraceEndOfTk {action} {
    if {[llength [info commands ::tkwait]]} {
        trace $action command ::tkwait delete [namespace current]::AtEndOfTk
    }
}

proc AtEndOfTk {args} {
    if {![HasMainWindow]} {
        AtExit
    }
}

# RealExits --
#     The built-in commands that a host's wrapper round "exit" calls, as far as its text shows.
proc RealExits {command seen} {
    if {$command in $seen || [info commands $command] eq ""} {
        return {}
    }
    if {[info procs $command] ne ""} {
        set words [regexp -all -inline -nocase {[\w:.-]*exit[\w:.-]*} [info body $command]]
    } else {
        set words [lrange [concat [interp alias {} $command] [interp alias {} [string trimleft $command :]]] 0 0]
        if {$words eq ""} {
            # In a child interpreter, "exit" may be an alias that leads out of it.
            return [expr {$command eq "::exit" ? "" : [list $command]}]
        }
    }
    set found {}
    foreach word $words {
        set next [namespace eval [namespace qualifiers $command]:: [list ::namespace which $word]]
        if {$next ne "" && ([info procs $next] ne "" || [string match -nocase *exit* $next])} {
            lappend found {*}[RealExits $next [list {*}$seen $command]]
        }
    }
    return [lsort -unique $found]
}

# BeforeExit --
#     "exit" itself runs Expect's handler and Tk's <Destroy> bindings, which may need the files. So the
#     clean-up follows those. It cannot if "open" was replaced, since by then Tcl can make no interpreter.
proc BeforeExit {command operation} {
    variable exitCalls
    # With other arguments the command fails, or is Expect's "exit -onexit".
    if {[llength $command] > 2 || ([llength $command] == 2 && ![string is entier -strict [lindex $command 1]])} {
        return
    }
    TraceEndOfTk remove
    set hasExpect [llength [info commands ::exp_exit]]
    if {[incr exitCalls] > 1 || [IsReplaced open]} {
        AtExit
    } elseif {$hasExpect && [exp_exit -onexit] ne ""} {
        exp_exit -onexit [list ::try [exp_exit -onexit] finally [namespace current]::AtExit]
    } elseif {!$hasExpect && [HasMainWindow]} {
        TraceEndOfTk add
    } else {
        AtExit
    }
}

proc AtExit {} {
    catch ReleaseEntries
    catch RemoveTemporaries
}
