"""Finding the mistakes in a grammar. Each check yields `Finding`s.

`misreadings` runs while a grammar is read, `at_load` when a parser is made, and `checks` runs them
all for `jcky check`. Nothing is imported here, so that loading pays only for what it runs.
"""
