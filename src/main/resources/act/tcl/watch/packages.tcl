# Logs the packages that are loaded, and those that could not be.

namespace eval ::act::watch {
    # The packages that are being loaded, innermost last.
    variable loading {}
    # For each "package require" under way, whether it added to that list.
    variable requires {}
    # The pkgIndex.tcl that registered each {name version}.
    variable indexes {}
    # The script that loads each {name version}. Asking the traced "package" command is far slower.
    variable scripts {}

    # True for a package that the target machine is expected to have.
    proc IsAllowed {name} {
        foreach pattern [Setting allowed] {
            if {[string match $pattern $name]} {
                return 1
            }
        }
        return 0
    }

    proc RequiredName {command} {
        return [lindex $command [expr {[lindex $command 2] eq "-exact" ? 3 : 2}]]
    }

    # AroundPackage --
    #     $child is the interpreter that ran the command: this one, or a safe one that it made.
    #     Unlike the other traces, this one also follows what a loader does.
    proc AroundPackage {child command args} {
        variable busy
        set entering [expr {[lindex $args end] eq "enter"}]
        if {$busy} {
            return
        }
        switch -glob -- [lindex $command 1] {
            req* {
                set name [RequiredName $command]
                if {$entering} {
                    RefuseCritcl $name
                    Watch BeforeRequire $child $name
                    Watch PreferBundled $child $name [Requirements $command]
                } else {
                    Watch AfterRequire $child $name [lindex $args 0] [lindex $args 1]
                }
            }
            if* {
                if {$entering && [llength $command] == 5} {
                    Watch NoteIndex [lrange $command 2 3] [lindex $command 4]
                }
            }
            prov* {
                if {$entering && [lindex $command 2] eq "tcltest" && [llength $command] == 4} {
                    Watch WatchTcltest
                }
            }
        }
    }

    # RefuseCritcl --
    #     Packages compile an accelerator if critcl happens to be installed. The build leaves it out too.
    proc RefuseCritcl {name} {
        variable loading
        if {$name eq "critcl" && [llength $loading] && ![IsAllowed $name] && $name ni [Setting bundled]} {
            return -code error "can't find package $name"
        }
    }

    # True for a path in a zip file that the module holds and that the run has mounted.
    proc IsInModulesArchive {path} {
        foreach {mountPoint archive} [expr {[string match //zipfs:* $path] ? [zipfs mount] : {}}] {
            if {[IsBelow $mountPoint $path] && [IsBelow [Setting private] $archive]} {
                return 1
            }
        }
        return 0
    }

    proc NoteIndex {package script} {
        variable indexes
        variable scripts
        dict set scripts $package $script
        if {[file tail [info script]] eq "pkgIndex.tcl" && ![IsInModulesArchive [info script]]} {
            dict set indexes $package [file normalize [info script]]
        } else {
            dict unset indexes $package
        }
    }

    proc BeforeRequire {child name} {
        variable loading
        variable requires
        lappend requires [expr {[interp eval $child [list ::package provide $name]] eq ""}]
        if {[lindex $requires end]} {
            lappend loading $name
        }
    }

    # The versions that a "package require" accepts, as "package vsatisfies" takes them.
    proc Requirements {command} {
        if {[lindex $command 2] eq "-exact"} {
            return [list [lindex $command 4]-[lindex $command 4]]
        }
        return [lrange $command 3 end]
    }

    proc IsModules {script} {
        return [expr {[string first [Setting private] $script] >= 0 || [string match *::act::* $script]}]
    }

    # PreferBundled --
    #     Tcl would take a newer copy from this machine, and the run would show nothing about the module's.
    proc PreferBundled {child name requirements} {
        if {[Setting testing] || $name ni [Setting bundled] || [interp eval $child [list ::package provide $name]] ne ""} {
            return
        }
        set fitting {}
        set bundled {}
        foreach version [interp eval $child [list ::package versions $name]] {
            set script [interp eval $child [list ::package ifneeded $name $version]]
            if {[IsModules $script]} {
                dict set bundled $version $script
                if {![llength $requirements] || [package vsatisfies $version {*}$requirements]} {
                    lappend fitting $version
                }
            }
        }
        if {[llength $fitting]} {
            interp eval $child [list ::package forget $name]
            dict for {version script} $bundled {
                interp eval $child [list ::package ifneeded $name $version $script]
            }
        } elseif {[dict size $bundled]} {
            LogOnce UNSUITED $name
        }
    }

    proc AfterRequire {child name status result} {
        variable loading
        variable requires
        WatchCommandsOf $name
        set isNew [lindex $requires end]
        set requires [lrange $requires 0 end-1]
        if {$isNew ne "1"} {
            return
        }
        set loading [lrange $loading 0 end-1]
        if {$status == 0} {
            # The trace is not given the version if another trace ran before it.
            LogPackage $child $name [interp eval $child [list ::package provide $name]]
        } else {
            LogOnce failed $name $result {*}$loading
            if {![llength [interp eval $child [list ::package versions $name]]]} {
                LogOnce UNKNOWN_PACKAGE $name
            }
        }
    }

    proc LogPackage {child name version} {
        variable loading
        variable indexes
        set script [interp eval $child [list ::package ifneeded $name $version]]
        set key [list $name $version]
        set index [expr {[dict exists $indexes $key] ? [dict get $indexes $key] : ""}]
        LogOnce package $name $version [IsModules $script] $index $script {*}$loading
    }

    # The version of the package that the module is named after. Native code may provide it with no index.
    proc LogNamesakePackage {child} {
        set version [interp eval $child [list ::package provide [Setting name]]]
        if {$version ne ""} {
            LogOnce NAMESAKE $version
        }
    }

    proc AfterAutoLoad {command status found operation} {
        if {$status == 0 && $found eq "0" && [info level] > 1 && [lindex [info level -1] 0] in {unknown ::unknown}} {
            LogOnce UNKNOWN_COMMAND [lindex $command 1]
        }
    }

    # LoadingFor --
    #     The packages for which a file is being loaded. C code loads a package without the "package"
    #     command, and so does a plug-in manager that evaluates its ifneeded script. Such a package
    #     is recognised by the file that its script names.
    proc LoadingFor {file} {
        variable loading
        variable scripts
        set found {}
        dict for {package script} $scripts {
            if {[string first $file $script] >= 0} {
                if {[lindex $package 0] in $loading} {
                    return $loading
                }
                set found $package
            }
        }
        if {![llength $found]} {
            return $loading
        }
        LogPackage {} {*}$found
        return [list {*}$loading [lindex $found 0]]
    }

    # AfterInterp --
    #     A safe interpreter reads no init.tcl of its own, so its parent watches it.
    proc AfterInterp {command status child operation} {
        if {$status != 0 || ![string match cr* [lindex $command 1]] || ![interp issafe $child]} {
            return
        }
        interp alias $child ::act::WatchPackage {} ::act::watch::AroundPackage $child
        interp eval $child {trace add execution ::package {enter leave} ::act::WatchPackage}
        interp alias $child ::act::WatchFile {} ::act::watch::Watch
        foreach {name handler} {source BeforeSource load BeforeLoad} {
            interp expose $child $name
            interp eval $child [list trace add execution ::$name enter [list ::act::WatchFile $handler]]
            interp hide $child $name
        }
    }

    proc WatchPackages {} {
        trace add execution ::package {enter leave} {::act::watch::AroundPackage {}}
        trace add execution ::interp leave {::act::watch::Watch AfterInterp}
        trace add execution ::auto_load leave {::act::watch::Watch AfterAutoLoad}
    }
}
