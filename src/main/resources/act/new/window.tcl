#!/usr/bin/env wish
package require @PACKAGE@

proc showGreeting {} {
    .message configure -text [@PACKAGE@::greet [.name get]]
}

wm title . @NAME@
ttk::entry .name
ttk::button .greet -text Greet -command showGreeting
ttk::label .message -anchor center
pack .name .greet .message -fill x -padx 12 -pady 6
bind .name <Return> showGreeting
focus .name
