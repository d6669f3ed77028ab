# Clauses inside other clauses.
format: 1
inline: [Reason, Quoted]

rules:
  # Relative clauses. An adjective with no subject is an AP; see nouns.yaml.
  RelCl:
    - ^VP[form=plain] Comma?                                 # 本を読む 人
    - ^VP[form=attr] Comma?
    - ^S[form=plain, +full, subject=none] Comma?             # 走って逃げた 猫
    - ^S[form=plain, +verbal, subject=ga] Comma? [0.7]       # 彼が書いた 本
    - ^S[form=plain, -verbal, subject=ga] Comma? [0.2]       # 寺が多い 町
    - ^S[form=plain, subject=wa] Comma? [0.15]               # 色は赤い 花
    - ^S[form=attr, +full] Comma? [0.6]                      # 背の高い 人
    - ^S[form=te] P[kind=no] Comma? [0.3]                    # 海を越えての 交流
    - ^S[form=stem] C[after=stem, +while] P[kind=no] [0.05]  # 働きながらの 勉強
    - PP[case=object] ^VN[-do] P[kind=no] [0.05]             # 三章を参照の こと

  # Adverbial clauses. +trailing ones can also end a sentence.
  AdvCl[+trailing]:
    - ^S[form=?f] C[after=?f, +trailing] Comma?                 # 行くので, 行けば
    - ^Statement C[after=statement] Comma?                      # 行くが
    - ^Reason P[kind=focus]? Comma?                             # 行くから(こそ)
  AdvCl[-trailing]:
    - ^S[form=?f] C[after=?f, -trailing] P[kind=focus]? Comma?  # 読みながら, 行くまで
    - ^S[form=stem] Comma?                                      # 本を読み、
    - ^S[form=te] Limits? P[kind=focus]? Comma?                 # 本を読んで(も)
    - ^S[form=te] P[kind=source] Limits? P[kind=focus]? Comma?  # 食べてから
    - ^S[form=ku, +full] P[kind=focus]? Comma?                  # 背が高く、
    - ^VP[form=ku] P[kind=focus]? Comma?                        # 見ずに, 見えるように
    - ^S[form=tara] P[kind=ba]? Comma?                          # 着いたら, 安いなら(ば)
    - ^S[form=tari] Limits? Comma?                              # 歌ったり
    - S[form=plain] ^C[after=concession] Comma? [0.2]           # 買ったものの
    # Clauses side by side, with no particle.
    - ^Statement Finals? Comma [0.2]                            # 違う、
    - ^Statement Dash [0.05]                                    # 選ぶ・
    - ^Statement Conj[+nouns] Comma? [0.1]                      # 所有する または
    # Clauses that leave out their verb or copula.
    - ^S[form=bare, +full] Comma [0.5]                          # 1990年に父が創業、
    - ^VP[form=bare, +verbal] Comma [0.5]                       # 会社を設立、
    - ^S[form=nominal, +full] Comma [0.2]                       # 駅が近くて便利、
    - ^S[form=bare, +verbal] Conj[+nouns] Comma? [0.2]          # 写真を撮影 または
    - ^VP[form=deed] Conj[+nouns] Comma? [0.2]                  # 撮影 または
    - ^S[form=nominal] Conj[+nouns] Comma? [0.2]                # 適正 かつ
    - PP[case=oblique] ^NP Comma [0.2]                          # 東に海、
    - PP[case=object] ^PP[case=oblique, +simple] [0.5]          # 東京を中心に
  Reason: ^Statement C[after=reason]

  # Quoted and complement clauses.
  CP: ^Quoted C[after=quote] Limits? P[kind=focus]? Comma?
  Quoted:
    - ^Statement Finals? Comma? Limits?   # 行こう と
    - Quote[before=to]                    # 「行こう」 と
    - ^S[form=nominal] Finals? [0.3]      # 困難 と
    - ^S[form=bare, +full] Finals? [0.3]  # 原因は不明 と
    - S[form=ku, +verbal] [0.1]           # 来るように と
    - INTJ [0.1]                          # ありがとう と
    - AdvCl[+trailing] [0.1]              # 帰らなければ と
    - ^ADVP[+word] Prt[kind=ka] [0.1]     # どうか と

  # Embedded questions.
  QCl:
    - ^Statement Prt[kind=no]? Prt[kind=whether]          # 来るか(どうか)
    - ^S[form=attr] Prt[kind=no] Prt[kind=whether] [0.3]  # 静かなのか
    - ^S[form=nominal] Prt[kind=whether] [0.3]            # 静かか
    - ^S[form=bare, +full] Prt[kind=whether] [0.3]        # 彼が誰か
    - QCl Comma? ^QCl [0.3]                               # 行くか 残るか

  # Clauses made nouns.
  NomCl:
    - S[form=plain, subject=none] ^Nmlz    # 泳ぐ の
    - S[form=plain, subject=ga] ^Nmlz      # 彼が泳ぐ の
    - S[form=plain, subject=wa] ^Nmlz [0.05]
    - S[form=attr] ^Nmlz                   # 静かな の
    - ^S[form=plain] P[kind=extent] [0.1]  # 着くまで(が)
    - Det[+such] ^Nmlz [0.05]              # そんな の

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
    - {pos: 助詞-格助詞, surface: に, previous: {pos: [動詞, 助動詞]}}  # 見に行く
    - {surface: 次第}
  C[after=attr, -trailing]: {pos: 助詞-副助詞, lemma: [ほど, くらい, だけ, まで]}
  C[after=plain, -trailing]:
    - {pos: 助詞-副助詞, lemma: [まで, ほど, だけ, くらい, など, ばかり, しか, のみ, なんて, なり, きり], examples: [まで, ほど]}
    - [{surface: [まで, だけ, ばかり, ほど, など, のみ, くらい]}, {surface: [に, で]}]
    - [{surface: [どころ, ばかり]}, か]
    - {pos: 助詞-格助詞, surface: に, next: {pos: [助詞-係助詞, 名詞]}, previous: {pos: 形容詞}}
    - {pos: 助詞-格助詞, surface: に, previous: {not: {pos: 形容詞}}}
    - {pos: 助詞-格助詞, surface: より}
    - {pos: 助詞-係助詞, surface: も}                                   # 挑むも
    - {pos: 助詞-接続助詞, surface: [とも, なり]}
    - {surface: ながら, previous: {type: [形容詞, 助動詞-ナイ]}}        # 狭いながら(も)
  C[after=ku, -trailing]:
    - {pos: 助詞-接続助詞, surface: [とも, と]}                         # 少なくとも
  C[after=will, -trailing]: {sequence: [に], next: も}                  # 帰ろうにも
  C[after=concession]:
    - [{lemma: 物}, {pos: 助詞-格助詞, surface: の}]                    # ものの
  C[after=quote]:
    - {pos: 助詞-格助詞, surface: と, examples: [と]}
    - {pos: 助詞-副助詞, surface: [って, て]}
    - {sequence: [{pos: 助詞-格助詞, surface: と}, か]}

  P[kind=extent]: {surface: [まで, だけ, など], next: {surface: [が, を]}}
  Nmlz:
    - {pos: 助詞-準体助詞, examples: [の]}
    - {pos: 助詞-格助詞, surface: の, next: {pos: 助詞}}
  Prt[kind=whether]:
    - {pos: 助詞, surface: か, next: {not: [どう, 否]}, examples: [か]}
    - [か, {surface: [どう, 否]}, か]
    - {pos: 助詞, surface: やら, previous: {not: {pos: [名詞, 代名詞, 接尾辞-名詞的]}}}
