# A predicate and its dependents.
#
# form         how the predicate ends; predicates.yaml lists the values
# verbal       whether the predicate is a verb, and so can take an object
# object       whether the phrase has its object already. A verb takes only one
# affirmative  set where the predicate is surely not negated
# full         whether an S is more than a bare VP or AP
# subject      none; ga, for が, も and the like; or wa. A topic with は seldom stays inside a clause
# light        whether an adjective has no dependents but adverbs of degree
# degree       whether an adjunct can say how much: とても, 非常に
inline: [SubjectPP, Adjunct, Opener, FocusPhrase]

rules:
  # Any argument may be dropped, and they come in any order. A phrase is an S from its last subject,
  # topic or adverbial clause leftward.
  S[form=?f, +verbal, -full, subject=none, object=?o]: VP[form=?f, +verbal, object=?o]
  S[form=?f, -verbal, -full, subject=none]: [VP[form=?f, -verbal] [0.3], AP[form=?f] [0.3]]
  S[form=?f, verbal=?v, +full, subject=?s, object=?o]:
    - SubjectPP[subject=?s] VP[form=?f, verbal=?v, object=?o]                      # 猫が 寝る
    - Adjunct S[form=?f, verbal=?v, +full, subject=?s, object=?o] [0.7]            # 庭で 猫が寝る
    - Opener S[form=?f, verbal=?v, subject=?s, object=?o]                          # 雨なので 行かない
  S[form=?f, -verbal, +full, subject=?s]: SubjectPP[subject=?s] AP[form=?f] [0.5]  # 山が 高い
  S[form=?f, +verbal, +full, subject=?s, +object]:
    - obj:PP[case=object, -topic] S[form=?f, +verbal, +full, subject=?s, -object] [0.5]  # 本を 彼が書く
    - obl:PP[case=amid, -topic] S[form=?f, +verbal, +full, subject=?s, +object] [0.1]  # 雨の中を 父が荷物を運ぶ
  S[form=?f, verbal=?v, +full, subject=ga, object=?o]:
    - SubjectPP[subject=ga] S[form=?f, verbal=?v, +full, subject=none, object=?o]  # 猫が 走って逃げる
    - SubjectPP[subject=ga] S[form=?f, verbal=?v, subject=ga, object=?o] [0.05]    # 彼が 背が高い
  S[form=?f, verbal=?v, +full, subject=wa, object=?o]:
    - SubjectPP[subject=wa] S[form=?f, verbal=?v, +full, subject=none, object=?o] [4]  # 猫は 走って逃げる
    - SubjectPP[subject=wa] S[form=?f, verbal=?v, subject=ga, object=?o] [0.4]  # 象は 鼻が長い
    - SubjectPP S[form=?f, verbal=?v, subject=wa, object=?o] [0.2]              # 私は 魚は食べる
  SubjectPP[subject=wa]: PP[case=subject, +simple]
  SubjectPP[subject=ga]:  # も and the like hide the case, and so the relation
    - nsubj:PP[case=subject, -simple, -topic, -clause]
    - csubj:PP[case=subject, -simple, -topic, +clause]
    - PP[case=subject, -simple, +topic]

  # Before a noun, の may mark the subject: 背の高い人.
  S[form=attr, +verbal, +full, subject=ga, object=?o]: PP[case=genitive, +simple, -topic] VP[form=plain, +verbal, object=?o]
  S[form=attr, -verbal, +full, subject=ga]:
    - PP[case=genitive, +simple, -topic] AP[form=plain]
    - PP[case=genitive, +simple, -topic] AP[form=attr]

  VP[form=?f, +verbal, -object, affirmative=?a]: Predicate[form=?f, pos=verb, affirmative=?a]
  # Said twice, a reply is warmer: あります あります; そうです そうです.
  VP[form=polite, +verbal, -object]: Predicate[form=polite, pos=verb] ^Predicate[form=polite, pos=verb] [0.001]
  VP[form=polite, -verbal]: Adv Cop[form=polite] ^Adv Cop[form=polite] [0.001]
  VP[form=?f, +verbal, +object, affirmative=?a]:
    - obj:PP[case=object, -topic] VP[form=?f, +verbal, -object, affirmative=?a]  # 本を 読む
  # を also marks a path or a circumstance, which is no object: 子供を 道を 歩かせる, 雨の中を 荷物を運ぶ.
  VP[form=?f, +verbal, +object]:
    - obj:PP[case=object, -topic] obl:PP[case=path, -topic] VP[form=?f, +verbal, -object] [0.01]
    - obl:PP[case=amid, -topic] VP[form=?f, +verbal, +object] [0.1]
  VP[form=?f, verbal=?v, object=?o, affirmative=?a]:
    - Adjunct VP[form=?f, verbal=?v, object=?o, affirmative=?a]  # 家で 読む

  # The copula makes a predicate of a noun, or of any phrase that is put in focus.
  VP[form=?f, -verbal, affirmative=?a]:
    - ^NP Predicate[form=?f, pos=copula, affirmative=?a] [0.3]          # 学生だ
    - ^NP Comma Predicate[form=?f, pos=copula, affirmative=?a] [0.005]  # 筋トレ、です
  VP[form=?f, -verbal]: ^FocusPhrase Comma? Predicate[form=?f, pos=copula] [0.05]
  FocusPhrase:
    - ^NP Limits                                   # 一つだけ(です)
    - ^NP P[kind=source]                           # 十時から
    - ^NP P[kind=no]                               # 私の
    - PP[case=cleft, -topic]                       # 京都で, 予算について, 私も
    - Det[+such] ^Nmlz [0.2]                       # そんなの
    - ^NomCl Limits [0.2]                          # 高いのばかり
    - ^Adv P[kind=mo]?                             # そう
    - ^Adv Limits [0.2]                            # 少しだけ
    - AP[form=ku] [0.02]                           # 軽く(ではある)
    - VP[form=ku, +verbal] [0.02]                  # 行けず
    - Reason                                       # 安いから
    - ^InnerClause[form=plain] P[kind=merely] [4]  # 見るだけ, 来たばかり
    - ^S[form=te] P[kind=source]? [0.2]            # 着いてから
    - ^S[form=te] Limits [0.2]                     # 飲んでばかり
    - S[form=tara] [0.05]                          # 行かなきゃ
    - ^S[form=if] C[after=if] [0.02]               # 行かなければ
    - ^S[form=tari] Limits? [0.2]                  # 寒かったり
    - ^S[form=stem] C[after=stem, +while] [0.2]    # 読みながら
    - QCl [0.4]                                    # 誰が行くか
    - CP [0.1]                                     # 受けるとか
    - INTJ [0.02]                                  # こんばんは

  AP[form=?f, +light, affirmative=?a]: Predicate[form=?f, pos=adjective, affirmative=?a]
  AP[form=?f, +light]:
    - PP[case=genitive, -topic] ^Predicate[form=?f, pos=likeness] [0.1]              # 夢のようだ
    - Det ^Predicate[form=?f, pos=likeness] [0.02]                                   # このような
    - Predicate[form=?f, pos=likeness] [0.001]                                       # みたいです, of what was just said
    - ^VP[form=nominal, +verbal] P[kind=no] Predicate[form=?f, pos=likeness] [0.02]  # 傘をお持ちのようだ
    - ^S[form=attr, +verbal, subject=ga] Predicate[form=?f, pos=likeness] [0.02]     # 気の抜けたような
    - ^Statement Finals? Comma Predicate[form=?f, pos=likeness] [0.02]               # 安かったわ、みたいな
    - ^Statement Finals Predicate[form=?f, pos=likeness] [0.02]                      # 行くかな みたいな
    - ^AdvCl[+trailing] Predicate[form=?f, pos=likeness] [0.01]                      # まずいけど、みたいな
  AP[form=?f, light=?l, affirmative=?a]:
    - Adjunct[+degree] AP[form=?f, light=?l, affirmative=?a]  # とても 高い
  AP[form=?f, -light, affirmative=?a]:
    - Adjunct[-degree] AP[form=?f, affirmative=?a] [0.8]       # 駅に 近い
  AP[form=?f, -light]: obj:PP[case=liked, -topic] AP[form=?f]  # 彼を 好きだ

  Adjunct[+degree]: [advmod:ADVP[kind=degree] [0.2], ADVP[kind=adjective] [0.2]]
  Adjunct[-degree]:
    - PP[case=oblique, -topic]
    - ^PP[case=oblique, -topic] P[kind=rather] Comma? [0.05]  # 私にだけでなく
    - advmod:ADVP[kind=focus] [0.3]
    - ADVP[kind=other] [0.2]
    - CP [0.4]
    - ^BareNP Comma?                                          # 昨日, 三冊, 着いたとき
    - Quote[before=verb] [0.02]                               # 「はっきり」 聞いた
    - ^QCl Comma? [0.2]                                       # 来るか 分からない
    - ^Paren[-joined] Comma? [0.02]                           # (後で) 話す
    - ^NomCl[+loose] Comma? [0.01]                            # 見るの やめよう

  Opener:
    - AdvCl[pairs=no]
    - ^cc:Conj Comma? [0.3]
    - discourse:INTJ [0.1]
    - vocative:Voc [0.2]                          # 田中さん、
    - ^NP Pause [0.2]                             # この本、
    - ^Quote[before=other] Comma? [0.1]           # 「行こう」 彼は言った
    - ^NP Colon [0.02]                            # 注意：
  Voc: [^NP CallComma, ^NP Prt[kind=call] Comma]  # 田中さん、; 友よ、
