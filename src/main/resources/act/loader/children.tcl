# Letting other interpreters and processes find the packages, as they would installed ones.
#
# The folders go on auto_path at once, since programs copy that. They are filled, and put on
# TCLLIBPATH, only when something is about to start that could look there.

proc WatchChildren {sourcedAs} {
    variable published
    # With nowhere to unpack, the error comes when a package is wanted.
    catch {ShowFolders}
    if {![info exists published]} {
        Traces add
    }
}

# ShowFolders --
#     Each row of the table is a tree, its whole unit, its folders for auto_path, and its module paths.
proc ShowFolders {} {
    variable contents
    variable folders
    set old [lappend folders]
    set folders {}
    foreach {tree unit names modules} [dict get $contents folders] {
        if {[Usable $tree]} {
            foreach name $names {
                lappend folders [Home $tree]/[DiskName $name]
            }
        }
    }
    set ::auto_path [list {*}$folders {*}[Without [lappend ::auto_path] [concat $old $folders]]]
}

# Traces --
#     The commands of extensions get theirs once they are loaded.
proc Traces {action} {
    set here [namespace current]
    foreach command {
        ::interp ::exec ::open ::thread::create ::tpool::create ::spawn ::exp_spawn ::system ::execl
        ::blt::bgexec ::twapi::create_process ::load
    } {
        if {[namespace which $command] ne ""} {
            set trace [expr {$command eq "::load" ? "leave ${here}::AfterLoad" : "enter {${here}::BeforeChild $command}"}]
            trace remove execution $command {*}$trace
            trace $action execution $command {*}$trace
        }
    }
}

proc AfterLoad {args} {
    variable published
    if {![info exists published]} {
        Traces add
    }
}

proc BeforeChild {traced command operation} {
    variable published
    set first [lindex $command 1]
    if {($traced eq "::open" && ![string match |* $first]) || ($traced eq "::interp" && ![string match cr* $first])
            || [info exists published] || [IsLoader]} {
        return
    }
    set published 1
    Traces remove
    if {[catch {Late Publish} message]} {
        tclLog "other interpreters will not find the module's packages: $message"
    }
}
