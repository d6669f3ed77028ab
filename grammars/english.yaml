# A teaching grammar of English with relative and infinitival clauses, already in CNF.
# Rules after Brian Delhaisse, "Chart Parser" (2015).
format: 1
segmenter: whitespace
start: S

rules:
  S: NP ^VP
  NP: [D ^N, D ^ANP]
  ANP: [AP ^N, Adj ^N]
  AP: Adv ^Adj
  VP: [V NP, V PP, V DOP, V SP, V NRP, V ParP, V VP, V AP, V Adj]
  PP: P ^NP
  DOP: [NP PP, NP NP]                      # two objects
  SP: Sub ^S                               # a complement clause
  NRP: NP RP                               # a noun phrase with a relative clause
  RP: [RPr ^VP, RPr ^S]
  ParP: [NP ParVP, Adj ParVP, AP ParVP]    # a phrase with an infinitive
  ParVP: Par ^VP

lexicon:
  NP: [I, This, Mary, John, Harry]
  RPr: [that]
  Sub: [that]
  D: [an, a, the]
  N: [apple, teacher, book, policeman, cat, dog, flower]
  V: [gave, give, please, is, chased, thinks, said, persuaded]
  VP: [gave, give, please, is, chased, thinks, said, persuaded]
  P: [to]
  Par: [to]
  Adj: [heavy, easy, eager]
  Adv: [very]
