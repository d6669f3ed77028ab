"""The grammar model, its readers, feature expansion and the conversion to CNF."""
