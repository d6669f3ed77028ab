# An extension as a user of 0.2.0 would write it.
format: 1
include: japanese
like:
  バズる: 走る
  朝活: 勉強
remove:
  - Voc
  - FRAG -> NP Limits?
  - VP -> Adjunct BareHead
  - Intj -> ごめん
patterns:
  short_noun: {is: noun, regex: '..?'}
rules:
  AdvCl[-trailing, pairs=no]: ^S[form=stem] Alternation Comma?
  Modifier: ^N[-bare] Likeness
lexicon:
  Alternation: {pos: 助詞, surface: つ, previous: {is: verb_stem}}
  Likeness: {surface: たる, previous: {is: short_noun}, next: {is: [first, content]}, weight: 50}
  N[-bare]:
    - {sequence: [{is: more}, {is: last}, っ, ち], previous: {is: before}, next: {is: case_particle}}
