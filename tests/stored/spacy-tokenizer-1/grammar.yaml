format: 1
segmenter: unidic
start: [S]
ignore: ['。']
inline: [Auxes]
head: last

rules:
  S:
    - PP S [0.6]
    - ^V[form=?f] Auxes[after=?f]? [0.4]
  PP: ^NP P Comma
  NP:
    - N
    - NP の NP [0.5]
    - S NP [0.5]
  Auxes[after=?f]: Aux[after=?f]
  Comma: ε

lexicon:
  Comma: ['、']
  N:
    - 飛行機 [0.5]
    - 猫 [2.0]
    - {pos: 名詞, repeat: '1+', previous: {not: [{pos: 名詞}]}, next: {pos: 助詞}, examples: [本]}
    - {sequence: [{pos: 接頭辞}, {regex: '茶|金'}]}
  V[form=stem]:
    - {pos: 動詞, type: [五段, 下一段], form: 連用形, unknown: no}
  Aux[after=stem]:
    - {lemma: た}
    - {surface: ます}
    - {sequence: [{base: たい}, {reading: デス}]}
  P:
    - が
    - を [0.5]
    - で
