#!/bin/sh
# A Tcl module made by act, format @FORMAT@. Run it, source it or package require it. \
for act_tclsh in @TCLSH@; do command -v $act_tclsh >/dev/null 2>&1 && exec $act_tclsh "$0" "$@"; done; echo "$0: needs tclsh 8.6 or 9; install Tcl (Debian: apt install tcl, Fedora: dnf install tcl, macOS: brew install tcl-tk)" >&2; exit 127
if {[info tclversion] < 8.6} {
    error "module \"[info script]\" needs Tcl 8.6 or newer, but this is Tcl [info patchlevel]" {} {ACT VERSION}
}
::apply {{name} {
    set path [file normalize $name]
    set channel [open $path rb]
    if {[catch {
        seek $channel -40 end
        binary scan [read $channel 40] WWIuIuIuIuH16 size - start end length crc id
        if {[tell $channel] != $size} error
        seek $channel [expr {$size - 40 - $length}]
        set contents [read $channel $length]
        seek $channel 0
        set head [read $channel $end]
        if {[zlib crc32 $contents [zlib crc32 $head]] != $crc} error
        set code [zlib decompress [string range $head $start end]]
    }]} {
        close $channel
        throw {ACT DAMAGED} "module \"$path\" is damaged; get a fresh copy, transferred as binary"
    }
    namespace eval ::act::m$id $code
    tailcall ::act::m${id}::Start $name $path $channel $size $code $contents
}} [info script]
