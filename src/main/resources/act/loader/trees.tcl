# Trees: folders of real files, which are unpacked whole and then used as installed ones are.
#
# A tree is a dict, which LoaderTables.java describes.

variable tops {}  ;# A dict from the id of each tree that suits this machine to its folder.
variable readingIndexes 0

# UnpackTrees --
#     A merged module may have the project's tree once for each target. The first that suits is taken.
proc UnpackTrees {} {
    variable contents
    variable tops
    variable projectTop {}
    set otherTargets {}
    foreach tree [dict get $contents trees] {
        set id [dict get $tree id]
        set isProject [dict exists $tree project]
        if {[Suits [dict get $tree target]] && (!$isProject || $projectTop eq "")} {
            if {![dict exists $tops $id]} {
                dict set tops $id [expr {[dict exists $tree installation] ? [Install $tree] : [Unpack $tree]}]
            }
            if {$isProject} {
                set projectTop [dict get $tops $id]
            }
        } elseif {$isProject} {
            lappend otherTargets [dict get $tree target]
        }
    }
    if {$projectTop eq "" && [llength $otherTargets]} {
        RefuseTargets "the program" $otherTargets
    }
}

# Unpack --
#     Returns the tree's folder. A cache that is off, full, read-only or spoilt is passed over.
proc Unpack {tree} {
    variable disposable
    set cache [CacheDirectory [dict get $tree executes]]
    if {$cache ne ""} {
        try {
            return [UseEntry $cache/[dict get $tree id] $tree]
        } trap POSIX {} {}
    }
    set entry [TemporaryDirectory [dict get $tree executes]]/[dict get $tree id]
    if {[llength [dict get $tree extensions]]} {
        lappend disposable $entry
    }
    try {
        return [CompleteEntry $entry $tree 0]
    } trap POSIX {message} {
        NoRoom $message
    }
}

# OfferTrees --
#     Puts the trees' folders where this interpreter, its children and child processes look for packages.
proc OfferTrees {} {
    variable contents
    variable tops
    variable folders {}
    UnpackTrees
    foreach tree [dict get $contents trees] {
        if {![dict exists $tops [dict get $tree id]]} {
            continue
        }
        set top [dict get $tops [dict get $tree id]]
        foreach name [dict get $tree folders] {
            lappend folders [string trimright $top/[DiskName $name] /]
        }
        # A Safe Base child finds .tm files only here. Tcl refuses a module path inside another, but compares
        # them as text. So the extra "./" keeps these from clashing with any that the program adds.
        foreach name [dict get $tree modulePaths] {
            catch {::tcl::tm::path add [regsub {[^/]/} [string trimright $top/[DiskName $name] /] {&./}]}
        }
    }
    if {[llength $folders]} {
        set ::auto_path [list {*}$folders {*}[Without [lappend ::auto_path] $folders]]
        PassToChildren $folders
    }
    ReadIndexes
    if {[dict exists $contents offeredTwice]} {
        WatchAutoPath
    }
}

proc PassToChildren {folders} {
    set inherited [Setting TCLLIBPATH]
    if {![string is list $inherited]} {
        set inherited [list $inherited]
    }
    set ::env(TCLLIBPATH) [list {*}$folders {*}[Without $inherited $folders]]
}

# ReadIndexes --
#     Sources each pkgIndex.tcl that Tcl would find through the module's folders, in Tcl's order, and notes what
#     they register. Tcl's own search cannot serve, because it would read all of the machine's indexes too.
proc ReadIndexes {} {
    variable folders
    variable registered
    variable readingIndexes 1
    set before [Registrations]
    set done {}
    # An index may add folders.
    for {set unread $folders} {[llength $unread]} {set unread [Without $::auto_path $known]} {
        set known $::auto_path
        for {set at [llength $unread]} {[incr at -1] >= 0} {} {
            foreach index [IndexesIn [lindex $unread $at]] {
                if {![dict exists $done $index] && [catch {SourceIndex $index} message]} {
                    tclLog "error reading package index file $index: $message"
                }
                dict set done $index 1
            }
        }
    }
    set readingIndexes 0
    set added {}
    dict for {name scripts} [Registrations] {
        dict for {version script} $scripts {
            if {![dict exists $before $name $version] || [dict get $before $name $version] ne $script} {
                lappend added $name $version $script
            }
        }
    }
    set registered [concat $added $registered]
}

