# Loading the .load libraries.

# LoadLibraries --
#     Each build is {tree unit {prefix file needs ...}}.
proc LoadLibraries {sourcedAs} {
    variable contents
    set builds [dict get $contents libraries]
    foreach build $builds {
        if {[Suits [lindex $build 0 2]]} {
            return [LoadBuild {*}$build]
        }
    }
    set names [lmap {prefix file needs} [lindex $builds 0 2] {string tolower $prefix}]
    Unsuited "extension [join $names {, }]" [lmap build $builds {lindex $build 0 2}]
}

proc LoadBuild {tree unit libraries} {
    variable path
    variable owned
    set home [Unpack $tree $unit]
    if {[info exists owned] && [file dirname $home] in $owned} {
        Disposable $home
    }
    foreach {prefix file needs} $libraries {
        try {
            uplevel #0 [list ::load $home/files/[DiskName $file] $prefix]
        } on error {message} {
            # Windows does not say which library is missing.
            if {$::tcl_platform(platform) eq "windows" && [llength $needs]} {
                append message " (it needs [join $needs {, }])"
            }
            throw [list ACT LOAD $prefix] "cannot load extension [string tolower $prefix] of\
                module \"$path\": $message"
        }
    }
}
