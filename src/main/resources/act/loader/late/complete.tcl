# What listing.tcl does when a program asks about packages and not for one.

proc Complete {action {name {}} {version {}}} {
    variable hidden
    variable registered
    if {$action eq "names"} {
        # Offering any name has the unlisted indexes read.
        foreach name [list {} {*}[dict keys $hidden]] {
            Offer $name
        }
        OfferAll *
        return
    }
    # What the program has registered itself stays.
    if {$action eq "versions" || [package ifneeded $name $version] eq ""} {
        Offer $name
    }
    set listed [lsearch -inline -index 0 [Offers $name] Listed]
    if {$action eq "ifneeded" && $listed ne "" && [info procs Portable] ne ""
            && [string match *LoadListed* [package ifneeded $name $version]]} {
        dict set registered $name [lindex $listed 1] [Portable $name {*}[lrange $listed 1 end]]
        Restore $name
    }
}
