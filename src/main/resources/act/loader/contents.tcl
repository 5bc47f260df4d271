# The order in which a module offers its contents, to its own interpreter and to others.

# StartProgram --
#     Returns an outcome. $name is what the module was sourced as.
proc StartProgram {name path channel} {
    variable contents
    variable program
    if {$channel ne ""} {
        HoldChannel $channel $path
    }
    if {$program && [dict get $contents wideText] && [encoding system] in {iso8859-1 ascii}} {
        LeaveCLocale
    }
    if {$program} {
        ChooseCommand $path
    }
    set requiredAs [expr {$program ? "" : [RequiredAs $name]}]
    set isInWish [expr {[info exists ::tk_version] && [info exists ::argv0]}]
    OfferContents [dict get $contents shell]
    if {$requiredAs ne ""} {
        set outcome [StartAsPackage {*}$requiredAs]
    } else {
        set outcome [RunSources [dict get $contents sources] $program]
    }
    set standsInForWish [expr {$program && !$isInWish && [lindex [dict get $contents shell] 0] eq "Tk"}]
    if {($isInWish || $standsInForWish) && [HasFiles]} {
        WatchWish $outcome
    }
    if {$standsInForWish} {
        EndAsWishDoes $outcome
    }
    return $outcome
}

# ChooseCommand --
#     A module that is started through a link with a command's name runs that command. An executable may be
#     renamed, so the builder has made its command the main script.
proc ChooseCommand {path} {
    variable contents
    if {$path ne "//act:/module" && [dict exists $contents commands [file tail $path]]} {
        set contents [dict merge $contents [dict get $contents commands [file tail $path]]]
    }
}

# HasFiles --
#     Only then does the module have the loader's files for real files.
proc HasFiles {} {
    variable contents
    return [expr {[dict exists $contents assets] || [dict exists $contents trees]}]
}

# OfferContents --
#     Packages come before Tk and the .load libraries, which may be among them or require them.
proc OfferContents {shell} {
    variable contents
    JoinOtherModules
    if {[HasFiles]} {
        WatchExit
    }
    if {[dict exists $contents assets]} {
        OfferAssets
    }
    if {[dict exists $contents trees]} {
        KeepingErrorInfo OfferTrees
    }
    RegisterPackages
    if {$shell ne ""} {
        KeepingErrorInfo RequireShellPackage {*}$shell
        # Expect brings an "exit" of its own.
        if {[HasFiles]} {
            WatchExit
        }
    }
    if {[dict exists $contents trees]} {
        LoadExtensions
    }
}

proc StartAsPackage {name version} {
    variable contents
    set outcome [LoadOwnPackage $name $version]
    if {[llength $outcome]} {
        return $outcome
    }
    return [RunSources [NotYetRun [dict get $contents sources]] 0]
}

proc RunSources {scripts isProgram} {
    variable contents
    if {[dict exists $contents workdir]} {
        return [RunScriptsIn [dict get $contents workdir] $scripts $isProgram]
    }
    return [RunScripts $scripts $isProgram]
}

# SetupScript --
#     Returns a script that offers the module's contents to another interpreter.
proc SetupScript {} {
    variable image
    set state [Variables code contents program module dataDirectory path size channel]
    if {[HasFiles]} {
        set state [dict merge $state [Variables tops entriesInUse] [LendTemporaries]]
    }
    set script [list ::apply {{self state image} {
        if {[interp issafe]} {
            error "::act::setup cannot load a module in a safe interpreter" {} {ACT HOST}
        }
        if {![namespace exists $self]} {
            namespace eval $self [dict get $state code]
            namespace eval $self [list variable image [binary decode base64 $image] contents [dict get $state contents]]
            ${self}::LoadSecondHalf
            namespace eval $self [list variable {*}$state]
            ${self}::OfferContents {}
        }
    }} [namespace current] $state [binary encode base64 $image]]
    # Text, not a list: Tcl 9.0 fails on a lambda that another interpreter has used.
    return "$script "
}

proc Variables {args} {
    foreach name $args {
        dict set values $name [set [namespace current]::$name]
    }
    return $values
}
