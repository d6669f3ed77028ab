# A teaching grammar of Romanian, with its words in both spellings: bărbat and barbat.
# Rules after Pătruț and Boghian.
format: 1
segmenter: whitespace
start: S

rules:
  S: nsubj:NP ^VP
  NP: [Pron, N, det:Det ^N, NP amod:AP]
  AP: [A, AP conj:CP]
  CP: cc:C ^A
  VP: [V xcomp:VP, V obj:NP]

lexicon:
  Det: [orice, fiecare, o, un]
  Pron: [el]
  N: [bărbat, barbat, femeie]
  V: [iubește, iubeste, urăște, uraste]
  A: [frumoasă, frumoasa, deșteaptă, desteapta]
  C: [și, si, sau]
