# Punctuation. It stands in trees as bare words, inside the phrase that it closes.
inline: [Comma, BreakComma, Pause, CallComma, Colon, Stop, QuotedStop, Bullet, Dash, NameDot, Open, Close, OpenParen, CloseParen]

rules:
  Comma: Prt[kind=medial] ^Comma [0.02]  # 私は ね、

patterns:
  trail: {any: [{is: dots}, 、, ・, ., 。]}
  goes_on: {any: [{is: phrase_start}, {pos: 助詞}]}
  symbol: {pos: 補助記号-一般}
  drawl: {regex: '[ー〜~ぁぃぅぇぉ]+', pos: 補助記号}
  continued: {not: [{is: [closing, comma]}]}
  open: {pos: 補助記号-括弧開, not: (}
  # Straight quotes that make a pair come tagged as 「 and 」.
  close:
    any: [{surface: [」, 』, ”, 】, 〉, 》, ']', '>', '"', 〕, ’]}, {surface: "'", pos: 補助記号-括弧閉}]
    not: {pos: 補助記号-括弧開}
  named: {is: noun, not: {is: period}}
  quoting: {surface: [と, って]}
  end: {any: [{is: edge}, 。]}
  addressee: {any: [{is: title}, {pos: 名詞-固有名詞-人名}]}

lexicon:
  Comma:
    - {is: comma, not: ',', previous: {not: 、}, next: {is: continued}, examples: [、]}
    # A comma between digits belongs to the number.
    - {surface: ',', previous: {not: {is: digits}}, next: {is: continued}}
    - {surface: ',', next: {is: continued, not: {is: digits}}}
    # An ellipsis, a dash or a wide space that the sentence goes on after.
    - {sequence: [{is: dots}, {is: trail, repeat: 0+}], previous: {not: {is: trail}}, next: {is: goes_on}}
    - {sequence: [{is: trail, repeat: 2-6}], previous: {not: {is: trail}}, next: {is: goes_on}}
    - {surface: ・, previous: {form: 連用形}, next: {pos: 名詞}}  # 軽く・丈夫な
    - {is: space, previous: {not: {is: noun}}, next: {is: goes_on}}
    # A drawn-out vowel is a pause too: ねー; なるほどぉ、
    - {is: drawl, previous: {pos: [助詞, 感動詞, 副詞, 助動詞]}, next: {is: goes_on}}
    - {sequence: [{is: drawl}, {is: comma}], previous: {not: {is: noun}}, next: {is: continued}}

  BreakComma: {is: comma, next: {pos: 助詞}, examples: [、]}

  # After a topic, and after a name that is called. After a time, the phrase is an adverb.
  Pause:
    - {is: comma, previous: {not: {is: [quantity, addressee]}}, next: {is: continued}, examples: [、]}
    - {is: comma, previous: {pos: 代名詞}, next: {is: continued, not: {is: animate}}, weight: 20}  # これ、いくら
    - {is: dots, repeat: 1+, previous: {not: {is: dots}}, next: {is: phrase_start}}
  CallComma:
    - {is: comma, previous: {is: addressee}, next: {is: continued}, examples: [、]}
    - {is: comma, previous: {is: title}, next: {is: continued, not: {is: animate}}, weight: 100}

  Colon: {surface: ':', next: {not: {pos: 名詞}}, examples: [：]}

  # Full stops, and the marks and emoji that take their place. A sentence may break off at a comma.
  Stop:
    - {sequence: [{pos: [補助記号-句点, 補助記号-一般, 補助記号-ＡＡ], repeat: 1+}], examples: [。]}
    - sequence: [{is: comma, repeat: 1+}, {pos: [補助記号-句点, 補助記号-一般], repeat: 0+}]
      previous: {not: {is: comma}}
      next: {is: closing}
      weight: 0.1
    - {sequence: [{regex: '[笑泣涙汗]|w+'}, {pos: 補助記号-句点, repeat: 0+}], previous: {pos: [助詞, 助動詞, 動詞, 形容詞]}}
    - [{pos: 補助記号-句点, repeat: 0+}, (, {regex: '[笑泣汗涙爆]|[^\w()]+|[_ωｏoдT]', repeat: 1+}, ), {pos: 補助記号-句点, repeat: 0+}]
  QuotedStop: {surface: ['?', '!', 。], repeat: 1+, next: {is: quoting}}

  Bullet: {is: symbol, not: {regex: '\w+'}, repeat: 1+, examples: [※]}

  # ・ and the like, where they are not inside a compound.
  Dash:
    - {is: symbol, previous: {pos: 補助記号-括弧閉}, examples: [・]}
    - {is: symbol, next: {pos: [補助記号-括弧開, 連体詞, 形容詞, 代名詞, 副詞, 動詞]}}

  NameDot: {surface: ・, previous: {pos: [名詞-普通名詞, 接尾辞]}, next: {pos: 名詞-固有名詞}, examples: [・]}

  # +joined: right after a noun, as in 小説「こころ」.
  Open[+joined]: {is: open, previous: {is: named}}
  Open[-joined]:
    - {is: open, previous: {not: {is: named}}, examples: [「]}
    - {surface: '"', not: {pos: [補助記号-括弧開, 補助記号-括弧閉]}}
  Close[before=to, +name]: {is: close, next: {is: quoting}, examples: [」]}
  Close[before=end, +name]: {is: close, next: {is: end}, examples: [」]}
  Close[before=other, +name]: {is: close, next: {not: {is: [quoting, end, verb]}}, examples: [」]}
  Close[before=verb, -name]: {is: close, next: {is: [verb, verbal_noun]}}
  OpenParen[+joined]: {surface: (, previous: {any: [{is: noun}, {pos: 補助記号-括弧閉}]}, examples: [（]}
  OpenParen[-joined]: {surface: (, previous: {not: [{is: noun}, {pos: 補助記号-括弧閉}]}, examples: [（]}
  CloseParen: {surface: ), examples: [）]}
