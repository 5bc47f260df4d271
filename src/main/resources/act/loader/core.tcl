# The start of every module, and the commands that all modules share.
#
# The loader's parts are evaluated in ::act::m<checksum>, so modules of different act versions
# never run each other's code. They meet only in ::act::Modules, the list of those namespaces,
# where each may define the hooks Asset, Assets, Cleanup and Setup (see docs/format.md).
#
# Tcl compiles a procedure whole at its first call, and that is most of a small module's start-up.
# So on the way to the first script, whatever is rarely needed has a procedure of its own.

# Start --
#     The header has set the variables path, code (this loader) and contents (a dict, in UTF-8).
proc Start {name} {
    variable path
    variable contents
    set contents [encoding convertfrom utf-8 $contents]
    set ::act::module $path
    set program [expr {[info exists ::argv0] && $::argv0 eq $name}]
    if {[dict exists $contents steps]} {
        Join [expr {$program ? "" : $name}]
    }
    tailcall Run [dict get $contents sources] $program
}

proc Setup {} {
    variable path
    variable code
    variable contents
    return [list ::apply {{self code args} {
        if {![info exists ${self}::contents]} {
            namespace eval $self $code
            ${self}::Inherit $code {*}$args
        }
    }} [namespace current] $code $path $contents [Share] [expr {[info procs Lend] ne "" ? [Lend] : ""}]]
}

# Inherit --
#     Start, for the interpreter that evaluates the result of Setup.
proc Inherit {loader module table shared lent} {
    variable code $loader path $module borrowed $lent
    Receive $shared
    variable contents $table
    set ::act::module $path
    if {[dict exists $contents steps]} {
        Join {}
    }
}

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
if {[namespace current] ni [lappend ::act::Modules]} {
    lappend ::act::Modules [namespace current]
}
