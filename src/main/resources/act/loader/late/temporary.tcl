# Private temporary directories, and their removal.
#
# An interpreter cannot run a script as it is deleted. So a thread or child interpreter works
# inside the directories that its parent lends it, and the parent removes them at exit.

# Temporary --
#     Returns a directory that only this user can enter, one where programs can run and
#     libraries can be mapped if $executable and there is such a place.
proc Temporary {executable} {
    variable owned
    variable borrowed
    set known [concat [lappend borrowed] [lappend owned]]
    foreach directory $known {
        if {[IsPrivate $directory] && [file writable $directory] && (!$executable || [AllowsExecution $directory])} {
            return $directory
        }
    }
    set writable 0
    foreach parent [TemporaryParents] {
        if {![file writable $parent] || [catch {NewDirectory $parent} directory]} {
            continue
        }
        if {!$executable || [AllowsExecution $directory]} {
            return [Own $directory]
        }
        file delete -force $directory
        set writable 1
    }
    if {$writable} {
        return [Temporary 0]
    }
    variable path
    throw {ACT UNPACK} "module \"$path\" has files to unpack and no directory to put them in;\
        set TMPDIR to a writable one"
}

proc TemporaryParents {} {
    set windows [expr {$::tcl_platform(platform) eq "windows"}]
    set parents {}
    foreach name [expr {$windows ? "TMP TEMP LOCALAPPDATA" : "TMPDIR"}] {
        if {[info exists ::env($name)] && $::env($name) ne ""} {
            lappend parents [file normalize $::env($name)]
        }
    }
    if {!$windows} {
        lappend parents /tmp /var/tmp /dev/shm
        if {[info exists ::env(XDG_RUNTIME_DIR)]} {
            lappend parents $::env(XDG_RUNTIME_DIR)
        }
    }
    return $parents
}

# NewDirectory --
#     Tcl 8.6 has no mkdtemp, and "file mkdir" accepts what is already there. So a temporary
#     file reserves the name, and the directory is checked once it exists.
proc NewDirectory {parent} {
    close [file tempfile reserved $parent/act]
    try {
        set directory $parent/[file rootname [file tail $reserved]]-[pid].act
        if {[file exists $directory]} {
            throw {ACT UNPACK} "\"$directory\" is taken"
        }
        MakePrivate $directory
        if {![IsPrivate $directory] || [llength [glob -nocomplain -directory $directory * .??*]]} {
            throw {ACT UNPACK} "\"$directory\" is not private"
        }
        return $directory
    } finally {
        file delete $reserved
    }
}

proc MakePrivate {directory} {
    file mkdir $directory
    if {$::tcl_platform(platform) eq "unix" && [file type $directory] eq "directory"
            && [file owned $directory]} {
        file attributes $directory -permissions 0o700
    }
}

proc Own {directory} {
    variable owned
    lappend owned $directory
    if {$::tcl_platform(platform) eq "windows"} {
        foreach marker [glob -nocomplain -directory [file dirname $directory] act*.act.ended] {
            catch {file delete -force [file rootname $marker] $marker}
        }
    }
    return $directory
}

proc RemoveTemporaries {} {
    variable owned
    variable borrowed
    set directories [concat [lappend borrowed] [lappend owned]]
    if {![llength $directories] || [HasKin]} {
        return
    }
    foreach directory $directories {
        # Windows cannot delete a loaded DLL; the marker has a later run do it.
        if {[catch {file delete -force $directory}]} {
            catch {close [OpenFile $directory.ended w]}
        }
    }
}

# HasKin --
#     True if a process that this one forked, or was forked from, may still be using the files.
#     Such processes have their code and stack at the same, randomly chosen, addresses.
proc HasKin {} {
    set forks [llength [concat [info commands ::*fork*] [info loaded]]]
    if {!$forks || $::tcl_platform(platform) eq "windows"} {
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
    if {[catch {ReadFile $process/stat} text]} {
        return {}
    }
    return [lrange [split [string range $text [string last ) $text] end]] 24 26]
}

# Disposable --
#     Has ::act::cleanup remove a directory inside a temporary one.
proc Disposable {directory} {
    variable disposable
    lappend disposable $directory
    return $directory
}

# Cleanup --
#     A tree that stands in for the cache stays until exit: the program is running from it.
proc Cleanup {} {
    variable disposable
    variable owned
    variable lent
    variable ready {}
    foreach directory [lappend disposable] {
        catch {file delete -force $directory}
    }
    set disposable {}
    foreach directory [lappend owned] {
        if {![info exists lent] && ![llength [glob -nocomplain -directory $directory *]]} {
            catch {file delete -force $directory}
        }
    }
}

# Lend --
#     Returns the directories that a child may use, making one if it could need one.
proc Lend {} {
    variable contents
    variable owned
    variable borrowed
    variable lent 1
    set executable [dict get $contents executable]
    if {[dict exists $contents assets] || [Cache $executable] eq ""} {
        # Without one, the child reports the failure when it needs the directory.
        catch {Temporary $executable}
    }
    return [concat [lappend borrowed] [lappend owned]]
}
