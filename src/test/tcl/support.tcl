# Sourced by each test of a loader file. It loads the whole loader into ::act::mtest, as a module's header would.

package require tcltest 2.2
namespace import ::tcltest::test
::tcltest::configure {*}$argv

set loaderFolder [file normalize [file dirname [info script]]/../../main/resources/act/loader]
set scratch [::tcltest::temporaryDirectory]/work

# fresh --
#     Starts a test with a new loader, and an empty directory that is its home and current directory.
proc fresh {} {
    cd [::tcltest::temporaryDirectory]
    file delete -force $::scratch
    file mkdir $::scratch/tmp
    cd $::scratch
    array set ::env [list HOME $::scratch TMPDIR $::scratch/tmp]
    unset -nocomplain ::env(ACT_CACHE) ::env(XDG_CACHE_HOME) ::env(XDG_DATA_HOME) ::env(STATE_DIRECTORY) ::env(TCLLIBPATH)
    package unknown $::tclsHandler
    if {[namespace exists ::act]} {
        namespace delete ::act
        trace remove variable ::auto_path write ::act::mtest::NoteNewFolders
    }
    foreach file [glob -directory $::loaderFolder *.tcl] {
        if {[file tail $file] ni {header.tcl package-index.tcl}} {
            namespace eval ::act::mtest [list source $file]
        }
    }
    loader variable module $::scratch/app-1.tm contents {name app version 1 trees {} needNoExtension {} listedNames {} listedVersions {}} \
        image [binary format a1 x] hasSecondHalf 1
}
set tclsHandler [package unknown]

# check --
#     A test that starts afresh.
proc check {name body args} {
    uplevel 1 [list test $name {} -setup fresh -body $body -result {*}$args]
}

proc loader {args} {
    return [namespace eval ::act::mtest $args]
}

# store --
#     Adds bytes to the module in memory, and returns their location.
proc store {bytes} {
    set first [string length $::act::mtest::image]
    append ::act::mtest::image [zlib compress $bytes]
    return [list $first [expr {[string length $::act::mtest::image] - 1}] [zlib crc32 $bytes]]
}

# files --
#     The loader's list of files, from names and their texts.
proc files {args} {
    set files {}
    foreach {name text} $args {
        lappend files $name [string length $text] 0 [store $text]
    }
    return $files
}

# tree --
#     The loader's description of a tree. Options replace its keys.
proc tree {files args} {
    return [dict replace [dict create id [string repeat a 32] target {} executes 0 files [store $files] folders {} \
        modulePaths {} packages {} mayOfferOthers 0 extensions {} systemLibraries {}] {*}$args]
}

# install --
#     Installs a version, and returns its folder. $data holds its .data lines, and the rest are names and their texts.
proc install {id data args} {
    set table {users {} files {} code {} folders {} contents {}}
    foreach line [lsearch -all -inline -not $data .] {
        dict set table users [string trimright $line /] 1
        if {[string match */ $line]} {
            dict set table contents [string trimright $line /] [list [string trimright $line /] 0 0 {}]
        }
    }
    set users [dict get $table users]
    foreach {name text} $args {
        set isCode [string match *.tcl $name]
        set unit $name
        for {set folder [file dirname $name]} {$folder ne "."} {set folder [file dirname $folder]} {
            if {[dict exists $users $folder]} {
                set unit $folder
            } elseif {$isCode || ![dict exists $table folders $folder]} {
                dict set table folders $folder $isCode
            }
        }
        dict update table contents contents {dict lappend contents $unit {*}[files $name $text]}
        if {![dict exists $users $unit]} {
            dict set table files $name "[string length $text] [zlib crc32 $text]"
            if {$isCode} {
                dict set table code $name 1
            }
        }
    }
    dict set table folders [lsort -stride 2 [dict get $table folders]]
    set installation [list updater [store {}] depth 0 scripts main.tcl mainScripts main.tcl keepsChanges [expr {"." in $data}]]
    return [loader Install [tree $table id $id installation $installation]]
}

# texts --
#     Each file that matches, and its text.
proc texts {args} {
    return [join [lmap name [lsort [glob -nocomplain -types f {*}$args]] {format %s=%s $name [get $name]}]]
}

# stopAt --
#     Runs a script, and has its nth change to the disk fail. Returns false if it made fewer.
proc stopAt {step script} {
    set ::stepsLeft $step
    set count {apply {args {if {[incr ::stepsLeft -1] == 0} {error stopped}}}}
    foreach command {rename delete} {
        trace add execution ::tcl::file::$command enter $count
    }
    catch {uplevel 1 $script}
    foreach command {rename delete} {
        trace remove execution ::tcl::file::$command enter $count
    }
    return [expr {$::stepsLeft <= 0}]
}

proc put {file text} {
    file mkdir [file dirname $file]
    set out [open $file wb]
    puts -nonewline $out $text
    close $out
}

proc get {file} {
    set in [open $file rb]
    try {read $in} finally {close $in}
}

# errorOf --
#     The error code and message of a script, with the scratch directory left out.
proc errorOf {script} {
    if {![catch {uplevel 1 $script} message options]} {
        return "no error"
    }
    return [string map [list $::scratch/ {}] "[dict get $options -errorcode]: $message"]
}

# endedProcess --
#     The name of a process that is no longer running.
proc endedProcess {} {
    return [loader ProcessName [exec [info nameofexecutable] << {puts [pid]}]]
}
