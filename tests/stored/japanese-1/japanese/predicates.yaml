# Predicates: a verb, an adjective or the copula, and its chain of auxiliaries.
#
# Each word has a `form`, and each auxiliary says which form it comes `after`.
#
#   neg      読ま  食べ         before ない and れる
#   stem     読み  食べ         before ます; ends a clause in writing
#   t, d     書い, 読ん         before た and て, before だ and で
#   root     高                 before そう
#   ku       高く  静かに       adverbial
#   if       読め  高けれ       before ば
#   plain    読む  高い  読んだ  ends a sentence, or stands before a noun
#   attr     静かな             only before a noun
#   final    静かだ             only at the end
#   polite   読みます  です
#   will     読め  読もう       imperative and volitional
#   te, tara, tari              読んで, 読んだら, 読んだり
#   nominal  静か  よう         before the copula
#   link     読んで(いる)       the next verb or adjective belongs to the same predicate
format: 1
inline: [Predicate]

rules:
  Predicate[form=?f, pos=verb]:
    - V[form=?f]
    - Prefix ^V[form=?f] [0.02]
    - ^A[form=root] Suffix[form=?f, -nominal] [0.01]     # 怖 がる
  Predicate[form=link, pos=verb]: VN[+do]                # 勉強 する
  Predicate[form=?f, pos=adjective]: [A[form=?f], Prefix ^A[form=?f] [0.02]]
  Predicate[form=nominal, pos=adjective]: AN[-object]    # 静か だ
  Predicate[form=?f, pos=copula]: [Cop[form=?f, +noun], Suffix[form=?f, -nominal] [0.05]]  # 子供 っぽい
  Predicate[form=nominal, pos=verb]: AN[+object] [0.01]  # (人を) 収容可能 だ
  Predicate[form=?f, pos=likeness]: Aux[after=genitive, form=?f]

  Predicate[form=?f, pos=?p]:
    - ^Predicate[form=?before, pos=?p] Aux[after=?before, form=?f]
    - ^Predicate[form=nominal, pos=?p] Cop[form=?f, +adjective]
    - ^Predicate[form=link, pos=?p] V[form=?f]                           # 読んで いる, 読み 始める
    - ^Predicate[form=link, pos=?p] A[form=?f] [0.1]                     # 読んで ほしい, 高く ない
    - ^Predicate[form=stem, pos=?p] Suffix[form=?f] [0.05]               # 読み やすい
    - ^Predicate[form=nominal, pos=?p] Suffix[form=?f, -nominal] [0.05]  # 不安 がる
    - ^Predicate[form=plain, pos=?p] Nmlz Cop[form=?f, +explains] [0.3]  # 読む の だ
    - ^Predicate[form=attr, pos=?p] Nmlz Cop[form=?f, +explains] [0.3]   # 静かな の だ

