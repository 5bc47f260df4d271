# Logs the programs that a process starts, the shared libraries that it maps, and how it ends.

namespace eval ::act::watch {
    # The shared libraries that have been seen in this process.
    variable mapped {}

    # auto_execok remembers its answers, and the program may change PATH.
    proc FindProgram {name} {
        unset -nocomplain ::auto_execs($name)
        set path [lindex [auto_execok $name] 0]
        unset -nocomplain ::auto_execs($name)
        return $path
    }

    proc LogProgram {name} {
        variable logFile
        set path [FindProgram $name]
        if {$name eq [info nameofexecutable]} {
            if {![info exists ::env(TCL_LIBRARY)] || [file normalize $::env(TCL_LIBRARY)] ne [file dirname $logFile]} {
                LogOnce UNWATCHED $name
            }
        } elseif {$path ne ""} {
            LogFile start $path $name
            LogInterpreterOf $path
        } elseif {[file tail $name] ne $name} {
            LogFile start $name
        }
    }

    # A script that the module ships needs the program on its "#!" line.
    proc LogInterpreterOf {script} {
        if {
            [IsBelow [Setting private] [file normalize $script]]
            && [regexp {^#! *(?:/usr/bin/env +)?([^\s]+)} [ReadBytes $script 200] -> name] && [FindProgram $name] ne ""
        } {
            LogFile start [FindProgram $name] $name
        }
    }

    proc ReadBytes {file args} {
        variable open
        set channel [$open $file rb]
        set bytes [::tcl::chan::read $channel {*}$args]
        ::tcl::chan::close $channel
        return $bytes
    }

    # LogPipeline --
    #     Takes the words of "exec", or of "open |".
    proc LogPipeline {words} {
        set next program
        foreach word $words {
            if {$next eq "program"} {
                if {![string match -* $word]} {
                    LogProgram $word
                    set next argument
                }
            } elseif {$next ne "argument"} {
                LogRedirection $next $word
                set next argument
            } elseif {$word in {| |&}} {
                set next program
            } elseif {[regexp {^(<[<@]?|2?>>?&?@?)(.*)} $word -> operator target]} {
                LogRedirection $operator $target
                set next [expr {$target eq "" ? $operator : "argument"}]
            } elseif {![catch {file isfile $word} isFile] && $isFile} {
                LogFile pass $word
            }
        }
    }

    proc LogRedirection {operator target} {
        if {$operator ne "<<" && ![string match *@ $operator]} {
            LogFile [expr {$operator eq "<" ? "read" : "write"}] $target
        }
    }

    proc BeforeExec {command operation} {
        LogPipeline [lrange $command 1 end]
    }

    proc AfterExec {command status processes operation} {
        if {$status == 0 && [lindex $command end] eq "&"} {
            foreach process $processes {
                Log BACKGROUND $process
            }
        }
    }

    # Expect's "spawn" has options with values, so the program is its first word that is one.
    proc BeforeSpawn {command operation} {
        foreach word [lrange $command 1 end] {
            if {[FindProgram $word] ne ""} {
                return [LogProgram $word]
            }
        }
    }

    # "sqlite3 db FILE" makes the file if it is not there.
    proc BeforeSqlite {command operation} {
        set file [lindex $command 2]
        if {$file ne ":memory:" && ![string match -* $file]} {
            LogFile [expr {[file exists $file] ? "read" : "write"}] $file
        }
    }

    proc BeforeImage {command operation} {
        set at [lsearch -exact $command -file]
        if {$at > 0} {
            LogFile read [lindex $command $at+1]
        }
    }

    # WatchCommandsOf --
    #     Outside the project nothing shows what C code uses, so the best-known such commands are traced.
    proc WatchCommandsOf {package} {
        foreach {owner command handler} {Expect ::spawn BeforeSpawn sqlite3 ::sqlite3 BeforeSqlite Tk ::image BeforeImage} {
            if {$owner eq $package && [llength [info commands $command]] && ![llength [trace info execution $command]]} {
                trace add execution $command enter [list ::act::watch::Watch $handler]
            }
        }
    }

    # The shared libraries that have been mapped since the last call. Only Linux tells.
    proc NewLibraries {} {
        variable mapped
        if {![file readable /proc/self/maps]} {
            return {}
        }
        set before $mapped
        set mapped [lsort -unique [regexp -all -inline -line {/.*\.so[.\d]*$} [ReadBytes /proc/self/maps]]]
        return [Without $mapped $before]
    }

    # $loaded is the library that "load" was given, which has a row already.
    proc LogLibraries {loaded} {
        foreach library [NewLibraries] {
            if {[file tail $library] ne [file tail $loaded]} {
                LogFile map [encoding convertfrom [Encoding] $library]
            }
        }
    }

    # Unlike most traces, this one also follows what a loader does.
    proc AfterAnyLoad {command args} {
        Watch LogLibraries [LibraryIn $command]
    }

    proc BeforeBackgroundError {command operation} {
        LogOnce BACKGROUND_ERROR [lindex $command 1]
    }

    # tclsh also calls "exit" at the end of its script.
    proc BeforeExit {command operation} {
        Log EXIT [lindex $command 1]
        LogLibraries ""
        LogNamesakePackage {}
    }

    proc WatchProcess {} {
        NewLibraries
        trace add execution ::load leave ::act::watch::AfterAnyLoad
        trace add execution ::tcl::Bgerror enter {::act::watch::Watch BeforeBackgroundError}
        trace add execution ::exec enter {::act::watch::Watch BeforeExec}
        trace add execution ::exec leave {::act::watch::Watch AfterExec}
        # A thread or a child interpreter may have no "exit".
        catch {trace add execution ::exit enter {::act::watch::Watch BeforeExit}}
    }
}
