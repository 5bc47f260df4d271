# Bringing a data directory up to date, by the table in docs/data.md.
#
# An update first writes every file that it may need to one side, then records what it is about to do, and only then
# touches the program's files, each by one rename. So whenever it is killed, a later start of any version can tell
# act's files from the user's.

# What is being installed: the table that TreeFiles.java describes, with the keys "prefix" and "keepsChanges".
variable version {}

# Update --
#     An empty mark shows that the power failed before the last update had reached the disk.
proc Update {tree} {
    variable dataDirectory
    variable version
    variable record
    variable asideFolder {}
    set hadPowerCut [IsEmpty .act/installed]
    MoveJournalsAside
    MoveProjectDown [dict get $tree installation depth]
    set prefix [TreePrefix $tree]
    set version [dict replace [PrefixNames $prefix [Table [dict get $tree files]]] prefix $prefix]
    dict set version keepsChanges [dict get $tree installation keepsChanges]
    set mainScripts {}
    foreach name [dict get $tree installation mainScripts] {
        lappend mainScripts $prefix$name
    }
    set record [ReadRecord $mainScripts]
    if {$hadPowerCut} {
        ExpectEmpty [concat [dict keys [dict get $record files]] [NamesIn [dict get $version contents]]]
    }
    ReviewOwners
    set isFirst [expr {[Entries $dataDirectory] eq ".act"}]
    set emptied [StageEmptied]
    set staged [StageFiles $isFirst]
    WriteRecord record $record
    ForgetInstalledVersion

    dict set record users [dict merge [dict get $record users] [dict get $version users]]
    if {$isFirst} {
        MoveEntries [StagedFile {}] $dataDirectory
    } else {
        PlaceEmptied $emptied
        RemoveDropped
        PlaceFiles $staged
    }
    WriteRecord record [dict replace $record files [dict get $version files] folders [dict get $version folders] pending {}]
    MarkInstalled [dict get $tree id] [lindex $mainScripts 0]
}

proc StagedFile {name} {
    variable lock
    return [Child [Child $lock new] [DiskName $name]]
}

# NamesIn --
#     The name of each file that is not empty, in a part of the version's "contents".
proc NamesIn {contents} {
    variable version
    set names {}
    foreach {name size executable location} [concat {*}[dict values $contents]] {
        if {$size > 0} {
            lappend names [dict get $version prefix]$name
        }
    }
    return $names
}

proc IsEmpty {name} {
    return [expr {[TypeOf [DataFile $name]] eq "file" && [file size [DataFile $name]] == 0}]
}

# ExpectEmpty --
#     Tcl cannot flush a file to the disk, so a power cut may leave a new one empty. It is then still act's.
proc ExpectEmpty {names} {
    variable record
    foreach name $names {
        dict set record pending $name "0 0" 1
    }
}

# StageEmptied --
#     Writes a copy of each shipped file that a power cut emptied, in .data paths too. Returns their names.
proc StageEmptied {} {
    variable record
    variable version
    variable lock
    set prefix [dict get $version prefix]
    set names {}
    set files {}
    if {[dict size [dict get $record pending]]} {
        foreach {name size executable location} [concat {*}[dict values [dict get $version contents]]] {
            set database [DatabaseOf $prefix$name]
            set isOfUsedDatabase [expr {$database ne "" && ![IsEmpty $database]}]
            if {$size > 0 && [dict exists $record pending $prefix$name "0 0"] && [IsEmpty $prefix$name] && !$isOfUsedDatabase} {
                lappend files [llength $names] $size $executable $location
                lappend names $prefix$name
            }
        }
    }
    WriteFiles $lock $files
    return $names
}

# PlaceEmptied --
#     In this order, a journal is there before its database.
proc PlaceEmptied {names} {
    variable lock
    foreach number [lsort -indices -decreasing $names] {
        RenewLock
        if {[IsEmpty [lindex $names $number]]} {
            file rename -force $lock/$number [DataFile [lindex $names $number]]
        }
    }
}

