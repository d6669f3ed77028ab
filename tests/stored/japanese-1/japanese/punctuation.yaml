# Punctuation. It stands in trees as bare words, inside the phrase that it closes.
format: 1
inline: [Comma, Pause, Colon, Stop, Bullet, Dash, Open, Close, OpenParen, CloseParen]

lexicon:
  Comma:
    - {pos: 補助記号-読点, not: ',', examples: [、]}
    # A comma between digits belongs to the number.
    - {surface: ',', previous: &no-digits {not: {regex: '[0-9]+'}}}
    - {surface: ',', next: *no-digits}
    # An ellipsis or a dash that the sentence goes on after.
    - sequence: [&dots {surface: […, ‥, ―, —]}, {surface: […, ‥, ―, —, 、], repeat: 0+}]
      previous: {not: *dots}
      next: &goes-on {pos: [名詞, 代名詞, 動詞, 形容詞, 形状詞, 副詞, 連体詞, 接続詞, 接頭辞, 感動詞, 助詞]}
    - {sequence: [{surface: [., ・, 。], repeat: 2-6}], next: *goes-on}

  # After a name or a topic. After a time, the phrase is an adverb.
  Pause: {pos: 補助記号-読点, previous: {not: {pos: [名詞-普通名詞-副詞可能, 接尾辞-名詞的-副詞可能, 名詞-普通名詞-助数詞可能, 接尾辞-名詞的-助数詞, 名詞-数詞]}}, examples: [、]}

  Colon: {surface: ':', next: {not: {pos: 名詞}}, examples: [：]}

  # Full stops, and the marks and emoji that take their place.
  Stop:
    - sequence: [{pos: [補助記号-句点, 補助記号-一般, 補助記号-ＡＡ], repeat: 1+}]
      examples: [。]
    - {sequence: [{regex: '笑|w+'}, {pos: 補助記号-句点, repeat: 0+}], previous: {pos: [助詞, 助動詞, 動詞, 形容詞]}}
    - [{pos: 補助記号-句点, repeat: 0+}, (, {regex: '[笑泣汗涙爆]|[^\w()]+|[_ωｏoдT]', repeat: 1+}, ), {pos: 補助記号-句点, repeat: 0+}]

  Bullet:
    - {pos: 補助記号-一般, not: {regex: '\w+'}, repeat: 1+, examples: [※]}

  # ・ and the like, where they are not inside a compound.
  Dash:
    - {pos: 補助記号-一般, previous: {pos: 補助記号-括弧閉}, examples: [・]}
    - {pos: 補助記号-一般, next: {pos: [補助記号-括弧開, 連体詞, 形容詞, 代名詞, 副詞, 動詞]}}

  # +joined: right after a noun, as in 小説「こころ」.
  Open[+joined]: {sequence: [&open {pos: 補助記号-括弧開, not: (}], previous: &noun {pos: [名詞, 接尾辞-名詞的, 記号], not: {pos: [名詞-普通名詞-副詞可能, 接尾辞-名詞的-副詞可能]}}}
  Open[-joined]:
    - {sequence: [*open], previous: {not: *noun}, examples: [「]}
    - {surface: '"'}
  Close[before=to, +name]: {sequence: [&close {surface: [」, 』, ”, 】, 〉, 》, ']', '>', '"', 〕, ’]}], next: &to {surface: [と, って]}, examples: [」]}
  Close[before=end, +name]: {sequence: [*close], next: &end {not: {regex: '[^。]+'}}, examples: [」]}
  Close[before=other, +name]: {sequence: [*close], next: {not: [*to, *end, {pos: 動詞}]}, examples: [」]}
  Close[before=verb, -name]: {sequence: [*close], next: {pos: 動詞}}
  OpenParen[+joined]: {surface: (, previous: &named {pos: [名詞, 接尾辞-名詞的, 記号, 補助記号-括弧閉]}, examples: [（]}
  OpenParen[-joined]: {surface: (, previous: {not: *named}, examples: [（]}
  CloseParen: {surface: ), examples: [）]}
