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
        set path [FindProgram $name]
        if {$name eq [info nameofexecutable]} {
            return
        } elseif {$path ne ""} {
            LogFile start $path $name
        } elseif {[file tail $name] ne $name} {
            LogFile start $name
        }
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

    proc WatchExpect {} {
        foreach command [concat [info commands ::spawn] [info commands ::exp_spawn]] {
            trace add execution $command enter {::act::watch::Watch BeforeSpawn}
        }
    }

    # The shared libraries that have been mapped since the last call. Only Linux tells.
    proc NewLibraries {} {
        variable mapped
        variable open
        if {![file readable /proc/self/maps]} {
            return {}
        }
        set channel [$open /proc/self/maps rb]
        set maps [::tcl::chan::read $channel]
        ::tcl::chan::close $channel
        set before $mapped
        set mapped [lsort -unique [regexp -all -inline -line {/.*\.so[.\d]*$} $maps]]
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