# IndexesIn --
#     Tcl would resolve a whole path from "glob" twice over. Its "glob" also fails in Tcl 9 for one Latin-1 name.
proc IndexesIn {folder} {
    set indexes {}
    catch {
        foreach name [lsort [Entries $folder]] {
            if {![string match .* $name] && [file exists [set index [Child $folder $name/pkgIndex.tcl]]]} {
                lappend indexes $index
            }
        }
    }
    return [expr {[file exists [set index [Child $folder pkgIndex.tcl]]] ? [lappend indexes $index] : $indexes}]
}

proc SourceIndex {file} {
    apply {{dir file} {global auto_path env; source $file}} [string range $file 0 end-[string length /pkgIndex.tcl]] $file
}

proc Registrations {} {
    set scripts {}
    foreach name [package names] {
        foreach version [package versions $name] {
            dict set scripts $name $version [package ifneeded $name $version]
        }
    }
    return $scripts
}

# SearchTreesAgain --
#     Called after each of Tcl's searches. An index may answer differently now, for example once Tk is loaded,
#     and an installed program may have gained a package.
proc SearchTreesAgain {name} {
    variable contents
    variable tops
    variable readingIndexes
    set lastResorts {}
    set mayHaveIt 0
    foreach tree [dict get $contents trees] {
        if {[dict exists $tops [dict get $tree id]]} {
            set mayHaveIt [expr {$mayHaveIt || [dict get $tree mayOfferOthers] || [dict exists $tree packages $name]}]
            if {[dict exists $tree packages $name] && [set index [dict get $tree packages $name]] ne ""} {
                lappend lastResorts [dict get $tops [dict get $tree id]]/[DiskName $index]
            }
        }
    }
    if {$mayHaveIt && !$readingIndexes} {
        ReadIndexes
        OverwriteInstalled
    }
    if {![llength [package versions $name]] && [package provide $name] eq ""} {
        foreach index $lastResorts {
            SourceIndex $index
        }
        RefuseIfForOtherTargets $name
    }
}

# NoteSourced --
#     A trace on "source", while the module's own package loads.
proc NoteSourced {command operation} {
    variable tops
    variable alreadyRun
    set file [file normalize [lindex $command end]]
    foreach top [dict values $tops] {
        if {[string first $top/ $file] == 0} {
            lappend alreadyRun [string range $file [string length $top/] end]
        }
    }
}

# RunFromDisk --
#     The counterpart of RunFromMemory.
proc RunFromDisk {name encoding isMain} {
    variable projectTop
    variable result
    variable options
    set file $projectTop/[DiskName $name]
    if {$isMain} {
        set ::argv0 $file
    }
    set source [SourceCommand $encoding $file]
    set status [uplevel #0 [list ::catch $source [namespace current]::result [namespace current]::options]]
    if {$status != 1} {
        return [expr {$status ? [list -code $status $result] : ""}]
    }
    # The last frame of the trace is the loader's own "source" command.
    set trace [dict get $options -errorinfo]
    set end [expr {max([string last "\n    invoked from within\n" $trace], [string last "\n    while executing\n" $trace])}]
    if {$end >= 0} {
        dict set options -errorinfo [string range $trace 0 $end-1]
    }
    return [ErrorOutcome $result $options]
}

# RunScriptsIn --
#     For .workdir. A host that only loads the module gets its own directory back.
proc RunScriptsIn {folder scripts isProgram} {
    variable projectTop
    if {[catch {pwd} before]} {
        set before {}
    }
    cd $projectTop/[DiskName $folder]
    set saved [dict merge [array get ::env OLDPWD] [array get ::env PWD]]
    array set ::env [list OLDPWD $before PWD [pwd]]
    set outcome [RunScripts $scripts $isProgram]
    if {!$isProgram && $before ne ""} {
        cd $before
        unset -nocomplain ::env(OLDPWD) ::env(PWD)
        array set ::env $saved
    }
    return $outcome
}
