format: 1
segmenter: unidic
start: S
head: last
ignore: [。]
inline: [Auxes]
include: grammar-1.cfg
model: model-1.model
rules:
  S: [PP S [0.6], ^V[form=?f] Auxes[after=?f]? [0.4]]
  PP: ^NP P Comma
  NP: N | NP の NP [0.5] | S NP [0.5]
  Auxes[after=?f]: Aux[after=?f]
  Comma: [、, ε]
lexicon:
  N:
    - 飛行機 [0.5]
    - {word: 猫, weight: 2}
    - {pos: 名詞, repeat: 1+, previous: {not: {pos: 名詞}}, next: {pos: 助詞}, examples: [本]}
    - [{pos: 接頭辞}, {regex: '茶|金'}]
  V[form=stem]: {pos: 動詞, form: 連用形, type: [五段, 下一段], unknown: no}
  Aux[after=stem]: [{lemma: た}, {surface: ます}, {sequence: [{base: たい}, {reading: です}]}]
