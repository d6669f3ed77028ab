# Postpositional phrases.
#
# Particles come in this order: limiting (だけ), case (に), limiting again, focus (は).
#
# case    subject, object, oblique, genitive or only (しか). Five more serve one construction each:
#         source, liked, cleft, amid and path. The rules for Particles have an example of each
# topic   は and も replace が and を, so a +topic phrase has no case, and fits a rule that asks for
#         any. A rule that needs the case particle itself says -topic
# simple  whether the particle is は, に or の and nothing more
# clause  whether a subject is a clause: 泳ぐのが
# wa      whether a focus particle is は
# kind    on P: ga, o, ni, no, mo and ba are those particles. The rest are
#           oblique   で, へ, と, より       source    から            until    まで, ending a range
#           focus     は, も, こそ           topic     って, なら       limit    だけ, など, とか
#           only      しか                   one       の as "one"     as       として after を
#           and       と in a list           last-and  と after it     list     や, か
#           compound  について               linking   による, という   tally    と after a count
#         Other files define the kinds that only they use
inline: [Particles, Oblique, Limits, ParticleHost]

rules:
  PP[case=?c, simple=?s, topic=?t, clause=?k]:
    - ^ParticleHost Particles[case=?c, simple=?s, topic=?t, clause=?k] Comma?
    - PP[case=source, -topic] ^NP P[kind=until] Particles[case=?c, simple=?s, topic=?t, clause=?k] Comma? [0.1]  # 朝から 晩までが
  ParticleHost:
    - NP
    - NomCl [0.5]                           # 泳ぐの(が)
    - QCl [0.1]                             # 誰が来るか(が)
    - ^NP P[kind=one] [0.02]                # 私の(が)
    - ^Adv P[kind=one] [0.01]               # ふわふわの(が)
    - ^NP[+listed] P[kind=last-and] [0.05]  # 犬と猫と(が)
    - NP C[after=tte] ^Nmlz [0.01]          # 証拠っての(は), 自由というの(は)
    - ^NP BreakComma [0.01]                 # 色、形、(などを)

  # A compound postposition is one word. It is the head, as its verb is in bunsetsu corpora.
  PP[case=oblique, -simple]:
    - ParticleHost Limits? ^P[kind=compound] Limits? P[kind=focus]? Comma? [0.3]  # 日本 について
    - PP[case=object, -topic] NP ^P[kind=as] P[kind=focus]? Comma? [0.3]          # 彼を 手本 として
    - Quote[before=to] ^P[kind=as] Comma? [0.3]                                   # 「遺憾だ」 として
    - PP[case=source, -topic] ^NP P[kind=until] Comma? [0.3]                      # 朝から 晩まで
  PP[+topic, -simple]: conj:NP P[kind=mo] Comma? ^NP P[kind=mo] Comma?            # 肉も 魚も
  PP[case=only, -simple]: [^ADVP P[kind=only], ^CP P[kind=only]]                  # ゆっくりしか, 行くとしか
  PP[case=cleft, -simple]: ParticleHost ^P[kind=compound]                         # 予算 について (です)
  PP[case=genitive, -simple]:
    - ParticleHost Limits? ^P[kind=compound] P[kind=no] Comma? [0.1]        # 日本 について の
    - ParticleHost Limits? ^P[kind=linking] Comma? [0.1]                    # 日本 における
    - Quoted ^C[after=named] Comma? [0.1]                                   # 来る という
    - PP[case=oblique, -topic] ^C[after=named] Comma? [0.005]               # 母から という
    - ^Quoted C[after=quote] P[kind=no] Comma? [0.05]                       # 来るとの
    - PP[case=source, -topic] ^NP P[kind=oblique]? P[kind=no] Comma? [0.5]  # 東京から 大阪への
    - ^S[form=attr] Limits P[kind=no] Comma? [0.02]                         # 不思議なほどの
    - ^Statement Limits P[kind=no] Comma? [0.02]                            # 死ぬほどの
    - ^Adv P[kind=adverbial]? Limits? P[kind=no] Comma? [0.1]               # たくさんの, 少しばかりの

  Particles[case=subject, -simple, clause=?k]:
    - P[kind=ga, clause=?k]
    - Limits P[kind=mo]? P[kind=ga, clause=?k] [0.05]
    - P[kind=source] P[kind=ga, clause=?k] [0.01]  # ここからが
  Particles[+topic, +simple]: P[kind=focus, +wa]
  Particles[+topic, -simple]:
    - P[kind=focus, -wa] [0.7]
    - Limits P[kind=focus] [0.05]
    - P[kind=topic] [0.02]
  Particles[case=object, -simple]:
    - P[kind=o]
    - Limits P[kind=o] [0.05]
    - Limits? P[kind=o] P[kind=mo] [0.01]
    - P[kind=o] P[kind=limit] [0.01]  # をさえ
  Particles[case=oblique, +simple]: [P[kind=ni], Limits P[kind=ni] [0.1]]
  Particles[case=oblique, -simple]:
    - Oblique                                          # で, へ, から
    - Limits [0.3]                                     # 東京まで, 少しだけ
    - Limits? P[kind=ni] P[kind=focus] [0.3]           # には
    - Limits? Oblique P[kind=focus] [0.3]              # では, へも
    - Limits Oblique [0.1]                             # などで
    - P[kind=source] P[kind=ni] [0.01]                 # 月曜からに (する)
    - Limits? P[kind=ni] Limits P[kind=focus]? [0.05]  # にだけ(は)
    - Limits? Oblique Limits P[kind=focus]? [0.05]
  Particles[case=only, -simple]:
    - Limits? Oblique? P[kind=only] [0.1]             # (だけ)しか, でしか
    - Limits? P[kind=ni] Limits? P[kind=only] [0.05]  # にしか
  Particles[case=genitive, +simple]: P[kind=no]
  Particles[case=genitive, -simple]:
    - Limits P[kind=no] [0.1]                      # までの
    - Limits? Oblique Limits? P[kind=no] [0.1]     # への, との
    - P[kind=mo] P[kind=no] [0.01]                 # 十人もの
  Particles[case=source, -simple]: P[kind=source]  # the start of a range
  Particles[case=liked, -simple]: P[kind=liked]    # the object of 好き
  Particles[case=cleft, -simple]:                        # 京都で (だ), 子供にだけ (だ)
    - Limits? P[kind=cleft]
    - P[kind=ni] Limits [0.1]
  Particles[case=amid, -simple]: P[kind=amid]  # 雨の中を (荷物を運ぶ)
  Particles[case=path, -simple]: P[kind=path]  # 道を (歩かせる)

  Oblique: [P[kind=oblique], P[kind=source]]
  Limits: [P[kind=limit], P[kind=limit] P[kind=limit] [0.1]]

