# Moving an installation one folder down, for a version that has files above the project's root.

# MoveProjectDown --
#     Makes room for files above the project's root, by moving all that is in the directory into _project. A module
#     of format 2 kept such files in _parent. The name of the working folder tells a later start how far this came.
proc MoveProjectDown {depth} {
    variable dataDirectory
    set gathering $dataDirectory/.act/gathering
    set gathered $dataDirectory/.act/gathered
    while {[file exists $gathering] || [file exists $gathered] || [ProjectDepth $dataDirectory] < $depth} {
        ForgetInstalledVersion
        if {![file exists $gathered]} {
            if {![file exists $gathering] && [file isdirectory $dataDirectory/_parent]} {
                file rename $dataDirectory/_parent $gathering
            }
            file mkdir $gathering/_project
            WriteText $gathering/_project/.act-root {}
            MoveAll $dataDirectory $gathering/_project
            file rename $gathering $gathered
        }
        MoveAll $gathered $dataDirectory
        file delete $gathered
    }
}

# MoveAll --
#     Moves all that is in a folder, but for .act.
proc MoveAll {from into} {
    if {[catch {MoveEntries $from $into}]} {
        CheckLock
        WithNamesAsBytes MoveEntries $from $into
    }
}

proc MoveEntries {from into} {
    foreach name [Without [Entries $from] .act] {
        RenewLock
        file rename [Child $from $name] $into
    }
}
