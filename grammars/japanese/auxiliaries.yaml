# Auxiliaries: the form that each comes `after`, and its own `form`. predicates.yaml lists the forms.
#
# A modal expression is an auxiliary of form `link` and then its verb or adjective, all in one
# predicate: 行か なければ なら ない, 座っ ては いけ ない, 見 ても いい.
#
# after=genitive  the よう of 夢の ようだ, which follows a phrase and no form
# negative        it negates

patterns:
  voice: {pos: 助動詞, lemma: [れる, られる, せる, させる, しめる]}
  nai: {type: 助動詞-ナイ}
  negation: {any: [{is: nai}, {lemma: [無い, ず]}]}
  wish: {pos: 助動詞, lemma: [たい, たがる]}
  masen: [{lemma: ます, form: 未然形}, {surface: [ん, ぬ]}]
  past: {type: 助動詞-タ, is: plain, regex: た.?}
  contracted: {pos: 助動詞, lemma: [てる, ちゃう, とく, ちまう, てく, てらっしゃる]}  # 見てる, 見ちゃう
  helper:
    pos: [動詞-非自立可能, 形容詞-非自立可能]
    lemma: [居る, 有る, 置く, 仕舞う, 見る, 見せる, 行く, 来る, 呉れる, 下さる, 貰う, 頂く, 上げる, 遣る, 差し上げる, いらっしゃる, 参る, 欲しい]
  focus: {pos: [助詞-係助詞, 助詞-副助詞]}
  after_maybe: {any: [{is: [closing, comma]}, {lemma: [です, と, って, ね, よ]}]}
  ends_clause: {not: {pos: [助動詞, 助詞]}}

