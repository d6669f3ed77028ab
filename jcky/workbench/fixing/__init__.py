"""Small changes to a grammar that make a sentence parse: finding, trying and applying them.

`fixes` says what a fix is and writes it, `searching` finds the best ones, and `trying` tests each.
The search draws on `new_words` with its `word_forms`, on `new_rules`, and on the sentence's `gaps`.
All their tuned numbers are in `tuning`.
"""
