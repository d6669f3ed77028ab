# A teaching grammar of Romanian, with its words in both spellings: bărbat and barbat.
# Rules after Pătruț and Boghian.
format: 1
segmenter: whitespace
start: S

rules:
  S: NP ^VP
  NP: [Pron, N, Det ^N, NP AP]
  AP: [A, AP CP]
  CP: C ^A
  VP: [V VP, V NP]

lexicon:
  Det: [orice, fiecare, o, un]
  Pron: [el]
  N: [bărbat, barbat, femeie]
  V: [iubește, iubeste, urăște, uraste]
  A: [frumoasă, frumoasa, deșteaptă, desteapta]
  C: [și, si, sau]
