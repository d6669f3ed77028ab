# Noun phrases.
#
# listed  whether the phrase is a list made with と
format: 1
inline: [Modifier, Conjunct, Name]

rules:
  NP[-listed]:
    - N[-bare]
    - Pron[-bare]
    - ^N[-bare] Paren [0.1]           # 国連(UN)
    - ^Name[-joined] Paren? [0.1]     # 「こころ」
    - NP ^Name[+joined] Paren? [0.1]  # 小説「こころ」
    - Modifier NP [0.6]
    - Conjunct[-and] NP [0.4]
  NP[+listed]: Conjunct[+and] NP [0.3]

  # With no particle: a time or a quantity (昨日, 三冊), or an argument in speech (ご飯 食べた).
  BareNP:
    - ^N[+bare] Paren?
    - Pron[+bare]
    - ^VN[-do] Paren [0.2]                # 衝突(conflict) する
    - Open ^NP Close[before=verb] [0.05]  # 「識別」 する
    - Modifier BareNP [0.6]
    - Conjunct BareNP [0.4]

  # The weights say what the encyclopaedic training text does not: in everyday Japanese a phrase
  # before an adjective seldom belongs to it (猫が 黒いねずみを 追う).
  Modifier:
    - ^Det Comma?                           # この 本
    - PP[case=genitive]                     # 私の 本
    - ^AP[form=plain, +light] Comma?        # 赤い 本
    - ^AP[form=attr, +light] Comma?         # 静かな 町
    - ^AP[form=plain, -light] Comma? [0.1]  # 駅に近い 家
    - ^AP[form=attr, -light] Comma? [0.2]
    - RelCl                                 # 私が書いた 本
    - Adv[+adnominal]                       # ほぼ 全員
    - Paren[-joined] [0.02]                 # 私の (古い) 本
    - ^NP P[kind=among]                     # 世界で 最大(の)

  # All but the last member of a list, or the first of two phrases in apposition.
  Conjunct[+and]: ^NP P[kind=and] Comma?            # 犬と 猫
  Conjunct[-and]:
    - ^NP Comma                                     # 犬、猫
    - ^NP P[kind=list] Comma?                       # 犬や 猫
    - ^NP P[kind=list]? Comma? Conj[+nouns] Comma?  # 犬および 猫
    - ^NP Dash [0.1]                                # 「犬」・「猫」
    - ^N[-bare] Paren                               # 国連(UN) 本部
    - Name[-joined]                                 # 「こころ」 以外
    - NP ^Name[+joined]                             # 小説「こころ」 以外

  Name[joined=?j]:
    - Open[joined=?j] Bullet? ^NP Close[+name]
    - Open[joined=?j] ^Speech Close[before=other]
  Paren[joined=?j]:
    - OpenParen[joined=?j] Bullet? ^NP CloseParen
    - OpenParen[joined=?j] ^Speech CloseParen