# ReviewOwners --
#     Code that a .data line now names becomes the user's.
#     A kept file is the user's until it is deleted. So is the folder of a dropped .data line, unless it is still empty.
proc ReviewOwners {} {
    variable record
    variable version
    foreach name [dict keys [dict get $record history]] {
        if {[IsWithin [dict get $version users] $name]} {
            dict unset record history $name
        }
    }
    foreach name [dict keys [dict get $record users]] {
        set type [TypeOf [DataFile $name]]
        if {[IsKept $name]} {
            if {$type eq ""} {
                dict unset record users $name
            }
        } elseif {$type eq "directory" && ![IsWithin [dict get $version users] $name] && ![dict exists $version folders $name]} {
            if {[file readable [DataFile $name]] && ![llength [Entries [DataFile $name]]]} {
                dict unset record users $name
                dict set record folders $name 1
            }
        }
    }
}

# StageFiles --
#     Writes into the lock's folder what this version may have to put in place, and notes it in the record.
#     Returns the names.
proc StageFiles {isFirst} {
    variable record
    variable version
    # Otherwise, removing a dropped file may take one that seems to be in place: its name may differ only in case.
    set isSettled [expr {![dict size [dict get $record pending]] && ![HasRestoredCode]}]
    set missingFolders [StageFolders $isFirst]
    set staged {}
    dict for {name files} [dict get $version contents] {
        RenewLock
        set isMissing [expr {$isFirst || [IsWithin $missingFolders $name] || [TypeOf [DataFile $name]] eq ""}]
        if {[dict exists $version code $name] && (![IsUsers $name] || ($isMissing && ![dict exists $record users $name]))} {
            RememberCode $name
        }
        if {[NeedsCopy $name $isMissing $isSettled]} {
            dict set staged $name $files
            if {[dict exists $version files $name]} {
                dict set record pending $name [dict get $version files $name] 1
            }
            if {$isMissing} {
                ExpectEmpty [NamesIn [list $name $files]]
            }
        }
        if {!$isMissing && [lindex $files end-1] && [dict exists $version files $name] && ![IsUsers $name]} {
            MakeExecutable [DataFile $name]
        }
    }
    WriteFiles [StagedFile [string trimright [dict get $version prefix] /]] [concat {*}[dict values $staged]]
    return [dict keys $staged]
}

# StageFolders --
#     Returns a dict whose keys are the folders that are not there yet. The version lists each after its parent.
proc StageFolders {isFirst} {
    variable record
    variable version
    set missing {}
    file mkdir [StagedFile {}]
    foreach name [dict keys [dict get $version folders]] {
        RenewLock
        dict set record folders $name 1
        if {$isFirst || [IsWithin $missing $name] || ![file isdirectory [DataFile $name]]} {
            dict set missing $name 1
            if {![IsUsers $name]} {
                file mkdir [StagedFile $name]
            }
        }
    }
    return $missing
}

# RememberCode --
#     A module of release 1.2 keeps no history, so what the last version wrote is added too.
proc RememberCode {name} {
    variable record
    variable version
    dict set record history $name [dict get $version files $name] 1
    if {[dict exists $record files $name]} {
        dict set record history $name [dict get $record files $name] 1
    }
}

# HasRestoredCode --
#     True if code that some earlier version dropped seems to be back.
proc HasRestoredCode {} {
    variable record
    variable version
    foreach name [dict keys [dict get $record history]] {
        if {![dict exists $record files $name] && ![dict exists $version files $name] && [TypeOf [DataFile $name]] ne ""} {
            return 1
        }
    }
    return 0
}

