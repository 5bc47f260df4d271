# Commands that the program may have replaced, and that Tcl keeps no second name for.

proc IsReplaced {command} {
    return [expr {[info commands ::$command] eq "" || [info procs ::$command] ne ""
        || [interp alias {} $command] ne ""}]
}

# OpenFile --
#     A new interpreter still has the real "open", and a safe one is quick to make.
proc OpenFile {args} {
    if {![IsReplaced open]} {
        return [open {*}$args]
    }
    set helper [interp create -safe]
    try {
        set channel [interp invokehidden $helper open {*}$args]
        interp transfer $helper $channel {}
        return $channel
    } finally {
        interp delete $helper
    }
}

# SourceCommand --
#     A host's own "source" may take just a file. An empty encoding means that any will do.
proc SourceCommand {encoding file} {
    if {$encoding eq "" || ([info procs ::source] ne "" && [info args ::source] ne "args"
            && [llength [info args ::source]] < 2)} {
        return [list source $file]
    }
    if {$encoding eq "utf-8" && [encoding system] eq "utf-8"} {
        return [list source $file]
    }
    return [list source -encoding $encoding $file]
}

# IsLoader --
#     For a trace: true if the traced command was called by the loader of any module.
proc IsLoader {} {
    return [string match {::act::m[0-9a-f][0-9a-f][0-9a-f]*} [uplevel 2 {::namespace current}]]
}
