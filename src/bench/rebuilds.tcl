# The cases of run.tcl that measure what an author waits for again and again.

proc rebuilds {} {
    heading Rebuild Baseline act
    cd $::scratch
    run $::act new fast --kind extension
    cd fast
    againstBaseline "CMake after an edit to a C file, against `cmake --build`" \
        {appendLine fast.c; run cmake --build build} {appendLine fast.c; run $::act build}

    copyTree [file dirname $::act]/examples/tea $::scratch/tea
    cd $::scratch/tea
    run $::act build
    set own [lindex [glob build/tea/*/source/rot13] 0]
    run cp -pR [file dirname $own] ../tea-own
    againstBaseline "TEA after an edit to a C file, against `make`" \
        {appendLine ../tea-own/rot13/rot13.c; run make -C ../tea-own/rot13} {appendLine rot13/rot13.c; run $::act build}

    enter again {} {puts hi}
    againstBaseline "`act exe` again, against `act build`" {run $::act build act.txt} {run $::act exe act.txt}
}

proc appendLine {file} {
    write $file "[contents $file]\n"
}

# againstBaseline --
#     act goes first, since its first run makes the build directory that the baseline uses.
proc againstBaseline {title baseline own} {
    set times [medians 11 [list own $own baseline $baseline]]
    row $title [format "%.0f ms" [dict get $times baseline]] \
        [format %.2fx [expr {[dict get $times own] / [dict get $times baseline]}]]
}
