# Named patterns, like, remove, except, relations, nested features, a gap and a meaning.
format: 1
include: [base.gr, verbs.pl]
start: NP
like:
  ポチる: 走る
  竈門: {word: 林, pos: 名詞-固有名詞}
remove:
  - FRAG
  - NP -> N N
patterns:
  noun: {any: [{pos: 名詞}, {pos: 代名詞}]}
  auxiliaries: {pos: 助動詞, repeat: 0+}
rules:
  NP: acl:S/NP ^N
  S[M=(?v + ?n)]/?x: nsubj:PP[A=[case=ga], M=?n] ^VP[M=?v]/?x
  PP[A=[case=ga], M=who]: ^N case:が
  VP[M=<act>]/?x: NP/?x ^V | NP/?x ^verb[arg1=past]
  NP/NP: ε
lexicon:
  N: {is: noun, except: 犬}
  V: [[{lemma: ポチる}, {is: auxiliaries}]]
