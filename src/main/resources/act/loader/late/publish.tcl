# Unpacking every package for other interpreters and processes; see children.tcl.

proc Publish {} {
    variable contents
    variable folders
    variable lent 1
    foreach {tree unit names modules} [dict get $contents folders] {
        if {[Usable $tree]} {
            set home [Unpack $tree $unit]
            # A Safe Base child takes its module paths from here. Tcl refuses one inside another.
            foreach name $modules {
                catch {::tcl::tm::path add $home/[DiskName $name]}
            }
        }
    }
    ShowFolders
    set inherited [Setting TCLLIBPATH]
    if {![string is list $inherited]} {
        set inherited [list $inherited]
    }
    set ::env(TCLLIBPATH) [list {*}$folders {*}[Without $inherited $folders]]
}
