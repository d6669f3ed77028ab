# The flight-booking teaching grammar of English, with ambiguous prepositional phrases.
# Rules after Jurafsky and Martin's L0 and L1.
format: 1
segmenter: whitespace
start: S

rules:
  S: [nsubj:NP ^VP, aux:Aux nsubj:NP ^VP, VP]
  NP: [Pronoun, Proper-Noun, det:Det ^Nominal]
  Nominal: [Noun, compound:Nominal ^Noun, Nominal nmod:PP]
  VP: [Verb, Verb obj:NP, Verb obj:NP obl:PP, Verb obl:PP, VP obl:PP]
  PP: case:Prep ^NP

lexicon:
  Noun: [book, flight, flights, meal, money, breeze, trip, morning]
  Verb: [book, include, prefer, is, like, need, want, fly]
  Pronoun: [I, he, she, me, you, it]
  Proper-Noun: [Houston, NWA, Alaska, Baltimore, Los Angeles, Chicago, United, American]
  Det: [the, a, an, this, these, that]
  Prep: [from, to, on, near, through]
  Aux: [does]