lexicon:
  V[form=neg]:
    - {pos: &verb [動詞], form: 未然形, examples: [読ま, 書か, 話さ, 買わ, 待た]}
    - {pos: *verb, form: 連用形-一般, type: [上一段, 下一段, カ行変格]}        # spelt alike, and often mistaken
  V[form=stem]:
    - {pos: *verb, form: &stem [連用形-一般], next: &free {not: {pos: [動詞, 接尾辞-名詞的]}}, examples: [読み, 書き, 食べ, し, い]}
    - {pos: *verb, form: 連用形-イ音便, type: 五段-ラ行, next: {lemma: ます}}  # ござい ます
    - {pos: *verb, form: 未然形-一般, type: [上一段, 下一段], next: {lemma: ます}}
  V[form=link]: {pos: *verb, form: *stem, next: {pos: 動詞}}
  V[form=t]:
    # After に some of these are postpositions; see particles.yaml.
    - {pos: *verb, form: [連用形-促音便, 連用形-イ音便], not: [{type: 五段-ガ行}, &complex {surface: [つい, おい, よっ, とっ, 対し, 関し, 際し]}], examples: [書い, 買っ]}
    - {pos: *verb, form: *stem, not: [{type: 五段}, *complex], examples: [食べ, 見, し, い]}
    - {pos: *verb, form: *stem, type: 五段-サ行, not: *complex, examples: [話し]}
    - {pos: *verb, form: 連用形-ウ音便, lemma: [問う, 請う]}                   # the two that keep う in the standard language
    - {sequence: [*complex], previous: {not: に}}
    - {sequence: [*complex], next: {not: て}}
  V[form=d]:
    - {pos: *verb, form: 連用形-撥音便, examples: [読ん, 遊ん]}
    - {pos: *verb, form: 連用形-イ音便, type: 五段-ガ行, examples: [泳い]}
  # The analyser often takes 終止形 and 連体形 for each other, and they look the same.
  V[form=plain]: {pos: *verb, form: &plain [終止形, 連体形], examples: [読む, 書く, 食べる, 見る, する, いる]}
  V[form=if]: {pos: *verb, form: [仮定形-一般, 已然形], examples: [読め, 食べれ]}
  V[form=nominal]: {pos: *verb, form: *stem, previous: {pos: 接頭辞}, next: {lemma: です}}  # お 持ち です
  V[form=tara]:
    - {pos: *verb, form: 仮定形-融合}                                          # 読みゃ
    # Concessions that look like commands: 誰で あれ, 行くに せよ, 高いとは いえ.
    - pos: *verb
      surface: [あれ, せよ, しろ, いえ, 言え]
      form: [命令形, 已然形]
      previous: {surface: [で, に, は]}
      next: {regex: .+, not: {pos: [助詞, 助動詞, 補助記号-句点, 補助記号-括弧閉]}}
  V[form=will]: {pos: *verb, form: &will [命令形, 意志推量形], examples: [読もう, 食べろ]}

  A[form=root]: {pos: 形容詞, form: 語幹, next: *free, examples: [高]}
  A[form=link]:
    - {pos: 形容詞, form: 語幹, next: {pos: 動詞}}  # 高 すぎる
    - {pos: 形容詞, form: 連用形-一般, next: &be {lemma: [無い, 有る]}}
    - {sequence: [{pos: 形容詞, form: 連用形-一般}, &wa {surface: [は, も]}], next: *be}
    - {pos: 形容詞, form: 連用形-ウ音便, next: {lemma: 御座る}}
  A[form=ku]: {pos: 形容詞, form: 連用形-一般, next: {not: *be}, examples: [高く, 速く]}
  A[form=t]: {pos: 形容詞, form: 連用形-促音便, examples: [高かっ, 寒かっ]}
  A[form=neg]: {pos: 形容詞, form: 未然形}          # 少なから ず
  A[form=plain]: {pos: 形容詞, form: *plain, examples: [高い, 新しい, 赤い]}
  A[form=if]: {pos: 形容詞, form: 仮定形-一般, examples: [高けれ]}
  A[form=will]: {pos: 形容詞, form: *will}

  # Suffixes that conjugate: やすい, にくい, っぽい; がる, めく, かねる.
  Suffix[form=plain]:
    - {pos: &suffix [接尾辞-形容詞的, 接尾辞-動詞的], form: *plain, not: {lemma: 易い}}
    - {pos: *suffix, form: *plain, previous: {not: {pos: [代名詞, 形容詞, 形状詞, 名詞-固有名詞]}}, examples: [やすい]}
  Suffix[form=ku]: {pos: 接尾辞-形容詞的, form: 連用形-一般, next: {not: *be}}
  Suffix[form=link]: {pos: 接尾辞-形容詞的, form: 連用形-一般, next: *be}
  Suffix[form=t]: {pos: *suffix, form: 連用形, not: {type: [五段, 形容詞], form: 連用形-一般}}
  Suffix[form=stem]:
    - {pos: 接尾辞-動詞的, form: *stem}
    - {pos: 接尾辞-動詞的, form: 未然形, type: [上一段, 下一段], next: {lemma: ます}}  # as for verbs
  Suffix[form=neg]: {pos: 接尾辞-動詞的, form: 未然形}
  Suffix[form=if]: {pos: *suffix, form: 仮定形-一般}
  Suffix[form=nominal, +nominal]: {pos: 接尾辞-形状詞的}  # 休み がち

  Prefix: {pos: 接頭辞, next: {pos: [動詞, 形容詞]}, examples: [お]}

  # The copula. +noun: after a noun; +adjective: after a nominal form; +explains: after の.
  Cop[form=final]: {pos: 助動詞, lemma: [だ, じゃ, や], form: 終止形, examples: [だ]}
  Cop[form=polite]: {lemma: です, form: *plain, examples: [です]}
  Cop[form=t]:
    - {pos: 助動詞, lemma: だ, form: 連用形-促音便, examples: [だっ]}
    - {lemma: です, form: 連用形, examples: [でし]}
  Cop[form=will]: {pos: 助動詞, lemma: [だ, です], form: 意志推量形, examples: [だろう]}
  Cop[form=tara]: {pos: 助動詞, surface: なら, examples: [なら]}
  Cop[form=neg]: {pos: 助動詞, lemma: なり, form: 未然形, next: {lemma: ず}}
  Cop[form=attr, +adjective, -noun, -explains]: {pos: 助動詞, surface: な, examples: [な]}
  Cop[form=attr, +noun, -adjective, -explains]:
    - {pos: 助動詞, surface: な, previous: {not: &adjectival {pos: [名詞-普通名詞-形状詞可能, 名詞-普通名詞-サ変形状詞可能]}}}
  Cop[form=attr, -explains]: {pos: 助動詞, surface: [たる, なる]}
  Cop[form=ku, +adjective, -noun, -explains]:
    - {pos: [助動詞, 助詞-格助詞], surface: に, examples: [に]}
    - {pos: 助詞-格助詞, surface: と, previous: {pos: 形状詞-タリ}}  # 堂々と
  # The analyser cannot tell this で from the particle. Before a comma it may be either.
  Cop[form=te, -explains]:
    - {pos: 助動詞, surface: [で, じゃ], next: &not-be {not: {lemma: [有る, 無い, 御座る]}}, examples: [で]}
    - {pos: 助詞-格助詞, surface: で, next: {pos: 補助記号-読点}}
    - {pos: 助詞-格助詞, surface: で, previous: {pos: [形状詞, 接尾辞-形状詞的]}, next: *not-be}
  Cop[form=link]:
    - {surface: [で, じゃ], next: &exist {lemma: [有る, 無い, 御座る, いらっしゃる]}}
    - {sequence: [で, {pos: [助詞-係助詞, 助詞-副助詞]}], next: *exist}
  Cop[form=plain, -explains]: {type: 助動詞-ラシイ, form: *plain}
  Cop[form=nominal, -explains]: {pos: 形状詞-助動詞語幹, lemma: みたい}

  # Passive, potential and causative: れる, られる, せる, させる.
  Aux[after=neg, form=neg]: {pos: 助動詞, lemma: &voice [れる, られる, せる, させる, しめる], form: 未然形, examples: [れ]}
  Aux[after=neg, form=stem]: {pos: 助動詞, lemma: *voice, form: 連用形, next: *free, examples: [れ, せ]}
  Aux[after=neg, form=t]: {pos: 助動詞, lemma: *voice, form: 連用形, examples: [れ, せ]}
  Aux[after=neg, form=link]:
    - {pos: 助動詞, lemma: *voice, form: 連用形, next: {pos: 動詞}}
    - {type: 助動詞-ナイ, form: 連用形-一般, next: {lemma: [成る, 無い]}}
    - {sequence: [{lemma: [ない, ず], form: 仮定形}, {surface: ば, repeat: 0-1}], next: &must {lemma: [成る, 行く]}}
    - {sequence: [{lemma: ない}, と], next: {base: いける}}
    - {sequence: [ざる, を], next: {lemma: 得る}}
    - {sequence: [ない, で], next: &helper-verb {pos: [動詞-非自立可能, 形容詞-非自立可能], lemma: [居る, 有る, 置く, 仕舞う, 見る, 見せる, 行く, 来る, 呉れる, 下さる, 貰う, 頂く, 上げる, 遣る, 差し上げる, いらっしゃる, 参る, 欲しい]}}
  Aux[after=neg, form=will]:
    - {pos: 助動詞, lemma: *voice, form: *will}
    - {pos: 助動詞, lemma: まい}

  # Negation: ない, ぬ, ず.
  Aux[after=neg, form=plain]:
    - {pos: 助動詞, lemma: *voice, form: *plain, examples: [れる, せる]}
    - {pos: [助動詞, 形容詞], lemma: [ない, 無い, ず, へん], form: *plain, examples: [ない]}
  Aux[after=neg, form=if]:
    - {pos: 助動詞, lemma: *voice, form: 仮定形}
    - {pos: 助動詞, lemma: [ない, ず], form: 仮定形-一般, examples: [なけれ]}
  Aux[after=neg, form=tara]: {pos: 助動詞, lemma: ない, form: 仮定形-融合}  # なきゃ
  Aux[after=neg, form=root]: {pos: 助動詞, lemma: ない, form: 語幹}
  Aux[after=neg, form=ku]:
    - {pos: 助動詞, lemma: ない, form: 連用形-一般, next: {not: {lemma: [成る, 無い]}}}
    - {pos: 助動詞, lemma: ず, form: 連用形, examples: [ず]}
    - [{pos: 助動詞, surface: ず}, に]
  Aux[after=neg, form=te]: {sequence: [ない, で], next: {not: *helper-verb}}
  Aux[after=neg, form=t, +negative]: {pos: 助動詞, lemma: ない, form: 連用形-促音便, examples: [なかっ]}

  # Politeness and desire: ます, たい, たがる.
  Aux[after=stem, form=polite]:
    - {lemma: ます, form: *plain, examples: [ます]}
    - {sequence: [{lemma: ます, form: 未然形}, {surface: [ん, ぬ]}], examples: [ません]}
  Aux[after=stem, form=will]:
    - {lemma: ます, form: *will, examples: [ましょう]}
  Aux[after=stem, form=t]:
    - {lemma: ます, form: 連用形, examples: [まし]}
    - {sequence: [{lemma: ます, form: 未然形}, ん, {lemma: です, form: 連用形}], examples: [ませんでし]}
    - {pos: 助動詞, lemma: [たい, たがる], form: 連用形-促音便, examples: [たかっ]}
  Aux[after=stem, form=plain]: {pos: 助動詞, lemma: [たい, たがる], form: *plain, examples: [たい]}
  Aux[after=stem, form=if]: {pos: 助動詞, lemma: [たい, たがる], form: 仮定形}
  Aux[after=stem, form=neg]: {pos: 助動詞, lemma: たがる, form: 未然形}
  Aux[after=stem, form=stem]: {pos: 助動詞, lemma: たがる, form: 連用形-一般}
  Aux[after=stem, form=ku]: {type: 助動詞-タイ, form: 連用形-一般, next: {not: *be}}
  Aux[after=stem, form=link]:
    - {sequence: [{type: 助動詞-タイ, form: 連用形-一般}, {surface: [は, も], repeat: 0-1}], next: *be}
    - {surface: つつ, next: {lemma: 有る}}
    - {surface: [は, も, さえ, すら], next: {lemma: 為る}}  # 見も しない
  Aux[after=stem, form=nominal]: &looks {surface: そう, examples: [そう]}
  Aux[after=root, form=nominal]: [*looks, [さ, そう]]
  Aux[after=nominal, form=nominal]: *looks

  # The past, and the forms made with て. After d they are voiced.
  Aux[after=t, form=plain]:
    - {type: 助動詞-タ, form: *plain, regex: た.?, examples: [た]}
    - {pos: 助動詞, lemma: &short [てる, ちゃう, とく, ちまう, てく], form: *plain}
  Aux[after=d, form=plain]:
    - {pos: 助動詞, surface: だ, examples: [だ]}
    - {pos: 助動詞, lemma: *short, form: *plain}
  Aux[after=t, form=tara]: {surface: [たら, たって], examples: [たら]}
  Aux[after=d, form=tara]: {surface: だら, examples: [だら]}
  Aux[after=t, form=tari]: {surface: たり, next: &not-do {not: {lemma: 為る}}}
  Aux[after=d, form=tari]: {surface: だり, next: *not-do}
  Aux[after=t, form=te]: &te {pos: 助詞, surface: [て, ちゃ], next: {not: *helper-verb}, examples: [て]}
  Aux[after=ku, form=te]: *te
  Aux[after=d, form=te]: {pos: [助詞, 助動詞], surface: [で, じゃ], next: {not: *helper-verb}, examples: [で]}
  Aux[after=t, form=link]:
    - &te-link {surface: て, next: *helper-verb}
    - {sequence: [て, {pos: [助詞-係助詞, 助詞-副助詞]}], next: &stay {lemma: 居る}}
    - {sequence: [たり, {surface: [は, も], repeat: 0-1}], next: {lemma: 為る}}
  Aux[after=ku, form=link]: *te-link
  Aux[after=d, form=link]:
    - {surface: で, next: *helper-verb}
    - {sequence: [で, {pos: [助詞-係助詞, 助詞-副助詞]}], next: *stay}
    - {sequence: [だり, {surface: [は, も], repeat: 0-1}], next: {lemma: 為る}}

  # Contractions: 見てる, 見ちゃう, 見とく.
  Aux[after=t, form=neg]: &short-neg {pos: 助動詞, lemma: *short, form: 未然形}
  Aux[after=d, form=neg]: *short-neg
  Aux[after=t, form=stem]: &short-stem {pos: 助動詞, lemma: *short, form: 連用形-一般}
  Aux[after=d, form=stem]: *short-stem
  Aux[after=t, form=t]: &short-t {pos: 助動詞, lemma: *short, form: 連用形}
  Aux[after=d, form=t]: *short-t
  Aux[after=t, form=will]: &short-will {pos: 助動詞, lemma: [た, てる, ちゃう, とく], form: *will}
  Aux[after=d, form=will]: *short-will

  # Modality: だろう, らしい, べきだ, ようだ, そうだ, みたいだ, かもしれない.
  Aux[after=plain, form=will]:
    - {pos: 助動詞, lemma: [だ, です], form: 意志推量形, examples: [だろう, でしょう]}
    - {pos: 助動詞, lemma: まい}
  Aux[after=polite, form=will]: {lemma: です, form: 意志推量形}
  Aux[after=plain, form=polite]:                                      # 高いです, 行かないです
    - {lemma: です, form: *plain, previous: {type: [形容詞, 助動詞-ナイ, 助動詞-タイ, 助動詞-タ, 助動詞-ラシイ]}}
  Aux[after=plain, form=plain]: {lemma: [らしい, べし], form: *plain, examples: [らしい]}
  Aux[after=plain, form=t]: {lemma: らしい, form: 連用形-促音便}
  Aux[after=plain, form=tara]: {pos: 助動詞, surface: なら}
  Aux[after=plain, form=ku]:
    - {lemma: [らしい, べし, ごとし], form: 連用形-一般}
    - {lemma: 様, surface: よう, next: {not: {pos: [助動詞, 助詞]}}}  # 遅れないよう、
  Aux[after=plain, form=nominal]:
    - {surface: [よう, そう, みたい], next: {pos: [助動詞, 助詞, 補助記号-句点]}, examples: [よう, そう]}
    - {pos: 形状詞-助動詞語幹, surface: 様}
    - {surface: べき, next: {surface: [だ, で, です, だっ, でし, だろう, でしょう, な, じゃ]}}
    - {pos: 助詞-副助詞, surface: [だけ, ばかり, のみ, ほど, くらい, ぐらい, まで], next: {lemma: [だ, です]}}
    - [か, の, よう]
  Aux[after=final, form=nominal]: {surface: そう}                     # 元気だそうだ
  Aux[after=genitive, form=ku]: {lemma: ごとし, form: 連用形}
  Aux[after=genitive, form=plain]: {lemma: ごとし, form: *plain}
  Aux[after=polite, form=ku]: {surface: よう, next: {not: {pos: [助動詞, 助詞]}}}
  Aux[after=polite, form=nominal]: {surface: よう}                    # 叶いますように
  Aux[after=attr, form=nominal]: {surface: [よう, だけ]}
  Aux[after=genitive, form=nominal]: {pos: [形状詞-助動詞語幹, 名詞], surface: [よう, 様], examples: [よう]}
  Aux[after=plain, form=link]: &perhaps {sequence: [か, も], next: {lemma: 知れる}}
  Aux[after=nominal, form=link]:
    - *perhaps
    - {surface: も, previous: そう, next: {lemma: [無い, 有る]}}      # 行けそう も ない
  Cop[form=link, +noun, -adjective]: *perhaps
