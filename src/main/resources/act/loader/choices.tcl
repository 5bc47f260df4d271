# Letting the program choose among several folders of the module that offer one package, such as one for each platform.
#
# All of them are registered before the program runs, so Tcl would not search again when the program puts one on
# auto_path. A trace on that variable notices it.

# What auto_path has held so far.
variable seenFolders {}

proc WatchAutoPath {} {
    variable seenFolders $::auto_path
    trace remove variable ::auto_path write [namespace current]::NoteNewFolders
    trace add variable ::auto_path write [namespace current]::NoteNewFolders
}

proc NoteNewFolders {args} {
    variable seenFolders
    variable readingIndexes
    variable tops
    if {$readingIndexes || ![string is list $::auto_path]} {
        return
    }
    foreach folder [Without $::auto_path $seenFolders] {
        lappend seenFolders $folder
        foreach top [dict values $tops] {
            if {![catch {RealPath $folder} real] && [string first $top/ $real/] == 0} {
                KeepingErrorInfo ChooseFrom $real
            }
        }
    }
}

# ChooseFrom --
#     As in Tcl, the first folder that offers a package wins.
proc ChooseFrom {folder} {
    variable contents
    variable chosen
    set open {}
    foreach name [dict get $contents offeredTwice] {
        if {[package provide $name] eq "" && ![dict exists $chosen $name]} {
            lappend open $name
        }
    }
    package forget {*}$open
    foreach index [IndexesIn $folder] {
        catch {SourceIndex $index}
    }
    set offered [Registrations]
    set before [dict size $chosen]
    foreach name $open {
        if {[dict exists $offered $name]} {
            dict set chosen $name [dict get $offered $name]
        }
    }
    OverwriteInstalled
    if {[dict size $chosen] > $before} {
        PassToChildren [list $folder]
    }
}
