"""Small changes to a sentence that make it right: one word's form, its ending, or one particle.

`doubts` says where to look, `words` finds the words that may stand there, and `edits` each other
way to write one. `scoring` weighs an edit against real text, and `searching` keeps the best that
parse. `cases` adds what the case frames say. Other languages have only a lexicon, in `agreement`.
"""
