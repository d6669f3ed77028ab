# Sentences and clauses.
#
# form    how the predicate ends; see predicates.yaml
# verbal  whether the predicate is a verb, and so can take an object
# full    whether an S is more than a bare VP or AP
format: 1
inline: [Utterance, Speech, Reason, Statement, Finals, Adjunct, Opener, Quoted]

rules:
  Sentence:
    - Bullet? ^Utterance Stop?
    - Bullet? ^Statement Paren Stop?                     # 閉館した(2010年)。

  Utterance:
    - ^Statement Finals?                # 行く。行くよ。行きますか。
    - ^S[form=te] Finals?               # 待って。
    - ^S[form=nominal] Finals?          # とても便利。
    - ^S[form=bare] Finals?             # 首都は東京。
    - ^S[form=attr] Finals[+no]         # 好きなの。
    - Quote[before=end]                 # 「行こう」
    - ^FRAG Finals?
    - ^Statement Finals Comma FRAG                       # 寒いな、今夜は。

  # A clause that could stand alone.
  Statement: [S[form=plain], S[form=final], S[form=polite], S[form=will]]

  # Short replies, and sentences whose main clause is left unsaid.
  FRAG:
    - PP[case=oblique]                   # 日本語で。
    - PP[case=subject]                   # お名前は。
    - PP[case=object]                    # お水を。
    - PP[case=subject] PP[case=oblique]             # 詳細はこちらから。
    - PP[case=subject] PP[case=object]              # あなたは何を。
    - AdvCl[+trailing]                  # 行きたいのですが。
    - CP                                # 来ないって。
    - ADVP[+word]                       # もちろん。
    - PP[case=subject] ADVP[+word]      # お茶はいかが。
    - INTJ                              # はい。
    - ADVP[+word] INTJ                  # どうもありがとう。
    - AdvCl INTJ                        # 来てくれてありがとう。
    - PP[case=object] INTJ              # 手紙をありがとう。
    - INTJ FRAG                         # はい、どうぞ。
    - PP[case=oblique] ADVP[+word]      # 皆さんによろしく。
    - AdvCl ADVP[+word]                 # あるのでどうぞ。
    - VP[form=ku, +verbal]              # 遅れないように。
    - S[form=ku, +verbal, +full]
    - S[form=tara]                      # 休んだら。
    - Conj Comma? FRAG                  # では、また。

  # Sentence-final particles come in the order の, か or わ, よ, ね.
  Finals[+no]: Prt[kind=no] Finals[-no]?
  Finals[-no]:
    - Prt[kind=ka] Prt[kind=yo]? Prt[kind=tag]?          # か な, か い
    - Prt[kind=wa]? Prt[kind=yo] Prt[kind=tag]?          # わ よ ね
    - Prt[kind=wa] Prt[kind=tag]?
    - Prt[kind=tag]
    - Prt[kind=dont] Prt[kind=yo]                        # 行く な よ

  # Any argument may be dropped, and they come in any order.
  S[form=?f, verbal=?v, -full]: VP[form=?f, verbal=?v]
  S[form=?f, -verbal, -full]: AP[form=?f]
  S[form=?f, verbal=?v, +full]:
    - PP[case=subject] VP[form=?f, verbal=?v]            # 猫が 寝る
    - PP[case=subject] S[form=?f, verbal=?v, +full]      # 象は 鼻が長い
    - Adjunct S[form=?f, verbal=?v, +full]               # 庭で 猫が寝る
    - Opener S[form=?f, verbal=?v]                       # 雨なので 行かない
  S[form=?f, -verbal, +full]: PP[case=subject] AP[form=?f]
  S[form=?f, +verbal, +full]: PP[case=object] S[form=?f, +verbal, +full]    # 本を 彼が書く
  # Before a noun, の may mark the subject: 背の高い人.
  S[form=attr, +full, +verbal]: PP[case=genitive, +simple] VP[form=plain, +verbal]
  S[form=attr, +full, -verbal]:
    - PP[case=genitive, +simple] AP[form=plain]
    - PP[case=genitive, +simple] AP[form=attr]

  VP[form=?f, +verbal]:
    - Predicate[form=?f, pos=verb]
    - PP[case=object] VP[form=?f, +verbal]
  VP[form=?f, verbal=?v]: Adjunct VP[form=?f, verbal=?v]
  VP[form=?f, -verbal]:
    - ^NP Limits? Predicate[form=?f, pos=copula]         # 学生だ, 一つだけです
    - ^NP P[kind=source] Predicate[form=?f, pos=copula]  # 十時からです
    - ^NP P[kind=no] Predicate[form=?f, pos=copula]      # 私のです
    - ^Reason Predicate[form=?f, pos=copula]             # 安いからだ
    - ^S[form=te] P[kind=source]? Predicate[form=?f, pos=copula]    # 着いてからだ
    - Det[+such] ^Nmlz Predicate[form=?f, pos=copula]    # そんなのだ
    - ^QCl Predicate[form=?f, pos=copula]                # 誰が行くかだ
  # A sentence may end in a noun, and a verbal noun there can keep its object: 新製品を発売。
  VP[form=bare, -verbal]: ^NP Limits?
  VP[form=deed, -verbal]: VN[-do]
  VP[form=bare, +verbal]: PP[case=object] VP[form=deed]
  S[form=bare, +verbal, +full]: PP[case=object] S[form=deed, +full]

  # light: the adjective has no dependents but adverbs of degree.
  AP[form=?f, -light]:
    - Adjunct[-degree] AP[form=?f]
    - PP[case=liked] AP[form=?f]                         # 彼を 好きだ
  AP[form=?f, light=?l]: Adjunct[+degree] AP[form=?f, light=?l]
  AP[form=?f, +light]:
    - Predicate[form=?f, pos=adjective]
    - ^NP Limits? P[kind=no] Predicate[form=?f, pos=likeness]    # 夢のようだ
    - ^Det Predicate[form=?f, pos=likeness]              # このような

  Adjunct[+degree]: [ADVP[kind=degree], ADVP[kind=adjective]]
  Adjunct[-degree]:
    - PP[case=oblique]
    - ADVP[kind=focus]
    - ADVP[kind=other]
    - CP
    - ^BareNP Comma?                                     # 昨日, 三冊, 着いたとき
    - ^QCl Comma?                                        # 来るか 分からない
    - NomCl [0.01]                                       # 見るの やめよう
  Opener:
    - AdvCl
    - ^Conj Comma?
    - INTJ
    - ^NP Pause [0.4]                                    # 田中さん、; a topic with no は

  # Relative clauses. A bare adjective before a noun is an AP; see nouns.yaml.
  RelCl:
    - ^VP[form=plain] Comma?
    - ^VP[form=attr] Comma?
    - ^S[form=plain, +full, +verbal] Comma? [0.6]
    - ^S[form=attr, +full, +verbal] Comma?
    - ^S[form=plain, +full, -verbal] Comma? [0.2]
    - ^S[form=attr, +full, -verbal] Comma? [0.5]
    - PP[case=object] ^VN[-do] P[kind=no]                # 本を参照の
    - ^S[form=te] P[kind=no] Comma?                      # 海を越えての
    - ^S[form=stem] C[after=stem, +while] P[kind=no]     # 働きながらの

  # Adverbial clauses. +trailing ones can end a sentence.
  AdvCl[+trailing]:
    - ^S[form=?f] C[after=?f, +trailing] Comma?          # 行くので, 行けば
    - ^Statement C[after=statement] Comma?               # 行くが
    - ^Reason P[kind=focus]? Comma?                      # 行くから(こそ)
  AdvCl[-trailing]:
    - ^S[form=?f] C[after=?f, -trailing] P[kind=focus]? Comma?
    - ^S[form=stem] Comma?                               # 本を読み、
    - ^S[form=te] Limits? P[kind=focus]? Comma?          # 本を読んで(も)
    - ^S[form=te] P[kind=source] Limits? P[kind=focus]? Comma?    # 食べてから
    - ^S[form=ku, +full] P[kind=focus]? Comma?           # 背が高く、
    - ^VP[form=ku] P[kind=focus]? Comma?                 # 見ず(に), 見えるように
    - ^S[form=tara] P[kind=ba]? Comma?                   # 着いたら, 安いなら(ば)
    - ^S[form=tari] Limits? Comma?                            # 歌ったり
    - ^Statement Finals? Comma                           # 違う、
    - ^Statement Dash
    - ^Statement Conj[+nouns] Comma?                     # 所有する または
    - ^S[form=bare, +verbal] Conj[+nouns] Comma?
    - ^S[form=nominal] Conj[+nouns] Comma?               # 適正 かつ (公平な)
    - ^VP[form=bare, +verbal] Comma                      # 会社を設立、
    - ^VP[form=deed] Conj[+nouns] Comma?                 # 撮影 または (製作する)
    - PP[case=oblique] ^NP Comma                         # 東に海、(西に山がある)
    - ^S[form=bare, +full] Comma                         # 1990年に創業、
    - ^S[form=nominal, +full] Comma                      # 駅から近くて便利、
    - PP[case=object] ^PP[case=oblique, +simple]             # 東京を中心に
    - S[form=plain] ^C[after=concession] Comma?
  Reason: ^Statement C[after=reason]

  # Quoted and complement clauses.
  CP: ^Quoted C[after=quote] Limits? P[kind=focus]? Comma?
  Quoted:
    - ^Statement Finals? Comma? Limits?                  # 行こう と
    - ^Quote[before=to]                                  # 「行こう」 と
    - ^S[form=nominal] Finals?                           # 困難 と
    - ^S[form=bare, +full] Finals?                       # 原因は不明 と
    - ^S[form=ku, +verbal]                               # 来るように と
    - ^INTJ                                              # ありがとう と
    - ^AdvCl[+trailing]                                  # 帰らなければ と
    - ^ADVP[+word] Prt[kind=ka]                          # どうか と
  Quote[before=?b]: Open ^Speech Close[before=?b]
  Speech:
    - ^Statement Finals? Stop?
    - ^S[form=te] Finals? Stop?
    - ^S[form=nominal] Finals? Stop?
    - ^S[form=bare, +full] Finals? Stop?
    - ^S[form=bare, -full] Finals Stop?
    - ^S[form=bare, -full] Stop
    - ^FRAG Finals? Stop?
    - PP[case=genitive]
    - S[form=attr]
    - S[form=stem]
    - Utterance Stop ^Speech                             # 「ない。帰れ」

  # An embedded question: 来るか(どうか).
  QCl:
    - ^Statement Prt[kind=no]? Prt[kind=whether]
    - ^S[form=attr] Prt[kind=no] Prt[kind=whether]
    - ^S[form=nominal] Prt[kind=whether]
    - ^S[form=bare, +full] Prt[kind=whether]
    - QCl Comma? ^QCl                                    # 行くか 残るか

  # A clause made a noun by の: 泳ぐのが好きだ.
  NomCl:
    - S[form=plain] ^Nmlz
    - S[form=attr] ^Nmlz
    - Det[+such] ^Nmlz                                   # そんな の

