package require policy
package require pwhash
package provide accounts 1.0

namespace eval ::accounts {
    # enrol --
    #     Returns the hash to store for a new password.
    proc enrol {password} {
        set objection [policy::objection $password]
        if {$objection ne ""} {
            throw {ACCOUNTS WEAK} "choose another password: $objection"
        }
        return [pwhash::make $password]
    }

    proc admits {hash password} {
        return [pwhash::matches $hash $password]
    }
}
