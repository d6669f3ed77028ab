# Compounds: nouns, verbal nouns and adjectival nouns.
#
# A compound is one word: a row of nouns, prefixes, suffixes and numbers. Its last piece says what
# kind of word it is. An entry need not say where the word starts or ends, since a word that starts
# in the wrong place fits no rule. bare_nouns.yaml says where a row may be cut instead.
#
# bare    on N   + it stands with no particle; - it is any other noun
# do      on VN  + する or the like follows; - it ends a clause; polite: it has お or ご, and is a
#                form of its verb (ご利用 になる, ご利用 です)
# object  on AN  whether it can take を

patterns:
  # The pieces of a compound. Katakana belongs to a name, whatever the analyser takes it for.
  first: {any: [{is: [noun, adjectival, katakana, sign, honorific]}, {pos: 接頭辞}, {surface: ['-', −]}], not: {is: stray}}
  inner: {any: [{is: [noun, adjectival, katakana, space, honorific]}, {pos: [接頭辞, 補助記号-一般]}, ’], not: {is: stray}}
  last: {is: [noun, sign], not: [{pos: 名詞-助動詞語幹}, {is: stray}]}
  more: {is: inner, repeat: 0+}
  lead: {pos: [名詞, 接頭辞], not: {is: time}, repeat: 0+}  # what stands before a stem: 水(遊び)
  sign: {pos: 補助記号-一般, regex: '\w+|[#$%&+@¥°○●◯×△□■♂♀∠'']'}
  # Other words, which the analyser reads as letters or nouns when they are out of place.
  stray: {any: [{pos: 記号, surface: [が, を, に, の, は, も, ば]}, {pos: 名詞, surface: [ます, ごめん]}]}
  letter: {regex: '[ぁ-ゖ]', pos: [記号, 補助記号, 接尾辞]}

  # A stem with a suffix that makes it a noun: 読み方, 使いやすさ.
  derived:
    - {is: lead}
    - {pos: [動詞, 形容詞, 接尾辞-形容詞的, 助動詞], form: [連用形-一般, 語幹, 未然形], not: {lemma: [だ, ず]}, repeat: 1-3}
    - {any: [{is: noun_suffix}, きり, っきり, どころ, 様]}
    - {is: more}
  figure: [{is: digits}, {surface: [., ',']}, {regex: '[0-9]+|[-.,~〜]', repeat: 0+}, {is: digits}]  # 3.14
  deed: {is: [noun, adjectival], not: [{is: [number, counter, when, stray]}, {pos: 形状詞-タリ}]}
  # What shows that a noun such as 必要 is used as an adjective.
  adjective_ending: {any: [{pos: [助動詞, 形状詞-助動詞語幹], surface: [な, に, そう]}, {lemma: がる}, {is: excess}, ながら]}

lexicon:
  N[-bare]:
    - {is: last, not: {is: letter}, examples: [猫, 学生, 本, 先生, 東京, 手紙, 図書館]}
    - [{is: first, not: {is: when}}, {is: more}, {is: [last, katakana]}]  # 国際交流基金
    - [{is: when}, {is: more}, {is: [quantity, noun_suffix]}]             # 今日 starts only a longer time

    # With a pronoun in it.
    - [{pos: 代名詞}, {is: more}, {is: quantity}]                                 # 何人
    - [{pos: 代名詞}, {pos: 接尾辞}, {is: more}, {pos: 名詞, not: [自身, 自体]}]  # 私たち日本人
    - [{is: first}, {is: more}, その, {lemma: 物}]                                # 機械そのもの

    # With a stem in it. After a particle, a verb's stem is rather a verb: 本を読み 手紙を書く.
    - {is: derived}
    - [{is: lead}, {is: root}, {pos: 名詞}, {is: more}]                            # 厚化粧
    - sequence: [{is: lead}, {pos: 動詞-一般, is: stem}, {pos: 名詞}, {is: more}]  # 待ち時間
      previous: {not: [を, が, に, で, と, は, も, へ, から, て]}

    # With full stops or commas in it.
    - [{is: more}, {is: figure}, {is: more}]                            # 1,000円
    - [{is: more}, {is: figure}, {is: more}, {is: figure}, {is: more}]  # 1.5～2.5倍
    - [{is: more}, {regex: '[0-9A-Za-z]+'}, ., {regex: '[-./0-9:=?A-Z_a-z~]+', repeat: 0+}, {regex: '[/0-9A-Za-z]+'}, {is: more}]  # Node.js
    - sequence: [{is: more}, {regex: '[A-Z][a-z]*'}, ., {regex: '[A-Z.]', repeat: 0+}, {is: more}]  # D.C.
      next: {not: {is: closing}}

  # Any noun is a verbal noun before する: お茶 する.
  VN[+do]:
    - {is: deed, next: {is: do}, examples: [勉強, 旅行]}
    - {sequence: [{is: inner, not: [{is: when}, 今]}, {is: more}, {is: deed}], next: {is: do}}
  VN[-do]:
    - {sequence: [{is: more}, {is: verbal_noun}], next: {not: {pos: [名詞, 接尾辞, 動詞, 助動詞]}}, examples: [発売]}
    - {is: stem_noun, previous: を, next: {is: [closing, comma]}}  # (一割を) 値上げ
  VN[do=polite]:
    - {sequence: [{is: honorific}, {any: [{is: verbal_noun, not: {is: stem_noun}}, 存知]}], examples: [ご利用]}
    - {surface: [ご覧, ごらん, 御覧]}
    - {surface: [ご覧, ごらん, 御覧], next: に, weight: 10}

  AN[-object]:
    - sequence: [{is: more}, {is: adjectival, not: [いかが, 可能, {is: excess}]}]    # 静か, 国際的
      next: {any: [{not: {pos: [動詞, 接尾辞]}}, {is: [excess, suffix]}]}
      examples: [静か, きれい, 有名]
    - [{pos: 代名詞}, 的]                                                            # 私的
    - [{is: lead}, {is: root}, {pos: 接尾辞, surface: [げ, 気, め]}]                 # 悲しげ
    - {surface: 可能, previous: {not: {is: noun}}}
    - {surface: どう, previous: {not: {is: opening}}, next: {is: sentence_end}}      # 具合は どう？
    # A noun is an adjective where it is used as one.
    - {sequence: [{is: more}, {is: adjectival_noun}], next: {is: adjective_ending}}  # 必要(な)
    - {is: adjectival_noun, previous: {pos: [副詞, 形容詞, 形状詞, 助動詞]}, next: {is: [sentence_end, comma]}}  # (とても) 便利
    - sequence: [{is: more}, {pos: 接頭辞, not: {is: honorific}}, {is: noun, not: {is: adjectival_noun}}]  # 大規模(な)
      next: {pos: 助動詞, surface: な}
      weight: 0.3
  AN[+object]:
    - [{is: first}, {is: more}, 可能]  # (人を) 収容可能
    - {sequence: [{is: more}, {is: verbal_noun}, {surface: [中, 予定, 済み]}], previous: {surface: [を, に, で]}}  # (本を) 販売中
    - いかが
