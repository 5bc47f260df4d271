# The benchmark behind docs/performance.md. It prints that page's tables.
#
#     tclsh src/bench/run.tcl ?-tcllib DIR? ?-act01 PATH/act? ?-tpack PATH/tpack-b64.tcl? ?-tcl9 PATH/tclsh9.0?
#
# Needs tcllib, a JDK, CMake, autoconf and GNU time, and about 2 GB of temporary space.

set here [file dirname [file normalize [info script]]]
source $here/measure.tcl
source $here/executables.tcl
source $here/rebuilds.tcl

set act [file normalize $here/../../act]
set tclsh [info nameofexecutable]
set options [dict map {name path} $argv {file normalize $path}]
if {![dict exists $options -tcllib]} {
    package require json
    dict set options -tcllib [file dirname [file dirname [lindex [package ifneeded json [package present json]] end]]]
}

# The same work as act 0.1's build: each file in turn, at zlib's level 9.
set serialZlib {
    set out [open serial.bin wb]
    foreach {- file} [regexp -all -inline -line {^[a-z]\S* (.*)$} [read [open manifest.txt]]] {
        set in [open $file rb]
        puts -nonewline $out [zlib compress [read $in] 9]
        close $in
    }
    close $out
}

# enter --
#     Starts a project whose manifest has these lines, as act.txt and for act 0.1 as manifest.txt.
proc enter {name lines main} {
    file mkdir $::scratch/$name
    cd $::scratch/$name
    write main.tcl $main
    write act.txt ".out act-1.tm\n$lines\n.source main.tcl\n"
    write manifest.txt ".out old-1.tm\n$lines\n.source main.tcl\n"
}

# withPeers --
#     Adds the entries for those of the other tools that were given.
proc withPeers {entries peers} {
    dict for {tool script} $peers {
        if {[dict exists $::options -$tool]} {
            dict set entries $tool $script
        }
    }
    return $entries
}

proc build {} {
    file delete act-1.tm
    run $::act build act.txt
}

proc buildOld {} {
    run $::tclsh [dict get $::options -act01] build manifest.txt
}

# wrap --
#     tpack takes NAME.tcl, and a folder NAME.vfs whose main.tcl sets the path.
proc wrap {} {
    write app.vfs/main.tcl {lappend auto_path [file join [file dirname [info script]] lib]}
    file copy -force main.tcl app.tcl
    file delete app.tapp
    run $::tclsh [dict get $::options -tpack] wrap app.tapp
}

proc listAsPackages {copies} {
    set lines {}
    for {set copy 0} {$copy < $copies} {incr copy} {
        foreach file [filesBelow $::scratch/copy$copy] {
            set name [expr {[string match */copy0/base64/base64.tcl $file] ? "base64" : "p[incr n]"}]
            set version [expr {$name eq "base64" ? [lindex [regexp -inline {provide base64 (\S+)} [contents $file]] 1] : 1}]
            lappend lines ".vsn $name=$version" "$name ..[string range $file [string length $::scratch] end]"
        }
    }
    return [join $lines \n]
}

proc small {} {
    enter small {} {puts hi}
    write Empty.java {class Empty { public static void main(String[] a) {} }}
    run javac Empty.java
    compare "Build one script, against an empty JVM" ms \
        [medians 21 [withPeers {baseline {run java -cp . Empty} act build} {act01 buildOld tpack wrap}]]
    away {main.tcl act-1.tm old-1.tm app.tapp} {
        compare "Start it, against the script itself" ms [medians 301 [withPeers \
            {baseline {expect hi $::tclsh main.tcl} act {expect hi $::tclsh act-1.tm}} \
            {act01 {expect hi $::tclsh old-1.tm} tpack {expect hi $::tclsh app.tapp}}]]
    }
}

proc listed {} {
    enter listed [listAsPackages 1] {package require base64; puts [base64::encode hi]; ::act::cleanup}
    write serial.tcl $::serialZlib
    write direct.tcl {source ../copy0/base64/base64.tcl; puts [base64::encode hi]}
    compare "Build tcllib's files as listed packages, against serial zlib level 9" ms \
        [medians 11 [withPeers {baseline {run $::tclsh serial.tcl} act build} {act01 buildOld}]]
    set sizes [withPeers {baseline serial.bin act act-1.tm} {act01 old-1.tm}]
    compare "Its size, against those streams" kB [dict map {tool file} $sizes {expr {[file size $file] / 1000.0}}]
    away {direct.tcl act-1.tm old-1.tm} {
        compare "Start it and use one package, against sourcing that file" ms [medians 61 [withPeers \
            {baseline {expect aGk= $::tclsh direct.tcl} act {expect aGk= $::tclsh act-1.tm}} \
            {act01 {expect aGk= $::tclsh old-1.tm}}]]
    }
}

set threePackages {foreach name {json sha256 csv} {package require $name}; puts [csv::join {a b}]}

# warmAndFirstStarts --
#     Of the program above. tpack unpacks into /tmp/$USER.
proc warmAndFirstStarts {title peer} {
    set installed {expect a,b env TCLLIBPATH=$::scratch/copy0 $::tclsh main.tcl}
    away {main.tcl act-1.tm app.tapp} {
        compare "$title, against tcllib on `auto_path`" ms [medians 21 [withPeers \
            [list baseline $installed act {expect a,b env $::tclsh act-1.tm}] \
            [dict filter {tpack {expect a,b env $::tclsh app.tapp}} key $peer]]]
        compare "The same with an empty cache" ms [medians 11 [withPeers \
            [list baseline $installed act {expect a,b env ACT_CACHE=$::scratch/cold[incr ::colds] $::tclsh act-1.tm}] \
            [dict filter {tpack {expect a,b env USER=$::env(USER)/cold[incr ::colds] $::tclsh app.tapp}} key $peer]]]
    }
}

