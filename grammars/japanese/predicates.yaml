# Predicates: a verb, an adjective or the copula, and its chain of auxiliaries.
#
# Each word has a `form`, and each auxiliary says which form it comes `after`.
#
#   neg      読ま  食べ         before ない and れる
#   stem     読み  食べ         before ます; ends a clause in writing
#   t, d     書い, 読ん         before た and て, before だ and で
#   root     高                 before そう and すぎる; a verb's stem before すぎる
#   ku       高く  静かに       adverbial
#   if       読め  高けれ       before ば
#   plain    読む  高い  読んだ  ends a sentence, or stands before a noun
#   attr     静かな             only before a noun
#   final    静かだ             only at the end
#   polite   読みます  です
#   will     読め  読もう       imperative and volitional
#   urging   読みな  読んでみ   a command cut short
#   te, tara, tari              読んで, 読んだら, 読んだり
#   nominal  静か  よう  お読み  before the copula
#   keigo    お読み  ご利用     before になる
#   bound    (に)つい  (と)し   before て and a helping verb; elsewhere part of a postposition
#   de       学生で             only before a parallel clause
#   denied   高く(は)           before ない or ある, which is the head, as in UD
#   link     読んで(いる)       the next verb or adjective belongs to the same predicate
#
# pos          what a Predicate is: verb, adjective, copula, or likeness (夢の ようだ)
# affirmative  + on the words that end a predicate with no negation; the others leave it open
# nominal      on Suffix: whether it takes the copula, as がち does
inline: [Predicate]

rules:
  Predicate[form=?f, pos=verb, affirmative=?a]: V[form=?f, affirmative=?a]
  Predicate[form=?f, pos=verb]:
    - Prefix ^V[form=?f] [0.5]                        # お 待ち (ください)
    - ^Predicate[form=root] Suffix[form=?f] [0.3]     # 怖 がる, 高 すぎる, 読み すぎる
    - ^AN[-object] Suffix[form=?f, -nominal] [0.3]    # 不安 がる, 静か すぎる
    - Greeting[form=?f]                               # (来てくれて) ありがとう
  Predicate[form=link, pos=verb]: VN[+do]             # 勉強 する
  Predicate[form=keigo, pos=verb]: VN[do=polite] [5]  # ご利用 になる
  Predicate[form=nominal, pos=verb]:
    - VN[do=polite] [0.1]                                           # (何を) ご希望 です
    - AN[+object] [0.01]                                            # (人を) 収容可能 だ
  Predicate[form=?f, pos=adjective, affirmative=?a]: A[form=?f, affirmative=?a, -older]
  Predicate[form=?f, pos=adjective]: Prefix ^A[form=?f] [0.02]
  Predicate[form=nominal, pos=adjective]: AN[-object]               # 静か だ
  Predicate[form=?f, pos=copula, affirmative=?a]: Cop[form=?f, +noun, affirmative=?a]
  Predicate[form=?f, pos=copula]: Suffix[form=?f, -nominal] [0.05]  # 子供 っぽい
  Predicate[form=?f, pos=likeness]: Aux[after=genitive, form=?f]

  Predicate[form=?f, pos=?p, affirmative=?a]:
    - ^Predicate[form=?before, pos=?p, affirmative=?a] Aux[after=?before, form=?f, affirmative=?a]
    - ^Predicate[form=link, pos=?p] V[form=?f, affirmative=?a]  # 読んで いる, 読み 始める
  Predicate[form=?f, pos=?p]:
    - Predicate[form=denied, pos=?p] ^A[form=?f]                            # 高く ない
    - Predicate[form=denied, pos=?p] ^V[form=?f]                            # 高くは ある
    - ^Predicate[form=nominal, pos=?p] Cop[form=?f, +adjective]
    - ^Predicate[form=link, pos=?p] A[form=?f] [0.1]                        # 読んで ほしい
    - ^Predicate[form=stem, pos=?p] Suffix[form=?f] [0.3]                   # 読み やすい
    - ^Predicate[form=plain, pos=?p] Nmlz Cop[form=?f, +explains] [0.3]     # 読む の だ
    - ^Predicate[form=attr, pos=?p] Nmlz Cop[form=?f, +explains] [0.3]      # 静かな の だ
    - ^Predicate[form=polite, pos=?p] Nmlz Cop[form=?f, +explains] [0.003]  # ございます の です

