#!/bin/sh
# A Tcl module made by act, format @FORMAT@. Run it, source it or package require it. \
for act_tclsh in @TCLSH@; do command -v $act_tclsh >/dev/null 2>&1 && exec $act_tclsh "$0" "$@"; done; echo "$0: needs tclsh 8.6 or 9; install Tcl (Debian: apt install tcl, Fedora: dnf install tcl, macOS: brew install tcl-tk)" >&2; exit 127
if {[info tclversion] < 8.6} {
    error "module \"[info script]\" needs Tcl 8.6 or newer, but this is Tcl [info patchlevel]" {} {ACT VERSION}
}
namespace eval ::act {}
proc ::act::Open {name} {
    set path [file normalize $name]
    set channel [open $path rb]
@OPEN@
    tailcall ::act::m${id}::Start $name
}
::act::Open [info script]
