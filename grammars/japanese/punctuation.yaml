# Punctuation. It stands in trees as bare words, inside the phrase that it closes.
format: 1
inline: [Comma, Pause, Stop, Bullet, Dash, Open, Close, OpenParen, CloseParen]

lexicon:
  Comma:
    - {pos: 補助記号-読点, not: ',', examples: [、]}
    # A comma between digits belongs to the number.
    - {surface: ',', previous: &no-digits {not: {regex: '[0-9]+'}}}
    - {surface: ',', next: *no-digits}
    - {sequence: [{surface: […, ‥, ―, —], repeat: 1+}, {surface: 、, repeat: 0-1}], previous: {not: {surface: […, ‥, ―, —]}}, next: {pos: [名詞, 代名詞, 動詞, 形容詞, 形状詞, 副詞, 連体詞, 接続詞, 接頭辞, 感動詞]}}

  # After a name or a topic. After a time, the phrase is an adverb.
  Pause: {pos: 補助記号-読点, previous: {not: {pos: [名詞-普通名詞-副詞可能, 接尾辞-名詞的-副詞可能, 名詞-普通名詞-助数詞可能, 接尾辞-名詞的-助数詞, 名詞-数詞]}}, examples: [、]}

  # Full stops, and the marks and emoji that take their place.
  Stop:
    - sequence: [{pos: [補助記号-句点, 補助記号-一般, 補助記号-ＡＡ], repeat: 1+}]
      examples: [。]
    - [{pos: 補助記号-句点, repeat: 0+}, (, {regex: '[笑泣汗涙爆]|[^\w()]+|[_ωｏoдT]', repeat: 1+}, ), {pos: 補助記号-句点, repeat: 0+}]

  Bullet:
    - {pos: 補助記号-一般, not: {regex: '\w+'}, repeat: 1+}

  # ・ and the like, where they are not inside a compound.
  Dash:
    - {pos: 補助記号-一般, previous: {pos: 補助記号-括弧閉}}
    - {pos: 補助記号-一般, next: {pos: [補助記号-括弧開, 連体詞, 形容詞, 代名詞, 副詞, 動詞]}}

  # +joined: right after a noun, as in 小説「こころ」.
  Open[+joined]: {sequence: [&open {pos: 補助記号-括弧開, not: (}], previous: &noun {pos: [名詞, 接尾辞-名詞的, 記号], not: {pos: [名詞-普通名詞-副詞可能, 接尾辞-名詞的-副詞可能]}}}
  Open[-joined]:
    - {sequence: [*open], previous: {not: *noun}, examples: [「]}
    - '"'
  Close[before=to, +name]: {sequence: [&close {surface: [」, 』, ”, 】, 〉, 》, ']', '>', '"', 〕, ’]}], next: &to {surface: [と, って]}, examples: [」]}
  Close[before=end, +name]: {sequence: [*close], next: &end {not: {regex: '[^。]+'}}, examples: [」]}
  Close[before=other, +name]: {sequence: [*close], next: {not: [*to, *end, {pos: 動詞}]}, examples: [」]}
  Close[before=verb, -name]: {sequence: [*close], next: {pos: 動詞}}
  OpenParen: (
  CloseParen: )