patterns:
  one_step: {type: [上一段, 下一段]}  # their neg and stem forms are spelt alike, and often mistaken
  uncompounded: {any: [よう, っこ, {not: [{pos: [動詞, 接尾辞-名詞的]}, {is: excess}]}]}
  # A verb in the form that た and て follow.
  before_ta:
    pos: 動詞
    any:
      - {form: [連用形-促音便, 連用形-イ音便], not: {type: 五段-ガ行}}
      - {is: stem, not: {type: 五段}}
      - {is: stem, type: 五段-サ行}
      - {form: 連用形-ウ音便, lemma: [問う, 請う]}
      - {surface: いらし}
  te: {pos: 助詞, surface: て}
  helpless: [やむ, を, {lemma: 得る}]
  wa_mo: {surface: [は, も, なんか], repeat: 0-1}
  suffix: {any: [{pos: [接尾辞-形容詞的, 接尾辞-動詞的]}, {is: [excess], pos: 動詞}]}
  verbal_suffix: {is: suffix, not: {pos: 接尾辞-形容詞的}}
  linked_verb: {is: verb, not: {is: excess}}
  # The potential 読め is spelt as the command is, and often taken for it.
  potential: {pos: 動詞, type: 五段, form: [命令形, 仮定形-一般]}
  # The analyser may take a stem for the noun made from it: 抑え られる, 枯れ てる.
  taken_for_noun: {is: stem_noun, regex: '.+[えけげせてねべめれしび]'}
  thanks: {pos: 感動詞, lemma: [有り難う, 御早う]}
  after_polite_stem: {any: [{is: [copula, sentence_end]}, で, じゃ, の, と, か], not: に}
  # Adjectival nouns that UniDic lists as plain nouns.
  quality: {regex: '.風|.質|.性能|.*好き|重篤|人気|得|初心|意気|正規|万能|定番|熱血|不信|罪'}
  greeting: {any: [{is: thanks}, ごめん, ごめんなさい, おめでとう, ようこそ]}

