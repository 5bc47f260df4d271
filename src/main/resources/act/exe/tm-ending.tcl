
# Added by act: of this machine's module paths, an executable has none.
set ::tcl::tm::paths [expr {[interp issafe] ? "" : "//act:/lib/modules"}]
