# Clauses that leave out their verb or copula, or lean on a parallel clause.
#
# pairs  what the next clause must have in parallel, or `no`
inline: [BareHead, GapRemnant]

rules:
  # A noun with dependents may end a clause (form bare). A verbal noun (form deed) keeps its object.
  BareHead: ^NP Limits? | Quote[before=end] [0.1]
  VP[form=bare, -verbal]: Adjunct BareHead                                      # 1990年に 創業
  S[form=bare, -verbal, +full, subject=?s]: SubjectPP[subject=?s] BareHead  # 首都は 東京
  S[form=bare, -verbal, +full, subject=none]: Opener BareHead
  VP[form=deed, -verbal]: VN[-do]
  VP[form=bare, +verbal, +object]: obj:PP[case=object, -topic] VP[form=deed]  # 新製品を 発売
  S[form=bare, +verbal, +full, subject=?s]: obj:PP[case=object, -topic] S[form=deed, +full, subject=?s]

  AdvCl[-trailing, pairs=no]:
    - ^S[form=bare, +full] Finals? Comma [0.5]                        # 1990年に父が創業、
    - ^VP[form=bare, +verbal] Comma [0.5]                             # 会社を設立、
    - ^S[form=nominal, +full] Comma [0.2]                             # 駅が近くて便利、
    - ^S[form=bare, +verbal] Conj[+nouns] Comma? [0.2]                # 写真を撮影 または
    - ^VP[form=deed] Conj[+nouns] Comma? [0.2]                        # 撮影 または
    - ^S[form=nominal] Conj[+nouns] Comma? [0.2]                      # 適正 かつ
    - PP[case=oblique, -topic] ^NP Comma [0.2]                        # 東に海、
    - PP[case=object, -topic] ^PP[case=oblique, +simple, -topic] [2]  # 東京を中心に

  # Gapping: the first of two parallel clauses leaves out the verb that they share.
  AdvCl[-trailing, pairs=object]:
    - PP[case=object, -topic] ^NP Comma                 # 前者を甲、 後者を乙と呼ぶ
    - PP[case=object, -topic] ^GapRemnant               # 本を兄に、 花を姉に贈る
    - PP[case=object, -topic] ^NP P[kind=tally] Comma?  # りんごを三つと みかんを五つ買う
  AdvCl[-trailing, pairs=subject]: PP[case=subject] ^GapRemnant [0.1]  # 父は酒を、 母は茶を飲む
  GapRemnant: [^NP P[kind=o] Comma, ^NP P[kind=ni] Comma, ^NP Oblique Comma]
  VP[form=?f, +verbal, +object]: AdvCl[pairs=object] VP[form=?f, +verbal, +object]
  S[form=?f, +verbal, +full, subject=wa]: AdvCl[pairs=subject] S[form=?f, +verbal, subject=wa]
  S[form=?f, +verbal, +full, subject=ga]: AdvCl[pairs=subject] S[form=?f, +verbal, subject=ga]

  # Here で is the copula, though the analyser takes it for the particle: 父は医者で 母は教師だ.
  AdvCl[-trailing, pairs=copula]: S[form=de, +full] [3]
  S[form=?f, -verbal, +full, subject=wa]: AdvCl[pairs=copula] S[form=?f, -verbal, subject=wa]
  S[form=?f, -verbal, +full, subject=ga]: AdvCl[pairs=copula] S[form=?f, -verbal, subject=ga]
