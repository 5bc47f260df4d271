# The init.tcl of a stand-in for Tcl's library. With TCL_LIBRARY naming it, every interpreter, thread
# and child tclsh of a run starts here. It sets Tcl up as usual, and then watches what the program
# takes from this machine ("act check"), or keeps that from it ("act test").
#
# act puts a line before this one, which sets ::act::watch::settings.

namespace eval ::act::watch {
    # Tcl passes over a library whose init.tcl fails.
    if {[info tclversion] ne [dict get $settings version]} {
        error "this is for another Tcl"
    }
}
set ::tcl_library [dict get $::act::watch::settings library]
source [file join $::tcl_library init.tcl]

namespace eval ::act::watch {
    # The requirements that are being met, innermost last.
    variable stack {}

    # Say --
    #     Appends a row as prelude.tcl does. A channel that stayed open could be closed by the program.
    proc Say {args} {
        variable settings
        variable saying 1
        catch {
            set log [open [dict get $settings log] ab]
            set row [join [lmap field $args {string map {% %p \t %t \n %n \r %r} $field}] \t]
            ::tcl::chan::puts $log [encoding convertto utf-8 $row]
            ::tcl::chan::close $log
        }
        unset saying
    }

    proc IsAllowed {name} {
        variable settings
        foreach pattern [dict get $settings allowed] {
            if {[string match $pattern $name]} {
                return 1
            }
        }
        return 0
    }

    # AroundPackage --
    #     $child is the interpreter that ran the command: this one, or a safe one that it made.
    proc AroundPackage {child command args} {
        variable settings
        variable stack
        lassign $command - action name version
        if {[lindex $args end] eq "leave" && $action eq "ifneeded" && [llength $command] == 4 && ![llength $stack]
                && ![string match ::act::* [uplevel 1 {::namespace current}]]} {
            # The program is about to evaluate the script itself, as plug-in managers do.
            Judge $child $name $version 0
        }
        if {![string match req* $action]} {
            return
        }
        set name [expr {$name eq "-exact" ? $version : $name}]
        if {[lindex $args end] eq "enter"} {
            # A compiler, which packages use if it happens to be there. The build leaves it out too.
            if {$name eq "critcl" && [llength $stack] && ![IsAllowed $name] && $name ni [dict get $settings bundled]} {
                return -code error "can't find package $name"
            }
            lappend stack [list $name 0]
            return
        }
        set through [lindex $stack end 1]
        set stack [lrange $stack 0 end-1]
        if {[lindex $args 0] == 0 && [Judge $child $name [lindex $args 1] $through] && [llength $stack]} {
            lset stack end 1 1
        }
    }

