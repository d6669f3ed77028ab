"""`jcky induce`: a weighted grammar read off a treebank."""
