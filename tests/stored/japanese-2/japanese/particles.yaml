# Postpositional phrases.
#
# Particles come in this order: limiting (だけ), case (に), limiting again, focus (は).
#
# case    subject, object, oblique, genitive, only (しか), or one of five for a single construction
# topic   は and も replace が and を, so a +topic phrase has no case, and fits a rule that asks for
#         any. A rule that needs the case particle itself says -topic
# simple  whether the particle is は, に or の and nothing more
# clause  whether a subject is a clause: 泳ぐのが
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
    - ^NP[+listed] P[kind=last-and] [0.05]  # 犬と猫と(が)
    - ^NP C[after=tte] Nmlz [0.01]          # 証拠っての(は)
    - ^NP BreakComma [0.01]                 # 色、形、(などを)

  # A compound postposition is one word. It is the head, as its verb is in bunsetsu corpora.
  PP[case=oblique, -simple]:
    - ParticleHost Limits? ^P[kind=compound] Limits? P[kind=focus]? Comma? [0.3]  # 日本 について
    - PP[case=object, -topic] NP ^P[kind=as] P[kind=focus]? Comma? [0.3]  # 彼を 手本 として
    - Quote[before=to] ^P[kind=as] Comma? [0.3]                           # 「遺憾だ」 として
    - PP[case=source, -topic] ^NP P[kind=until] Comma? [0.3]              # 朝から 晩まで
  PP[+topic, -simple]: NP P[kind=mo] Comma? ^NP P[kind=mo] Comma?  # 肉も 魚も
  PP[case=only, -simple]: [^ADVP P[kind=only], ^CP P[kind=only]]   # ゆっくりしか, 行くとしか
  PP[case=cleft, -simple]: ParticleHost ^P[kind=compound]                  # 予算 について (です)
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
    - Limits? P[kind=ni] Limits P[kind=focus]? [0.05]  # にだけ(は)
    - Limits? Oblique Limits P[kind=focus]? [0.05]
  Particles[case=only, -simple]:
    - Limits? Oblique? P[kind=only] [0.1]             # (だけ)しか, でしか
    - Limits? P[kind=ni] Limits? P[kind=only] [0.05]  # にしか
  Particles[case=genitive, +simple]: P[kind=no]
  Particles[case=genitive, -simple]:
    - Limits P[kind=no] [0.1]                   # までの
    - Limits? Oblique Limits? P[kind=no] [0.1]  # への, との
    - P[kind=mo] P[kind=no] [0.01]              # 十人もの
  Particles[case=source, -simple]: P[kind=source]        # the start of a range
  Particles[case=liked, -simple]: P[kind=liked]          # the object of 好き
  Particles[case=cleft, -simple]: Limits? P[kind=cleft]  # 京都で (だ)
  Particles[case=amid, -simple]: P[kind=amid]            # 雨の中を (荷物を運ぶ)
  Particles[case=path, -simple]: P[kind=path]            # 道を (歩かせる)

  Oblique: [P[kind=oblique], P[kind=source]]
  Limits: [P[kind=limit], P[kind=limit] P[kind=limit] [0.1]]

