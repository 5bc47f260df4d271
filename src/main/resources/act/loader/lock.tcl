# The lock that lets one start at a time update a data directory.
#
# Each start makes a folder of its own, and has the lock if it then sees no other. No name is ever used twice, so
# anyone may remove the folder of a start that has ended or stalled.

# The folder that shows this process's right to update, and holds the new files; "" outside an update.
variable lock {}
# The second in which it was last renewed.
variable renewed 0

# WithLock --
#     Runs a command under the lock, and again if another start took the lock away meanwhile.
proc WithLock {args} {
    variable lock
    for {set tries 1} {1} {incr tries} {
        try {
            TakeLock
            return [{*}$args]
        } trap POSIX {message options} {
            if {$tries == 3 || [file exists $lock/held]} {
                return -options $options $message
            }
        } finally {
            catch {file delete -force $lock}
            set lock {}
        }
    }
}

proc TakeLock {} {
    variable lock
    variable renewed
    while {1} {
        set own [UniqueName lock]
        file mkdir [set lock [DataFile .act/$own]]/held
        set renewed [clock seconds]
        set isAlone 1
        foreach name [Without [glob -tails -directory [DataFile .act] lock-*] [list $own]] {
            set other [DataFile .act/$name]
            if {[catch {file mtime $other} time]} {
                continue
            }
            if {[HasEnded $name] || abs([clock seconds] - $time) > 30} {
                # Moved in one step, so that a start that wakes up cannot install half of a folder.
                catch {file delete $other/held}
                catch {file rename $other $lock}
            } else {
                set isAlone 0
            }
        }
        if {$isAlone} {
            return
        }
        file delete -force $lock
        after [expr {10 + [clock microseconds] % 40}]
    }
}

# RenewLock --
#     Called between any two steps that may be slow. It looks at the disk once a second at most.
proc RenewLock {} {
    variable lock
    variable renewed
    if {$lock ne "" && $renewed != [clock seconds]} {
        CheckLock
    }
}

# CheckLock --
#     Fails if another start has taken the lock away. Writing a new file may have made the folder again, but not "held".
proc CheckLock {} {
    variable lock
    file stat $lock/held stat
    variable renewed [clock seconds]
    file mtime $lock $renewed
}
