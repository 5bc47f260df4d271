# The record of a data directory: what act wrote there, and what is the user's. docs/format.md describes it.
#
# Names are relative to the data directory. A file's "state" is its checksum, or a word for what else is there.

# During an update, the record so far.
variable record {}

# ReadRecord --
#     With no record, whatever is in the directory is the user's. But if a main script is there, the record was lost.
proc ReadRecord {mainScripts} {
    variable dataDirectory
    set depth [ProjectDepth $dataDirectory]
    if {[file exists [DataFile .act/record]]} {
        set bytes [ReadBytes [DataFile .act/record]]
        if {
            ![catch {
                set found [encoding convertfrom utf-8 $bytes]
                PrefixNames [string repeat _project/ [expr {$depth - [dict get $found depth]}]] $found
            } found]
        } {
            return [dict replace $found depth $depth]
        }
    }
    set record [dict create depth $depth users {} files {} folders {} pending {} history {}]
    foreach name $mainScripts {
        if {[file isfile [DataFile $name]]} {
            # Whichever release finishes this update empties "pending".
            return [dict replace $record pending {.act/record {lost 1}}]
        }
    }
    foreach name [Below $dataDirectory .act] {
        if {[TypeOf [Child $dataDirectory $name]] ne "directory"} {
            dict set record users [NameOfDiskName $name] 1
        }
    }
    return $record
}

proc WasRecordLost {} {
    variable record
    return [dict exists $record pending .act/record lost]
}

proc WriteRecord {name text} {
    variable lock
    WriteText [Child $lock $name] $text
    CheckLock
    file rename -force [Child $lock $name] [DataFile .act/$name]
}

# MarkInstalled --
#     The main script gets a time that neither a copy made now nor a backup of another version has. So one look
#     at it shows a restored backup, where comparing all of the code would slow every start.
proc MarkInstalled {id mainScript} {
    if {$mainScript ne "" && [IsAsActWrote $mainScript [StateOf $mainScript]]} {
        catch {file mtime [DataFile $mainScript] [expr {[clock seconds] - 2 - [scan $id %2x]}]}
    }
    WriteRecord installed [list $id $mainScript [TimeOf $mainScript]]
}

proc ForgetInstalledVersion {} {
    CheckLock
    file delete [DataFile .act/installed]
}

# PrefixNames --
#     Serves both the record and the table of the version that is being installed.
proc PrefixNames {prefix table} {
    foreach key {users files folders pending history contents code} {
        set prefixed {}
        if {[dict exists $table $key]} {
            dict for {name value} [dict get $table $key] {
                dict set prefixed $prefix$name $value
            }
        }
        if {$key ni {contents code} || [dict exists $table $key]} {
            dict set table $key $prefixed
        }
    }
    return $table
}

# IsWithin --
#     True if the name, or a folder above it, is a key of $paths.
proc IsWithin {paths name} {
    while {![dict exists $paths $name]} {
        if {[set slash [string last / $name]] < 0} {
            return 0
        }
        set name [string range $name 0 $slash-1]
    }
    return 1
}

# IsUsers --
#     True for a kept file, for a path that a .data line of any version has named, and for what is in it.
#     The exception is code that act added to a folder after its .data line was dropped.
proc IsUsers {name} {
    variable record
    if {[dict exists $record history $name]} {
        return [dict exists $record users $name]
    }
    return [IsWithin [dict get $record users] $name]
}

proc IsKept {name} {
    variable record
    return [expr {[dict exists $record users $name] && [dict get $record users $name] eq "kept"}]
}

proc IsRecordedAs {name state} {
    variable record
    return [expr {[dict exists $record files $name] && [dict get $record files $name] eq $state}]
}

# IsAsActWrote --
#     Code is so if any version wrote it so. Another file may hold an old default because the user chose that.
proc IsAsActWrote {name state} {
    variable record
    variable version
    set isCode [expr {[dict exists $version code $name] || ![dict exists $version files $name]}]
    return [expr {
        [IsRecordedAs $name $state] || [dict exists $record pending $name $state]
        || ($isCode && [dict exists $record history $name $state])
    }]
}

# StateOf --
#     Returns "" if nothing is there. Part of a database may be in its journals.
proc StateOf {name} {
    if {[set type [TypeOf [set file [DataFile $name]]]] ne "file"} {
        return $type
    }
    if {[llength [JournalsOf $file]] && [IsDatabase $file]} {
        return journalled
    }
    return [expr {[catch {Checksum $file} checksum] ? "unreadable" : $checksum}]
}

proc IsDatabase {file} {
    return [expr {[file isfile $file] && ![catch {ReadBytes $file 16} start] && $start eq "SQLite format 3\0"}]
}

# JournalsOf --
#     The endings of the files that SQLite has beside a database. It would replay them over any other database
#     of that name, so they come and go only with their own.
proc JournalsOf {file} {
    set endings {}
    foreach ending {-wal -shm -journal} {
        if {[file exists $file$ending]} {
            lappend endings $ending
        }
    }
    return $endings
}

# DatabaseOf --
#     The name of the database that a file would be a journal of, or "".
proc DatabaseOf {name} {
    return [lindex [regexp -inline {^(.+)-(?:wal|shm|journal)$} $name] 1]
}
