# Registering packages with Tcl, so that they win over installed copies of the same version.

variable registered {}  ;# {name version script ...}, from the trees' indexes. The last one counts.
variable chosen {}      ;# Where several folders offer a package, the versions and scripts of the one that the program chose.
variable folders {}     ;# The module's folders on auto_path.

# RegisterPackages --
#     Tells Tcl of every bundled package, and arranges to do so again after each of Tcl's searches.
proc RegisterPackages {} {
    variable contents
    variable program
    variable folders
    if {[dict get $contents listedNames] ne "" || [dict exists $contents trees]} {
        if {$program && [Setting TCLLIBPATH] ne $folders} {
            KeepingErrorInfo HideInheritedCopies
        }
        OverwriteInstalled
        if {[string first [namespace current]::Unknown [package unknown]] != 0} {
            package unknown [list [namespace current]::Unknown [package unknown]]
        }
    }
}

proc OverwriteInstalled {} {
    variable contents
    variable registered
    variable chosen
    foreach {name version script} $registered {
        package ifneeded $name $version $script
    }
    dict for {name scripts} $chosen {
        if {[package provide $name] eq "" && [llength [package versions $name]] > [dict size $scripts]} {
            package forget $name
        }
        dict for {version script} $scripts {
            package ifneeded $name $version $script
        }
    }
    set load "return -level 0 {*}\[[namespace current]::Attempt LoadListed "
    set number -1
    foreach name [dict get $contents listedNames] version [dict get $contents listedVersions] {
        package ifneeded $name $version $load[incr number]\]
    }
}

# ListedScripts --
#     The lists of scripts are stored apart, 32 packages to a page, so that a start need not read them all.
proc ListedScripts {number} {
    variable contents
    return [lindex [Table [lindex [dict get $contents listedPages] [expr {$number / 32}]]] [expr {$number % 32}]]
}

proc LoadListed {number} {
    variable contents
    set outcome [RunScripts [ListedScripts $number] 0]
    set name [lindex [dict get $contents listedNames] $number]
    if {[llength $outcome] == 1 && [package provide $name] eq ""} {
        package provide $name [lindex [dict get $contents listedVersions] $number]
    }
    return $outcome
}

# Unknown --
#     The earlier handlers are not shown the module's folders, whose indexes have been read already.
proc Unknown {previous name args} {
    variable contents
    variable folders
    variable chosen
    # The folder that the program chose does not have the version that it now wants.
    dict unset chosen $name
    set whole [lappend ::auto_path]
    foreach folder $folders {
        if {[set at [lsearch -exact $::auto_path $folder]] >= 0} {
            set ::auto_path [lreplace $::auto_path $at $at]
        }
    }
    try {
        if {$previous ne ""} {
            uplevel #0 $previous [list $name {*}$args]
        }
    } finally {
        if {[llength $folders]} {
            set ::auto_path [list {*}$whole {*}[Without $::auto_path $whole]]
        }
        OverwriteInstalled
    }
    if {[dict exists $contents trees] && [catch {SearchTreesAgain $name} message options]} {
        return {*}[ErrorOutcome $message $options]
    }
}

proc Without {list unwanted} {
    set rest {}
    foreach each $list {
        if {$each ni $unwanted} {
            lappend rest $each
        }
    }
    return $rest
}

proc IsRegistered {wanted} {
    variable contents
    variable registered
    foreach {name version script} $registered {
        if {$name eq $wanted} {
            return 1
        }
    }
    return [expr {$wanted in [dict get $contents listedNames]}]
}

# RequiredAs --
#     The name and version that Tcl's module handler has provided on behalf of this file, if any.
proc RequiredAs {file} {
    foreach name [package names] {
        set version [package provide $name]
        if {$version ne "" && [string first [list $file] [package ifneeded $name $version]] >= 0} {
            return [list $name $version]
        }
    }
    return {}
}

# LoadOwnPackage --
#     Tcl provides a module's name before it sources the file, and so would never load a package of
#     that name from inside it. Returns an outcome if the package fails, and otherwise nothing.
proc LoadOwnPackage {name version} {
    variable contents
    variable alreadyRun {}
    if {![IsRegistered $name]} {
        if {[dict exists $contents trees]} {
            RefuseIfForOtherTargets $name
        }
        return {}
    }
    package forget $name
    OverwriteInstalled
    # A file that is both the package and the program must not run twice.
    set note [expr {[dict exists $contents trees] ? "[namespace current]::NoteSourced" : "::list"}]
    trace add execution ::source enter $note
    set status [catch {uplevel #0 [list ::package require $name]} message options]
    trace remove execution ::source enter $note
    if {$status} {
        set trace [dict get $options -errorinfo]
        set end [string last "\n    (\"package ifneeded [list $name] " $trace]
        dict set options -errorinfo [expr {$end < 0 ? $message : [string range $trace 0 $end-1]}]
        return [ErrorOutcome $message $options]
    }
    if {[package vcompare [package provide $name] $version] != 0} {
        package forget $name
        package provide $name $version
    }
    return {}
}

proc NotYetRun {scripts} {
    variable alreadyRun
    set rest {}
    foreach {name encoding raw location} $scripts {
        if {$name ni $alreadyRun} {
            lappend rest $name $encoding $raw $location
        }
    }
    return $rest
}
