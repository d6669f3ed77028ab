# Words that IPADIC or Sudachi cut otherwise than UniDic does.
#
# Every entry asks for a token that UniDic never gives, so none changes a parse under `unidic`.

rules:
  # IPADIC has a particle and a verb as one particle: における, という, といいます.
  Particles[case=genitive, -simple]: Limits? P[kind=relating] [0.05]
  PP[case=genitive, -simple]: ^Quoted C[after=called] Comma? [0.05]  # 来るという 話
  VP[form=?f, +verbal]:
    - NP ^Predicate[form=?f, pos=fused] [0.01]  # 自由 という(のは), 天気 による
    - Quoted ^Predicate[form=?f, pos=fused] [0.01]
  Predicate[form=?f, pos=fused]: Aux[after=phrase, form=?f]

patterns:
  ta: {type: 助動詞-タイ, form: 語幹}
  garu: {lemma: たがる, regex: が.*}
  toiu: {pos: 助詞-格助詞, surface: [という, といふ, といった, とかいう, とかいふ, っていう, ていう, っちゅう]}
  no_noun: {any: [{is: closing}, {pos: [助詞, 助動詞]}]}
  node: {pos: 助詞-接続助詞, surface: [ので, んで, のに]}
  kamo: {pos: 助詞-副助詞, surface: かも}

lexicon:
  # UniDic has 行こう and でしょう as one token, where IPADIC has the form and then う.
  Aux[after=will, form=will]: {pos: 助動詞, type: 無変化型, surface: う}

  # た + がる
  Aux[after=stem, form=plain]: [[{is: ta}, {is: garu, form: [終止形, 連体形]}]]
  Aux[after=stem, form=neg]: [[{is: ta}, {is: garu, form: 未然形}]]
  Aux[after=stem, form=stem]: [[{is: ta}, {is: garu, form: 連用形-一般}]]
  Aux[after=stem, form=t]: [[{is: ta}, {is: garu, form: 連用形-促音便}]]
  Aux[after=stem, form=if]: [[{is: ta}, {is: garu, form: 仮定形}]]

  # Compound particles.
  P[kind=oblique]:
    - {pos: 助詞-格助詞, regex: '[にをと].+[てりしきいけ]|と(とも|共)に|としましたら'}
    - {pos: 助詞-格助詞, surface: として}
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, {pos: 助詞-副助詞, surface: [でも, だって]}]
  P[kind=relating]:
    - {pos: 助詞-格助詞, regex: '[にを].+[るうす]'}
    - {is: toiu}
  C[after=called]: {is: toiu}
  # They are predicates only where no noun can follow, or each phrase would have two trees.
  Aux[after=phrase, form=plain]:
    - {is: toiu, next: {is: no_noun}}
    - {pos: 助詞-格助詞, regex: '[にを].+[るう]', next: {is: no_noun}}
  Aux[after=phrase, form=polite]: {pos: 助詞-格助詞, regex: '[にをと].+ます'}
  C[after=plain, -trailing]:
    - {pos: 助詞-格助詞, regex: 'に(つれ|従い|従っ|あたり|あたっ|当たり|当たっ|際し)て?|と(とも|共)に|として'}
    - {pos: 助詞-接続助詞, surface: [からには, やいなや, どころか]}
  C[after=will, -trailing]: {pos: 助詞-格助詞, surface: として}  # 帰ろうとして

  # Conjunctive particles.
  C[after=plain, +trailing]: {is: node}
  C[after=attr, +trailing]: {is: node}
  C[after=polite, +trailing]: {is: node}
  C[after=concession]: {pos: 助詞-接続助詞, surface: ものの}

  # かも (しれない)
  Aux[after=plain, form=link]: {is: kamo, next: {lemma: 知れる}}
  Aux[after=nominal, form=link]: {is: kamo, next: {lemma: 知れる}}
  Cop[form=link, +noun, -adjective]: {is: kamo, next: {lemma: 知れる}}
  Prt[kind=ka]: {is: kamo}

  # でも and だって as one token.
  Cop[form=link]: {pos: 助詞-副助詞, surface: でも, next: {lemma: [有る, 無い]}}
  Aux[after=d, form=te]: {pos: 助詞-副助詞, surface: でも}

  # IPADIC reads いつ as a verb and a classical auxiliary, of a type that UniDic does not give it.
  Pron: [[い, {pos: 助動詞, type: 文語下二段, surface: つ}]]

  # IPADIC joins an ASCII bracket to the marks after it. `unidic` always parts them.
  CloseParen: {surface: [')、', '),', ')。', ').']}
