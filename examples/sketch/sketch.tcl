#!/usr/bin/env wish
# Draw with the mouse. With --once it shows its window, says what it is running on, and leaves.

wm title . Sketch
set colour navy
ttk::frame .tools -padding 6
foreach name {navy firebrick forestgreen} {
    pack [ttk::radiobutton .tools.$name -text $name -variable colour -value $name] -side left -padx 4
}
pack [ttk::button .tools.clear -text Clear -command {.paper delete all}] -side right
canvas .paper -background white -width 420 -height 240 -highlightthickness 0
ttk::label .status -padding 4 -text "Tcl [info patchlevel], Tk [package present Tk]"
pack .tools -fill x
pack .status -side bottom -fill x
pack .paper -fill both -expand 1

bind .paper <Button-1> {set stroke [%W create line %x %y %x %y -width 3 -capstyle round -fill $colour]}
bind .paper <B1-Motion> {%W insert $stroke end {%x %y}}

set spiral {}
for {set step 0} {$step < 200} {incr step} {
    lappend spiral [expr {210 + $step * cos($step / 8.0) / 2}] [expr {120 + $step * sin($step / 8.0) / 2}]
}
.paper create line $spiral -width 3 -smooth 1 -fill $colour

if {$argv eq "--once"} {
    tkwait visibility .paper
    puts [.status cget -text]
    exit
}
