"""`jcky explain`: why a sentence has no parse, or why it has so many."""