lexicon:
  # Passive, potential and causative: れる, られる, せる, させる.
  Aux[after=neg, form=neg]: {is: voice, form: [未然形, 連用形], examples: [れ]}
  Aux[after=neg, form=stem]: {is: voice, form: [連用形, 未然形], next: {is: uncompounded}, examples: [れ, せ]}
  Aux[after=neg, form=t]: {is: voice, form: 連用形, examples: [れ, せ]}
  Aux[after=neg, form=root]:
    - {is: voice, form: 連用形, next: {is: excess}}
    - {is: negation, form: 語幹}
  Aux[after=neg, form=plain, +affirmative]: {is: voice, form: [終止形, 連体形], examples: [れる, せる]}
  Aux[after=neg, form=will]: {any: [{is: voice, form: [命令形, 意志推量形]}, {lemma: [まい, まじ]}]}
  Aux[after=neg, form=link]:
    - {is: voice, form: 連用形, next: {is: linked_verb}}
    - {sequence: [{is: nai, form: 連用形-一般}, {is: wa_mo}], next: {lemma: 無い}}
    - {sequence: [ない, で], next: {is: helper}}
    - {sequence: [ない, で, も], next: {is: will_do}}
    # Obligation: なければ ならない, ないと いけない, ざるを 得ない.
    - {sequence: [{is: negation, form: 仮定形}, {surface: ば, repeat: 0-1}], next: {any: [{lemma: [成る, 行く]}, {is: wont_do}]}, weight: 100}
    - {sequence: [{is: nai}, と], next: {is: wont_do, not: [なら, なり]}, weight: 100}
    - {sequence: [ざる, を], next: {lemma: 得る}}
    # One cannot help it: ずには いられない, ないでは いられない; and one need not: ずに すむ.
    - {sequence: [{surface: [ず, ない]}, {surface: [に, で]}, は], next: {lemma: [居る, 置く, 済む]}, weight: 1000000}
    - {sequence: [ず, に], next: {lemma: [済む, 居る]}, weight: 100}

  # Negation: ない, ぬ, ず.
  Aux[after=neg, form=plain]: {any: [{is: negation}, {lemma: へん}], is: plain, examples: [ない]}
  Aux[after=neg, form=if]: {any: [{is: voice}, {is: negation, pos: 助動詞}], form: [仮定形-一般, 已然形], examples: [なけれ]}
  Aux[after=neg, form=tara]: {is: nai, form: 仮定形-融合}  # なきゃ
  Aux[after=neg, form=nominal]:
    - [ん, ばかり]                        # 言わ んばかり
    - {sequence: [ない, と], next: です}  # 調べ ないと です
    - [ず, じまい]
  Aux[after=neg, form=attr]: [[ん, ばかり, の]]
  Aux[after=neg, form=ku]:
    - {is: nai, form: 連用形-一般, next: {not: {lemma: 無い}}}
    - {pos: 助動詞, lemma: ず, form: 連用形, examples: [ず]}
    - [{pos: 助動詞, surface: ず}, に]
  Aux[after=neg, form=te]:
    - {sequence: [ない, で], next: {not: {is: helper}}}
    - [ず, で]
  Aux[after=neg, form=t, +negative]: {is: nai, form: 連用形-促音便, examples: [なかっ]}

  # Politeness and desire: ます, たい, たがる.
  Aux[after=stem, form=polite, +affirmative]: {lemma: ます, is: plain, examples: [ます]}
  # In deferential speech ます stands before a noun: こちらに おります 者.
  Aux[after=stem, form=attr]:
    - {lemma: ます, is: plain, previous: {lemma: [有る, 居る, 御座る, 致す, 申す, 申し上げる, 頂く, 参る], not: い}, next: {is: [noun, adjectival]}}
    - {lemma: ます, is: plain, next: {surface: [こと, 事]}}  # お会いできます こと
    - {any: [まする, {type: 文語助動詞-キ}]}                 # and the classical past: ありし 日
  Aux[after=stem, form=polite]: {is: masen, examples: [ません]}
  Aux[after=stem, form=te]: {sequence: [{is: masen}, で], next: {is: [comma, closing]}}
  Aux[after=stem, form=will, +affirmative]: {lemma: ます, is: will, examples: [ましょう]}
  Aux[after=stem, form=t, +affirmative]:
    - {lemma: ます, form: 連用形, examples: [まし]}
    - {is: wish, form: 連用形-促音便, next: {type: 助動詞-タ}, examples: [たかっ]}
  Aux[after=stem, form=t]:
    - {sequence: [{is: masen}, {lemma: です, form: 連用形}], examples: [ませんでし]}
    - {is: wish, form: 連用形-促音便, next: {not: {type: 助動詞-タ}}}
  Aux[after=stem, form=plain, +affirmative]: {is: wish, form: [終止形, 連体形], examples: [たい]}
  Aux[after=stem, form=if]: {is: wish, form: 仮定形}
  Aux[after=stem, form=neg]: {pos: 助動詞, lemma: たがる, form: 未然形}
  Aux[after=stem, form=stem]: {pos: 助動詞, lemma: たがる, is: stem}
  Aux[after=stem, form=ku]: {type: 助動詞-タイ, is: stem, next: {not: {is: be}}}
  Aux[after=stem, form=link]:
    - {sequence: [{type: 助動詞-タイ, is: stem}, {is: wa_mo}], next: {is: be}}
    - {surface: つつ, next: {lemma: 有る}}
    - {surface: [は, も, さえ, すら], next: {lemma: 為る}}  # 見も しない
    - {sequence: [{pos: 接尾辞, surface: よう}, {surface: [が, も]}], next: {is: be}, weight: 1000000}  # 言い ようが ない
    - {surface: っこ, next: {is: be}, weight: 1000000}
  Aux[after=stem, form=root]: {is: wish, form: 語幹}        # 行き た すぎる
  Aux[after=stem, form=nominal]: {surface: [そう, たげ], examples: [そう]}
  Aux[after=stem, form=urging]:  # やめ な; 見 よ, for 見よう
    - {pos: [助詞-終助詞, 助動詞], surface: な, next: {is: [sentence_end, quoting]}}
    - {pos: 助詞-終助詞, surface: よ, previous: {type: [上一段, 下一段, サ行変格]}, next: {is: sentence_end}}
  Aux[after=keigo, form=link]: {surface: に, next: {lemma: 成る}}  # お読み に なる
  Aux[after=neg, form=keigo]: {surface: せ, next: に}              # お済ま せ になる
  Aux[after=root, form=nominal]: [{surface: そう, examples: [そう]}, [さ, そう]]

  # The past, and the forms made with て. After d they are voiced.
  Aux[after=t, form=plain, +affirmative]:
    - {is: past, previous: {not: [{is: negation}, でし, なっ]}, examples: [た]}
    - {is: contracted, form: [終止形, 連体形]}
  Aux[after=t, form=plain]: {is: past, previous: {any: [{is: negation}, でし, なっ]}}
  Aux[after=d, form=plain, +affirmative]:
    - {pos: 助動詞, surface: だ, examples: [だ]}
    - {is: contracted, form: [終止形, 連体形]}
  Aux[after=t, form=tara]: {surface: [たら, たって], examples: [たら]}
  Aux[after=d, form=tara]: {surface: だら, examples: [だら]}
  Aux[after=t, form=tari]: {surface: たり, examples: [たり]}
  Aux[after=d, form=tari]: {surface: だり}
  Aux[after=t, form=te]:
    - {pos: 助詞, surface: [て, ちゃ, ちゃあ], next: {not: [{is: helper}, いけ]}, examples: [て]}
    # After a verb of carrying or moving, 行く and 来る may be real motion. So they may in kanji.
    - {surface: て, next: {lemma: [行く, 来る], regex: '[行来].*'}, weight: 0.01}
    - {surface: て, previous: {lemma: [持つ, 連れる, 訪ねる, 誘う, 入る, 出る, 行く, 逃げる, 歩く, 走る]}, next: {lemma: [行く, 来る]}, weight: 0.01}
  Aux[after=t, form=attr]: {surface: て, next: {lemma: [以来, 以降, 以後]}}  # 来て 以来
  Aux[after=ku, form=te]: {pos: 助詞, surface: [て, ちゃ, って], next: {not: [{is: helper}, いけ]}}
  Aux[after=ku, form=tara]: {surface: たって}
  Aux[after=d, form=te]: {pos: [助詞, 助動詞], surface: [で, じゃ], next: {not: [{is: helper}, いけ]}, examples: [で]}
  Aux[after=t, form=link]: &te
    - {surface: て, next: {is: helper}}
    - {sequence: [て, {is: focus}], next: {lemma: [居る, 見る, 呉れる]}}
    - {sequence: [て, は], next: {is: wont_do}}
    # A feeling too strong to bear: て たまらない, て ならない, て しかたが ない.
    - {surface: て, next: {surface: [たまら, たまり, なら, なり, やま, やみ]}, weight: 100}
    - {sequence: [て, {surface: [しかた, 仕方, しょう, しよう]}, {surface: が, repeat: 0-1}], next: {is: be}, weight: 1000000}
    - {surface: ちゃ, next: {any: [{is: wont_do}, {lemma: 居る}]}}
    - {sequence: [て, も], next: {is: will_do}}
  Aux[after=ku, form=link]: *te
  Aux[after=bound, form=link]: *te
  Aux[after=d, form=link]:
    - {surface: で, next: {is: helper}}
    - {sequence: [で, {is: focus}], next: {lemma: [居る, 見る, 呉れる]}}
    - {sequence: [で, は], next: {is: wont_do}}
    - {surface: じゃ, next: {any: [{is: wont_do}, {lemma: 居る}]}}
    - {sequence: [で, も], next: {is: will_do}}
  Aux[after=link, form=nominal]: {surface: [だめ, ダメ, 駄目]}
  Aux[after=link, form=plain]: {is: nai, form: [終止形, 連体形], previous: {surface: [で, は, じゃ]}}
  Aux[after=link, form=t]: {is: nai, form: 連用形-促音便, previous: {surface: [で, は, じゃ]}}
  Aux[after=will, form=link]: {surface: [が, も], previous: {regex: .*よう}, next: {is: be}}  # 申し上げよう も ない
  Aux[after=t, form=neg]: [{is: contracted, form: 未然形}, {surface: て, next: {lemma: られる}}]
  Aux[after=d, form=neg]: {is: contracted, form: 未然形}
  # Before ます, て and で are short for ている, whatever the analyser takes them for.
  Aux[after=t, form=stem]: [{is: contracted, form: [連用形-一般, 連用形-イ音便]}, {surface: て, next: {lemma: ます}}]
  Aux[after=d, form=stem]: [{is: contracted, form: [連用形-一般, 連用形-イ音便]}, {surface: で, next: {lemma: ます}}]
  Aux[after=t, form=if]: {is: contracted, form: 仮定形}
  Aux[after=d, form=if]: {is: contracted, form: 仮定形}
  Aux[after=t, form=t]: {is: contracted, form: 連用形}
  Aux[after=d, form=t]: [{is: contracted, form: 連用形}, {surface: で, next: {surface: [た, たら]}}, [ど, い]]
  Aux[after=t, form=will]: [{any: [{is: contracted}, {type: 助動詞-タ}], is: will}, [と, こう]]
  Aux[after=d, form=will]: {any: [{is: contracted}, {type: 助動詞-タ}], is: will}

  # Modality: だろう, らしい, べきだ, ようだ, そうだ, みたいだ, かもしれない.
  Aux[after=plain, form=will]:
    - {is: copula, form: 意志推量形, examples: [だろう, でしょう]}
    - [で, あろう]
    - {surface: なかれ}
    - [で, あり, ましょう]
    - {pos: 助動詞, lemma: まい}
  Aux[after=polite, form=will]: {lemma: [です, まい], form: [意志推量形, 終止形], not: です}
  Aux[after=plain, form=polite]:  # 高いです, 行かないです
    - {lemma: です, is: plain, previous: {type: [形容詞, 助動詞-ナイ, 助動詞-タイ, 助動詞-タ, 助動詞-ラシイ, 助動詞-ヌ]}}
    - {surface: っす}
  Aux[after=plain, form=plain]:
    - {lemma: [らしい, べし], is: plain, examples: [らしい]}
    - [べから, {lemma: ず}]
    - {surface: っぽい}
  Aux[after=plain, form=t]: {lemma: らしい, form: 連用形-促音便}
  Aux[after=plain, form=ku]:
    - {lemma: [らしい, べし, ごとし], is: stem}
    - {lemma: 様, surface: よう, next: {is: ends_clause}}  # 遅れないよう、
  Aux[after=plain, form=nominal]:
    - {surface: [よう, そう, みたい], next: {any: [{pos: [助動詞, 助詞]}, {is: closing}], not: [に, な]}, examples: [よう, そう]}
    - {surface: [そう, みたい], next: な}
    - {surface: みたい, next: に}
    - {surface: 的, next: な, weight: 0.1}
    - {pos: 形状詞-助動詞語幹, surface: 様}
    - {surface: べき, next: {is: copula}}
    - [か, の, よう]
    - {sequence: [か, も], next: {is: after_maybe}}
  Aux[after=nominal, form=nominal]:
    - {surface: そう, examples: [そう]}
    - {sequence: [か, も], next: {is: after_maybe}}
  Aux[after=plain, form=final]: {sequence: [よう, な], next: {is: closing}}  # 見たような。
  Aux[after=final, form=nominal]: {surface: [そう, みたい]}                  # 元気だそうだ
  Aux[after=te, form=will]:
    - {surface: [ごらん, ご覧, おいで, ちょうだい, 頂戴], weight: 100}  # 見て ごらん
    - {sequence: [お, いで], next: {not: {any: [に, {pos: 動詞}]}}, weight: 100}
  Aux[after=te, form=nominal]: {surface: みたい}
  Aux[after=genitive, form=ku]: {lemma: ごとし, form: 連用形}
  Aux[after=genitive, form=plain]: {lemma: ごとし, is: plain}
  Aux[after=polite, form=ku]: {surface: よう, next: {is: ends_clause}}
  Aux[after=polite, form=nominal]: {surface: よう, next: {not: に}}
  Aux[after=attr, form=nominal]: {surface: [よう, だけ, くらい, ぐらい, ほど], next: {not: に}}
  Aux[after=genitive, form=nominal]:
    - {pos: [形状詞-助動詞語幹, 名詞], surface: [よう, 様], examples: [よう]}
    - {surface: [みたい, 的], previous: {any: [{is: [comma, opening]}, {pos: [助詞-終助詞, 助詞-接続助詞]}]}}
  Aux[after=plain, form=attr]:
    - {sequence: [で, あろう], next: {is: noun}}
    - {sequence: [よう, な], next: {pos: 助詞}}  # before a noun, ような follows a whole clause
    - まじき
  Aux[after=plain, form=link]:
    - {sequence: [か, も], next: {lemma: 知れる}}
    - {sequence: [に, {lemma: [違い, 相違]}], next: {is: be}}
    # Set phrases. Most can also be read word by word, though that is seldom meant.
    - {surface: に, next: {any: [{is: excess}, 決まっ, きまっ]}, weight: 1000000}    # に すぎない, に 決まっている
    - {sequence: [に, {surface: [ほか, 他]}], next: {lemma: 成る}, weight: 1000000}  # にほか ならない
    - {sequence: [{surface: [わけ, 訳]}, に, {surface: [は, も]}], next: {lemma: 行く}, weight: 1000000}  # わけには いかない
    - {sequence: [に, {surface: [越し, こし]}, た, こと, は], next: {is: be}, weight: 1000000}
    - {sequence: [{surface: [まで, べく]}, も], next: {is: be}, weight: 1000000}     # までも ない
    - {sequence: [{surface: より, repeat: 0-1}, {surface: [しか, ほか, 他]}, {surface: は, repeat: 0-1}], next: {is: be}, weight: 1000000}
    - {sequence: [で, も], previous: {pos: 動詞}, next: なく}                        # 走る でも なく
  Aux[after=nominal, form=link]:
    - {sequence: [か, も], next: {lemma: 知れる}}
    - {surface: も, previous: そう, next: {is: be}}  # 行けそう も ない
