package provide policy 1.0

namespace eval ::policy {
    # objection --
    #     Returns what is wrong with a password, or "".
    proc objection {password} {
        if {[string length $password] < 8} {
            return "it has fewer than 8 characters"
        }
        set common [encoding convertfrom utf-8 [::act::asset assets/common.txt]]
        if {[string tolower $password] in [split $common \r\n]} {
            return "it is too common"
        }
        return ""
    }
}
