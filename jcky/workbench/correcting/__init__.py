"""Small changes to a sentence that make it right: one word's form, its ending, or one particle.

`words` finds the words that a stretch of text may hold, and `edits` each other way to write one of
them. `searching` keeps the edits that read as real Japanese does and that parse. `cases` adds what
the case frames say. A grammar with no analyser has only its own lexicon, in `agreement`.
"""
