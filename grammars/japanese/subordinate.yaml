# Clauses inside other clauses.
#
# after     on C: the form of the clause that it follows (predicates.yaml lists them), or else
#             statement   any whole statement: が, けど      reason   the same, for から
#             quote       what is said: と, って             named    the same, before a noun: という
#             phrase      a phrase that is quoted            nothing  と at the start of a sentence
#             tte         って before の                     manner   よう
#             concession  ものの                             clause   a set phrase: につれて
# trailing  whether an adverbial clause can also end a sentence
# while     whether it is like ながら, and shares the subject of the main clause
# loose     whether a clause with の stands before its predicate with no particle
# or        whether a question ends in かどうか
# pairs     see ellipsis.yaml
inline: [InnerClause, Reason, Quoted]

rules:
  # A topic belongs to the main clause, and seldom stays in a relative one or one of condition or time.
  InnerClause[form=?f, full=?l]: S[form=?f, full=?l, subject=none] [0.6] | S[form=?f, full=?l, +verbal, subject=ga] [0.4]
  InnerClause[form=?f, +full]: S[form=?f, -verbal, subject=ga] [1.5] | S[form=?f, subject=wa] [0.15]

  # Relative clauses. An adjective with no subject is an AP; see nouns.yaml.
  RelCl:
    - ^VP[form=plain] Comma?                                                   # 本を読む 人
    - ^VP[form=attr] Comma?
    - ^InnerClause[form=plain, +full] Comma? [0.7]                             # 彼が書いた 本
    - ^S[form=attr, +full] Comma? [0.6]                                        # 背の高い 人
    - ^InnerClause[form=plain] P[kind=like] Cop[form=attr, +adjective] Comma?  # 君が持っている ような 本
    - PP[case=genitive, +simple, -topic] ^Det[+such, +graded] [0.3]            # 耳の大きな 犬
    - ^S[form=te] P[kind=source]? P[kind=no] Comma? [0.3]                      # 海を越えての 交流
    - ^S[form=stem] C[after=stem, +while] P[kind=no] [0.05]                    # 働きながらの 勉強
    - ^Statement Finals? Comma P[kind=citing] [0.05]                           # 行くぞ、の 一言
    - ^S[form=plain] P[kind=such] [0.05]                                       # 転居するなど 拠点化
    - ^S[form=bare] P[kind=being] [0.3]                                        # 日本に特有の 文化
    - ^VP[form=nominal, +verbal] P[kind=no] [0.05]                             # 本を販売中の 店, 傘をお持ちの 方
    - ^VP[form=bare, +verbal] P[kind=doing]                                    # 三章を参照の こと
    - Adjunct ^VP[form=deed] P[kind=doing]                                     # 社内で 検討の うえ

  # Adverbial clauses.
  AdvCl[+trailing, pairs=no]:
    - ^InnerClause[form=?f] C[after=?f, +trailing] Comma?                  # 行くので, 行けば
    - ^Statement Paren? C[after=statement] Comma?                          # 行くが
    - ^Statement C[after=manner] P[kind=ni] Limits? P[kind=focus]? Comma?  # 見えるように
    - ^S[form=attr] C[after=manner] P[kind=ni] Limits? P[kind=focus]? Comma?
    - ^S[form=attr, +full] C[after=manner] Comma? [0.1]                    # 漏れのないよう
    - ^Reason P[kind=focus]? Comma?                                        # 行くから(こそ)
  AdvCl[-trailing, pairs=no]:
    - ^S[form=?f, subject=?s] C[after=?f, -trailing, subject=?s] P[kind=focus]? Comma?  # 読みながら, 行くまで
    - ^S[form=stem] Comma?                                                      # 本を読み、
    - ^S[form=plain] Limits P[kind=degree] P[kind=focus]? Comma?                # 着くまでに, 見るだけで
    - ^S[form=attr] Limits P[kind=degree] P[kind=focus]? Comma?                 # 異常なほどに
    - ^S[form=te] Limits? P[kind=focus]? Comma?                                 # 本を読んで(も)
    - ^InnerClause[form=te] P[kind=source] Limits? P[kind=focus]? Comma?        # 食べてから
    - ^S[form=ku, +full] Limits? P[kind=focus]? Comma?                          # 背が高く、
    - ^VP[form=ku] Limits? P[kind=focus]? Comma?                                # 見ずに
    - ^InnerClause[form=tara] P[kind=ba]? Comma?                                # 着いたら, 安いなら(ば)
    - ^S[form=tari] Limits? P[kind=focus]? Comma?                               # 歌ったり
    - S[form=plain] ^C[after=concession] Comma? [0.2]                           # 買ったものの
    - InnerClause[form=plain] ^C[after=clause] P[kind=focus]? Comma?            # 進む につれて
    - InnerClause[form=final] ^C[after=clause] P[kind=focus]? Comma?            # 雨だ からといって
    # Clauses side by side, with no conjunction.
    - ^Statement Finals? Comma [0.2]                                            # 違う、
    - ^S[form=polite] Prt[kind=yo]? Prt[kind=pause] [0.02]                      # そうですね 僕も行きます
    - ^Statement Prt[kind=yo]? Prt[kind=drawn] [0.01]                           # いいなぁ 私も行く
    - ^Predicate[form=polite, pos=copula] Prt[kind=yo]? Prt[kind=drawn] [0.01]  # ですよねー 私もです
    - ^CopEcho Comma [0.1]                                                      # ですね、
    - ^Statement Dash [0.05]                                                    # 選ぶ・
    - ^Statement Conj[+nouns] Comma? [0.1]                                      # 所有する または
  Reason: ^Statement C[after=reason]

  # Quoted and complement clauses.
  CP:
    - ^Quoted C[after=quote] Limits? P[kind=focus]? Comma?
    - ^ReplyHead C[after=phrase] P[kind=focus]? Comma? [0.02]  # 万一のために と
    - ^C[after=nothing] Limits? P[kind=focus]? Comma? [0.02]   # と (思う), of what was just said
  PP[case=genitive, -simple]: C[after=nothing] ^P[kind=naming] [0.01]
  Quoted:
    - ^Statement Finals? Comma? Limits?                  # 行こう と
    - ^Statement Finals? QuotedStop                      # 本当か？ と
    - Paren[-joined] [0.1]                               # (しまった) と
    - ^Statement Finals? Close[before=to] Comma? [0.01]  # 行こう」 と: it opened in an earlier sentence
    - Name[-joined]? ^Quote[before=to] Comma?            # 「行こう」 と
    - ^S[form=nominal] Finals? Comma? [0.3]              # 困難 と
    - ^S[form=bare, +full] Finals? Comma? [0.3]          # 原因は不明 と
    - ^NP Finals QuotedStop [0.1]
    - ^NP Finals Comma? [0.1]                            # 雨かな と
    - ^S[form=ku] Comma? [0.05]                          # 来るよう と, 静かに と
    - ^S[form=te] P[kind=focus]? Finals? Comma? [0.05]   # 待って と
    - ^S[form=tara] P[kind=ba]? Finals? Comma? [0.1]     # 参加できたら(な) と
    - ^S[form=tari] Comma? [0.1]                         # 泣いたり と
    - INTJ [0.1]                                         # ありがとう と
    - ^AdvCl[+trailing] Limits? [0.1]                    # 帰らなければ と
    - ^AdvCl[+trailing] Finals [0.05]                    # 行ければな と
    - ^S[form=urging] Finals? [0.05]                     # やめな と
    - ^ADVP[+word] Prt[kind=ka] [0.1]                    # どうか と

  # Embedded questions.
  QCl:
    - ^Statement Prt[kind=no]? Prt[kind=whether, -or]     # 来るか
    - Statement Prt[kind=no]? ^Prt[kind=whether, +or]     # 来るかどうか
    - ^S[form=attr] Prt[kind=no] Prt[kind=whether] [0.3]  # 静かなのか
    - ^S[form=nominal] Prt[kind=whether] [0.3]            # 静かか
    - ^S[form=bare, +full] Prt[kind=whether] [0.3]        # 彼が誰か
    - ^Reason Prt[kind=whether] [0.1]                     # 近いからか
    - QCl Comma? ^QCl [0.3]                               # 行くか 残るか

  # Clauses made nouns. +loose: before a predicate, with no particle. Before a noun that is a
  # learner's mistake (赤いの花).
  NomCl[loose=?l]:
    - S[form=plain, subject=none] ^Nmlz[loose=?l]    # 泳ぐ の
    - S[form=plain, subject=ga] ^Nmlz[loose=?l] [8]  # 彼が泳ぐ の: が seldom reaches past it
    - S[form=plain, subject=wa] ^Nmlz[loose=?l] [0.05]
    - S[form=attr] ^Nmlz[loose=?l]                   # 静かな の
    - S[form=polite] ^Nmlz[loose=?l] [0.01]          # 申します の(も)
    - Det[+such] ^Nmlz[loose=?l] [0.05]              # そんな の
  NomCl[-loose]:
    - ^S[form=plain] P[kind=extent] [0.1]  # 着くまで(が)
    - ^S[form=te] P[kind=since] [0.1]      # 着いてから(が)
    - ^S[form=tari] Limits? [0.01]         # 歌ったり(を)
    - Quoted C[after=tte] ^Nmlz [0.02]     # 行くっての(は), 行くというの(は)

