# What earlier releases had, and grammars that include this one may still use.

rules:
  # Compound postpositions in two parts: に + ついて. particles.yaml has each as one word, so this
  # grammar parts them only at a comma. Other grammars may add words and rules of this shape.
  PP[case=oblique, -simple]:
    - PP[case=oblique, +simple, -topic] ^P[kind=complex, +parted] Limits? P[kind=focus]? Comma? [0.3]  # 日本に、 ついて
  PP[case=genitive, -simple]:
    - PP[case=oblique, +simple, -topic] ^P[kind=complex, +parted] P[kind=no] Comma? [0.1]  # 日本に、 ついて の
    - PP[case=oblique, +simple, -topic] ^P[kind=adnominal, +parted] Comma? [0.1]  # 日本に、 おける

patterns:
  usual_first: {is: first, not: {is: time}}
  usual_more: {is: inner, not: [{is: period}, {regex: .間}], repeat: 0+}
  rare_first: {is: first, not: {is: when}}
  before: {any: [{not: [{is: noun}, {pos: 接頭辞}]}, {is: quantity}, {pos: 接尾辞, lemma: [達, 等], not: 等}, 旨]}
  after: {not: [{is: noun}, {pos: [接尾辞-形状詞的, 動詞]}, {lemma: がる}]}

lexicon:
  # parted: whether a comma stands between the word and its に.
  P[kind=complex, +parted]: {sequence: [{is: before_te}, て], previous: {is: comma}}
  P[kind=complex, -parted]: {sequence: [{is: before_te}, て], previous: {not: {is: comma}}}
  P[kind=adnominal, +parted]: {sequence: [{surface: [おけ, 於け]}, る], previous: {is: comma}}
  P[kind=adnominal, -parted]: {sequence: [{surface: [おけ, 於け]}, る], previous: {not: {is: comma}}}
  # older: no rule of this grammar takes the word. 高く(ない) has the form `denied` too.
  A[form=link, +older]: {sequence: [{pos: 形容詞, is: stem}, {is: wa_mo}], next: {is: be}}
