::msgcat::mcset fr "%d different words" "%d mots différents"
