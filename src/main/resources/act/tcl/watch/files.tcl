# Logs the files that Tcl code names. act learns of reads from access times, whoever made them.
# These traces add what those cannot show: why a file was read, and the files that were only looked for.

namespace eval ::act::watch {
    # The full paths that the program has made from the folder that it was started in, as keys.
    variable startPaths {}
    # True after a "cd" to a folder that does not depend on that one.
    variable leftStart 0

    # LogFile --
    #     $use is a constant of WatchLog.Use, in lower case. $name is what the code gave, if the system
    #     searched for the file and found it.
    proc LogFile {use file {name ""}} {
        variable loading
        if {$file eq "" || [catch {file normalize $file} path] || [string match //zipfs:* $path]} {
            return
        }
        set isPrivate [IsBelow [Setting private] $path]
        set isRelative [expr {[file pathtype $file] ne "absolute"}]
        if {$isPrivate && ($use eq "write" || ($use ne "pass" && ![IsIndex $path]))} {
            RemoveIfExcluded $path
        }
        set isScript [expr {$use eq "source" || $use eq "load" || ($use eq "read" && [string match *.tcl $path])}]
        set packages [expr {$isScript && !$isPrivate && !$isRelative && ![IsIndex $path] ? [LoadingFor $file] : $loading}]
        set existed [expr {$name ne "" || [file exists $path]}]
        set name [expr {$name eq "" ? $file : $name}]
        LogOnce file $use $path $name $existed [IsFromStart $file] [IsModuleCalling] {*}$packages
    }

    proc IsIndex {path} {
        return [expr {[file tail $path] in {pkgIndex.tcl tclIndex}}]
    }

    # RemoveIfExcluded --
    #     The program must do without a file that its author left out on purpose. act's copy of such a file
    #     has the time that act gave it. A file that the program has made since must stay.
    proc RemoveIfExcluded {path} {
        set times [Setting excludedCopies]
        if {[dict exists $times $path] && [file isfile $path] && [file mtime $path] == [dict get $times $path]} {
            file delete $path
        }
    }

    # True if a name would mean another file had the program been started in another folder.
    proc IsFromStart {file} {
        variable startPaths
        variable leftStart
        if {[file pathtype $file] ne "absolute"} {
            return [expr {!$leftStart}]
        }
        for {} {![dict exists $startPaths $file]} {set file [file dirname $file]} {
            if {$file eq [file dirname $file]} {
                return 0
            }
        }
        return 1
    }

    # Follows "file normalize", and "pwd", whose only word counts as a relative name.
    proc AfterMakingAbsolute {command status path operation} {
        variable startPaths
        if {$status == 0 && [IsFromStart [lindex $command end]]} {
            dict set startPaths $path {}
        }
    }

    proc AfterCd {command status result operation} {
        if {$status == 0} {
            variable leftStart [expr {[llength $command] == 1 || ![IsFromStart [lindex $command 1]]}]
        }
    }

    proc BeforeSource {command operation} {
        set use source
        for {set level [info level]} {$level > 0} {incr level -1} {
            if {[lindex [info level $level] 0] in {auto_load ::auto_load}} {
                set use autoload
            }
        }
        LogFile $use [lindex $command end]
    }

    proc LibraryIn {command} {
        return [lsearch -inline -not [lrange $command 1 end] -*]
    }

    proc BeforeLoad {command operation} {
        LogFile load [LibraryIn $command]
    }

    # AfterLoad --
    #     Given a name with no folder, the system searches its own folders.
    proc AfterLoad {command status result operation} {
        set library [LibraryIn $command]
        if {$status == 0 && $library ne "" && ![file exists $library]} {
            LogFile load $library $library
        }
    }

    proc BeforeOpen {command operation} {
        set file [lindex $command 1]
        if {![string match |* $file]} {
            LogFile [expr {[regexp {^[wa]|CREAT} [lindex $command 2]] ? "write" : "read"}] $file
        } elseif {[string is list [string range $file 1 end]]} {
            LogPipeline [string range $file 1 end]
        }
    }

    # BeforeFile --
    #     $uses says what the subcommand does with its first file, and with its last if that is another.
    #     Tcl may show the command as "file exists" or as "::tcl::file::exists".
    proc BeforeFile {uses command operation} {
        set words [lrange $command [expr {[lindex $command 0] in {file ::file} ? 2 : 1}] end]
        set files [lsearch -all -inline -not -regexp $words {^-(force|-)$}]
        if {[IsTclSearching]} {
            return
        }
        # tcllib's fileutil asks about a file only to word its error, and cannot do without.
        if {$uses eq "ask" && [uplevel 1 {::namespace current}] eq "::fileutil"} {
            set uses stat
        }
        if {[llength $uses] == 1} {
            return [LogFile $uses [lindex $files 0]]
        }
        set target [lindex $files end]
        foreach file [lrange $files 0 end-1] {
            LogFile [lindex $uses 0] $file
            LogFile write [expr {[file isdirectory $target] ? [file join $target [file tail $file]] : $target}]
        }
    }

    # True, in a handler, if Tcl is looking through its folders for .tm files, or for the packages of a safe interpreter.
    proc IsTclSearching {} {
        set namespace [uplevel 2 {::namespace current}]
        return [expr {$namespace eq "::tcl::tm"
            || ($namespace eq "::safe" && [lindex [uplevel 2 {::info level 0}] 0] in {AddSubDirs InterpSetConfig})}]
    }

    # BeforeGlob --
    #     Runs the glob first, so that the copy of an excluded file is gone before the program sees it.
    proc BeforeGlob {command operation} {
        if {[IsTclSearching]} {
            return
        }
        # A pattern that matches every name is no sign that the program needs any one of the files.
        set use [expr {[file tail [lindex $command end]] in {* .* *.*} ? "browse" : "list"}]
        foreach path [Matches $command] {
            LogFile $use $path
        }
        # Not all of the project is copied, and nothing above it, so the project itself is asked too.
        foreach copy [Setting copies] {
            set inProject {}
            foreach word $command {
                lappend inProject [string map [list $copy [Setting root]] $word]
            }
            foreach path [expr {$inProject ne [list {*}$command] ? [Matches $inProject] : {}}] {
                LogFile $use [string map [list [Setting root] $copy] $path]
            }
        }
    }

    # In a handler, the paths that a glob command finds. They have their folders even if it has -tails.
    proc Matches {command} {
        if {[catch {uplevel 2 $command} found]} {
            return {}
        }
        if {[lsearch -regexp $command {^-ta}] < 1} {
            return $found
        }
        set at [lsearch -regexp $command {^-[dp]}]
        set folder [lindex $command $at+1]
        if {[string match -p* [lindex $command $at]]} {
            set folder [file dirname ${folder}x]
        }
        set paths {}
        foreach name $found {
            lappend paths $folder/$name
        }
        return $paths
    }

    # AfterInfoScript --
    #     With no .dir, a listed script is told that it lies inside the module, where no file can be.
    #     It is moved to the copy of the project, so that what it looks for beside itself is seen.
    proc AfterInfoScript {command status script operation} {
        set inside [Setting module]/
        if {[string first $inside $script] == 0} {
            info script [Setting scriptFolder]/[string range $script [string length $inside] end]
        }
    }

    proc WatchFiles {} {
        foreach {command when handler} {
            ::source enter BeforeSource
            ::load enter BeforeLoad
            ::load leave AfterLoad
            ::open enter BeforeOpen
            ::glob enter BeforeGlob
            ::pwd leave AfterMakingAbsolute
            ::tcl::file::normalize leave AfterMakingAbsolute
            ::cd leave AfterCd
        } {
            trace add execution $command $when [list ::act::watch::Watch {*}$handler]
        }
        foreach {uses names} {
            ask {exists isfile isdirectory readable executable}
            stat {size mtime stat}
            write mkdir
            {read write} copy
            {stat write} rename
        } {
            foreach name $names {
                trace add execution ::tcl::file::$name enter [list ::act::watch::Watch BeforeFile $uses]
            }
        }
        if {[Setting scriptFolder] ne ""} {
            trace add execution ::tcl::info::script leave ::act::watch::AfterInfoScript
        }
    }
}