lexicon:
  # Conjunctive particles and complementisers, by the form that they follow.
  C[after=statement]:
    - {pos: 助詞-接続助詞, surface: [が, けど, けれど, けれども, けども, し], examples: [が, けど]}
    - {sequence: [{pos: 助詞-接続助詞, surface: [けど, けれど]}, も]}
    - {pos: [助詞-格助詞, 接続詞], surface: が, previous: {form: 終止形}}
    - {pos: 助詞-接続助詞, surface: と}
  C[after=reason]:
    - {pos: [助詞-接続助詞, 助詞-格助詞], surface: から, examples: [から]}
  C[after=plain, +trailing]: &because
    - {sequence: [{pos: 助詞, surface: [の, ん]}, で], examples: [ので]}
    - {sequence: [の, で, は], next: {not: {lemma: [有る, 無い]}}}
    - {sequence: [{pos: 助詞, surface: の}, に], examples: [のに]}
  C[after=attr, +trailing]: *because
  C[after=polite, +trailing]: *because
  C[after=if, +trailing]:
    - {pos: 助詞-接続助詞, surface: [ば, ど, ども], next: {not: [なら, なり, いけ]}, examples: [ば]}
    - [ど, も]
  C[after=stem, -trailing, +while]:
    - {pos: 助詞-接続助詞, surface: [ながら, つつ], next: {not: {lemma: 有る}}, examples: [ながら]}
  C[after=stem, -trailing, -while]:
    - {pos: 助詞-格助詞, surface: に, previous: {pos: [動詞, 助動詞]}}    # 見に行く
    - {surface: 次第}
  C[after=attr, -trailing]: {pos: 助詞-副助詞, lemma: [ほど, くらい, だけ, まで]}
  C[after=plain, -trailing]:
    - {pos: 助詞-副助詞, lemma: [まで, ほど, だけ, くらい, など, ばかり, しか, のみ, なんて, なり, きり], examples: [まで, ほど]}
    - [{surface: [まで, だけ, ばかり, ほど, など, のみ, くらい]}, {surface: [に, で]}]
    - [{surface: [どころ, ばかり]}, か]
    - {pos: 助詞-格助詞, surface: [より, に]}             # 行くより, 行くには
    - {pos: 助詞-係助詞, surface: も}                     # 挑むも
    - {pos: 助詞-接続助詞, surface: [とも, なり]}
  C[after=ku, -trailing]:
    - {pos: 助詞-接続助詞, surface: [とも, と]}           # 少なくとも
  C[after=will, -trailing]: {sequence: [に], next: も}      # 帰ろうにも
  C[after=concession]:
    - [{lemma: 物}, {pos: 助詞-格助詞, surface: の}]      # ものの
  C[after=quote]:
    - {pos: 助詞-格助詞, surface: と, examples: [と]}
    - {pos: 助詞-副助詞, surface: [って, て]}
    - {sequence: [{pos: 助詞-格助詞, surface: と}, か]}

  Nmlz:
    - {pos: 助詞-準体助詞, examples: [の]}
    - {pos: 助詞-格助詞, surface: の, next: {pos: 助詞}}

  # Sentence-final particles, by their place in the row.
  Prt[kind=no]: {pos: [助詞-準体助詞, 助詞-終助詞], surface: [の, ん], examples: [の]}
  Prt[kind=ka]: {pos: 助詞, lemma: [か, かしら, け], examples: [か]}
  Prt[kind=wa]: {pos: 助詞-終助詞, lemma: わ}
  Prt[kind=yo]:
    - {pos: 助詞-終助詞, not: {lemma: [の, か, かしら, け, わ, ね, な]}, examples: [よ]}
    - [って, ば]
  Prt[kind=tag]: {pos: 助詞-終助詞, lemma: [ね, な], examples: [ね]}
  Prt[kind=dont]: {pos: 助詞-終助詞, surface: な, previous: {pos: 動詞}}
  Prt[kind=whether]:
    - {pos: 助詞, surface: か, next: {not: [どう, 否]}, examples: [か]}
    - [か, {surface: [どう, 否]}, か]