    # Judge --
    #     True if the package is this machine's: its script names a path that is not the module's, or
    #     names none and went $through another such package.
    proc Judge {child name version through} {
        variable settings
        variable stack
        if {[catch {interp eval $child [list ::package ifneeded $name $version]} script]} {
            return 0
        }
        if {$child ne "" && [regexp {\$p\(:\d+:\)} $script token]} {
            catch {set script [::safe::TranslatePath $child $token]}
        }
        set own [expr {[string first [dict get $settings private] $script] >= 0 || [string match *LoadListed* $script]}]
        if {$own || $script eq "" || [string match *//zipfs:* $script] || !([string match */* $script] || $through)} {
            return 0
        }
        set users [lmap entry $stack {lindex $entry 0}]
        Say took $name $version [expr {[string first [dict get $settings root]/ $script] >= 0}] {*}$users
        if {[dict get $settings strict] && 1 ni [lmap each [list $name {*}$users] {IsAllowed $each}]} {
            return -code error "can't find package $name: it is on this machine, but not in the module"
        }
        return 1
    }

    # AfterLoad --
    #     C code requires packages without the "package" command.
    proc AfterLoad {command status result operation} {
        variable before
        foreach name [Provided] {
            if {$name ni [lindex $before end] && ![string match -nocase *$name* $command]} {
                Judge {} $name [package provide $name] 0
            }
        }
        set before [lrange $before 0 end-1]
    }

    proc BeforeLoad {command operation} {
        variable before
        lappend before [Provided]
        BeforeFile $command $operation
    }

    proc Provided {} {
        # From a namespace like a loader's own, or the module would unpack every package to answer.
        set names [namespace eval ::act::m000 {package names}]
        return [lmap name $names {if {[package provide $name] eq ""} continue; set name}]
    }

    proc BeforeFile {command operation} {
        variable saying
        variable stack
        set action [namespace tail [lindex $command 0]]
        set file [expr {$action in {open load} ? [lsearch -inline -not [lrange $command 1 end] -*] : [lindex $command end]}]
        if {[info exists saying] || $file eq "" || [string match |* $file] || [catch {file normalize $file} path]
                || [string match //zipfs:* $path]} {
            return
        }
        if {![file exists $path]} {
            if {$action ne "open" || [lindex $command 2] in {"" r rb RDONLY}} {
                Say absent $path [file pathtype $file]
            }
        } elseif {$action ne "open" && [file tail $path] ni {pkgIndex.tcl tclIndex}} {
            Say read $path [file pathtype $file] {*}[lmap entry $stack {lindex $entry 0}]
        }
    }

    proc AfterInterp {command status child operation} {
        if {$status == 0 && [string match cr* [lindex $command 1]] && [interp issafe $child]} {
            interp alias $child ::act::Watch {} ::act::watch::AroundPackage $child
            interp eval $child {trace add execution ::package {enter leave} ::act::Watch}
        }
    }

    # Unknown --
    #     Under "act test", the machine's folders are searched only for what the target is expected to have.
    #     They then stay on auto_path, where such a package may look for its scripts, as Tk does.
    proc Unknown {previous name args} {
        variable machine
        variable stack
        variable settings
        set shown [lmap folder $::auto_path {if {$folder ni $machine} continue; set folder}]
        set ::auto_path [lmap folder $::auto_path {if {$folder in $machine} continue; set folder}]
        try {
            uplevel #0 $previous [list $name {*}$args]
        } finally {
            lappend ::auto_path {*}$shown
        }
        set fitting [lmap version [package versions $name] {
            expr {![llength $args] || [package vsatisfies $version {*}$args]}
        }]
        if {[package provide $name] ne "" || 1 in $fitting
                || 1 ni [lmap entry [list [list $name] {*}$stack] {IsAllowed [lindex $entry 0]}]} {
            return
        }
        if {![llength $shown]} {
            lappend ::auto_path {*}$machine
        }
        uplevel #0 $previous [list $name {*}$args]
        foreach each [dict get $settings bundled] {
            if {[package provide $each] eq ""} {
                package forget $each
            }
        }
    }

    trace add execution ::package {enter leave} {::act::watch::AroundPackage {}}
    trace add execution ::interp leave ::act::watch::AfterInterp
    if {[dict get $settings strict]} {
        variable machine [lsearch -all -inline -not $::auto_path [dict get $settings private]*]
        variable machine [lsearch -all -inline -not -exact $machine $::tcl_library]
        set ::auto_path [list {*}[lsearch -all -inline $::auto_path [dict get $settings private]*] $::tcl_library]
        package unknown [list ::act::watch::Unknown [package unknown]]
    } else {
        trace add execution ::source enter ::act::watch::BeforeFile
        trace add execution ::open enter ::act::watch::BeforeFile
        trace add execution ::load enter ::act::watch::BeforeLoad
        trace add execution ::load leave ::act::watch::AfterLoad
    }
}

# Only a process's first interpreter has argv0 by now.
if {[dict get $::act::watch::settings module] ne "" && [info exists ::argv0]} {
    if {[catch {source [dict get $::act::watch::settings module]}]} {
        puts stderr $::errorInfo
        exit 1
    }
}
