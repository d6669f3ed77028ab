# Postpositional phrases.
#
# Particles come in this order: limiting (だけ), case (に), limiting again, focus (は).
# は and も replace が and, as a rule, を.
#
# case    subject (topics too), object, oblique or genitive
# simple  whether the particle is は, に or の and nothing more
format: 1
inline: [Particles, Oblique, Limits]

rules:
  PP[case=?c, simple=?s]:
    - ^NP Particles[case=?c, simple=?s] Comma?
    - ^NomCl Particles[case=?c, simple=?s] Comma? [0.5]
    - ^QCl Particles[case=?c, simple=?s] Comma? [0.1]
    - ^NP P[kind=one] Particles[case=?c, simple=?s] Comma? [0.02]                # 私のが
    - ^NP[+listed] P[kind=last-and] Particles[case=?c, simple=?s] Comma? [0.05]  # 犬と猫とが
    - PP[case=source] ^NP P[kind=until] Particles[case=?c, simple=?s] Comma? [0.1]  # 朝から 晩までが
  PP[case=oblique, -simple]:
    - PP[case=source] ^NP P[kind=until] Comma? [0.3]
    - PP[case=oblique, +simple] ^P[kind=complex] Limits? P[kind=focus]? Comma? [0.3]  # 日本に ついて
  PP[case=genitive, -simple]:
    - PP[case=source] ^NP P[kind=oblique]? P[kind=no] Comma? [0.5]               # 東京から 大阪への
    - PP[case=oblique, +simple] ^P[kind=complex] P[kind=no] Comma? [0.1]         # 日本に ついての
    - PP[case=oblique, +simple] ^P[kind=adnominal] Comma? [0.1]                  # 日本に おける
    - ^Quoted C[after=quote] P[kind=no] Comma? [0.05]                            # 来るとの
    - ^S[form=attr] Limits P[kind=no] Comma? [0.02]
    - ^Statement Limits P[kind=no] Comma? [0.02]                                 # 死ぬほどの
    - ^Adv P[kind=no] Comma? [0.1]                                               # たくさんの

  Particles[case=subject, -simple]:
    - P[kind=ga]
    - P[kind=focus, -wa] [0.7]
    - Limits P[kind=ga] [0.05]
    - Limits P[kind=focus] [0.05]
    - P[kind=topic] [0.02]
    - P[kind=source] P[kind=ga] [0.01]                 # ここからが
  Particles[case=subject, +simple]: P[kind=focus, +wa]
  Particles[case=object, -simple]:
    - P[kind=o]
    - Limits P[kind=o] [0.05]
    - Limits? P[kind=o] P[kind=mo] [0.01]
  Particles[case=oblique, +simple]: [P[kind=ni], Limits P[kind=ni] [0.1]]
  Particles[case=oblique, -simple]:
    - Oblique                                          # で, へ, から
    - Limits [0.3]                                     # 東京まで, 少しだけ
    - Limits? P[kind=ni] P[kind=focus] [0.3]           # には
    - Limits? Oblique P[kind=focus] [0.3]              # では, へも
    - Limits Oblique [0.1]                             # などで
    - Limits? P[kind=ni] Limits P[kind=focus]? [0.05]  # にだけ(は)
    - Limits? Oblique Limits P[kind=focus]? [0.05]
  Particles[case=genitive, +simple]: P[kind=no]
  Particles[case=genitive, -simple]:
    - Limits P[kind=no] [0.1]                          # までの
    - Limits? Oblique Limits? P[kind=no] [0.1]         # への, との
    - P[kind=mo] P[kind=no] [0.01]                     # 十人もの
  Particles[case=source, -simple]: P[kind=source]      # the start of a range
  Particles[case=liked, -simple]: P[kind=liked]        # the object of 好き

  Oblique: [P[kind=oblique], P[kind=source] [0.5]]
  Limits: [P[kind=limit], P[kind=limit] P[kind=limit] [0.1]]

