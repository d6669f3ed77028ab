"""Every number that steers the search for fixes, by the module that uses it.

A cost is like a surprisal: the lower it is, the likelier the fix. Costs add up. A chance is a
probability, whose negative log becomes a cost. `python -m benchmarks.fixes` measures a change to
any of these.
"""

# searching.py: which proposals are tried, and in what order

HIGHEST_COST = 22.0  # a change that is more unlike the grammar only swallows what is left over
FURTHEST_BEHIND_BEST = 7.0  # how much more than the first fix a later one may cost
SECOND_CHANGE_COST = 3.0  # of one more change beside the entries for unknown words
WANTED_PHRASE_COST = -4.0  # the new phrase is in the tree that the user expects

# The search is bounded by work and not by time, so that every run gives the same fixes.
MOST_TRIALS = 60
FEWEST_SPARE_TRIALS = 5
PRODUCTIONS_IN_ALL_TRIALS = 24_000  # each trial compiles the grammar again
ENTRIES_IN_ALL_FAILURES = 400_000  # a proposal that comes to nothing has filled a table again
OVERHEAD_IN_ENTRIES = 100  # of filling any table

# gaps.py

MOST_FEATURE_COMBINATIONS = 500  # that are supposed for one class of words
SHORTEST_MISTYPED_NAME = 5

# new_words.py: the word itself

UNKNOWN_WORD_COST = 1.0
KNOWN_WORD_COST = 6.5  # the lexicon has it, in other categories
KNOWN_COMPOUND_COST = 1.5  # more, for a compound of known nouns
REPEATED_WORD_COST = 1.0  # the entry only helps by applying in several places
MOST_TOKENS_IN_WORD = 4
MOST_UNKNOWN_WORDS = 20
MOST_CATEGORIES_OF_UNKNOWN_WORD = 24
MOST_VARIANTS_OF_REPEATED_WORD = 12
BEAM = 3  # choices of categories that are kept from one unknown word to the next

# new_words.py: the class that it joins

UNLIKE_TAGS_COST = 9.0  # if no entry of the class is at all like the word
UNLIKE_FEATURES_COST = 8.0  # if the entries with these features are not at all like it
WANTED_VARIANT_COST = -2.0  # rules ask for the variant, and nothing makes it
UNDEFINED_CLASS_COST = 0.5  # unless it is named after the word's part of speech
CLASS_SIZE_WEIGHT = 0.6  # how much it counts that a class is small
KIN_WEIGHT = 1.7  # how much it counts that few of a class's entries are like the word
KIN_SMOOTHING = 0.1
FIRST_WORD_SMOOTHING = 0.05  # of the share of the categories of phrases that also have words
OPEN_CLASS_SIZE = 3  # a pattern that names no word counts as this many entries
MOST_SAMPLED_ENTRIES = 20  # of one category with one set of features

# new_words.py: how like an entry it is, from 0 to 1

POS_LIKENESS, FORM_LIKENESS, SPELLING_LIKENESS = 0.55, 0.3, 0.15
UNTAGGED_LIKENESS = 0.9  # of any two words without tags
ANY_FORM_AGREEMENT = 0.5  # between a conjugated word and an entry that names no form
KIN_LIKENESS = 0.5  # an entry that is more like the word than this is its kin

# new_rules.py: the search

MOST_CHILDREN = 4
MOST_RULES = 1000  # that are looked at
MOST_SPANS = 6  # in which one rule completes the parse
MOST_READINGS = 30  # of one rule over one span
MOST_NESTINGS = 4  # of a rule within itself
MOST_OPTIONAL_CHOICES = 16  # of the optional symbols of one of the grammar's rules

# new_rules.py: what the rule does in the sentence

LONE_VARIABLE_COST = 1.0
UNKNOWN_WORD_IN_RULE_COST = -1.5
KNOWN_WORD_IN_RULE_COST = 1.0
WIDTH_WEIGHT = 0.6  # times the log of the words to a child: a narrow rule swallows less
SEVERAL_PLACES_COST = 1.5  # the rule only helps by applying in several places
WITHIN_ITSELF_COST = 4.0  # or by applying to its own phrase
RENAMING_COST = 1.5  # a unit rule that fills no one gap lets nearly anything through

# new_rules.py: how like the grammar's rules it is

RULE_COST = 1.0
CHILD_COST = -0.5  # what the new rule joins, no other rule has to
LEAST_STEP_COST = 0.1  # above 0, as a best-first search needs
FINDS_A_USE_COST = -1.0  # it takes a category that no rule took
SAME_RIGHT_SIDE_COST = 2.0  # another rule joins just these, so the new one could take its phrase
DERIVES_NOTHING_COST = 1.5  # the left side has rules that lead nowhere; with none it is free
LENGTH_WEIGHT = 1.4  # times the surprisal of the rule's length
FEW_RULES_WEIGHT = 0.5  # times the surprisal of its left side
FIRST_RULE_COUNT = 0.03  # as how many rules a class of words counts
DISTRUST = 2  # of a context, for each different thing that was seen in it

UNUSED_CATEGORY_CHANCE = 0.5  # no rule takes it, so it is waiting for one
OWN_CATEGORY_CHANCE = 0.15  # of the rule's own category, as with any modifier
NEW_FEATURES_CHANCE = 0.05
NEW_LENGTH_CHANCE = 0.1
NEW_WORD_CHANCE = 0.3  # beside that of a category, if some rule has a word in it
FIRST_WORD_CHANCE = 0.02  # and if none has
