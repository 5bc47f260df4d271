# For "act test": keeps this machine's packages from the tests, except those that the manifest allows.

namespace eval ::act::watch {
    # The entries of auto_path and of the module path that belong to this machine.
    variable machineFolders {}

    proc AddMachineFolders {folders} {
        variable machineFolders
        foreach folder $folders {
            if {![IsBelow [Setting private] $folder] && ![IsBelow [Setting root] $folder]} {
                lappend machineFolders $folder
            }
        }
    }

    # Unknown --
    #     The "package unknown" handler. $search is Tcl's own.
    proc Unknown {search name args} {
        variable loading
        SearchWithoutMachine [list {*}$search $name {*}$args]
        foreach version [package versions $name] {
            if {![llength $args] || [package vsatisfies $version {*}$args]} {
                return
            }
        }
        # A child interpreter or a thread does not start with the module, and its listed packages have no index.
        if {$name in [Setting bundled] && ![info exists ::act::module]} {
            return [uplevel #0 [list source [Setting module]]]
        }
        foreach package [list $name {*}$loading] {
            if {[IsAllowed $package]} {
                return [SearchMachineFor $name [list {*}$search $name {*}$args]]
            }
        }
    }

    proc SearchWithoutMachine {search} {
        variable machineFolders
        set folders $::auto_path
        set moduleFolders $::tcl::tm::paths
        set ::auto_path [Without $folders $machineFolders]
        set ::tcl::tm::paths [Without $moduleFolders $machineFolders]
        try {
            uplevel #0 $search
        } finally {
            set ::auto_path [list {*}$folders {*}[Without $::auto_path $folders]]
            set ::tcl::tm::paths $moduleFolders
        }
    }

    # SearchMachineFor --
    #     A search registers every package that it comes across. All but the wanted one are undone.
    proc SearchMachineFor {wanted search} {
        set before {}
        foreach name [package names] {
            foreach version [package versions $name] {
                dict set before $name $version [package ifneeded $name $version]
            }
        }
        set folders $::auto_path
        uplevel #0 $search
        AddMachineFolders [Without $::auto_path $folders]
        foreach name [package names] {
            if {$name eq $wanted || [package provide $name] ne ""} {
                continue
            }
            package forget $name
            if {[dict exists $before $name]} {
                dict for {version script} [dict get $before $name] {
                    package ifneeded $name $version $script
                }
            }
        }
    }

    proc HideMachine {} {
        AddMachineFolders [list {*}$::auto_path {*}[::tcl::tm::path list]]
        package unknown [list ::act::watch::Unknown [package unknown]]
    }
}
