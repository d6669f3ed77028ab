# Noun phrases.
#
# A compound is one word: all the nouns, prefixes, suffixes and numbers that stand in a row. It can
# end early only after a noun that may be an adverb: 昨日|寿司を.
#
# use     adverb: a time or a quantity, which needs no particle
#         action: a verbal noun, such as 勉強
#         bare:   right before a predicate, its particle dropped as in speech
#         plain:  any other
# listed  whether it is a list made with と
format: 1
inline: [Modifier, Conjunct, Name]

rules:
  NP[use=?u, -listed]:
    - N[use=?u]
    - Pron[use=?u]
    - ^N[use=?u] Paren                       # 国連(UN)
    - Modifier NP[use=?u]
    - Conjunct[-and] NP[use=?u]
  NP[use=bare, -listed]: Open ^NP Close[+verb]           # 「識別」 する
  NP[use=plain, -listed]:
    - Name[-joined]                                      # 「こころ」
    - ^Name[-joined] Paren
    - NP ^Name[+joined]                                  # 小説「こころ」
    - NP ^Name[+joined] Paren
  NP[use=?u, +listed]: Conjunct[+and] NP[use=?u]

  Modifier:
    - ^Det Comma?                                        # この 本
    - PP[case=genitive]                                  # 私の 本
    - ^AP[form=plain] Comma?                             # 赤い 本
    - ^AP[form=attr] Comma?                              # 静かな 町
    - RelCl                                              # 私が書いた 本
    - Adv[+focus]                                        # ほぼ 全員
    - ^NP P[kind=source] Comma?                          # 朝から 晩(まで)
    - ^NP P[kind=among]                                  # 世界で 最大(の)

  # All but the last member of a list, or the first of two phrases in apposition.
  Conjunct[+and]: ^NP P[kind=and] Comma?                 # 犬と 猫
  Conjunct[-and]:
    - ^NP Comma                                          # 犬、猫
    - ^NP P[kind=list] Comma?                            # 犬や 猫
    - ^NP P[kind=list]? Comma? Conj[+nouns] Comma?       # 犬および 猫
    - ^NP Dash
    - ^N Paren                                           # 国連(UN) 本部
    - NP ^Name[+joined]                                  # 小説「こころ」 以外
    - Name[-joined]                                     # 「こころ」 以外

  Name[joined=?j]:
    - Open[joined=?j] Bullet? ^NP Close[-verb]
    - Open[joined=?j] ^Speech Close[before=other]
  Paren:
    - OpenParen Bullet? ^NP CloseParen
    - OpenParen ^Speech CloseParen

