# Compound postpositions in two parts: に + ついて. particles.yaml has each as one word, so this grammar
# parts them only at a comma. Grammars that include it may add words and rules of this shape.

rules:
  PP[case=oblique, -simple]:
    - PP[case=oblique, +simple, -topic] ^P[kind=complex, +parted] Limits? P[kind=focus]? Comma? [0.3]
  PP[case=genitive, -simple]:
    - PP[case=oblique, +simple, -topic] ^P[kind=complex, +parted] P[kind=no] Comma? [0.1]
    - PP[case=oblique, +simple, -topic] ^P[kind=adnominal, +parted] Comma? [0.1]

lexicon:
  P[kind=complex, +parted]: {sequence: [{is: before_te}, て], previous: {is: comma}}
  P[kind=complex, -parted]: {sequence: [{is: before_te}, て], previous: {not: {is: comma}}}
  P[kind=adnominal, +parted]: {sequence: [{surface: [おけ, 於け]}, る], previous: {is: comma}}
  P[kind=adnominal, -parted]: {sequence: [{surface: [おけ, 於け]}, る], previous: {not: {is: comma}}}
  A[form=link, +older]: {sequence: [{pos: 形容詞, is: stem}, {is: wa_mo}], next: {is: be}}  # 高く(ない), also form=denied
