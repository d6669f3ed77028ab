# しか needs a negation. -affirmative fits every predicate but one that is marked as having none.

rules:
  VP[form=?f, verbal=?v, object=?o]:       # パンしか 食べない
    - PP[case=only, -topic] VP[form=?f, verbal=?v, object=?o, -affirmative]
  AP[form=?f, -light]: PP[case=only, -topic] AP[form=?f, -affirmative]  # 一つしか ない
  S[form=?f, +verbal, +full, subject=ga, object=?o]:  # 日曜にしか 父が 来ない
    - PP[case=only, -topic] PP[case=subject] VP[form=?f, +verbal, object=?o, -affirmative]
  S[form=?f, -verbal, +full, subject=ga]:  # 東京にしか 店が ない
    - PP[case=only, -topic] PP[case=subject] AP[form=?f, -affirmative]