patterns:
  to: {pos: 助詞, surface: と}
  thing: {pos: 名詞, not: {is: animate}}
  after_to: {not: [か, {lemma: 共}, {is: called}]}  # とか, とともに and という are words
  mo: {pos: 助詞-係助詞, not: は}
  # The verbs of compound postpositions: に ついて, に より, に よる, と いう.
  before_te: {surface: [つい, おい, 於い, よっ, 由っ, とっ, 対し, 関し, 際し, わたっ]}
  before_pause: {pos: 動詞, surface: [より, 対し, 関し, 際し, わたり]}
  before_noun: {pos: 動詞, surface: [よる, 対する, 関する, わたる]}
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
  P[kind=cleft]: {pos: 助詞, surface: [で, と, に, へ, が, も, こそ, より], next: {is: copula, not: [で, に, な, じゃ]}}
  P[kind=no]:
    - {pos: [助詞-格助詞, 助詞-準体助詞], lemma: の, not: {surface: ん}, examples: [の]}
    - [なら, で, は, の]
  P[kind=ni]:
    - {pos: 助詞-格助詞, surface: に, examples: [に]}
    - {pos: 助動詞, surface: に, previous: {not: {is: adjectival_noun}}}
    - {pos: 助動詞, surface: に, weight: 0.2}
  P[kind=until]: {surface: まで}
  P[kind=source]: {pos: 助詞, surface: から, examples: [から]}
  P[kind=oblique]:
    - {pos: 助詞, surface: [へ, より, にて], examples: [へ]}
    - {pos: [助詞, 助動詞], surface: [で, じゃ], previous: {not: {pos: 助詞-準体助詞}}, next: {not: {is: be}}, examples: [で]}
    - [へ, と]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ]}, {surface: だけ, repeat: 0-1}, で, も]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, だ, って]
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
    - {pos: 助詞-副助詞, surface: [って, たら, ったら]}
    - [こそ, {surface: [が, は]}]
    - [{pos: 助動詞, surface: だ}, って]
    - [{surface: [とか, など, なんか]}, って]
    - [と, か, って]
  P[kind=limit]:
    - {pos: 助詞-副助詞, not: {lemma: [や, って, たり, たら, か, しか]}, examples: [だけ, など]}
    - {pos: 助詞, surface: か, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {pos: [補助記号-句点, 助詞-終助詞]}}}
    - [と, {surface: [か, やら]}]
    - たりとも
    - {surface: 等, previous: {is: plain}}  # 選ぶ等(の)
    - {sequence: [だ, の], previous: {not: {pos: 形状詞}}, next: {not: [に, で]}}
    - {surface: や, pos: 助詞-副助詞, next: {surface: [が, を, に, で, の, など]}}  # 犬や猫や(に)
    - {pos: 助詞-接続助詞, surface: ながら}  # 残念ながら
  P[kind=one]: {pos: 助詞, surface: の, next: {surface: [が, を, は, も, と, より, に]}}
  P[kind=last-and]: {pos: 助詞-格助詞, surface: と, next: {surface: [が, を, に, で, から]}}
  P[kind=tally]: {is: to, previous: {any: [{is: counter}, {pos: 接尾辞, surface: [人, 冊, 枚, 匹]}]}}
  P[kind=ba]: {pos: 助詞-接続助詞, surface: ば}

  P[kind=compound]:
    - {sequence: [に, {is: before_te}, て], next: {not: {is: goes_with_te}}, examples: [について]}
    - {sequence: [に, {is: before_pause}], next: {is: [phrase_start, comma]}}
    - {is: toshite, next: {not: {is: goes_with_te}}}
    - {sequence: [を, {surface: [はじめ, 初め]}], next: {is: [phrase_start, comma], not: {pos: 動詞}}}
    # These can also be read word by word, though that is seldom meant.
    - {sequence: [と, {lemma: 共}, に], weight: 500}
    - {sequence: [に, も, {lemma: [関わる, 拘わる]}, ず], weight: 5000}
    - {sequence: [に, {surface: [つき, おき, より, 対し, 関し, 際し, 伴い, あたり, 当たり]}, まし, て], weight: 5000}
    - {sequence: [と, いたし, まし, て], weight: 5000}
    - {sequence: [{surface: [に, を]}, {surface: [基づい, 伴っ, 通じ, めぐっ, 巡っ, つれ, 反し]}, て], next: {not: {is: helper}}, weight: 5000}
    - {sequence: [に, {surface: [伴い, 基づき]}], next: {is: [phrase_start, comma]}, weight: 5000}
    - {sequence: [に, {surface: [よる, よれ]}, {surface: [と, ば]}], weight: 5000}
    # And these as often as not: 壁にかけて, 興味をもって.
    - {sequence: [に, {surface: [かけ, あたっ, 当たっ, 加え, 渡っ]}, て], next: {not: {is: helper}}, weight: 50}
    - {sequence: [を, {surface: [もっ, 通し]}, て], next: {not: {is: helper}}, weight: 200}
  P[kind=as]: {is: toshite, next: {not: {is: goes_with_te}}}
  P[kind=linking]:
    - {sequence: [に, {is: before_noun}], next: {is: [phrase_start, comma]}}
    - [に, {surface: [おけ, 於け]}, る]
    - {sequence: [に, 係る], weight: 500}
    - {sequence: [を, {surface: [めぐる, 巡る]}], next: {is: phrase_start}, weight: 500}
    - {sequence: [{surface: [と, って, て]}, {surface: か, repeat: 0-1}, {is: called}], next: {is: [phrase_start, comma]}}
    - {sequence: [と, いっ, た], next: {is: phrase_start}, weight: 500}
    - {is: quotative, next: {lemma: [感じ, 事, 訳, 奴, 物, 人]}}
