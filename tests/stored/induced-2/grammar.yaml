# Read off 6 trees by `jcky induce`: treebank.mrg
# The weight of a rule or word is its share of its category's uses.
# The patterns after a tag's words match the words that the treebank lacks.
# Features:
#   function  the treebank's function tag
#   parent    the category of the phrase above
#   next      the children that follow X-rest, which stands for the first children of an X
format: 1
segmenter: whitespace
ignore: ["。", "、", "，", "！", "？", ",", "!", "?"]
start:
  - S[parent=root]
inline:
  - S-rest
  - VP-rest

patterns:
  anything: {regex: '.+'}
  number: {regex: '\d.*'}
  capitalised: {regex: '[A-ZÀ-ÖØ-ÞΑ-ΩА-Я].*'}
  lower-case: {regex: '[a-zß-öø-ɏα-ωа-я].*'}
  symbol: {regex: '\W.*'}

rules:
  NP[function=SBJ,parent=S]:
    - DT NN [0.333333]
    - PRP [0.333333]
    - NNP [0.166667]
    - DT NNS [0.166667]
  NP[function=none,parent=VP]:
    - DT NN [0.6]
    - NP[function=none,parent=NP] PP[parent=NP] [0.2]
    - CD NNS [0.2]
  NP[function=none,parent=PP]:
    - DT NN [1]
  NP[function=none,parent=NP]:
    - DT NN [1]
  PP[parent=NP]:
    - IN NP[function=none,parent=PP] [1]
  PP[parent=VP]:
    - IN NP[function=none,parent=PP] [1]
  S[parent=root]:
    - S-rest[next=full_stop] . [1]
  S-rest[next=full_stop]:
    - NP[function=SBJ,parent=S] VP[parent=S] [1]
  VP[parent=S]:
    - VBD NP[function=none,parent=VP] [0.5]
    - VP-rest[next=VP] VP[parent=VP] [0.166667]
    - VP-rest[next=PP] PP[parent=VP] [0.166667]
    - VBD [0.166667]
  VP[parent=VP]:
    - VB NP[function=none,parent=VP] [1]
  VP-rest[next=PP]:
    - VBD NP[function=none,parent=VP] [1]
  VP-rest[next=VP]:
    - VBD RB [1]

lexicon:
  ".":
    - {word: ".", weight: 1}
    - {is: symbol, weight: 0.0166667}
    - {is: anything, weight: 9.80392e-23}
  CD:
    - 12 [1]
    - {is: number, weight: 0.1}
  DT:
    - the [0.555556]
    - The [0.222222]
    - a [0.111111]
    - A [0.111111]
    - {is: capitalised, weight: 0.00555556}
    - {is: lower-case, weight: 0.00130719}
    - {is: anything, weight: 2.61438e-22}
  IN:
    - in [1]
    - {is: lower-case, weight: 0.00294118}
  NN:
    - dog [0.375]
    - cat [0.25]
    - bird [0.125]
    - tree [0.125]
    - park [0.125]
    - {is: lower-case, weight: 0.00367647}
    - {is: anything, weight: 3.67647e-22}
  NNP:
    - Kim [1]
    - {is: capitalised, weight: 0.025}
  NNS:
    - birds [1]
    - {is: lower-case, weight: 0.00294118}
  PRP:
    - She [1]
    - {is: capitalised, weight: 0.0125}
    - {is: anything, weight: 2.94118e-22}
  RB:
    - {word: "n't", weight: 1}
    - {is: lower-case, weight: 0.00588235}
  VB:
    - see [1]
    - {is: lower-case, weight: 0.00588235}
  VBD:
    - chased [0.166667]
    - did [0.166667]
    - saw [0.166667]
    - walked [0.166667]
    - counted [0.166667]
    - slept [0.166667]
    - {is: lower-case, weight: 0.00588235}
    - {is: anything, weight: 5.88235e-22}
