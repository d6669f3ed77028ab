# A predicate and its dependents.
#
# form     how the predicate ends; see predicates.yaml
# verbal   whether the predicate is a verb, and so can take an object
# full     whether an S is more than a bare VP or AP
# subject  none, ga (が, も and the like) or wa. A topic with は seldom stays inside a clause
# light    whether an adjective has no dependents but adverbs of degree
format: 1
inline: [Adjunct, Opener]

rules:
  # Any argument may be dropped, and they come in any order. A phrase is an S from its last subject
  # or adverbial clause leftward.
  S[form=?f, +verbal, -full, subject=none]: VP[form=?f, +verbal]
  S[form=?f, -verbal, -full, subject=none]: [VP[form=?f, -verbal] [0.2], AP[form=?f] [0.3]]
  S[form=?f, verbal=?v, +full, subject=ga]:
    - PP[case=subject, -simple] VP[form=?f, verbal=?v]                      # 猫が 寝る
    - PP[case=subject, -simple] S[form=?f, verbal=?v, +full, subject=none]  # 猫が 走って逃げる
    - PP[case=subject, -simple] S[form=?f, verbal=?v, subject=ga] [0.05]    # 彼が 背が高い
  S[form=?f, verbal=?v, +full, subject=wa]:
    - PP[case=subject, +simple] VP[form=?f, verbal=?v]                      # 猫は 寝る
    - PP[case=subject, +simple] S[form=?f, verbal=?v, +full, subject=none]
    - PP[case=subject, +simple] S[form=?f, verbal=?v, subject=ga] [0.7]     # 象は 鼻が長い
    - PP[case=subject] S[form=?f, verbal=?v, subject=wa] [0.2]              # 私は 魚は食べる
  S[form=?f, -verbal, +full, subject=ga]: PP[case=subject, -simple] AP[form=?f] [0.5]  # 山が 高い
  S[form=?f, -verbal, +full, subject=wa]: PP[case=subject, +simple] AP[form=?f] [0.5]
  S[form=?f, verbal=?v, +full, subject=?s]:
    - Adjunct S[form=?f, verbal=?v, +full, subject=?s] [0.7]                # 庭で 猫が寝る
    - Opener S[form=?f, verbal=?v, subject=?s]                              # 雨なので 行かない
  S[form=?f, +verbal, +full, subject=?s]:
    - PP[case=object] S[form=?f, +verbal, +full, subject=?s] [0.5]          # 本を 彼が書く

  # Before a noun, の may mark the subject: 背の高い人.
  S[form=attr, +verbal, +full, subject=ga]: PP[case=genitive, +simple] VP[form=plain, +verbal]
  S[form=attr, -verbal, +full, subject=ga]:
    - PP[case=genitive, +simple] AP[form=plain]
    - PP[case=genitive, +simple] AP[form=attr]

  VP[form=?f, +verbal]:
    - Predicate[form=?f, pos=verb]
    - PP[case=object] VP[form=?f, +verbal]                               # 本を 読む
  VP[form=?f, verbal=?v]: Adjunct VP[form=?f, verbal=?v]                 # 家で 読む
  VP[form=?f, -verbal]:
    - ^NP Predicate[form=?f, pos=copula] [0.3]                           # 学生だ
    - ^NP Limits Predicate[form=?f, pos=copula] [0.1]                    # 一つだけです
    - ^NP P[kind=source] Predicate[form=?f, pos=copula] [0.05]           # 十時からです
    - ^NP P[kind=no] Predicate[form=?f, pos=copula] [0.05]               # 私のです
    - Det[+such] ^Nmlz Predicate[form=?f, pos=copula] [0.01]             # そんなのだ
    - ^Adv Predicate[form=?f, pos=copula] [0.05]                         # そうです
    - ^Reason Predicate[form=?f, pos=copula] [0.05]                      # 安いからだ
    - ^S[form=te] P[kind=source]? Predicate[form=?f, pos=copula] [0.01]  # 着いてからだ
    - ^QCl Predicate[form=?f, pos=copula] [0.02]                         # 誰が行くかだ

  # A clause may end in a noun (form bare). A verbal noun there (form deed) can keep its object:
  # 新製品を発売。
  VP[form=bare, -verbal]: ^NP Limits?
  VP[form=deed, -verbal]: VN[-do]
  VP[form=bare, +verbal]: PP[case=object] VP[form=deed]
  S[form=bare, +verbal, +full, subject=?s]: PP[case=object] S[form=deed, +full, subject=?s]

  AP[form=?f, +light]:
    - Predicate[form=?f, pos=adjective]
    - ^PP[case=genitive] Predicate[form=?f, pos=likeness] [0.1]  # 夢のようだ
    - ^Det Predicate[form=?f, pos=likeness] [0.02]               # このような
  AP[form=?f, light=?l]: Adjunct[+degree] AP[form=?f, light=?l]  # とても 高い
  AP[form=?f, -light]:
    - Adjunct[-degree] AP[form=?f] [0.8]                         # 駅に 近い
    - PP[case=liked] AP[form=?f]                                 # 彼を 好きだ

  Adjunct[+degree]: [ADVP[kind=degree] [0.2], ADVP[kind=adjective] [0.2]]
  Adjunct[-degree]:
    - PP[case=oblique]
    - ADVP[kind=focus] [0.3]
    - ADVP[kind=other] [0.2]
    - CP [0.4]
    - ^BareNP Comma?                 # 昨日, 三冊, 着いたとき
    - ^QCl Comma? [0.2]              # 来るか 分からない
    - ^Paren[-joined] Comma? [0.02]  # (後で) 話す
    - NomCl [0.01]                   # 見るの やめよう

  Opener:
    - AdvCl
    - ^Conj Comma? [0.3]
    - INTJ [0.1]
    - ^NP Pause [0.2]   # 田中さん、
    - ^NP Colon [0.02]  # 注意：
