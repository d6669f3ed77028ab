# A wide grammar of modern Japanese over UniDic's tags, with its parses ranked.
#
# Japanese is head-final: every phrase takes its dependents one at a time from the left, in any
# order, and may have none. So each way of attaching the phrases of a sentence is one tree, and two
# trees differ in an attachment or in what a word is. docs/japanese.md lists the labels.
#
# Weights mark what is unusual in everyday Japanese. They are added to the model's scores, and
# `jcky generate` follows them. A weight of 1000000 marks a set phrase that can also be read word by
# word, and is seldom meant so.
#
# A rule names a relation (obj:PP) where it is sure of it, and leaves the others to the model. Each
# file first explains the features that it introduces.
format: 1
segmenter: unidic
start: Sentence
head: last
ignore: []  # commas and full stops are part of the syntax
model: japanese/ranking.model

include:
  - japanese/patterns.yaml       # classes of tokens
  - japanese/sentences.yaml      # statements, questions and short replies
  - japanese/clauses.yaml        # a predicate and its dependents
  - japanese/subordinate.yaml    # relative, adverbial, quoted and nominalised clauses
  - japanese/ellipsis.yaml       # clauses that leave out their verb
  - japanese/negation.yaml       # しか
  - japanese/predicates.yaml     # verbs, adjectives and the copula
  - japanese/auxiliaries.yaml
  - japanese/particles.yaml      # postpositional phrases and the order of particles
  - japanese/nouns.yaml          # noun phrases
  - japanese/compounds.yaml      # nouns, compounds and numbers
  - japanese/bare_nouns.yaml     # nouns with no particle
  - japanese/used_as_nouns.yaml  # other words in a noun's place
  - japanese/adverbs.yaml        # adverbs, conjunctions and interjections
  - japanese/punctuation.yaml
  - japanese/analysers.yaml      # words that only IPADIC or Sudachi make
  - japanese/older.yaml          # kept for grammars that include this one
