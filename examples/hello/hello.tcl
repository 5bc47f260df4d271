package provide hello 1.0

namespace eval ::hello {
    proc greeting {{name world}} {
        return "Hello, $name!"
    }
}
