# Words that IPADIC or Sudachi cut otherwise than UniDic does.
#
# Every entry asks for a token that UniDic never gives, so none changes a parse under `unidic`.
format: 1

rules:
  # IPADIC has a particle and a verb as one particle: における, という, といいます.
  Particles[case=genitive, -simple]: Limits? P[kind=relating] [0.05]
  PP[case=genitive, -simple]: ^Quoted C[after=called] Comma? [0.05]  # 来るという 話
  VP[form=?f, +verbal]:
    - NP ^Predicate[form=?f, pos=fused] [0.01]                       # 自由 という(のは), 天気 による
    - Quoted ^Predicate[form=?f, pos=fused] [0.01]
  Predicate[form=?f, pos=fused]: Aux[after=phrase, form=?f]

lexicon:
  # UniDic has 行こう and でしょう as one token, where IPADIC has the form and then う.
  Aux[after=will, form=will]: {pos: 助動詞, type: 無変化型, surface: う}

  # た + がる
  Aux[after=stem, form=plain]: [[&want {type: 助動詞-タイ, form: 語幹}, {lemma: たがる, regex: が.*, form: [終止形, 連体形]}]]
  Aux[after=stem, form=neg]: [[*want, {lemma: たがる, regex: が.*, form: 未然形}]]
  Aux[after=stem, form=stem]: [[*want, {lemma: たがる, regex: が.*, form: 連用形-一般}]]
  Aux[after=stem, form=t]: [[*want, {lemma: たがる, regex: が.*, form: 連用形-促音便}]]
  Aux[after=stem, form=if]: [[*want, {lemma: たがる, regex: が.*, form: 仮定形}]]

  # Compound particles.
  P[kind=oblique]:
    - {pos: 助詞-格助詞, regex: '[にをと].+[てりしきいけ]|と(とも|共)に|としましたら'}
    - {pos: 助詞-格助詞, surface: として}
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, {pos: 助詞-副助詞, surface: [でも, だって]}]
  P[kind=relating]:
    - {pos: 助詞-格助詞, regex: '[にを].+[るうす]'}
    - &called {pos: 助詞-格助詞, surface: [という, といふ, といった, とかいう, とかいふ, っていう, ていう, っちゅう]}
  C[after=called]: *called
  # They are predicates only where no noun can follow, or each phrase would have two trees.
  Aux[after=phrase, form=plain]:
    - sequence: [*called]
      next: &no-noun {not: {regex: .+, not: {pos: [助詞, 助動詞, 補助記号-句点, 補助記号-括弧閉]}}}
    - {pos: 助詞-格助詞, regex: '[にを].+[るう]', next: *no-noun}
  Aux[after=phrase, form=polite]: {pos: 助詞-格助詞, regex: '[にをと].+ます'}
  C[after=plain, -trailing]:
    - {pos: 助詞-格助詞, regex: 'に(つれ|従い|従っ|あたり|あたっ|当たり|当たっ|際し)て?|と(とも|共)に|として'}
    - {pos: 助詞-接続助詞, surface: [からには, やいなや, どころか]}
  C[after=will, -trailing]: {pos: 助詞-格助詞, surface: として}  # 帰ろうとして

  # Conjunctive particles.
  C[after=plain, +trailing]: &because {pos: 助詞-接続助詞, surface: [ので, んで, のに]}
  C[after=attr, +trailing]: *because
  C[after=polite, +trailing]: *because
  C[after=concession]: {pos: 助詞-接続助詞, surface: ものの}

  # かも (しれない)
  Aux[after=plain, form=link]: &perhaps {pos: 助詞-副助詞, surface: かも, next: {lemma: 知れる}}
  Aux[after=nominal, form=link]: *perhaps
  Cop[form=link, +noun, -adjective]: *perhaps
  Prt[kind=ka]: {pos: 助詞-副助詞, surface: かも}

  # でも and だって as one token.
  Cop[form=link]: {pos: 助詞-副助詞, surface: でも, next: {lemma: [有る, 無い]}}
  Aux[after=d, form=te]: {pos: 助詞-副助詞, surface: でも}

  # IPADIC reads いつ as a verb and a classical auxiliary, of a type that UniDic does not give it.
  Pron: [[い, {pos: 助動詞, type: 文語下二段, surface: つ}]]

  # IPADIC joins an ASCII bracket to the marks after it. `unidic` always parts them.
  CloseParen: {surface: [')、', '),', ')。', ').']}