lexicon:
  P[kind=ga]: {pos: 助詞, surface: が, examples: [が]}
  P[kind=o]: {pos: 助詞, surface: を, examples: [を]}
  P[kind=liked]: {surface: を, next: {lemma: [好き, 大好き, 嫌い, 欲しい]}}
  P[kind=no]: {pos: [助詞-格助詞, 助詞-準体助詞], lemma: の, not: {surface: ん}, examples: [の]}
  P[kind=ni]:
    - {pos: 助詞-格助詞, surface: に, examples: [に]}
    - {pos: 助動詞, surface: に, previous: {not: {pos: [名詞-普通名詞-形状詞可能, 名詞-普通名詞-サ変形状詞可能]}}}
    - {pos: 助動詞, surface: に, weight: 0.2}
  P[kind=until]: {surface: まで}
  P[kind=source]: {pos: 助詞, surface: から, examples: [から]}
  P[kind=oblique]:
    - {pos: 助詞, surface: [へ, より, にて], examples: [へ]}
    # Between two nouns と is likelier "and" after a thing (パンと 牛乳を買う), and "with" between
    # a person and a thing (友達と 映画を見る). The endings of nouns tell a person roughly.
    - pos: 助詞
      surface: と
      previous:
        not: &thing
          pos: 名詞-普通名詞
          not: &person {regex: '.*[人者員生師長司僚達友母父兄姉弟妹妻夫娘族親供彼女男客]|息?子|みんな|皆'}
      next: {not: か}
      examples: [と]
    - {pos: 助詞, surface: と, next: {not: [か, {pos: 名詞}]}}
    - {pos: 助詞, surface: と, next: {pos: 名詞}, weight: 0.15}
    - {pos: [助詞, 助動詞], surface: で, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {lemma: [有る, 無い, 御座る]}}, examples: [で]}
    - [へ, と]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ]}, で, も]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, だ, って]
  P[kind=and]:
    - {pos: 助詞-格助詞, surface: と, previous: {not: *person}, next: {not: [{lemma: 言う}, か]}, examples: [と]}
    - {pos: 助詞-格助詞, surface: と, next: {not: [{lemma: 言う}, か, *thing]}}
    - {pos: 助詞-格助詞, surface: と, next: *thing, weight: 0.3}
  # Not the は of ではない, nor the も of かもしれない.
  P[kind=focus, +wa]:
    - {pos: 助詞-係助詞, surface: は, previous: {not: [で, {pos: 形容詞}]}, examples: [は]}
    - {pos: 助詞-係助詞, surface: は, next: {not: {lemma: [有る, 無い, 御座る]}}}
  P[kind=focus, -wa]:
    - {pos: 助詞-係助詞, not: は, previous: {not: [で, か, {pos: 形容詞}]}, examples: [も]}
    - {pos: 助詞-係助詞, not: は, next: {not: {lemma: [有る, 無い, 御座る, 知れる]}}}
    - {pos: 助詞-係助詞, not: は, previous: か, next: {not: {lemma: 知れる}}}
  P[kind=mo]: {pos: 助詞-係助詞, surface: も}
  P[kind=topic]:
    - {pos: 助詞-副助詞, surface: [って, たら, ったら]}
    - [こそ, {surface: [が, は]}]
    - [{pos: 助動詞, surface: だ}, って]
  P[kind=limit]:
    - {pos: 助詞-副助詞, not: {lemma: [や, って, たり, たら, か]}, examples: [だけ, など]}
    - {pos: 助詞, surface: か, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {pos: [補助記号-句点, 助詞-終助詞]}}}
    - [と, か]
    - {pos: 助詞-接続助詞, surface: ながら}  # 残念ながら
  P[kind=one]: {pos: 助詞, surface: の, next: {surface: [が, を, は, も, と, より, に]}}
  P[kind=last-and]: {pos: 助詞-格助詞, surface: と, next: {surface: [が, を, に]}}
  P[kind=ba]: {pos: 助詞-接続助詞, surface: ば}
  # Verbs that have become postpositions.
  P[kind=complex]:
    - [{surface: [つい, おい, よっ, とっ, 対し, 関し, 際し]}, て]
  P[kind=adnominal]:
    - [{surface: [おけ, 於け]}, る]
