# Clauses that leave out their verb or copula, or lean on a parallel clause.
#
# form   bare: a noun ends the clause (首都は東京). deed: a verbal noun that has no object yet.
#        de: the で of the copula, before a parallel clause
# pairs  what the next clause must have in parallel: an object, a subject, a place with what is
#        there, or the copula. `no` if it needs nothing
inline: [BareHead, Setting, GapRemnant]

rules:
  # Any noun may end a clause, after a subject or a setting. It takes no adverb of manner or degree.
  BareHead: ^NP Limits? | Quote[before=end] [0.1]
  S[form=bare, -verbal, +full, subject=?s]: SubjectPP[subject=?s] BareHead  # 首都は 東京
  S[form=bare, -verbal, +full, subject=none]: Opener BareHead               # しかし 雨
  VP[form=bare, -verbal]:
    - Setting BareHead
    - Adjunct VN[-do]  # 急いで 帰宅
  Setting:
    - PP[case=oblique, -topic]      # 駅から 五分
    - ADVP[+sentential] [0.2]       # やっぱり 猫
    - ^BareNP Comma?                # 明日 休み
    - CP [0.1]                      # 勝つなんて 奇跡
    - ^NomCl[+loose] Comma? [0.01]  # 行くの 楽しみ

  # A verbal noun takes all that its verb does.
  VP[form=deed, -verbal]: VN[-do]
  VP[form=bare, +verbal, +object]: obj:PP[case=object, -topic] VP[form=deed]  # 新製品を 発売
  S[form=bare, +verbal, +full, subject=?s, +object]:
    - obj:PP[case=object, -topic] S[form=deed, +full, subject=?s]  # 会社を 父が設立

  AdvCl[-trailing, pairs=no]:
    - ^S[form=bare, +full] Finals? Comma [0.5]                        # 1990年に父が創業、
    - ^VP[form=bare, +verbal] Comma [0.5]                             # 会社を設立、
    - Adjunct ^VP[form=deed] Comma [0.2]                              # 東京に 移転、
    - ^S[form=nominal] Finals? Comma [0.2]                            # 駅が近くて便利、
    - ^NP Finals[-no] Comma [0.01]                                    # かわいい子ね、
    - ^S[form=bare, +verbal] Conj[+nouns] Comma? [0.2]                # 写真を撮影 または
    - ^VP[form=deed] Conj[+nouns] Comma? [0.2]                        # 撮影 または
    - ^S[form=nominal] Conj[+nouns] Comma? [0.2]                      # 適正 かつ
    - PP[case=object, -topic] ^PP[case=oblique, +simple, -topic] [2]  # 東京を中心に

  # Gapping: the first of two parallel clauses leaves out the verb that they share.
  AdvCl[-trailing, pairs=object]:
    - PP[case=object, -topic] ^NP Comma                                             # 前者を甲、 後者を乙と呼ぶ
    - PP[case=object, -topic] ^GapRemnant                                           # 本を兄に、 花を姉に贈る
    - PP[case=object, -topic] ^NP P[kind=tally] Comma?                              # りんごを三つと みかんを五つ買う
  AdvCl[-trailing, pairs=subject]: PP[case=subject] ^GapRemnant [0.1]               # 父は酒を、 母は茶を飲む
  AdvCl[-trailing, pairs=place]: PP[case=oblique, +simple, -topic] ^NP Comma [0.2]  # 東に海、 西に山がある
  GapRemnant: [^NP P[kind=o] Comma, ^NP P[kind=ni] Comma, ^NP Oblique Comma]
  VP[form=?f, +verbal, +object]:
    - AdvCl[pairs=object] VP[form=?f, +verbal, +object]
    - AdvCl[pairs=place] VP[form=?f, +verbal, +object]  # 右手に剣、 左手に盾を持つ
  S[form=?f, +verbal, +full, subject=wa, object=?o]:
    - AdvCl[pairs=subject] S[form=?f, +verbal, subject=wa, object=?o]
  S[form=?f, +verbal, +full, subject=ga, object=?o]:
    - AdvCl[pairs=subject] S[form=?f, +verbal, subject=ga, object=?o]
    - AdvCl[pairs=place] S[form=?f, +verbal, subject=ga, object=?o]

  # Here で is the copula, though the analyser takes it for the particle: 父は医者で 母は教師だ.
  AdvCl[-trailing, pairs=copula]: S[form=de, +full] [3]
  S[form=?f, -verbal, +full, subject=wa]: AdvCl[pairs=copula] S[form=?f, -verbal, subject=wa]
  S[form=?f, -verbal, +full, subject=ga]: AdvCl[pairs=copula] S[form=?f, -verbal, subject=ga]
