# The pkgIndex.tcl of one of Tcl's own DLLs, which the launcher has unpacked beside its tclsh.
apply {{name version library} {
    set file [file join [file dirname [info nameofexecutable]] $library]
    package ifneeded $name $version [list load $file [string totitle $name]]
}} @ARGUMENTS@
