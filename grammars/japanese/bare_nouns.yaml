# Nouns with no particle: a time (昨日), a count (三冊), or in speech any argument (ご飯 食べた).
#
# Such a noun may stand right before another: 三人|図書館で, 財布|電車に. So a row of nouns is either
# one compound or two phrases. Both are parses, and the ranking model chooses. An entry's `next` says
# what can start the next phrase, and its weight how likely the cut is.

rules:
  BareNP:
    - ^N[+bare] Paren?
    - Pron[+bare]
    - ^VN[-do] Paren [0.2]                # 衝突(conflict) する
    - Open ^NP Close[before=verb] [0.05]  # 「識別」 する
    - Modifier BareNP [0.3]               # 去年の 夏
    - Conjunct BareNP [0.4]               # 昨日と 今日

patterns:
  # Nouns that only ever complete the noun before them.
  bound_noun: {regex: '以[上下内外降前後来]|日|頃|あたり|自体|自身|全体|同士|程度|いかん'}
  # Nouns that can start a phrase after any other noun. Most nouns of one kanji cannot: 日本(語),
  # 飛行(機). Those that can are listed, since the analyser takes many for suffixes: スマホ 家(に).
  free_noun:
    any:
      - {pos: [名詞, 接頭辞], regex: '..+', not: {is: bound_noun}}
      - {pos: [名詞-数詞, 名詞-固有名詞, 接頭辞]}
      - {regex: '[家店車駅外奥隣庭山川海空雨雪風水湯酒茶米肉魚卵本紙机棚窓床壁袋箱鍵傘靴服街道席皿塩油火熱薬金]'}
      - {regex: '[顔頭目耳口鼻歯手足腕指首肩腰背腹髪声気人親父母兄姉弟妹犬猫鳥花木朝昼夜今春夏秋冬話夢絵歌色味音次先何]'}
  after_time: {is: [phrase_start, comma, medial, free_noun], not: {is: bound_noun}}
  # One number after another is part of it: 2026年12月.
  after_quantity: {is: after_time, not: [{is: [number, counter]}, {lemma: [半, 前, 後]}]}
  # Any word that starts a phrase, but a noun, and する, which makes a noun a verb.
  after_argument: {is: phrase_start, not: [{is: [noun, do]}, {is: katakana, not: {pos: 副詞}}, {pos: [接頭辞, 接続詞, 補助記号]}, かっ]}
  adverbial_noun: {surface: [至急, 直接, 再度, 早速, 絶対, 実際, 別途]}  # UniDic has them as plain nouns
  argument: [{is: more}, {is: last, not: {is: letter}}]

lexicon:
  N[+bare]:
    # A time. Before a comma it is more often an adverb than the start of a list.
    - {sequence: [{is: more}, {is: period}], next: {is: after_time}}  # 会議中
    - {is: [when, adverbial_noun], next: {is: after_time}, weight: 10, examples: [今日, 昨日, 毎朝]}
    - {is: time, next: {is: comma}, weight: 4}
    - {sequence: [{surface: [先, さき, 後, のち]}, ほど], next: {is: after_time}, weight: 1000}

    # A count.
    - {sequence: [{pos: 代名詞, repeat: 0-1}, {is: more}, {is: counter}], next: {is: after_quantity}}  # 何回
    - sequence: [{is: more}, {is: number}, {any: [{is: noun_suffix}, '%', {is: number, not: {is: digits}}]}]  # 三冊
      next: {is: after_quantity}
    - {sequence: [{is: more}, {is: figure}, {is: more}], next: {is: after_quantity, not: {is: noun}}}  # 3.5キロ

    # An argument.
    - {is: argument, next: {is: [after_argument, honorific]}}  # ご飯 (食べた), ご確認 (お願いします)
    - {sequence: [{is: more}, {is: last, not: {is: [number, counter, letter]}}], next: {is: free_noun}, weight: 0.2}  # 財布 (電車に)
    - {is: derived, next: {is: phrase_start, not: {is: do}}}   # 読み方 (教えて)
    # Before a verb that could make it a verbal noun, if it names no deed or has a modifier.
    - sequence: [{is: more}, {is: last, not: [{is: [verbal_noun, stem_noun]}, ご覧, ごらん]}]  # ご飯 (できた)
      next: {lemma: [出来る, 下さる, 頂く]}
      weight: 20
    - {sequence: [{is: lead}, {is: deed}], previous: {is: [modifier, modifier_end]}, next: {is: do}, weight: 0.01}  # (嫌な) 顔 (する)

    # Another word, after a modifier: (驚きの) あまり, (ご指導の) ほど, (漫画の) 続き.
    - {surface: [あまり, 余り, 旨, ほど], previous: {is: modifier_end}, next: {is: after_time}}
    - {sequence: [{is: lead}, {is: verb_stem}], previous: {is: modifier}, next: {is: content}, weight: 0.01}
    # A verb's stem that has no argument, as what one gives thanks for: 差し入れ (ありがとう).
    - {is: verb_stem, pos: 動詞-一般, previous: {not: [{pos: 助詞-格助詞}, {is: noun}]}, next: {is: thanks}, weight: 10}

  Pron[+bare]:
    - {sequence: [{pos: 代名詞}, {is: plural, repeat: 0+}], next: {is: [content, free_noun], not: {is: period}}}  # それ (食べた)
    - {pos: 代名詞, next: {is: time}, weight: 0.3}
    - {surface: [いつ, 何時, いずれ], examples: [いつ]}
    - [何, も, か, も]
    - {is: extent}  # どのくらい
