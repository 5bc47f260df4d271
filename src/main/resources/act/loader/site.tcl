# The pkgIndex.tcl that offers other interpreters what has no index of its own. The writer adds
# the last argument: rows of a kind, a name, a version and the files, each with its encoding.
if {![interp issafe]} {apply {{top wanted offers} {
    foreach {kind name version files} $offers {
        set script [expr {$kind eq "module" ? "[list package provide $name $version];" : ""}]
        foreach {file encoding} $files {
            if {$::tcl_platform(platform) ne "windows"} {
                set file [encoding convertfrom [encoding convertto utf-8 $file]]
            }
            append script [list source -encoding $encoding $top/$file] \n
        }
        if {$kind eq "listed"} {
            append script [list if "\[[list package provide $name]\] eq {}" [list package provide $name $version]]
        }
        if {$kind ne "extension"} {
            package ifneeded $name $version $script
        } elseif {[string match -nocase *$name $wanted]} {
            # Only loading it tells which package, and which version, a library provides.
            uplevel #0 [list load $top/$file $name]
        }
    }
}} [file dirname $dir]/files [expr {[info exists name] ? $name : ""}] @OFFERS@}
