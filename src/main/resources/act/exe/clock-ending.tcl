
# Added by act: the time zones of the machine that built this, for a machine that has none.
lappend ::tcl::clock::ZoneinfoPaths //act:/zoneinfo
# Without that file the C library means UTC, but Tcl 8.6.13 takes its complaint for a failure to scan.
if {![file exists /etc/localtime]} {
    set ::tcl::clock::CachedSystemTimeZone :UTC
}
