"""`jcky generate`: sentences of a grammar."""
