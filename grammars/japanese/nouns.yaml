# Noun phrases. Their words are in compounds.yaml.
#
# listed  whether the phrase is a list made with と
# and     whether a member of a list ends in と
# such    on Det: whether it can stand before の and ん, as そんな can
# graded  on Det: whether it is an adjective in meaning, and takes adverbs of degree: 大きな
# joined  whether a bracket opens right after a noun: 小説「こころ」
inline: [Modifier, Adnominal, Conjunct, ListComma, Name]

rules:
  NP[-listed]:
    - N[-bare]
    - ^Pron[-bare] Paren?
    - ^N[-bare] Paren Paren? [0.1]    # 国連(UN)
    - ^Name[-joined] Paren? [0.1]     # 「こころ」
    - NP ^Name[+joined] Paren? [0.1]  # 小説「こころ」
    - Modifier NP [0.25]
    - Conjunct[-and] NP [0.15]
  NP[+listed]: Conjunct[+and] NP [0.3]

  # The weights say what written training text does not: in everyday Japanese a phrase before an
  # adjective seldom belongs to it (猫が 黒いねずみを 追う).
  Modifier:
    - Adjunct[+degree] ^Det[+such, +graded] Comma?  # もっと 大きな 本
    - ^Det Comma?                                   # この 本
    - nmod:PP[case=genitive, +simple, -topic]       # 私の 本
    - PP[case=genitive, -simple, -topic]            # 母からの 本, 来るという 話
    - ^acl:AP[form=plain, +light] Comma?            # 赤い 本
    - ^acl:AP[form=attr, +light] Comma?             # 静かな 町
    - ^acl:AP[form=plain, -light] Comma? [0.1]      # 駅に近い 家
    - ^acl:AP[form=attr, -light] Comma? [0.2]
    - acl:RelCl                                     # 私が書いた 本
    - advmod:Adv[+adnominal]                        # ほぼ 全員
    - Paren[-joined] [0.02]                         # 私の (古い) 本
    - Open ^Adnominal Close[before=other] [0.3]     # 「小さな」 店, 「新しい」 店
    - ^NP P[kind=among]                             # 世界で 最大(の)
  Adnominal: Det | AP[form=plain, +light] | AP[form=attr, +light]

  # All but the last member of a list, or the first of two phrases in apposition.
  Conjunct[+and]: ^conj:NP P[kind=and] Comma?  # 犬と 猫
  Conjunct[-and]:
    - ^NP ListComma                                 # 犬、猫
    - ^NP P[kind=list] Comma?                       # 犬や 猫
    - ^NP P[kind=list]? Comma? Conj[+nouns] Comma?  # 犬および 猫
    - ^NP Dash [0.1]                                # 「犬」・「猫」
    - ^N[-bare] Paren                               # 国連(UN) 本部
    - Modifier ^N[-bare] NameDot                    # 政宗の居城・黒川城
    - Name[-joined]                                 # 「こころ」 以外
    - NP ^Name[+joined]                             # 小説「こころ」 以外

  Name[joined=?j]:
    - Open[joined=?j] Bullet? ^NP Close[+name]
    - Open[joined=?j] ^Speech Close[before=other]
  Paren[joined=?j]:
    - OpenParen[joined=?j] Bullet? ^NP CloseParen
    - OpenParen[joined=?j] ^Speech CloseParen

patterns:
  plural: {is: noun_suffix, not: {is: quantity}}
  extent: [{pos: 連体詞}, {lemma: [くらい, ほど, だけ, 程度]}]
  not_only: [{surface: [だけ, のみ, ばかり], repeat: 0-1}, {surface: [で, じゃ]}, {surface: は, repeat: 0-1}, なく]
  earlier: {lemma: [前, 後, 先, 昔, 以前, 以上, 上位, 下位]}
  rank: {regex: '最[^も後近]|第|初|唯一|[0-9]+'}
  so: {pos: 副詞, surface: [こう, そう, ああ, どう]}
  # Nouns that are seldom in a list unless with their like. With a comma they set the scene.
  scene: {any: [{is: [period, title]}, {pos: 代名詞}]}

