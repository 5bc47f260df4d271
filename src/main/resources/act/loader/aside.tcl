# When the user's file and a shipped one want the same name: putting one of them aside, and telling the user.

# Where this update keeps the user's files that it replaces.
variable asideFolder {}

# KeepUsersFile --
#     Only the latest shipped copy is stored, so two versions that take turns do not fill the disk.
proc KeepUsersFile {name} {
    variable record
    dict set record users $name kept
    set aside .act/shipped/$name
    for {set folder [file dirname $aside]} {$folder ne ".act"} {set folder [file dirname $folder]} {
        if {[file isfile [DataFile $folder]]} {
            file delete [DataFile $folder]
        }
    }
    file mkdir [file dirname [DataFile $aside]]
    foreach ending [list {*}[JournalsOf [DataFile $aside]] {}] {
        file delete -force [DataFile $aside$ending]
    }
    foreach ending [list {*}[JournalsOf [StagedFile $name]] {}] {
        if {$ending eq "" || [IsDatabase [StagedFile $name]]} {
            file rename [StagedFile $name$ending] [DataFile $aside$ending]
        }
    }
    Note "kept your \"$name\". The shipped one is \"$aside\". To use that one, copy it over yours."
}

# MoveAside --
#     A database takes several renames, so .act/moving tells a later start to finish them.
proc MoveAside {name} {
    variable asideFolder
    for {set number 1} {$asideFolder eq ""} {incr number} {
        if {![file exists [DataFile .act/replaced/$number]]} {
            set asideFolder .act/replaced/$number
        }
    }
    set aside $asideFolder/$name
    Note "moved your \"$name\" to \"$aside\", to make way for a shipped file. To get it back, copy it to its old place."
    file mkdir [file dirname [DataFile $aside]]
    if {[IsDatabase [DataFile $name]]} {
        WriteRecord moving [list $name $aside]
    }
    CheckLock
    file rename [DataFile $name] [DataFile $aside]
    MoveJournalsAside
}

proc MoveJournalsAside {} {
    set moving [DataFile .act/moving]
    if {[file exists $moving]} {
        foreach {name aside} [encoding convertfrom utf-8 [ReadBytes $moving]] {
            # If a database is there, the journals are its own.
            if {[TypeOf [DataFile $name]] eq "" && [file exists [DataFile $aside]]} {
                foreach ending [JournalsOf [DataFile $name]] {
                    file rename [DataFile $name$ending] [DataFile $aside$ending]
                }
            }
        }
        file delete $moving
    }
}

# Note --
#     Tcl's "exec" takes any text on stderr for a failure, so only a terminal is told.
proc Note {text} {
    variable contents
    set line "[string trim "[dict get $contents name] [dict get $contents version]"] $text"
    set notes [DataFile UPGRADE-NOTES.txt]
    catch {
        set bytes [encoding convertto utf-8 $line]
        if {[TypeOf $notes] eq "" || ([file isfile $notes] && [string first $bytes [ReadBytes $notes]] < 0)} {
            WriteText $notes $line\n ab
        }
    }
    catch {
        # A console of Windows has no mode in Tcl 8, but it alone takes UTF-16.
        set options [chan configure stderr]
        if {[dict exists $options -mode] || [dict get $options -encoding] in {unicode utf-16}} {
            puts stderr "$notes: $line"
        }
    }
}