patterns:
  no: {pos: 助詞, surface: [の, ん]}
  after_clause: {any: [{pos: [動詞, 形容詞, 形状詞-一般, 副詞, 代名詞]}, {is: [adjectival_noun, verbal_noun, time, number, comma, honorific]}, 気, もったい, 楽しみ]}
  takes_ni: {lemma: [気付く, 驚く, 慣れる, 飽きる, 疲れる, 困る, 使う, 用いる, 役立つ, 掛かる, 要る, 必要, 便利, 十分, 時間, 苦労]}
  quotative: {any: [{pos: 助詞-副助詞, surface: [って, て, ッて]}, っと]}
  as_time_goes: {pos: 動詞, surface: [つれ, 連れ, したがっ, したがい, 従っ, 従い, 伴っ, 伴い, ともなっ, あたっ, あたり, 当たっ, 当たり, 先立っ, 先立ち, つけ]}

lexicon:
  # Conjunctive particles and complementisers, by the form that they follow.
  C[after=statement]:
    - {pos: 助詞-接続助詞, surface: [が, けど, けれど, けれども, けども, し], examples: [が, けど]}
    - [{pos: 助詞-接続助詞, surface: [けど, けれど]}, も]
    - {pos: [助詞-格助詞, 接続詞], surface: が, previous: {any: [{form: 終止形}, )]}}
    # The analyser cannot tell "if" from "that". It is "if" after the present tense, and not
    # before a verb of saying.
    - {pos: 助詞-接続助詞, surface: と, next: {not: {is: called}}}
    - {is: to, previous: {is: plain, not: {lemma: た}}, next: {is: [phrase_start, comma], not: {is: saying}}, weight: 0.3}
    - {is: to, previous: {is: negation}, next: {is: [sentence_end, quotative]}, weight: 10}  # 行かないと。
  C[after=quote]:
    - {pos: 助詞-格助詞, surface: と, next: {not: [{pos: 動詞}, {lemma: 共}]}, examples: [と]}
    - {is: to, next: {is: saying}}
    - {pos: 助詞-格助詞, surface: と, previous: {not: {pos: 動詞, is: plain}}, next: {not: {lemma: 共}}}
    - {pos: 助詞-格助詞, surface: と, next: {not: {lemma: 共}}, weight: 0.01}
    - {is: quotative}
    - {surface: て, previous: {is: [comma, close]}}
    - [{pos: 助詞-格助詞, surface: と}, {surface: [か, で]}]
    - [{pos: 助詞-副助詞, surface: など}, と]
    - {pos: 助詞, surface: なんて, previous: {not: {is: noun_or_pronoun}}}
  C[after=named]:
    - {sequence: [{surface: [と, って, て]}, {surface: か, repeat: 0-1}, {is: called}], next: {is: [phrase_start, comma]}}
    - {sequence: [と, いっ, た], next: {is: phrase_start}, weight: 500}
    - {is: quotative, next: {pos: 名詞}, weight: 0.3}
  C[after=phrase]: {is: quoting, previous: {any: [{is: comma}, {pos: 助詞, surface: [に, を, で, から]}]}}
  C[after=tte]:
    - {is: quotative}
    - {sequence: [{surface: [と, って]}, {is: called}], next: の, weight: 10000}
  C[after=nothing]:
    - {surface: と, previous: {is: opening}, next: {any: [は, {is: comma}, {pos: [動詞, 副詞]}, 同時]}}
    - {surface: [って, て], previous: {is: opening}}
    - {sequence: [と, か], previous: {is: opening}}
  P[kind=naming]: {is: called, next: {is: phrase_start}}
  C[after=manner]: {surface: [よう, 様], examples: [よう]}
  C[after=reason]:
    - {pos: [助詞-接続助詞, 助詞-格助詞], surface: から, examples: [から]}
    - {sequence: [{surface: [もの, もん]}, {surface: [だ, です]}, から], previous: {is: plain}, weight: 20}
  C[after=plain, +trailing]: &because
    - {sequence: [{is: no}, で], examples: [ので]}
    - {sequence: [の, で, は], next: {not: {is: be}}}
    # Before a verb that takes に, that is likelier its case: 来るのに 気づく.
    - {sequence: [{is: no}, に], next: {not: {is: takes_ni}}, weight: 100, examples: [のに]}
    - {sequence: [{is: no}, に], weight: 0.01}
  C[after=attr, +trailing]: *because
  C[after=polite, +trailing]: *because
  C[after=if, +trailing]:
    - {pos: 助詞-接続助詞, surface: [ば, ど, ども], next: {not: [なら, なり, いけ]}, examples: [ば]}
    - [ど, も]
    - [ば, こそ]
  C[after=will, +trailing]: {surface: に, previous: {form: 意志推量形}, next: {is: [closing, comma]}}  # よかったろうに
  C[after=stem, -trailing, +while, subject=none]:  # its clause shares the subject of the main one
    - {pos: 助詞-接続助詞, surface: [ながら, つつ], next: {not: {lemma: 有る}}, examples: [ながら]}
  C[after=stem, -trailing, -while, subject=none]:
    - {pos: 助詞-格助詞, surface: に, previous: {pos: [動詞, 助動詞]}, next: {not: {lemma: 成る}}}  # 見に行く
  C[after=stem, -trailing, -while]: {surface: [次第, がてら]}
  C[after=nominal, -trailing]: {surface: ながら, previous: {is: [adjectival, adjectival_noun]}, weight: 10}  # 残念ながら
  C[after=attr, -trailing]: {pos: 助詞-副助詞, lemma: [ほど, くらい, だけ, まで]}
  C[after=plain, -trailing]:
    - {pos: 助詞-副助詞, lemma: [まで, ほど, だけ, くらい, など, ばかり, しか, のみ, なり, きり], examples: [まで, ほど]}
    - [{pos: 助詞-副助詞, lemma: [まで, だけ, ばかり, ほど, など, のみ, くらい]}, しか]
    - [{surface: [どころ, ばかり]}, か]
    - {pos: 助詞-格助詞, surface: に, next: {pos: [助詞-係助詞, 名詞], not: 違い}, previous: {pos: 形容詞}}
    - {pos: 助詞-格助詞, surface: に, previous: {not: {pos: 形容詞}}, next: {not: {lemma: [行く, 来る, 成る, 違い, 相違]}}}  # 思うに
    - {pos: 助詞-係助詞, surface: も, next: {not: {is: will_do}}}              # 挑むも
    - {any: [より, {pos: 助詞-接続助詞, surface: [とも, なり]}]}
    - {surface: ながら, previous: {type: [形容詞, 助動詞-ナイ, 助動詞-タイ]}}  # 狭いながら(も)
    - [{surface: [だけ, のみ, ばかり]}, で, {surface: は, repeat: 0-1}, なく]
    - [のみ, なら, ず]
    - [に, も, {lemma: [関わる, 拘わる]}, ず]
    - [{pos: 助動詞, surface: なら}, {surface: ば, repeat: 0-1}]
    - {surface: や, previous: {pos: 動詞}, next: {not: [否, いな]}}            # 見るや
    - [が, {lemma: ごとし, is: stem}]
    - {sequence: [から, に], next: は}                                         # 約束したからに(は)
    - [や, {surface: [否, いな]}, や]
    - [と, {lemma: 共}, に]
    - {is: toshite, next: {not: {is: goes_with_te}}}                           # 行くとして(も)
    - [に, {surface: [際し, おい]}, て]
  C[after=final, -trailing]: {is: toshite, next: {not: {is: goes_with_te}}}
  C[after=ku, -trailing]: {pos: 助詞-接続助詞, surface: [とも, と]}            # 少なくとも
  C[after=te, -trailing]: {sequence: [から, と, いう, もの], weight: 100}
  C[after=will, -trailing]:
    - {pos: 助詞-接続助詞, surface: とも}                                # 何があろうとも
    - {surface: に, next: も}                                            # 帰ろうにも
    - [{surface: [もの, もん]}, なら]                                    # 遅れようものなら
    - {is: toshite, next: {not: {is: goes_with_te}}}
  C[after=concession]: [[{lemma: 物}, {pos: 助詞-格助詞, surface: の}]]  # ものの
  # Set phrases. Most can also be read word by word, though that is seldom meant.
  C[after=clause]:
    - {sequence: [に, {is: as_time_goes}, {surface: て, repeat: 0-1}], next: {not: {is: helper}}, weight: 1000000}  # につれて
    - {sequence: [に, し, て], next: {surface: [は, も]}, weight: 10000}
    - {sequence: [から, と, {surface: [いっ, 言っ]}, て], weight: 1000000}
    - {sequence: [と, {surface: は, repeat: 0-1}, {surface: [いえ, 言え]}, {surface: [ど, ども], repeat: 0-1}], next: {not: {pos: 助動詞}}, weight: 1000000}
    - {sequence: [と, あっ, て], weight: 1000000}
    - {sequence: [が, {lemma: 為}, {surface: に, repeat: 0-1}], previous: {surface: ん}, weight: 1000000}  # 守らん がために
    - {sequence: [だけ, あっ, て], weight: 1000000}
    - {sequence: [{surface: か, repeat: 0-1}, と, {surface: [思い, おもい]}, き, や], weight: 1000000}
    - {sequence: [が, {surface: [早い, はやい]}, か], previous: {pos: 動詞}, weight: 1000000}
    - {sequence: [に, {surface: [とどまら, 留まら, 限ら]}, ず], weight: 1000000}
    - {sequence: [{surface: [と, で]}, も, なく], previous: {pos: 動詞}, weight: 200}  # 見る ともなく

  P[kind=being]: {surface: の, previous: {is: [adjectival, predicative], not: {is: amount}}}  # for である
  P[kind=citing]: {surface: の, previous: {is: comma}}
  P[kind=doing]:  # の for する. Before a few nouns it is the rule, and elsewhere it is rare
    - {surface: の, next: {surface: [うえ, 上, 際, 折, こと]}, weight: 5}
    - {surface: の, weight: 0.02}
  P[kind=such]: {surface: [など, 等], next: {pos: 名詞}}
  P[kind=like]: {surface: よう, next: な}
  P[kind=since]: {surface: から, next: {surface: [が, に, って]}}
  P[kind=merely]: {pos: 助詞-副助詞, surface: [だけ, ばかり, ばっか, ばっかり, のみ, ほど, くらい, ぐらい, まで, きり, どころ]}
  P[kind=degree]: {surface: [に, で], previous: {pos: 助詞-副助詞}, next: {not: {is: be}}}
  P[kind=extent]:
    - {surface: [まで, だけ, など, くらい, ぐらい], next: {surface: [が, を]}}
    - {sequence: [と, か], next: {surface: [が, を]}}
  Nmlz[-loose]:
    - {pos: 助詞-準体助詞, next: {not: {is: after_clause}}, examples: [の]}
    - {pos: 助詞-格助詞, surface: の, next: {pos: 助詞}}
  Nmlz[+loose]: {pos: 助詞, surface: の, next: {is: after_clause}}
  Prt[kind=whether, +or]: [[か, {surface: [どう, 否]}, か]]
  Prt[kind=whether, -or]:
    - {pos: 助詞, surface: か, next: {not: [どう, 否]}, examples: [か]}
    - {pos: 助詞, surface: やら, previous: {not: {is: noun_or_pronoun}}}