lexicon:
  # A compound takes its class from its last token. Each class has an entry for a word of one
  # token and one for longer words.
  N[use=plain]:
    - sequence:
        - &plain
          pos: [名詞, 記号, 接尾辞-名詞的, 補助記号-一般]
          not:
            - &mark {pos: 補助記号, not: {regex: '\w+|[#$%&+@¥°○×△□'']'}}
            - &time {pos: [名詞-数詞, 名詞-普通名詞-副詞可能, 名詞-普通名詞-助数詞可能, 接尾辞-名詞的-副詞可能, 接尾辞-名詞的-助数詞]}
            - &action {pos: [名詞-普通名詞-サ変可能, 名詞-普通名詞-サ変形状詞可能, 接尾辞-名詞的-サ変可能]}
            - {pos: 名詞-助動詞語幹}
      previous: &begins {not: {pos: [名詞, 接頭辞, 記号, 接尾辞-名詞的], not: *time}}
      next: &ends {not: {pos: [名詞, 記号, 接尾辞-名詞的, 接尾辞-形状詞的, 動詞]}}
      examples: [猫, 学生, 本, 先生, 東京, 手紙, 図書館]
    - sequence:
        - &first {not: [&apart {pos: [代名詞, 連体詞, 副詞, 接続詞, 感動詞, 動詞, 形容詞, 助動詞, 助詞, 形状詞-助動詞語幹, 接尾辞-動詞的, 接尾辞-形容詞的, 補助記号-句点, 補助記号-読点, 補助記号-括弧開, 補助記号-括弧閉, 補助記号-ＡＡ], not: {regex: '[ァ-ヺー]+'}}, *mark]}
        - &middle {not: *apart, repeat: 0+}
        - *plain
      previous: *begins
      next: *ends
    # A verb or an adjective with a suffix: 読み方, 高さ, 使いやすさ.
    - sequence:
        - {pos: [名詞, 接頭辞], repeat: 0+}
        - &stem {pos: [動詞, 形容詞, 接尾辞-形容詞的, 助動詞], form: [連用形-一般, 語幹], not: {lemma: [だ, ず]}, repeat: 1-3}
        - {pos: 接尾辞-名詞的}
        - *middle
      previous: *begins
      next: *ends
    # A verb's stem as a noun: お帰りに, 流れが.
    - sequence: [*middle, {pos: [動詞-一般, 形容詞], form: [連用形-一般, 語幹], not: {pos: 形容詞, form: 連用形}}, {pos: 名詞}, *middle]
      previous: {not: {surface: [を, が, に, で, と, は, も, へ, から, て]}}
      next: *ends
    - {sequence: [*first, *middle, {regex: '[ァ-ヺー]+', not: {pos: [名詞, 記号, 接尾辞]}}], previous: *begins, next: *ends}
    - {sequence: [*first, *middle, その, {lemma: 物}], previous: *begins}
    - {sequence: [{pos: 代名詞}, {pos: 接尾辞}, *middle, *plain], next: *ends}
    - {sequence: [{pos: 接頭辞}, {pos: 動詞, form: 連用形-一般}], next: {surface: [に, です, でし, の, だ]}}
    - sequence: [{pos: [名詞, 接頭辞], repeat: 0+}, {pos: 動詞, form: 連用形-一般}]
      previous: *begins
      next: {pos: [助詞-格助詞, 助詞-係助詞], not: に}
    # An adjectival noun with a case particle: 最適の, 特別を.
    - sequence: [*middle, &adjectival {pos: [形状詞-一般, 形状詞-タリ, 接尾辞-形状詞的]}]
      previous: *begins
      next: {pos: [助詞, 補助記号-括弧閉, 接続詞, 補助記号-読点], not: [に, で, {pos: 助詞-終助詞}]}
    # Names with full stops: Node.js, J.R.R.
    - sequence: [*middle, &latin {regex: '[A-Za-z]+'}, ., {regex: '[A-Za-z0-9]+|\.', repeat: 0+}, *middle]
      previous: *begins
      next: *ends
  N[use=action]:
    - {sequence: [*action], previous: *begins, next: *ends, examples: [勉強, 旅行]}
    - {sequence: [*first, *middle, *action], previous: *begins, next: *ends}
  N[use=adverb]:
    - {sequence: [*time], previous: *begins, next: &no-suffix {not: {pos: [接尾辞, 名詞-普通名詞-助数詞可能]}}, examples: [今日, 昨日, 毎朝]}
    - {sequence: [*first, *middle, *time], previous: *begins, next: *no-suffix}
    - {sequence: [*middle, &digits {regex: '[0-9]+'}, '%'], previous: *begins}
    # 3.14 and 1,000,000
    - sequence: [*middle, *digits, {surface: [., ',']}, {regex: '[0-9]+|[.,]', repeat: 0+}, *digits, *middle]
      previous: *begins
      next: *no-suffix
    # ２人, 三つ, 一個
    - {sequence: [*middle, {pos: 名詞-数詞}, {pos: 接尾辞-名詞的}], previous: *begins, next: *no-suffix}
    # それ以来, 何度, 誰一人
    - {sequence: [{pos: 代名詞}, *middle, *time], next: *no-suffix}

  N[use=bare]:
    - sequence: [*middle, {pos: [名詞-普通名詞, 接尾辞-名詞的], not: *time}]
      previous: *begins
      next: {pos: [動詞, 形容詞, 副詞, 連体詞, 代名詞], not: &do {pos: 動詞, lemma: [為る, 出来る, 致す, 為さる, 下さる, 頂く, 願う, 申し上げる]}}

  Pron[use=bare]: {pos: 代名詞, not: &when {surface: [いつ, 何時, 何, なに, いずれ]}, next: {pos: [名詞, 動詞, 形容詞, 副詞]}}
  Pron[use=plain]:
    - {sequence: [{pos: 代名詞, not: *when}], examples: [私, 彼, 彼女, これ]}
    - [{pos: 代名詞}, {pos: 接尾辞-名詞的, repeat: 1+}]                   # 私たち
    - [{pos: 代名詞}, {pos: 接尾辞-名詞的, repeat: 0+}, {lemma: [自身, 自体]}]
    - {sequence: [{pos: 代名詞}, も], next: {surface: [が, を, の]}}                                 # 誰も(が)
  Pron[use=adverb]:
    - {sequence: [*when], examples: [いつ]}
    - [{pos: 連体詞}, {pos: 助詞-副助詞, lemma: [くらい, ほど]}]           # どのくらい

  # A noun that takes する, and the honorific お読み(する).
  VN:
    - sequence: [{pos: [名詞, 接尾辞-名詞的, 接尾辞-形状詞的, 形状詞-一般, 記号], not: *time}]
      previous: *begins
      next: *do
      examples: [勉強, 旅行]
    - {sequence: [*first, *middle, {pos: [名詞, 接尾辞-名詞的, 形状詞-一般]}], previous: *begins, next: *do}

  # Adjectival nouns: 静か, 国際的, and nouns such as 必要 before な or に.
  AN:
    - {sequence: [*middle, *adjectival], previous: *begins, next: {not: {pos: [名詞, 記号, 接尾辞-名詞的, 接尾辞-形状詞的]}}, examples: [静か, きれい, 便利]}
    - [{pos: 代名詞}, 的]
    - sequence: [*middle, {pos: [名詞-普通名詞-形状詞可能, 名詞-普通名詞-サ変形状詞可能]}]
      previous: *begins
      next: {pos: [助動詞, 形状詞-助動詞語幹], surface: [な, に, そう]}

  Det:
    - {pos: 連体詞, examples: [この, その, 大きな]}

  P[kind=and]: {pos: 助詞-格助詞, surface: と, examples: [と]}
  P[kind=among]:
    - {surface: で, next: &rank {regex: '最[^もこ後近]?.?|第|初|唯一|[0-9]+'}}
    - {sequence: [で, は], next: *rank}
  P[kind=list]:
    - {pos: 助詞-副助詞, surface: [や, か, など, やら], examples: [や]}
    - [と, か]
    - [{surface: [だけ, のみ, ばかり], repeat: 0-1}, で, {surface: は, repeat: 0-1}, なく]
    - [のみ, なら, ず]
