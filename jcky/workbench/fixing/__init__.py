"""Small changes to a grammar that make a sentence parse: finding, trying and applying them.

`fixes` says what a fix is and writes it, and `searching` finds the best ones. It draws on three
ways of fixing, `new_words`, `new_rules` and `analogies`, and on the sentence's `gaps`. All their
tuned numbers are in `tuning`.
"""
