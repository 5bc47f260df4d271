::msgcat::mcset de "%d different words" "%d verschiedene Wörter"
