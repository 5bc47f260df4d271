# For a program whose scripts hold text beyond ASCII.
#
# In the C locale Tcl takes every byte for a character, so such text passes through a sourced
# script unharmed. The loader reads it as UTF-8, and so the rest of the process has to as well.

proc SuitLocale {sourcedAs} {
    variable program
    variable inherited
    if {[encoding system] in {iso8859-1 ascii} && $program && ![info exists inherited] && [IsPlainLocale]} {
        SwitchToUtf8
    }
}

proc IsPlainLocale {} {
    foreach name {LC_ALL LC_CTYPE LANG} {
        if {[info exists ::env($name)] && $::env($name) ne ""} {
            return [expr {$::env($name) in {C POSIX}}]
        }
    }
    return 1
}

proc SwitchToUtf8 {} {
    variable path
    set old [encoding system]
    catch {pwd} directory
    encoding system utf-8
    foreach channel {stdin stdout stderr} {
        if {[names $channel] ne "" && [chan configure $channel -encoding] eq $old} {
            chan configure $channel -encoding utf-8
        }
    }
    # What Tcl has already decoded.
    foreach name {path directory ::act::module ::argv0 ::argv ::auto_path ::tcl_library} {
        if {[info exists $name] && ![string is ascii [set $name]]} {
            catch {set $name [encoding convertfrom utf-8 [encoding convertto iso8859-1 [set $name]]]}
        }
    }
    if {![string is ascii $directory]} {
        catch {cd /; cd $directory}
    }
}
