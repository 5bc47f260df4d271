# ::act::data: the program's lasting directory. Later versions must find the same one.

proc DataHome {} {
    variable contents
    variable path
    if {$::tcl_platform(platform) eq "windows"} {
        set parent [Setting APPDATA]
    } elseif {![string match /* [set parent [Setting XDG_DATA_HOME]]]} {
        set parent [expr {[file isdirectory [Setting HOME]] ? "[Setting HOME]/.local/share" : ""}]
    }
    set reason "there is no home directory"
    if {$parent ne ""} {
        set directory [file normalize $parent/[DiskName [dict get $contents name]]]
        if {[file isdirectory $directory]} {
            return $directory
        }
        if {![catch {file mkdir $directory} reason]} {
            if {$::tcl_platform(platform) eq "unix"} {
                catch {file attributes $directory -permissions 0o700}
            }
            return $directory
        }
    }
    set setting [expr {$::tcl_platform(platform) eq "windows" ? "APPDATA" : "XDG_DATA_HOME"}]
    throw {ACT DATA} "module \"$path\" has nowhere to keep its data: $reason; set $setting to a writable directory"
}