patterns:
  to: {pos: 助詞, surface: と}
  thing: {pos: 名詞, not: {is: animate}}
  after_to: {not: [か, {lemma: 共}, {is: called}]}                 # とか, とともに and という are words
  mo: {pos: 助詞-係助詞, not: は}
  # The verbs of compound postpositions: に ついて, に より, に よる, と いう.
  before_te: {surface: [つい, おい, 於い, よっ, 由っ, とっ, 対し, 関し, 際し, わたっ]}
  before_pause: {pos: 動詞, surface: [より, 対し, 関し, 際し, わたり]}
  before_noun: {pos: 動詞, surface: [よる, 対する, 関する, わたる]}
  with_ni: {pos: 動詞, surface: [基づい, 基づき, 伴っ, 伴い, つれ, 反し, 応じ, 沿っ, 先立っ, 先立ち, 即し, 通じ]}
  with_o: {pos: 動詞, surface: [めぐっ, 巡っ, めぐり, 巡り, 通じ]}
  after_postposition: {any: [{is: [phrase_start, comma]}, は, も, の], not: {is: helper}}
  goes_with_te: {pos: 動詞, base: [いる, おる, いく, くる, おく]}  # について いく is a verb
  toshite: [と, し, て]
  called: {surface: [いう, 云う]}

