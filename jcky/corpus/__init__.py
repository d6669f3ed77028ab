"""Gold data read from treebanks and other corpora, and scores against it."""