proc library {} {
    enter library {.lib ../copy0} $::threePackages
    build
    if {[dict exists $::options -tpack]} {
        copyTree ../copy0 app.vfs/lib/tcllib
        wrap
    }
    warmAndFirstStarts "Start `.lib tcllib` and use three packages" tpack
}

proc required {} {
    enter required ".require json\n.require sha256\n.require csv" $::threePackages
    run env TCLLIBPATH=$::scratch/copy0 $::act build act.txt
    warmAndFirstStarts "Start with `.require` of those three" {}
}

proc running {} {
    enter running ".dir .\n.data .\n.require csv" {
        package require csv
        proc work {} {package require csv; close [open /dev/null]; file delete /nowhere}
        time work 20000
        puts done
    }
    run env TCLLIBPATH=$::scratch/copy0 $::act build act.txt
    away {main.tcl act-1.tm} {
        compare "Use `open`, `file` and `package` 20,000 times, against the program from source" ms [medians 11 {
            baseline {expect done env TCLLIBPATH=$::scratch/copy0/csv $::tclsh main.tcl}
            act {expect done env $::tclsh act-1.tm}}]
    }
}

proc manyPackages {} {
    enter many {.lib lib} {for {set n 0} {$n < 2000} {incr n} {package require p$n}; puts [p1999]}
    for {set n 0} {$n < 2000} {incr n} {
        write lib/p$n/pkgIndex.tcl "package ifneeded p$n 1 \[list source \[file join \$dir p.tcl\]\]"
        write lib/p$n/p.tcl "package provide p$n 1; proc p$n {} {return $n}"
    }
    build
    away {main.tcl act-1.tm} {
        compare "Require all of 2,000 packages, against them on `auto_path`" ms [medians 11 {
            baseline {expect 1999 env TCLLIBPATH=$::scratch/many/lib $::tclsh main.tcl}
            act {expect 1999 env $::tclsh act-1.tm}}]
    }
}

proc requirements {} {
    enter requirements {.require pt::pgen} {package require pt::pgen}
    set installed [list env TCLLIBPATH=$::scratch/copy0]
    compare "Build `.require pt::pgen`, against loading it" ms [medians 5 {
        baseline {run {*}$installed $::tclsh main.tcl} act {file delete act-1.tm; run {*}$installed $::act build act.txt}}]
}

proc memory {} {
    enter memory {.asset big.bin} {file size [dict get $::act::assets big.bin]; ::act::cleanup}
    exec head -c 512M /dev/urandom > big.bin
    heading "Peak memory with a 512 MB asset" Build Run
    row act "[peak $::act build act.txt] MB" "[peak $::tclsh act-1.tm] MB"
    if {[dict exists $::options -act01]} {
        row "act 0.1" "[peak $::tclsh [dict get $::options -act01] build manifest.txt] MB" "[peak $::tclsh old-1.tm] MB"
    }
    file delete big.bin act-1.tm old-1.tm
}

proc scaling {} {
    foreach copies {1 10} {
        set folders {}
        for {set copy 0} {$copy < $copies} {incr copy} {
            copyTree [dict get $::options -tcllib] $::scratch/copy$copy
            lappend folders ".dir ../copy$copy"
        }
        foreach {kind lines main} [list listed [listAsPackages $copies] {package require base64; puts ok} \
                `.dir` [join $folders \n] {puts ok}] {
            enter scaling $lines $main
            lappend figures($kind) [costs]
        }
        enter autoloaded$copies {.lib lib} {c0; puts ok}
        set index "# Tcl autoload index file, version 2.0\n"
        for {set n 0} {$n < 500 * $copies} {incr n} {
            write lib/c$n.tcl "proc c$n {} {}"
            append index "set auto_index(c$n) \[list source \[file join \$dir c$n.tcl\]\]\n"
        }
        write lib/tclIndex $index
        lappend figures(index) [costs]
    }
    heading "Ten times the input" Build "Build memory" Start "Start memory"
    foreach {kind title} {listed "tcllib, listed" `.dir` "tcllib, `.dir`" index "A `tclIndex` of 500 files"} {
        row $title {*}[lmap one [lindex $figures($kind) 0] ten [lindex $figures($kind) 1] {
            format %.1fx [expr {double($ten) / $one}]
        }]
    }
}

proc costs {} {
    set times [dict merge [medians 3 {build build}] [away act-1.tm {medians 31 {start {expect ok $::tclsh act-1.tm}}}]]
    return [list [dict get $times build] [peak $::act build act.txt] [dict get $times start] [peak $::tclsh act-1.tm]]
}

set scratch [exec mktemp -d /tmp/act-bench.XXXXXX]
try {
    cd $scratch
    run $act --version
    copyTree [dict get $options -tcllib] $scratch/copy0

    # Every tclsh below sees no installed packages.
    copyTree [info library] $scratch/tcl/library
    write $scratch/tcl/library/init.tcl "[contents [info library]/init.tcl]
        set auto_path \[list \$tcl_library\]
        if {\[info exists env(TCLLIBPATH)\]} {lappend auto_path \$env(TCLLIBPATH)}"
    set env(TCL_LIBRARY) $scratch/tcl/library
    set env(ACT_CACHE) $scratch/cache
    set env(XDG_DATA_HOME) $scratch/data
    set env(USER) [file tail $scratch]/tpack

    heading Case Baseline act "act 0.1" tpack
    small
    listed
    library
    required
    running
    manyPackages
    requirements
    memory
    scaling
    unset env(TCL_LIBRARY)
    executables
    rebuilds
} finally {
    cd /
    file delete -force $scratch
}
