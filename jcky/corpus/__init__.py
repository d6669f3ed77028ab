"""Gold data read from CoNLL-U and KNP files, and scores against it."""
