"""Universal Dependencies for a parse: what its rules leave unsaid is learnt from a treebank."""