lexicon:
  # A compound is one word: all the nouns, prefixes, suffixes and numbers that stand in a row. It can
  # end early only after a time or a quantity: 昨日|寿司を.
  N[-bare]:
    - sequence:
        - &last
          pos: [名詞, 記号, 接尾辞-名詞的, 補助記号-一般]
          not:
            - &mark {pos: 補助記号, not: {regex: '\w+|[#$%&+@¥°○×△□'']'}}
            - {pos: 名詞-助動詞語幹}
      previous: &begins
        not:
          pos: [名詞, 接頭辞, 記号, 接尾辞-名詞的]
          not: &quantity {pos: [名詞-数詞, 名詞-普通名詞-副詞可能, 名詞-普通名詞-助数詞可能, 接尾辞-名詞的-副詞可能, 接尾辞-名詞的-助数詞]}
      next: &ends {not: {pos: [名詞, 記号, 接尾辞-名詞的, 接尾辞-形状詞的, 動詞]}}
      examples: [猫, 学生, 本, 先生, 東京, 手紙, 図書館]
    - sequence:
        - &first
          not:
            # Katakana belongs to a name, whatever the analyser takes it for.
            - &apart
              pos: [代名詞, 連体詞, 副詞, 接続詞, 感動詞, 動詞, 形容詞, 助動詞, 助詞, 形状詞-助動詞語幹, 接尾辞-動詞的, 接尾辞-形容詞的, 補助記号-句点, 補助記号-読点, 補助記号-括弧開, 補助記号-括弧閉, 補助記号-ＡＡ]
              not: &katakana {regex: '[ァ-ヺー]+'}
            - *mark
            - &time {pos: 名詞-普通名詞-副詞可能}
        - &middle {not: *apart, repeat: 0+}
        - *last
      previous: *begins
      next: *ends
      weight: 0.02
    # That weight is for compounds with a time inside them: 三年間|東京で is likelier.
    - sequence: [*first, &timeless {not: [*apart, &period {pos: [名詞-普通名詞-副詞可能, 接尾辞-名詞的-副詞可能]}, {regex: .間}], repeat: 0+}, *last]
      previous: *begins
      next: *ends
    - {sequence: [*first, *middle, {not: {not: [*quantity, &suffix {pos: 接尾辞-名詞的}]}}], previous: *begins, next: *ends}
    - {sequence: [*first, *timeless, *katakana], previous: *begins, next: *ends}
    # A time seldom starts a compound (現在価値), unless that is a time too (今朝七時).
    - {sequence: [*time, *middle, *last], previous: *begins, next: *ends, weight: 0.03}
    - {sequence: [*time, *middle, *quantity], previous: *begins, next: *ends}
    - {sequence: [*time, *suffix, *middle], previous: *begins, next: *ends}
    # With a verb or an adjective in it: 読み方, 使いやすさ; 待ち時間; お帰り(に), 流れ(が).
    - sequence:
        - &lead {pos: [名詞, 接頭辞], not: *time, repeat: 0+}
        - {pos: [動詞, 形容詞, 接尾辞-形容詞的, 助動詞], form: [連用形-一般, 語幹, 未然形], not: {lemma: [だ, ず]}, repeat: 1-3}
        - *suffix
        - *middle
      previous: *begins
      next: *ends
    - sequence: [*lead, {pos: [動詞-一般, 形容詞], form: [連用形-一般, 語幹], not: {pos: 形容詞, form: 連用形}}, {pos: 名詞}, *middle]
      previous: {not: [を, が, に, で, と, は, も, へ, から, て]}
      next: *ends
    - {sequence: [{pos: 接頭辞}, &stem {pos: 動詞, form: 連用形-一般}], next: {surface: [に, だ]}}
    - {sequence: [*lead, *stem], previous: *begins, next: {pos: [助詞-格助詞, 助詞-係助詞], not: に}}
    # An adjectival noun used as a noun: 最適の.
    - sequence: [*middle, {pos: &adjectival [形状詞-一般, 形状詞-タリ, 接尾辞-形状詞的]}]
      previous: *begins
      next: {pos: [助詞, 補助記号-括弧閉, 補助記号-読点], not: [に, で, {pos: 助詞-終助詞}]}
    # With full stops or commas in it: Node.js, 3.14, 1,000,000円.
    - sequence: [*middle, {regex: '[A-Za-z]+'}, ., {regex: '[-./0-9:=?A-Z_a-z~]+', repeat: 0+}, {regex: '[/0-9A-Za-z]+'}, *middle]
      previous: *begins
      next: *ends
    - sequence: &number [*middle, &digits {regex: '[0-9]+'}, {surface: [., ',']}, {regex: '[0-9]+|[.,]', repeat: 0+}, *digits, *middle]
      previous: *begins
      next: *ends
    # A mark that is talked about: 「;」.
    - {pos: 補助記号, not: {pos: [補助記号-括弧開, 補助記号-括弧閉]}, previous: {surface: [「, 『]}, next: {surface: [」, 』]}}
    # A picture in place of a noun: 🍣が好きだ.
    - {pos: 補助記号-一般, unknown: yes, previous: *begins, next: {pos: [助詞-格助詞, 助詞-係助詞]}}
    # With a pronoun in it: それ以来, 何人, 機械そのもの.
    - {sequence: [{pos: 代名詞}, *middle, *quantity], next: *ends}
    - {sequence: [{pos: 代名詞}, {pos: 接尾辞}, *middle, {pos: 名詞, not: [自身, 自体]}], next: *ends}
    - {sequence: [*first, *middle, その, {lemma: 物}], previous: *begins}

  N[+bare]:
    # Times. Before a comma one is more often an adverb than the start of a list.
    - sequence: [*period]
      previous: *begins
      next: &word {pos: [名詞, 代名詞, 接頭辞, 記号, 動詞, 形容詞, 形状詞-一般, 形状詞-タリ, 副詞, 連体詞, 接続詞, 感動詞, 補助記号-読点, 補助記号-括弧開], not: {pos: 名詞-普通名詞-助数詞可能}}
      examples: [今日, 昨日, 毎朝]
    - {sequence: [*time], previous: *begins, next: {pos: 補助記号-読点}, weight: 4}
    - {sequence: [&start {not: [*apart, *mark]}, *middle, *period], previous: *begins, next: *word}
    # Quantities. One number after another is part of it: 2026年12月.
    - sequence: [*quantity]
      previous: *begins
      next: &no-number {not: [{not: *word}, {pos: 名詞-数詞}, {lemma: [頃, 以上, 以下, 以内, 以降, 以前, 前, 後]}]}
    - {sequence: [*start, *middle, *quantity], previous: *begins, next: *no-number}
    - {sequence: [*middle, {pos: 名詞-数詞}, {not: {not: [*suffix, '%']}}], previous: *begins, next: *no-number}
    - {sequence: *number, previous: *begins, next: {pos: [動詞, 形容詞, 副詞]}}
    - {sequence: [{pos: 代名詞}, *middle, *quantity], next: *no-number}
    # Any other noun, unless する makes it a verb.
    - sequence: [{not: [*apart, *time], repeat: 0+}, {pos: [名詞-普通名詞, 接尾辞-名詞的]}]
      previous: *begins
      next:
        pos: [動詞, 形容詞, 副詞, 連体詞, 代名詞]
        not: &do {pos: 動詞, lemma: [為る, 出来る, 致す, 為さる, 下さる, 頂く, 願う, 申し上げる]}

  Pron[-bare]:
    - {pos: 代名詞, examples: [私, 彼, 彼女, これ]}
    - [{pos: 代名詞}, {pos: 接尾辞-名詞的, not: *quantity, repeat: 1+}]   # 私たち
    - [{pos: 代名詞}, {pos: 接尾辞-名詞的, repeat: 0+}, {surface: [自身, 自体]}]
    - {sequence: [{pos: 代名詞}, も], next: {surface: [が, を]}}          # 誰も(が)
    - &extent [{pos: 連体詞}, {pos: 助詞-副助詞, lemma: [くらい, ほど]}]  # どのくらい
  Pron[+bare]:
    - {sequence: [{pos: 代名詞}, {pos: 接尾辞-名詞的, not: *quantity, repeat: 0+}], next: &loose {not: [{not: *word}, {pos: 補助記号}, *period]}}
    - {surface: [いつ, 何時, いずれ], examples: [いつ]}
    - {sequence: [{pos: 代名詞}], next: *time, weight: 0.3}
    - *extent

  # Verbal nouns: before する, or ending a clause without it.
  VN[+do]:
    - sequence: [&deed {pos: [名詞, 接尾辞-名詞的, 接尾辞-形状詞的, 形状詞-一般, 記号], not: *quantity}]
      previous: *begins
      next: *do
      examples: [勉強, 旅行]
    - {sequence: [*first, *timeless, *deed], previous: *begins, next: *do}
    - {sequence: [*start, *middle, *deed], previous: *begins, next: *do, weight: 0.03}
  VN[-do]:
    - sequence: [{not: [*apart, *time], repeat: 0+}, {pos: [名詞-普通名詞-サ変可能, 名詞-普通名詞-サ変形状詞可能, 接尾辞-名詞的-サ変可能]}]
      previous: *begins
      next: *ends
      examples: [発売]

  # Adjectival nouns: 静か, 国際的, and nouns such as 必要 before な or に. +object: takes を.
  AN[-object]:
    - sequence: [*middle, {pos: *adjectival, not: [いかが, 可能]}]
      previous: *begins
      next: {not: {pos: [名詞, 記号, 接尾辞-名詞的, 接尾辞-形状詞的]}}
      examples: [静か, きれい, 有名]
    - sequence: [*middle, {pos: [名詞-普通名詞-形状詞可能, 名詞-普通名詞-サ変形状詞可能]}]
      previous: *begins
      next: {pos: [助動詞, 形状詞-助動詞語幹], surface: [な, に, そう]}
    - {surface: 可能, previous: *begins}
    - [{pos: 代名詞}, 的]
  AN[+object]:
    - {sequence: [*first, *middle, 可能], previous: *begins}
    - いかが

  # +such: can stand before の and ん.
  Det[+such]: {pos: 連体詞, regex: .+な, examples: [そんな, 大きな]}
  Det[-such]:
    - {pos: 連体詞, not: {regex: .+な}, examples: [この, その]}
    - {pos: 感動詞, surface: [あの, その], next: {not: {pos: 補助記号}}}  # taken for "um"

  P[kind=list]:
    - {pos: 助詞-副助詞, surface: [や, か, など, やら], examples: [や]}
    - [と, か]
    - [{surface: [だけ, のみ, ばかり], repeat: 0-1}, で, {surface: は, repeat: 0-1}, なく]
    - [のみ, なら, ず]
  P[kind=among]:
    - {surface: で, next: &rank {regex: '最[^も後近]|第|初|唯一|[0-9]+'}}
    - {sequence: [で, は], next: *rank}
