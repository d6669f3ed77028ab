# The flight-booking teaching grammar of English, with ambiguous prepositional phrases.
# Rules after Jurafsky and Martin's L0 and L1.
format: 1
segmenter: whitespace
start: S

rules:
  S: [NP ^VP, Aux NP ^VP, VP]
  NP: [Pronoun, Proper-Noun, Det ^Nominal]
  Nominal: [Noun, Nominal ^Noun, Nominal PP]
  VP: [Verb, Verb NP, Verb NP PP, Verb PP, VP PP]
  PP: Prep ^NP

lexicon:
  Noun: [book, flight, flights, meal, money, breeze, trip, morning]
  Verb: [book, include, prefer, is, like, need, want, fly]
  Pronoun: [I, he, she, me, you, it]
  Proper-Noun: [Houston, NWA, Alaska, Baltimore, Los Angeles, Chicago, United, American]
  Det: [the, a, an, this, these, that]
  Prep: [from, to, on, near, through]
  Aux: [does]
