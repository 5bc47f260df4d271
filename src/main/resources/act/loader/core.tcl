# The start of every module, and the commands that all modules share.
#
# The loader's parts are evaluated in ::act::m<checksum>, so modules of different act versions
# never run each other's code. They meet only in ::act::Modules, the list of those namespaces,
# where each may define the hooks Asset, Assets, Cleanup and Setup (see docs/format.md).

# Start --
#     Called by the header with the open module, this code and the deflated table of contents.
proc Start {name module opened size loader deflated} {
    variable path
    variable contents
    variable code $loader
    if {[info exists contents]} {
        close $opened
    } else {
        set path $module
        Adopt $opened $size
        set contents [encoding convertfrom utf-8 [zlib decompress $deflated]]
    }
    set program [expr {[info exists ::argv0] && $::argv0 eq $name}]
    Join $module [expr {$program ? "" : $name}]
    tailcall Run [dict get $contents sources] $program
}

# Join --
#     Makes assets, libraries and packages available, in that order. $sourcedAs is the name
#     that "package require" may have found the module under.
proc Join {module sourcedAs} {
    variable contents
    if {![info exists ::act::Modules]} {
        DefineApi
    }
    set self [namespace current]
    if {$self ni $::act::Modules} {
        lappend ::act::Modules $self
    }
    set ::act::module $module
    foreach step [dict get $contents steps] {
        $step $sourcedAs
    }
}

proc DefineApi {} {
    set ::act::Modules {}
    if {![info exists ::act::assets]} {
        set ::act::assets {}
    } elseif {[info exists ::act::tmpfiles]} {
        # A module of act 0.1 came first; its clean-up becomes one of the hooks.
        rename ::act::cleanup ::act::legacy::Cleanup
        lappend ::act::Modules ::act::legacy
    }
    proc ::act::Hooks {hook} {
        set found {}
        foreach module $::act::Modules {
            lappend found {*}[info commands ${module}::$hook]
        }
        return $found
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
