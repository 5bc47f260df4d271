proc ::rot13::words {words} {
    return [join [lmap word $words {text $word}]]
}
