package provide tally 1.0

# tally --
#     Returns a dict from each word to its count, the commonest first.
proc tally {text} {
    set counts {}
    foreach word [regexp -all -inline {\w+} [string tolower $text]] {
        dict incr counts $word
    }
    return [lsort -stride 2 -index 1 -integer -decreasing $counts]
}
