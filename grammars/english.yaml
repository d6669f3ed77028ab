# A teaching grammar of English with relative and infinitival clauses, already in CNF.
# Rules after Brian Delhaisse, "Chart Parser" (2015).
format: 1
segmenter: whitespace
start: S

rules:
  S: nsubj:NP ^VP
  NP: [det:D ^N, det:D ^ANP]
  ANP: [amod:AP ^N, amod:Adj ^N]
  AP: advmod:Adv ^Adj
  VP: [V obj:NP, V obl:PP, V obj:DOP, V ccomp:SP, V obj:NRP, V xcomp:ParP, V xcomp:VP,
       V xcomp:AP, V xcomp:Adj]
  PP: case:P ^NP
  DOP: [NP obl:PP, iobj:NP ^NP]      # two objects
  SP: mark:Sub ^S                    # a complement clause
  NRP: NP acl:relcl:RP               # a noun phrase with a relative clause
  RP: [nsubj:RPr ^VP, obj:RPr ^S]
  ParP: [NP xcomp:ParVP, Adj xcomp:ParVP, AP xcomp:ParVP]    # a phrase with an infinitive
  ParVP: mark:Par ^VP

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