lexicon:
  P[kind=ga, -clause]: {pos: 助詞, surface: が, previous: {not: {pos: 助詞-準体助詞}}, examples: [が]}
  P[kind=ga, +clause]: {pos: 助詞, surface: が, previous: {pos: 助詞-準体助詞}}
  P[kind=o]: {pos: 助詞, surface: を, examples: [を]}
  P[kind=liked]: {surface: を, next: {lemma: [好き, 大好き, 嫌い, 欲しい]}}
  P[kind=path]: {surface: を, next: {lemma: [歩く, 走る, 飛ぶ, 泳ぐ, 渡る, 通る, 上る, 進む]}}
  P[kind=amid]: {surface: を, previous: {surface: [中, ところ]}}
  P[kind=cleft]: {pos: 助詞, surface: [で, と, に, へ, が, も, こそ, より], next: {is: copula, not: [で, に, じゃ]}}
  P[kind=no]:
    - {pos: [助詞-格助詞, 助詞-準体助詞], lemma: の, not: {surface: ん}, examples: [の]}
    - [なら, で, は, の]
  P[kind=ni]:
    - {pos: 助詞-格助詞, surface: に, next: {not: {lemma: [成る, 過ぎる]}}, examples: [に]}
    - {pos: 助詞-格助詞, surface: に, previous: {not: {is: stem_noun}}, next: {lemma: 成る}}
    - {pos: 助詞-格助詞, surface: に, weight: 0.01}  # likelier part of a predicate: お考えになる, 噂にすぎない
    - {pos: 助動詞, surface: に, previous: {not: {is: adjectival_noun}}}
    - {pos: 助動詞, surface: に, weight: 0.2}
  P[kind=until]: {surface: まで}
  P[kind=source]: {pos: 助詞, surface: から, examples: [から]}
  P[kind=oblique]:
    - {pos: 助詞, surface: [へ, より, にて], examples: [へ]}
    - {surface: より, previous: の}
    - {pos: [助詞, 助動詞], surface: [で, じゃ, じゃあ], previous: {not: {pos: 助詞-準体助詞}}, next: {not: {is: be}}, examples: [で]}
    - [へ, と]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ]}, {surface: だけ, repeat: 0-1}, で, も]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, だ, って]
    - [から, で]
    - {surface: て, previous: {surface: [なん, 何]}, next: {is: verb}}  # 何 て 言う
    # と joins likes. Between two nouns it is likelier "and" after a thing (パンと 牛乳を買う), and
    # "with" between a companion and a thing (友達と 映画を見る).
    - {is: to, previous: {not: {is: thing}}, next: {not: か}, examples: [と]}
    - {is: to, next: {not: [か, {pos: 名詞}]}}
    - {is: to, next: {not: か}, weight: 0.3}
  P[kind=and]:
    - {is: to, previous: {not: {is: animate}}, next: {is: after_to}, examples: [と]}
    - {is: to, next: {is: after_to, not: {is: thing}}}
    - {is: to, next: {is: after_to}, weight: 0.1}
  # Not the は of ではない or てはいけない, nor the も of かもしれない or てもいい.
  P[kind=focus, +wa]:
    - {pos: 助詞-係助詞, surface: は, previous: {not: [で, て, {pos: 形容詞}]}, examples: [は]}
    - {pos: 助詞-係助詞, surface: は, next: {not: {is: [be, wont_do]}}}
    - {pos: 助詞-係助詞, surface: は, previous: {not: {pos: 助詞-接続助詞}}, next: {is: wont_do}}
    - {pos: 助詞-係助詞, surface: は, previous: て, next: {is: be}}
  P[kind=focus, -wa]:
    - {is: mo, previous: {not: [で, て, か, {pos: 形容詞}]}, examples: [も]}
    - {is: mo, next: {not: [{is: [be, will_do]}, {lemma: 知れる}]}}
    - {is: mo, previous: {any: [か, {pos: 形容詞}, {pos: 助詞-格助詞}, {pos: 助動詞}]}, next: {is: will_do}}
    - {is: mo, previous: {surface: [か, て]}, next: {is: be}}
  P[kind=mo]: {pos: 助詞-係助詞, surface: も}
  P[kind=only]: {pos: 助詞, surface: しか, examples: [しか]}
  P[kind=topic]:
    - {pos: 助詞-副助詞, surface: [って, ッて, たら, ったら]}
    - {surface: て, previous: {any: [{is: comma}, {is: noun, regex: '.*[んンー]'}]}}  # short for って
    - {sequence: [たる, {surface: [もの, 者]}], next: {is: comma}, weight: 1000000}
    - {sequence: [と, {surface: [き, 来]}, たら], weight: 10000}
    - [こそ, {surface: [が, は]}]
    - [{pos: 助動詞, surface: だ}, って]
    - [{surface: [とか, など, なんか]}, って]
    - [と, か, って]
  P[kind=limit]:
    - {pos: 助詞-副助詞, not: {lemma: [や, って, たり, たら, か, しか]}, examples: [だけ, など]}
    - {pos: 助詞, surface: か, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {pos: [補助記号-句点, 助詞-終助詞]}}}
    - [と, {surface: [か, やら]}]
    - たりとも
    - {sequence: [なら, で, は], previous: {is: noun}, next: {not: の}}
    - {surface: ごとき, next: {pos: 助詞}}
    - {surface: 等, previous: {is: plain}}                                          # 選ぶ等(の)
    - {sequence: [だ, の], previous: {not: {pos: 形状詞}}, next: {not: [に, で]}}
    - {surface: や, pos: 助詞-副助詞, next: {surface: [が, を, に, で, の, など]}}  # 犬や猫や(に)
    - {pos: 助詞-接続助詞, surface: ながら}                                         # 子供ながら
  P[kind=one]: {pos: 助詞, surface: の, next: {surface: [が, を, は, も, と, より, に, だけ, しか]}}
  P[kind=last-and]: {pos: 助詞-格助詞, surface: と, next: {surface: [が, を, に, で, から]}}
  P[kind=tally]: {is: to, previous: {any: [{is: counter}, {pos: 接尾辞, surface: [人, 冊, 枚, 匹]}]}}
  P[kind=ba]: {pos: 助詞-接続助詞, surface: ば}

  P[kind=compound]:
    - {sequence: [に, {is: before_te}, て], next: {not: {is: goes_with_te}}, examples: [について]}
    - {sequence: [に, {is: before_pause}], next: {is: [phrase_start, comma]}}
    - {is: toshite, next: {not: {is: goes_with_te}}}
    - {sequence: [を, {surface: [はじめ, 初め]}], next: {is: [phrase_start, comma], not: {pos: 動詞}}}
    # These can also be read word by word, though that is seldom meant.
    - {sequence: [と, {lemma: 共}, に], weight: 1000000}
    - {sequence: [に, {is: with_ni}, {surface: て, repeat: 0-1}], next: {is: after_postposition}, weight: 1000000}  # に 基づい て
    - {sequence: [を, {is: with_o}, {surface: て, repeat: 0-1}], next: {is: after_postposition}, weight: 1000000}  # を めぐっ て
    - {sequence: [に, {surface: [あたり, 当たり]}], previous: {is: verbal_noun}, next: {is: comma}, weight: 1000000}  # 導入 に あたり
    - {sequence: [{surface: [に, を]}, {surface: [つき, おき, より, 対し, 関し, 際し, 伴い, あたり, 当たり, もち, とり]}, まし, て], weight: 1000000}
    - {sequence: [と, {surface: [いたし, 致し, し]}, まし, て], weight: 1000000}
    - {sequence: [{surface: [に, を]}, {surface: も, repeat: 0-1}, {lemma: [関わる, 拘わる, 問う, 限る, 因る, 止まる]}, ず], weight: 1000000}  # を 問わ ず
    - {sequence: [に, {surface: [よる, よれ]}, {surface: [と, ば]}], weight: 1000000}
    - {sequence: [に, {surface: [つき, ひきかえ, 引き換え]}], next: {is: [phrase_start, comma], not: {pos: 動詞}}, weight: 1000000}
    - {sequence: [に, も, {surface: [まし, 増し]}, て], weight: 1000000}
    - {sequence: [から, {surface: [する, すれ, みる, みれ, 見る, 見れ, いう, いえ, 言う, 言え]}, {surface: [と, ば, て, たら]}], next: {is: after_postposition}, weight: 1000000}
    - {sequence: [と, {surface: [いえ, 言え, いっ, いう]}, {surface: [ば, ど, ども, たら, より]}], weight: 1000000}
    - {sequence: [と, も, {surface: [なる, なれ]}, {surface: [と, ば]}], weight: 1000000}
    - {sequence: [は, {surface: [おろか, 愚か, もちろん, 勿論, もとより, ともかく, さておき]}], next: {any: [{is: comma}, {is: noun_or_pronoun}]}, weight: 1000000}
    - {sequence: [を, {surface: [よそ, 皮切り]}, に], weight: 1000000}
    - {sequence: [{surface: [なく, なし, 抜き, ぬき]}, {surface: [に, で], repeat: 0-1}], previous: {is: noun}, next: {is: after_postposition, not: {lemma: [成る, 為る]}}, weight: 20}  # 許可 なく
    # And these as often as not: 壁にかけて, 興味をもって.
    - {sequence: [に, {surface: [かけ, あたっ, 当たっ, 加え, 渡っ, 比べ, 従っ, 代わっ, 限っ]}, て], next: {not: {is: helper}}, weight: 50}
    - {sequence: [に, {surface: [し, 至っ, かけ]}, て], next: {surface: [は, も]}, weight: 1000}  # 子供 にして は
    - {sequence: [を, {surface: [もっ, 通し]}, て], next: {not: {is: helper}}, weight: 10}
  P[kind=as]: {is: toshite, next: {not: {is: goes_with_te}}}
  P[kind=linking]:
    - {sequence: [に, {is: before_noun}], next: {is: [phrase_start, comma]}}
    - [に, {surface: [おけ, 於け]}, る]
    - {sequence: [に, 係る], weight: 500}
    - {sequence: [を, {surface: [めぐる, 巡る]}], next: {is: phrase_start}, weight: 500}
    - {sequence: [{surface: [と, って, て]}, {surface: か, repeat: 0-1}, {is: called}], next: {is: [phrase_start, comma]}}
    - {sequence: [と, いっ, た], next: {is: phrase_start}, weight: 500}
    - {is: quotative, next: {lemma: [感じ, 事, 訳, 奴, 物, 人]}}
