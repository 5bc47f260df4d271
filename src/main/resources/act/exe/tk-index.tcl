# The pkgIndex.tcl of the Tk that an executable carries. The builder adds its version and its library.
apply {{scripts version library} {
    foreach name {Tk tk} {
        package ifneeded $name $version [list apply {{scripts version library} {
            set ::tk_library $scripts
            load [file join [file dirname [info nameofexecutable]] $library] Tk
            package provide tk $version
        }} $scripts $version $library]
    }
}} $dir @ARGUMENTS@