proc NeedsCopy {name isMissing isSettled} {
    variable record
    variable version
    set isSeed [expr {![dict exists $version files $name]}]
    if {[IsKept $name]} {
        return [expr {!$isSeed && ![IsRecordedAs $name [dict get $version files $name]]}]
    }
    if {[IsUsers $name] || ([DatabaseOf $name] ne "" && [IsDatabase [DataFile [DatabaseOf $name]]])} {
        return 0
    }
    if {$isMissing || $isSeed} {
        return $isMissing
    }
    set checksum [dict get $version files $name]
    set hasEarlierForms [expr {[dict exists $version code $name] && [dict size [dict get $record history $name]] > 1}]
    return [expr {!$isSettled || ![IsRecordedAs $name $checksum] || ($hasEarlierForms && [StateOf $name] ne $checksum)}]
}

proc MakeExecutable {file} {
    if {![IsWindows] && ![file executable $file]} {
        catch {file attributes $file -permissions u+x}
    }
}

proc RemoveDropped {} {
    variable record
    variable version
    foreach name [dict keys [dict merge [dict get $record files] [dict get $record pending] [dict get $record history]]] {
        if {![dict exists $version files $name] && ![IsUsers $name] && [IsAsActWrote $name [StateOf $name]]} {
            RenewLock
            file delete [DataFile $name]
        }
    }
    foreach name [lsort -decreasing [dict keys [dict get $record folders]]] {
        if {![dict exists $version folders $name] && ![IsUsers $name] && [TypeOf [DataFile $name]] eq "directory"} {
            # This fails for a folder with something in it.
            catch {file delete [DataFile $name]}
        }
    }
}

# PlaceFiles --
#     A folder that is not there arrives whole, by one rename.
proc PlaceFiles {staged} {
    variable version
    set doneFolders {}
    dict for {name holdsCode} [dict get $version folders] {
        if {![IsWithin $doneFolders $name] && ![file isdirectory [DataFile $name]]} {
            dict set doneFolders $name 1
            PlaceFolder $name $holdsCode
        }
    }
    foreach name $staged {
        if {![IsWithin $doneFolders $name]} {
            PlaceFile $name
        }
    }
}

proc PlaceFolder {name holdsCode} {
    set isTaken [expr {[TypeOf [DataFile $name]] ne ""}]
    if {[IsUsers $name] && ($isTaken || ![file exists [StagedFile $name]])} {
        return
    }
    file mkdir [StagedFile $name]
    if {$isTaken && !$holdsCode && ![WasRecordLost]} {
        return [KeepUsersFile $name]
    }
    if {$isTaken} {
        MoveAside $name
    }
    CheckLock
    file rename [StagedFile $name] [file dirname [DataFile $name]]
}

# PlaceFile --
#     Decides only now, since a running copy of the program may have written the file meanwhile.
proc PlaceFile {name} {
    variable version
    set state [StateOf $name]
    if {$state ne ""} {
        if {![dict exists $version files $name] || $state eq [set checksum [dict get $version files $name]]} {
            return
        }
        if {[IsKept $name]} {
            return [KeepUsersFile $name]
        }
        if {![IsAsActWrote $name $state]} {
            if {[IsRecordedAs $name $checksum]} {
                return
            }
            if {[StaysInPlace $name $state]} {
                return [KeepUsersFile $name]
            }
            MoveAside $name
        }
    }
    if {[IsDatabase [StagedFile $name]]} {
        foreach ending [JournalsOf [DataFile $name]] {
            MoveAside $name$ending
        }
        foreach ending [JournalsOf [StagedFile $name]] {
            file rename [StagedFile $name$ending] [DataFile $name$ending]
        }
    }
    RenewLock
    file rename -force [StagedFile $name] [DataFile $name]
}

# StaysInPlace --
#     True if what the user made or changed wins over the different file that this version ships.
proc StaysInPlace {name state} {
    variable record
    variable version
    foreach path [dict keys [dict get $record users]] {
        if {$state eq "directory" && [string first $name/ $path] == 0} {
            return 1
        }
    }
    set isMadeByUser [expr {$state eq "directory" || ![dict exists $record files $name]}]
    return [expr {![dict exists $version code $name] && ![WasRecordLost] && ($isMadeByUser || [dict get $version keepsChanges])}]
}
