namespace eval ::@PACKAGE@ {}

proc ::@PACKAGE@::greet {name} {
    return "Hello, $name!"
}
