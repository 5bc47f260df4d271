# The start of every module, and the commands that all modules share.
#
# The loader's parts are evaluated in ::act::m<checksum>, so modules of different act versions
# never run each other's code. They meet only in ::act::Modules, the list of those namespaces,
# where each may define hooks (see docs/format.md).
#
# Tcl compiles a procedure whole at its first call, and that is most of a small module's start-up.
# So on the way to the first script, whatever is rarely needed has a procedure of its own.
#
# An outcome is the arguments of a "return". The script that Tcl itself called runs that command,
# which keeps the loader's frames out of error traces.

# The originals of puts, read, seek and close, whatever the program does to the global ones.
namespace path ::tcl::chan

# Start --
#     Returns an outcome. The header has set the variables path, code (this loader) and contents
#     (a dict, in UTF-8).
proc Start {name} {
    variable path
    variable contents
    variable program [expr {[info exists ::argv0] && $::argv0 eq $name}]
    set contents [encoding convertfrom utf-8 $contents]
    set ::act::module $path
    if {[dict exists $contents steps]} {
        tailcall Attempt Launch $name
    }
    tailcall Attempt Run [dict get $contents sources] $program
}

# Attempt --
#     Runs a command that returns an outcome, and makes one of its error too.
proc Attempt {args} {
    if {[catch $args outcome options]} {
        return [Failure $outcome $options]
    }
    return $outcome
}

# Failure --
#     The loader's own messages say it all, and need no trace.
proc Failure {message options} {
    set code [dict get $options -errorcode]
    set trace [expr {[string match "ACT *" $code] ? $message : [dict get $options -errorinfo]}]
    return [list -code error -errorcode $code -errorinfo $trace $message]
}

# Late --
#     Calls a procedure of the parts that most runs never need, which are stored apart.
proc Late {args} {
    variable contents
    variable late
    if {![info exists late]} {
        namespace eval [namespace current] [Inflate [dict get $contents late]]
        set late 1
    }
    tailcall {*}$args
}

proc Setup {} {Late SetupScript}
proc Data {} {Late DataHome}

if {![info exists ::act::Modules]} {
    append ::act::assets {}
    proc ::act::Hooks {hook} {
        return [concat {*}[lmap module $::act::Modules {info commands ${module}::$hook}]]
    }
    # If a module of act 0.1 came first, its clean-up becomes one of the hooks.
    if {[info exists ::act::tmpfiles]} {
        rename ::act::cleanup ::act::legacy::Cleanup
        set ::act::Modules ::act::legacy
    }
    proc ::act::cleanup {} {
        foreach hook [Hooks Cleanup] {
            $hook
        }
    }
    proc ::act::asset {name} {
        foreach hook [lreverse [Hooks Asset]] {
            if {[$hook $name bytes]} {
                return $bytes
            }
        }
        throw [list ACT ASSET $name] "no asset named \"$name\""
    }
    proc ::act::setup {} {
        return [join [lmap hook [Hooks Setup] {$hook}] \n]
    }
}
proc ::act::data {} {
    foreach hook [Hooks Data] {
        if {[set [namespace qualifiers $hook]::program]} break
    }
    return [$hook]
}
# The last in the list prevails, also when it is loaded for a second time.
set ::act::Modules [lsearch -all -inline -not -exact [lappend ::act::Modules] [namespace current]]
lappend ::act::Modules [namespace current]