lexicon:
  ListComma:
    - {is: comma, previous: {not: {is: [scene, digits, comma]}}, examples: [、]}
    - {is: comma, previous: {is: digits}, not: ','}
    - {is: comma, previous: {is: digits}, next: {not: {is: digits}}}
    - {is: comma, previous: {is: period}, next: {any: [{is: [period, number]}, {pos: 名詞-固有名詞}]}}  # 春、夏
    - {is: comma, previous: {is: scene, not: {is: period}}, next: {any: [{is: [animate, honorific]}, {pos: [代名詞, 名詞-固有名詞]}]}}  # 私、妹

  Pron[-bare]:
    - {sequence: [{pos: 代名詞}, {is: plural, repeat: 0+}], examples: [私, 彼, 彼女, これ]}  # 私たち
    - [{pos: 代名詞}, {is: noun_suffix, repeat: 0+}, {surface: [自身, 自体]}]
    - {sequence: [{pos: 代名詞}, も], next: {surface: [が, を, と]}}       # 誰も(が)
    - {sequence: [いつ, も], next: {surface: [は, の, で, より]}}
    - [いつ, ぞ, や]
    - {sequence: [な, ん], previous: {is: no_phrase}, next: {is: copula}}  # 何 in kana
    - [何, も, か, も]
    - {is: extent}                                                         # どのくらい

  Det[+such, -graded]:
    - {pos: 連体詞, regex: .んな, examples: [そんな]}
    - {sequence: [{is: so}, いう], next: {any: [{is: phrase_start}, の]}, weight: 1000000}  # そういう
    - {sequence: [{is: so}, {surface: [いっ, し]}, た], next: {is: phrase_start}, weight: 1000}
  Det[+such, +graded]: {pos: 連体詞, regex: .+な, not: {regex: .んな}, examples: [大きな]}
  Det[-such]:
    - {pos: 連体詞, not: [{regex: .+な}, {lemma: 同じ}], examples: [この, その]}
    - {pos: 感動詞, surface: [あの, その], next: {not: {pos: 補助記号}}}      # taken for "um"
    - {sequence: [{pos: 代名詞}, {is: plural}], next: {pos: [名詞, 接頭辞]}}  # これら 新製品
    - {surface: うち, previous: {not: {is: modifier_end}}, next: {any: [{is: number}, 約]}}  # うち 4人
    - {pos: 接頭辞, next: {pos: [補助記号-括弧開, 補助記号-読点]}}            # 現 「トップ3」
    - {sequence: [{surface: [何, なに]}, か], next: {pos: [形容詞, 形状詞]}, weight: 0.3}  # 何か 熱い 物

  P[kind=list]:
    - {pos: 助詞-副助詞, surface: [や, か, など, やら], previous: {not: 今}, examples: [や]}
    - [と, か]
    - [だ, の]
    - [{surface: [など, のみ]}, や]
    - {is: not_only}
    - [のみ, なら, ず]
  P[kind=rather]: [{is: not_only, previous: {pos: [助詞-格助詞, 助詞-接続助詞]}}, {surface: や, previous: {pos: 助詞-格助詞}, next: {is: phrase_start}}]
  # A particle may tie its noun to a word of rank, measure or place.
  P[kind=among]:
    - {sequence: [で, {surface: は, repeat: 0-1}], next: {is: rank}}        # 世界で 最大
    - {surface: に, previous: {is: quantity}, next: {is: number}}           # 週に 1回
    - {surface: から, next: {is: number}, weight: 0.5}                      # 5歳から 7歳, 駅から 5分
    - {sequence: [{surface: [から, より]}, {surface: も, repeat: 0-1}], next: {any: [{is: [place, earlier]}, すぐ, 少し]}}  # 膝より 上
    - {surface: [ほど, くらい, ぐらい, ばかり, まで], next: {is: earlier}}  # 一年ほど 前
