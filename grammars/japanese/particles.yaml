# Postpositional phrases.
#
# Particles come in this order: limiting (だけ), case (に), limiting again, focus (は).
# は and も replace が and, as a rule, を.
#
# case    subject (topics too), object, oblique or genitive
# simple  whether the particle is に or の and nothing more
format: 1
inline: [Particles, Limits]

rules:
  PP[case=?c, simple=?s]:
    - ^NP Particles[case=?c, simple=?s] Comma?
    - ^NomCl Particles[case=?c, simple=?s] Comma?
    - ^QCl Particles[case=?c, simple=?s] Comma?
    - ^NP P[kind=one] Particles[case=?c, simple=?s] Comma?               # 私のが
    - ^NP[+listed] P[kind=last-and] Particles[case=?c, simple=?s] Comma?    # 犬と猫とが
    - PP[case=source] ^NP P[kind=until] Particles[case=?c, simple=?s] Comma?       # 朝から 晩までが
  PP[case=oblique, -simple]:
    - PP[case=source] ^NP P[kind=until] Comma?
    - PP[case=oblique, +simple] ^P[kind=complex] Limits? P[kind=focus]? Comma?    # 日本に ついて
  PP[case=genitive, -simple]:
    - PP[case=source] ^NP P[kind=oblique]? P[kind=no] Comma? [0.5]                 # 東京から 大阪への
    - PP[case=oblique, +simple] ^P[kind=complex] P[kind=no] Comma?       # 日本に ついての
    - PP[case=oblique, +simple] ^P[kind=adnominal] Comma?                # 日本に おける
    - ^Quoted C[after=quote] P[kind=no] Comma?                           # 来るとの
    - ^S[form=attr] Limits P[kind=no] Comma?
    - ^Statement Limits P[kind=no] Comma?                                # 死ぬほどの
    - ^Adv P[kind=no] Comma?                                             # たくさんの

  Particles[case=source, -simple]: P[kind=source]
  Particles[case=subject, -simple]:
    - Limits? P[kind=ga]
    - Limits? P[kind=focus]
    - P[kind=topic]
    - P[kind=source] P[kind=ga]                          # ここからが
  Particles[case=object, -simple]: Limits? P[kind=o] P[kind=mo]?
  Particles[case=liked, -simple]: P[kind=liked]
  Particles[case=oblique, +simple]: Limits? P[kind=ni]
  Particles[case=oblique, -simple]:
    - Limits? P[kind=ni] Limits P[kind=focus]?           # にだけ(は)
    - Limits? P[kind=ni] P[kind=focus]                   # には
    - Limits? P[kind=oblique] Limits? P[kind=focus]?     # で, とは, へも
    - Limits? P[kind=source] Limits? P[kind=focus]?
    - Limits                                             # 東京まで, 少しだけ
  Particles[case=genitive, +simple]: P[kind=no]
  Particles[case=genitive, -simple]:
    - P[kind=mo] P[kind=no]                              # 十人もの
    - Limits P[kind=no]                                  # までの
    - Limits? P[kind=oblique] Limits? P[kind=no]         # への, との
    - Limits? P[kind=source] Limits? P[kind=no]

  Limits: P[kind=limit] P[kind=limit]?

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
    - {pos: 助詞, surface: と, next: {not: か}, examples: [と]}
    - {pos: [助詞, 助動詞], surface: で, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {lemma: [有る, 無い, 御座る]}}, examples: [で]}
    - [へ, と]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ]}, で, も]
    - [{pos: 助詞-格助詞, surface: [から, に, と, へ, で]}, だ, って]
  P[kind=focus]:
    - {pos: 助詞-係助詞, previous: {not: [で, か, {pos: 形容詞}]}, examples: [は, も]}
    - {pos: 助詞-係助詞, next: {not: {lemma: [有る, 無い, 御座る, 知れる]}}}    # not those of ではない and かもしれない
    - {pos: 助詞-係助詞, previous: か, next: {not: {lemma: 知れる}}}
  P[kind=mo]: {pos: 助詞-係助詞, surface: も}
  P[kind=topic]:
    - {pos: 助詞-副助詞, surface: [って, たら, ったら]}
    - [こそ, {surface: [が, は]}]
    - [{pos: 助動詞, surface: だ}, って]
  P[kind=limit]:
    - {pos: 助詞-副助詞, not: {lemma: [や, って, たり, たら, か]}, examples: [だけ, など]}
    - {pos: 助詞, surface: か, previous: {not: {pos: 助詞-準体助詞}}, next: {not: {pos: [補助記号-句点, 助詞-終助詞]}}}
    - [と, か]
    - {pos: 助詞-接続助詞, surface: ながら}              # 残念ながら
  P[kind=one]: {pos: 助詞, surface: の, next: {surface: [が, を, は, も, と, より, に]}}
  P[kind=last-and]: {pos: 助詞-格助詞, surface: と, next: {surface: [が, を, に]}}
  P[kind=ba]: {pos: 助詞-接続助詞, surface: ば}
  # Verbs that have become postpositions.
  P[kind=complex]:
    - [{surface: [つい, おい, よっ, とっ, 対し, 関し, 際し]}, て]
  P[kind=adnominal]:
    - [{surface: [おけ, 於け]}, る]