lexicon:
  V[form=neg]:
    - {is: verb, form: 未然形, examples: [読ま, 書か, 話さ, 買わ, 待た]}
    - {is: verb_stem, type: [上一段, 下一段, カ行変格]}
    - {surface: なら, previous: {not: のみ}, next: {lemma: ず}}  # taken for the copula: 我慢が なら ず
    - {is: potential, next: {is: negation}}
    - {is: taken_for_noun, next: {surface: [られ, られる, させ, させる]}, weight: 0.1}
    - {is: verb_stem, previous: {is: honorific}, next: させ}     # for さ せ: お 送り させ て
    - {is: helpless}
  V[form=stem]:
    - {is: verb_stem, not: {is: before_pause}, next: {is: uncompounded}, examples: [読み, 書き, 食べ, し, い]}
    - {is: before_pause, previous: {not: に}, next: {is: uncompounded}}
    - {is: before_pause, next: {pos: [助動詞, 助詞]}}
    - {is: verb, form: 連用形-イ音便, any: [{type: 五段-ラ行}, すい], next: {lemma: ます}}  # ござい ます, すい ません
    - {is: [potential, stem_noun], next: {pos: 助動詞, lemma: ます}}
    - {is: potential, next: そう}
    - {is: one_step, form: 未然形-一般, pos: 動詞, next: {lemma: ます}}
    - {is: helpless}
  V[form=link]:
    - {is: verb_stem, not: {is: before_pause}, next: {is: linked_verb}}
    - {is: before_pause, previous: {not: に}, next: {is: verb}}
  V[form=t]:
    - {is: before_ta, not: [{is: before_te}, し], examples: [書い, 買っ, 食べ, 見, 話し]}
    - {is: before_ta, next: {not: {is: te}}}
    - {pos: 動詞, any: [{is: one_step, form: 未然形}, {form: 連用形-ウ音便}], next: {any: [て, {is: contracted}]}}
    - {is: potential, next: {any: [て, たり, {is: contracted}]}}
    - {is: taken_for_noun, next: {any: [て, た, {is: contracted}]}, weight: 0.1}
    - {pos: [助詞, 助動詞], surface: で, next: て}  # 出 in kana: で て くる
    - {is: before_ta, not: し, previous: {not: に}}
    - {is: before_ta, surface: し, previous: {not: と}}
  V[form=bound]:
    - {is: before_te, previous: に, next: {is: te}}
    - {is: verb, surface: し, previous: と, next: {is: te}}
  V[form=root]: {is: verb_stem, next: {is: excess}}
  V[form=d]: {is: verb, any: [{form: 連用形-撥音便}, {form: 連用形-イ音便, type: 五段-ガ行}], examples: [読ん, 遊ん, 泳い]}
  V[form=plain, +affirmative]:
    - {pos: 動詞, is: plain, not: [ます, {is: [before_noun, called]}], examples: [読む, 書く, 食べる, 見る, する, いる]}
    - {is: [before_noun, called], pos: 動詞, next: {not: {is: phrase_start}}}
    - {is: [before_noun, called], pos: 動詞, previous: {not: [に, と, {is: quotative}, か]}}
    - {sequence: [{is: verb, form: [命令形, 已然形]}, {type: 文語助動詞-リ}], previous: {not: に}}  # 怒れる
  V[form=if]: {is: verb, form: [仮定形-一般, 已然形], examples: [読め, 食べれ]}
  # After お, a stem is a polite form of its verb: お 読み になる, お 持ち です, お 願い ね.
  V[form=keigo]:
    - {is: verb_stem, previous: {is: honorific}, next: に}
    - {is: stem_noun, previous: {is: honorific}, next: に, weight: 10}
  V[form=nominal]:
    - {is: verb_stem, previous: {is: honorific}, next: {is: after_polite_stem}, weight: 3}
    - {is: stem_noun, previous: {is: honorific}, next: {is: after_polite_stem}, weight: 0.3}
  V[form=urging]: {surface: み, previous: {surface: [て, で]}, next: {is: sentence_end}}
  V[form=tara]:
    - {is: verb, form: 仮定形-融合}  # 読みゃ
    # Concessions that look like commands: 誰で あれ, 行くに せよ, 高いとは いえ.
    - is: verb
      surface: [あれ, せよ, しろ, いえ, 言え]
      form: [命令形, 已然形, 仮定形]
      previous: {surface: [で, に, は]}
      next: {is: [phrase_start, comma]}
    # A verbal noun keeps its arguments before 後: 学位を 取得後.
    - {sequence: [{is: more}, {is: verbal_noun}, {surface: [後, 時]}], previous: {surface: [を, に]}, weight: 20}
  V[form=will, +affirmative]: {pos: 動詞, is: will, examples: [読もう, 食べろ]}

  A[form=root]: {pos: 形容詞, form: 語幹, next: {is: [uncompounded, excess]}, examples: [高]}
  A[form=link]:
    - {pos: 形容詞, form: 語幹, next: {any: [{is: linked_verb}, {pos: 形容詞}]}}  # 古 臭い
    - {pos: 形容詞, form: 連用形-ウ音便, next: {lemma: 御座る}}
    - {surface: [申し訳, 申しわけ, 間違い, 仕方, しかた, もったい, とんでも, 余儀], next: {is: be}, weight: 10000}  # one adjective with ない
    - {sequence: [なけれ, ば], next: {is: wont_do}}                               # (健康で) なければ ならない
  A[form=denied]: {sequence: [{pos: 形容詞, is: stem}, {is: wa_mo}], next: {is: be}}
  A[form=ku]: {pos: 形容詞, is: stem, next: {not: {is: be}}, examples: [高く, 速く]}
  A[form=t]: {pos: 形容詞, form: 連用形-促音便, examples: [高かっ, 寒かっ]}
  A[form=neg]: {pos: 形容詞, form: 未然形}                                        # 少なから ず
  A[form=plain, +affirmative]: {pos: 形容詞, is: plain, not: {lemma: 無い}, examples: [高い, 新しい, 赤い]}
  A[form=plain]: {pos: 形容詞, is: plain, lemma: 無い, examples: [ない]}
  A[form=attr]: {pos: 連体詞, lemma: 同じ}                                        # 私と 同じ 本
  A[form=if]: {pos: 形容詞, form: 仮定形-一般, examples: [高けれ]}
  A[form=tara]: {pos: 形容詞, form: 仮定形-融合}                                  # 欲しけりゃ
  A[form=will]: {pos: 形容詞, is: will}
  A[form=final]: {sequence: [{is: root}, {surface: っ, repeat: 0-1}], next: {is: closing}, weight: 0.1}  # 寒っ！

  # Suffixes that conjugate: やすい, にくい, っぽい; がる, めく, かねる, すぎる.
  Suffix[form=plain]:
    - {is: suffix, form: [終止形, 連体形], not: {lemma: 易い}}
    - {is: suffix, form: [終止形, 連体形], previous: {not: {pos: [代名詞, 形容詞, 形状詞, 名詞-固有名詞]}}, examples: [やすい]}
  Suffix[form=ku]: {pos: 接尾辞-形容詞的, is: stem, next: {not: {is: be}}}
  Suffix[form=link]: {sequence: [{pos: 接尾辞-形容詞的, is: stem}, {is: wa_mo}], next: {is: be}}
  Suffix[form=root]: {pos: 接尾辞-形容詞的, form: 語幹}
  Suffix[form=t]:
    - {is: suffix, form: 連用形, not: {type: [五段, 形容詞], is: stem}}
    - {is: excess, pos: 接尾辞, next: {surface: [て, た, たら, ちゃっ, ちゃう]}}
  Suffix[form=stem]:
    - {is: verbal_suffix, form: 連用形-一般}
    - {is: verbal_suffix, form: 未然形, type: [上一段, 下一段], next: {lemma: ます}}
  Suffix[form=neg]: {is: verbal_suffix, any: [{form: 未然形}, {is: one_step, form: 連用形}]}
  Suffix[form=if]: {is: suffix, form: 仮定形-一般}
  Suffix[form=nominal, +nominal]:
    - {any: [{pos: 接尾辞-形状詞的}, っこ]}  # 休み がち
    - {pos: [接尾辞, 動詞], surface: [かね, がり, すぎ, 過ぎ], next: {any: [{is: [copula, sentence_end]}, で, の]}}  # お待ち かね

  Prefix: {any: [{pos: 接頭辞}, {is: honorific}], next: {any: [{pos: [動詞, 形容詞]}, {is: stem_noun}]}, examples: [お]}

  # A greeting is the predicate of what stands before it. Alone it is an interjection.
  Greeting[form=link]:
    - {any: [{is: thanks}, おめでとう], next: {lemma: [御座る, 存ずる]}, examples: [ありがとう]}
    - {surface: ごめん, next: {lemma: 下さる}}
  Greeting[form=final]:
    - {is: greeting, previous: {not: {is: opening}}, next: {not: {lemma: 御座る}}}
    - {sequence: [お, めでとう], previous: {not: {is: opening}}, next: {not: {lemma: 御座る}}}
    - {sequence: [よう, こそ], previous: {not: {is: opening}}}
    - {sequence: [ごめん, なさい], previous: {not: {is: opening}}}

  # The copula. +noun: after a noun; +adjective: after a nominal form; +explains: after の.
  Cop[form=final, +affirmative]:
    - {pos: 助動詞, lemma: [だ, じゃ, や, なり], form: 終止形, examples: [だ]}
    - {surface: な, previous: {surface: [みたい, 的]}, next: {is: closing}, weight: 0.3}  # the noun is left unsaid
  Cop[form=polite, +affirmative]: {lemma: です, is: plain, examples: [です]}
  Cop[form=t]:
    - {pos: 助動詞, lemma: [だ, や, らしい], form: 連用形-促音便, examples: [だっ]}
    - {lemma: です, form: 連用形, examples: [でし]}
  Cop[form=will]: {is: copula, form: 意志推量形, examples: [だろう]}
  Cop[form=tara]: {pos: 助動詞, surface: なら, examples: [なら]}
  Cop[form=neg]: {pos: 助動詞, lemma: なり, form: 未然形, next: {lemma: ず}}
  Cop[form=attr, +adjective, -noun, -explains]: {pos: 助動詞, surface: な, examples: [な]}
  # A noun takes な only before の or a formal noun: 学生なので. But loanwords and nouns with a suffix
  # are often adjectives that the analyser does not know: クラシックな, 子供向きな.
  Cop[form=attr, +noun, -adjective, -explains]:
    - {pos: 助動詞, surface: な, previous: {not: {is: adjectival_noun}}, next: {any: [{pos: 助詞}, {is: formal_noun}]}}
    - {pos: 助動詞, surface: な, previous: {any: [{is: [katakana, noun_suffix, quality]}, {pos: 補助記号-括弧閉}, {unknown: yes}], not: {is: [adjectival_noun, animate]}}}
  Cop[form=attr, -explains]: {pos: 助動詞, surface: [たる, なる, らしき]}
  Cop[form=ku, +adjective, -noun, -explains]:
    - {pos: [助動詞, 助詞-格助詞], surface: に, previous: {any: [{is: adjectival_noun}, {not: {pos: [名詞, 動詞]}}, よう, 様, そう]}, examples: [に]}
    - {pos: 助詞-格助詞, surface: と, previous: {pos: 形状詞-タリ}}  # 堂々と
  Cop[form=ku, +noun, -adjective, -explains]: {type: 助動詞-ラシイ, is: stem}
  # The analyser cannot tell this で from the particle. Before a comma it may be either.
  Cop[form=te, -explains]:
    - {pos: 助動詞, surface: [で, じゃ], next: {not: {is: be}}, examples: [で]}
    - {pos: 助詞-格助詞, surface: で, next: {is: comma}}
    - {pos: 助詞-格助詞, surface: で, previous: {is: [adjectival, predicative]}, next: {not: {is: be}}}
  Cop[form=de, +noun, -adjective, -explains]: {pos: 助詞-格助詞, surface: で, next: {is: phrase_start, not: {pos: [動詞, 副詞]}}}
  Cop[form=link]:
    - sequence: [{surface: [で, じゃ, じゃあ]}, {pos: [助詞-係助詞, 助詞-副助詞], repeat: 0-1}]
      next: {any: [{is: [be, nai]}, {lemma: いらっしゃる}]}
  Cop[form=plain]: {type: 助動詞-ラシイ, is: plain}
  Cop[form=nominal, -explains]:
    - {pos: 形状詞-助動詞語幹, lemma: みたい}
    - {pos: 形状詞-助動詞語幹, surface: そう, previous: {is: noun_suffix}}  # 神経質 そう
  # Modal endings after a noun: 雨 かも しれない, 噂 に すぎない, 努力 にほか ならない, 犯人 に違い ない.
  Cop[form=link, +noun, -adjective]:
    - {sequence: [か, も], next: {lemma: 知れる}}
    - {surface: に, next: {is: excess, form: [未然形, 連用形]}, weight: 100}
    - {sequence: [に, {surface: [ほか, 他]}], next: {lemma: 成る}, weight: 1000000}
    - {sequence: [に, {lemma: [違い, 相違]}], next: {is: be}, weight: 1000000}
  Cop[form=nominal, +noun, -adjective]: {sequence: [か, も], next: {is: after_maybe}}
