# A teaching grammar of Japanese: case particles, topics and nominalised clauses.
# Rules after Ryan Bungard, "CKY Parser for Japanese" (2012).
format: 1
segmenter: unidic
start: [S, S_ques, S_inform]

rules:
  S_ques: S か
  S_inform: S よ
  S: [VP, NomNP VP, AddNP VP, TopNP S, PP S]

  # No rule uses NP. It names the noun phrases in the chart.
  NP: [NomNP, AccNP, DatNP, AddNP]
  NomNP: ^Nominal NomPart
  AccNP: ^Nominal AccPart
  GaAccNP: ^Nominal GaAccPart    # the object of 分かる and できる takes が
  DatNP: ^Nominal DatPart
  TopNP: ^Nominal TopPart
  AddNP: AddNominal
  PP: ^Nominal Postposition

  Nominal:
    - Noun
    - Nominal GenPart Noun
    - Det Noun
    - Nominal Conjunct Nominal
    - InterrogNoun
    - S FormalNoun
  AddNominal: [^Nominal Additive, AddNominal ^Nominal Additive]
  Noun: [Pronoun, CommonNoun, ProperNoun]
  ProperNoun: [^NameNoun さん, NameNoun]

  VP: [AccNP Verb, GaAccNP GaVerb, Verb, GaVerb, PP VP, ^Nominal Copula]
  Verb: [NatVerb, ^VerbalNoun する]

lexicon:
  NatVerb: [含む, 好む, 行く, 読む, 送る, 書く, 買う, する]
  GaVerb: [分かる, 出来る, できる]
  VerbalNoun: [予約, 旅行]
  Copula: [だ]
  Det: [この, その, あの]
  Pronoun: [私, 彼女, 彼]
  CommonNoun: [本, 飛行機, ご飯, お金, 鉛筆, 手紙]
  ProperNoun: [東京, 英語, 日本語]
  NameNoun: [村上, ライアン]
  FormalNoun: [の, こと, ところ]
  InterrogNoun: [何, 誰, どこ]
  Postposition: [から, に, へ, まで, までに, で]
  NomPart: [が]
  AccPart: [を]
  GaAccPart: [が]
  GenPart: [の]
  DatPart: [に]
  TopPart: [は]
  Conjunct: [と, や]
  Additive: [も]
