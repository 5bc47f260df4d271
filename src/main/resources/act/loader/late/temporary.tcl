# Private temporary directories, and their removal.
#
# An interpreter cannot run a script as it is deleted. So a thread or child interpreter works
# inside the directories that its parent lends it, and the parent removes them at exit.

# wish leaves without calling "exit" when its main window closes.
variable underWish [info exists ::tk_version]

# Temporary --
#     Returns a directory that only this user can enter, one where programs can run and
#     libraries can be mapped if $executable and there is such a place.
proc Temporary {executable} {
    variable owned
    variable borrowed
    set known [concat [lappend borrowed] [lappend owned]]
    foreach directory $known {
        if {[IsPrivate $directory] && (!$executable || [AllowsExecution $directory])} {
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

# IsPrivate --
#     True for a directory of this user's that nobody else can write to. On Windows the
#     profile's access lists see to that.
proc IsPrivate {directory} {
    if {![file isdirectory $directory]} {
        return 0
    }
    if {$::tcl_platform(platform) eq "windows"} {
        return 1
    }
    file lstat $directory stat
    return [expr {$stat(type) eq "directory" && !($stat(mode) & 0o022) && [file owned $directory]}]
}

# AllowsExecution --
#     On a noexec mount no file counts as executable, whatever its mode.
proc AllowsExecution {directory} {
    if {$::tcl_platform(platform) eq "windows"} {
        return 1
    }
    set probe $directory/.act-probe
    if {![file exists $probe]} {
        catch {close [open $probe {WRONLY CREAT} 0o700]}
    }
    return [file executable $probe]
}

proc Own {directory} {
    variable owned
    lappend owned $directory
    WatchExit
    if {$::tcl_platform(platform) eq "windows"} {
        foreach marker [glob -nocomplain -directory [file dirname $directory] act*.act.ended] {
            catch {file delete -force [file rootname $marker] $marker}
        }
    }
    return $directory
}

proc WatchExit {} {
    variable watching
    variable underWish
    variable borrowed
    # Where a child's "exit" is a stand-in, calling it does not end the process.
    set standIn [expr {[llength [info procs ::exit]] || [interp alias {} exit] ne ""}]
    if {[info exists watching] || ![llength [info commands ::exit]]
            || ($standIn && [llength $borrowed])} {
        return
    }
    set watching 1
    trace add execution ::exit enter [namespace code AtExit]
    if {$underWish && [info exists ::argv0] && [llength [info commands ::.]]} {
        trace add command ::. delete [namespace code AtExit]
    }
}

proc AtExit {args} {
    variable owned
    variable borrowed
    foreach directory [concat $borrowed $owned] {
        # Windows cannot delete a loaded DLL; the marker has a later run do it.
        if {[catch {file delete -force $directory}]} {
            catch {close [open $directory.ended w]}
        }
    }
}

# Disposable --
#     Has ::act::cleanup remove a directory inside a temporary one.
proc Disposable {directory} {
    variable disposable
    lappend disposable $directory
    WatchExit
    return $directory
}

# Cleanup --
#     A tree that stands in for the cache stays until exit: the program is running from it.
proc Cleanup {} {
    variable disposable
    variable owned
    variable lent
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
