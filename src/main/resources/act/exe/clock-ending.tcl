
# Added by act: the time zones of the machine that built this, for a machine that has none.
lappend ::tcl::clock::ZoneinfoPaths //act:/zoneinfo
