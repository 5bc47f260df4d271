# Tells the module's own code from that of a test. A test can supply what the module's users would not.

namespace eval ::act::watch {
    # The procedures and classes that the module's scripts have defined, as keys. Listed scripts run
    # from memory, so their frames name no file.
    variable moduleCommands {}

    proc AfterProc {command status result operation} {
        variable moduleCommands
        if {$status == 0 && [IsBelow [Setting private] [info script]]} {
            dict set moduleCommands [uplevel 1 [list ::namespace which [lindex $command 1]]] {}
        }
    }

    proc AfterClass {command status class operation} {
        variable moduleCommands
        if {$status == 0 && [IsBelow [Setting private] [info script]]} {
            dict set moduleCommands $class {}
        }
    }

    # IsModuleCalling --
    #     True if the nearest caller that is either the module's or the project's is the module's.
    #     Under "act check" all code is the module's.
    proc IsModuleCalling {} {
        variable moduleCommands
        variable logFile
        if {![Setting testing]} {
            return 1
        }
        for {set depth [info frame]} {$depth > 0} {incr depth -1} {
            set frame [dict merge {file "" proc "" class ""} [info frame $depth]]
            set file [dict get $frame file]
            if {[IsBelow [file dirname $logFile] $file]} {
                continue
            }
            if {
                [IsBelow [Setting private] $file]
                || ([string match ::act::m* [dict get $frame proc]] && [IsBelow [Setting private] [info script]])
                || [dict exists $moduleCommands [dict get $frame proc]] || [dict exists $moduleCommands [dict get $frame class]]
            } {
                return 1
            }
            if {[IsBelow [Setting root] $file]} {
                return 0
            }
        }
        return 0
    }

    proc AfterPackageInModule {command status result operation} {
        variable written
        set row [list REQUIRED_BY_MODULE [RequiredName $command]]
        # Walking the stack is slow, and some procedures require a package at every call.
        if {$status == 0 && [string match req* [lindex $command 1]] && ![dict exists $written $row] && [IsModuleCalling]} {
            LogOnce {*}$row
        }
    }

    proc WatchModuleCode {} {
        trace add execution ::proc leave {::act::watch::Watch AfterProc}
        trace add execution ::oo::class leave {::act::watch::Watch AfterClass}
        trace add execution ::package leave {::act::watch::Watch AfterPackageInModule}
        catch {trace add execution ::exit enter {::act::watch::Watch BeforeExitInTest}}
    }
}
