# Logs each tcltest case as it is counted, so that it does not matter where the report goes.

namespace eval ::act::watch {
    # True once the main script has called cleanupTests, until a further case runs.
    variable finished 0

    # As TEA's "make test" does, for tests that call loadTestedCommands.
    proc OfferLoadScript {} {
        if {[Setting name] in [Setting bundled] && ![info exists ::env(TCLTEST_OPTIONS)]} {
            set ::env(TCLTEST_OPTIONS) [list -load [list package require [Setting name]]]
        }
    }

    proc WatchTcltest {} {
        # Tcl also provides the package just before it sources the file.
        if {[array exists ::tcltest::numTests] && ![llength [trace info variable ::tcltest::numTests]]} {
            Log TCLTEST loaded
            trace add variable ::tcltest::numTests write ::act::watch::AfterCounting
            trace add execution ::tcltest::runAllTests leave ::act::watch::AfterRunAllTests
            trace add execution ::source leave {::act::watch::Watch AfterTestFile}
            trace add execution ::tcltest::cleanupTests enter {::act::watch::Watch BeforeCleanup}
        }
    }

    # AfterCounting --
    #     The procedures that count one case know its name. The others only add up totals.
    proc AfterCounting {array outcome operation} {
        upvar 1 name name
        if {$outcome in {Passed Failed Skipped} && [uplevel 1 {::namespace current}] eq "::tcltest"
                && [info exists name]} {
            Log $outcome $name
            variable finished 0
        }
    }

    proc IsInCase {} {
        return [expr {[info exists ::tcltest::testLevel] && $::tcltest::testLevel > 0}]
    }

    proc BeforeCleanup {command operation} {
        variable mainScript
        variable finished [expr {[info script] eq $mainScript}]
    }

    # An exit with status 0 would pass for success, though the rest of the script never ran.
    proc BeforeExitInTest {command operation} {
        variable finished
        variable mainScript
        if {[IsInCase]} {
            Log TCLTEST exitInCase
        } elseif {!$finished && [IsModuleCalling]} {
            if {[array exists ::tcltest::numTests]} {
                Log TCLTEST exitBetweenCases
            } else {
                Log EXIT_BY_MODULE [file normalize $mainScript]
            }
        }
    }

    # AfterTestFile --
    #     The all.tcl of most TEA extensions prints a file's error and goes on, and no total shows it.
    proc AfterTestFile {command status result operation} {
        set file [lindex $command end]
        if {$status == 1 && [string match *.test $file] && ![IsInCase]} {
            LogOnce BROKEN_TEST_FILE [file tail $file]
        }
    }

    proc AfterRunAllTests {command status failed operation} {
        if {$status == 0 && $failed eq "1"} {
            Log TCLTEST failed
        }
    }
}
