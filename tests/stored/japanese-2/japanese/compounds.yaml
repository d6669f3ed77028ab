# Nouns. A compound is one word: all the nouns, prefixes, suffixes and numbers that stand in a row.
# It can end early only after a time or a quantity: 昨日|寿司を.
#
# bare  whether the noun stands with no particle

patterns:
  # What a compound is made of. Katakana belongs to a name, whatever the analyser takes it for.
  sign: {pos: 補助記号-一般, regex: '\w+|[#$%&+@¥°○×△□■♂♀∠'']'}
  stray: {pos: 記号, surface: [が, を, に, の, は, も, ば]}  # a particle out of place, read as a letter
  inner: {any: [{is: [noun, adjectival, katakana, space]}, {pos: [接頭辞, 補助記号-一般]}, ’], not: {is: stray}}
  first: {any: [{is: [noun, adjectival, katakana, sign]}, {pos: 接頭辞}, {surface: ['-', −]}], not: {is: stray}}
  last: {is: [noun, sign], not: [{pos: 名詞-助動詞語幹}, {is: stray}]}
  more: {is: inner, repeat: 0+}
  # A time seldom stands first in a compound, or inside one: 三年間|東京で is likelier.
  usual_first: {is: first, not: {is: time}}
  usual_more: {is: inner, not: [{is: period}, {regex: .間}], repeat: 0+}
  rare_first: {is: first, not: {is: when}}
  lead: {pos: [名詞, 接頭辞], not: {is: time}, repeat: 0+}
  root: {pos: [形容詞, 接尾辞-形容詞的], form: 語幹}
  derived:  # 読み方, 使いやすさ
    - {is: lead}
    - {pos: [動詞, 形容詞, 接尾辞-形容詞的, 助動詞], form: [連用形-一般, 語幹, 未然形], not: {lemma: [だ, ず]}, repeat: 1-3}
    - {any: [{is: noun_suffix}, きり, っきり]}
    - {is: more}
  # Adjectival nouns in か and い take な, never の: 静かな, きれいな. Words of amount take both.
  na_only: {regex: '.*[かい]', not: {is: amount}}
  reading: {regex: '[ぁ-ゖー]+', repeat: 1+}
  deed: {is: [noun, adjectival], not: [{is: quantity}, {pos: 形状詞-タリ}]}
  figure: [{is: digits}, {surface: [., ',']}, {regex: '[0-9]+|[-.,~〜]', repeat: 0+}, {is: digits}]

  # What may stand before and after one.
  before: {any: [{not: [{is: noun}, {pos: 接頭辞}]}, {is: quantity}, {pos: 接尾辞, lemma: [達, 等], not: 等}, 旨]}
  after: {not: [{is: noun}, {pos: [接尾辞-形状詞的, 動詞]}, {lemma: がる}]}
  after_time: {is: [phrase_start, comma], not: {is: counter}}
  after_quantity: {is: after_time, not: [{is: number}, {lemma: [半, 頃, 以上, 以下, 以内, 以降, 以前, 前, 後]}]}
  after_argument: {pos: [動詞, 形容詞, 副詞, 連体詞, 代名詞, 感動詞], not: [{is: [do, katakana]}, かっ]}
  modifier_end: {any: [の, な, {form: 連体形}]}
  case_particle: {pos: [助詞-格助詞, 助詞-係助詞]}

lexicon:
  N[-bare]:
    - {is: last, previous: {is: before}, next: {is: after}, examples: [猫, 学生, 本, 先生, 東京, 手紙, 図書館]}
    # 国際交流基金; 創立十周年
    - {sequence: [{is: usual_first}, {is: usual_more}, {is: [last, katakana]}], previous: {is: before}, next: {is: after}}
    - {sequence: [{is: first}, {is: more}, {is: quantity}], previous: {is: before}, next: {is: after}}
    - {sequence: [{is: rare_first}, {is: more}, {is: noun_suffix}], previous: {is: before}, next: {is: after}}
    # With a time in it: 前日比; 現在価値.
    - {sequence: [{is: time}, {is: noun_suffix}, {is: more}], previous: {is: before}, next: {is: after}}
    - {sequence: [{is: rare_first}, {is: more}, {is: last}], previous: {is: before}, next: {is: after}, weight: 0.03}
    # With a verb or an adjective in it: 読み方, 使いやすさ; 待ち時間, 厚化粧.
    - {is: derived, previous: {is: before}, next: {is: after}}
    - sequence: [{is: lead}, {pos: 動詞-一般, is: stem}, {pos: 名詞}, {is: more}]
      previous: {not: [を, が, に, で, と, は, も, へ, から, て]}
      next: {is: after}
    - {sequence: [{is: lead}, {any: [{is: root}, 居]}, {pos: 名詞}, {is: more}], previous: {is: before}, next: {is: after}}
    # The stem of a verb is a noun: お帰り(に), 流れ(が), 売り(です); so is 世間知らず(です).
    - {sequence: [{pos: 接頭辞}, {is: verb_stem}], next: {any: [に, な, の, {is: closing}]}}
    - sequence: [{is: lead}, {is: verb_stem}]
      previous: {is: before}
      next: {any: [{is: case_particle, not: に}, が, や, から, ばかり, など, だけ, {regex: 'だ|だっ|だろう|で|です|でし|でしょう', not: {type: 助動詞-タ}}]}
    - {sequence: [{is: lead}, {is: verb_stem}], previous: {any: [の, な, {pos: 連体詞}]}, next: {is: [comma, closing]}, weight: 0.1}
    - {sequence: [{is: more}, {pos: 動詞, form: 未然形}, ず], previous: {is: before}, next: {any: [の, {is: copula}]}}
    # An adjective used as a noun: 最適(の), 長き(に), 遅く(まで).
    - sequence: [{is: more}, {is: adjectival}]
      previous: {is: before}
      next: {pos: [助詞, 補助記号-括弧閉, 補助記号-読点], not: [に, で, の, {pos: 助詞-終助詞}]}
    - {sequence: [{is: more}, {is: adjectival, not: {is: na_only}}], previous: {is: before}, next: の}
    - {sequence: [{is: more}, {any: [{is: root}, {type: 文語形容詞, is: plain}]}], previous: {is: before}, next: {any: [{is: case_particle}, {pos: 接続詞}, たる]}}
    - {pos: 形容詞, is: stem, next: {surface: [まで, から, の]}}
    # After a modifier, what the analyser takes for an adjective or an adverb: 極度の 占い好き, による 突然死.
    - {sequence: [{is: more}, {is: adjectival}], previous: {is: modifier_end}, next: {any: [{is: closing}, だ, だっ, で]}, weight: 0.1}
    - {sequence: [{pos: 副詞, regex: '[一-龠]+'}, {is: last}, {is: more}], previous: {is: modifier_end}, next: {is: after}, weight: 0.01}
    - {is: katakana, pos: [副詞, 感動詞], previous: {is: before}, next: {is: case_particle, not: [に, で]}, weight: 0.01}
    # A new word whose last character the analyser knows only as a prefix: 朝活.
    - {sequence: [{is: first}, {is: more}, {pos: 接頭辞}], previous: {is: before}, next: {is: case_particle}}
    # Particles that are nouns after の: ご指導のほど.
    - {surface: [ほど, くらい], previous: の}
    # With full stops or commas in it: D.C.; Node.js; 3.14, 1,000,000円.
    - {sequence: [{is: more}, {regex: '[A-Z][a-z]*'}, ., {regex: '[A-Z.]', repeat: 0+}, {is: more}], previous: {is: before}, next: {is: after, not: {is: closing}}}
    - sequence: [{is: more}, {regex: '[0-9A-Za-z]+'}, ., {regex: '[-./0-9:=?A-Z_a-z~]+', repeat: 0+}, {regex: '[/0-9A-Za-z]+'}, {is: more}]
      previous: {is: before}
      next: {is: after}
    - {sequence: [{is: more}, {is: figure}, {is: more}], previous: {is: before}, next: {is: after}}
    - {sequence: [{is: more}, {is: figure}, {is: more}, {is: figure}, {is: more}], previous: {is: before}, next: {is: after}}
    - [{is: digits, repeat: 0-1}, {surface: '?'}, {surface: ['-', 〜]}, {is: digits}, {is: more}]  # 1434?-1530
    # With a pronoun in it: それ以来, 何人, 機械そのもの.
    - {sequence: [{pos: 代名詞}, {is: more}, {is: quantity}], next: {is: after}}
    - {sequence: [{pos: 代名詞}, {pos: 接尾辞}, {is: more}, {pos: 名詞, not: [自身, 自体]}], next: {is: after}}
    - {sequence: [{is: usual_first}, {is: more}, その, {lemma: 物}], previous: {is: before}}
    # What is only mentioned: a mark (「;」), a greeting (さようならを言う), a picture (🍣が好きだ), a label: (1).
    - {sequence: [(, {regex: '[-+*/.=0-9A-Za-z]+', repeat: 1-7}, )], previous: {is: [opening, comma, case_particle]}, next: {is: case_particle}}
    - {pos: 補助記号, not: {pos: [補助記号-括弧開, 補助記号-括弧閉]}, previous: {surface: [「, 『]}, next: {surface: [」, 』]}}
    - {pos: 感動詞, regex: '...+', next: {surface: [を, の, が, も]}}
    - {pos: 補助記号-一般, unknown: yes, previous: {is: before}, next: {is: case_particle}}
    # A title is a name, whatever it is made of: 『ちーやん夜話集』. So is a nickname: 「もっちゃん」.
    - {not: [『, 』], repeat: 1-12, previous: 『, next: 』, weight: 0.001}
    - {sequence: [{regex: '[ぁ-ゖ]+'}, {regex: '\w+', repeat: 0-3}, {any: [{is: last}, ー]}], previous: {surface: [「, “]}, next: {surface: [」, ”]}, weight: 0.001}
    # A reading, which the analyser cuts at random: 雅楽(ががく).
    - {is: reading, previous: (, next: {surface: [), 、, ・]}, weight: 0.3}
    - {is: reading, previous: 、, next: ), weight: 0.01}

  N[+bare]:
    # Times. Before a comma one is more often an adverb than the start of a list.
    - {is: period, previous: {is: before}, next: {is: after_time, not: 日}, examples: [今日, 昨日, 毎朝]}
    - {is: time, previous: {is: before}, next: {is: comma}, weight: 4}
    - {sequence: [{is: first}, {is: more}, {is: period}], previous: {is: before}, next: {is: after_time, not: 日}}
    # Quantities. One number after another is part of it: 2026年12月.
    - {is: quantity, not: {is: number}, previous: {is: before}, next: {is: after_quantity, not: 日}}
    - {sequence: [{any: [{is: first}, {pos: 代名詞}]}, {is: more}, {is: quantity, not: {is: digits}}], previous: {is: before}, next: {is: after_quantity, not: 日}}
    - {sequence: [{is: more}, {is: number}, {any: [{is: noun_suffix}, '%']}], previous: {is: before}, next: {is: after_quantity}}
    - {sequence: [{is: more}, {is: figure}, {is: more}], previous: {is: before}, next: {pos: [動詞, 形容詞, 副詞]}}
    # Any other noun, unless する makes it a verb: ご飯(食べた), 寿司(好き).
    - {sequence: [{is: inner, not: {is: time}, repeat: 0+}, {is: last}], previous: {is: before}, next: {is: after_argument}}
    - sequence: [{is: inner, not: {is: time}, repeat: 0+}, {is: last}]
      previous: {is: before}
      next: {pos: 形状詞-一般, lemma: [好き, 大好き, 大丈夫, 大変]}
      weight: 0.5
    - {sequence: [{is: inner, repeat: 0-1}, {is: root, repeat: 0-1}, {pos: 接尾辞-形状詞的}], next: {lemma: 無い}}  # 惜しげ ない
    - {is: last, not: {is: verbal_noun}, previous: {is: before}, next: {lemma: 出来る}, weight: 20}  # ご飯 できた
    - {is: derived, previous: {is: before}, next: {is: after_argument}}
    - {sequence: [{is: time}, {is: noun_suffix}], previous: {is: before}, next: {is: after_argument}}
    - {sequence: [{is: lead}, {is: deed}], previous: {any: [{is: modifier_end}, {pos: 連体詞}]}, next: {lemma: [為る, 出来る]}, weight: 0.01}  # 嫌な 顔 する
    - {surface: [あまり, 余り, 旨], previous: {is: modifier_end}}  # 驚きの あまり, 来る 旨

  # Verbal nouns: before する, or ending a clause without it.
  VN[+do]:
    - {is: deed, previous: {is: before}, next: {is: do}, examples: [勉強, 旅行]}
    - {sequence: [{is: usual_first}, {is: usual_more}, {is: deed}], previous: {is: before}, next: {is: do}}
    - {sequence: [{is: rare_first}, {is: more}, {is: deed}], previous: {is: before}, next: {is: do}, weight: 0.03}
  VN[-do]:
    - sequence: [{is: inner, not: {is: time}, repeat: 0+}, {is: verbal_noun}]
      previous: {is: before}
      next: {is: after}
      examples: [発売]
    - {pos: 名詞, regex: '.+[きぎしちびみりけげせてめれ]', previous: を, next: {is: [closing, comma]}}  # made from a verb: 値上がり

  # Adjectival nouns: 静か, 国際的, 悲しげ, and nouns such as 必要 before な or に. +object: takes を.
  AN[-object]:
    - sequence: [{is: more}, {is: adjectival, not: [いかが, 可能]}]
      previous: {is: before}
      next: {not: [{is: noun}, {pos: 接尾辞-形状詞的}]}
      examples: [静か, きれい, 有名]
    - sequence: [{is: more}, {is: adjectival_noun}]
      previous: {is: before}
      next: {any: [{pos: [助動詞, 形状詞-助動詞語幹], surface: [な, に, そう]}, {lemma: がる}]}
    - {surface: 可能, previous: {is: before}}
    - [{pos: 代名詞}, 的]
    - {sequence: [{is: lead}, {is: root}, {pos: 接尾辞, surface: [げ, 気, め, すぎ]}], previous: {is: before}}
  AN[+object]:
    - {sequence: [{is: usual_first}, {is: more}, 可能], previous: {is: before}}
    - {sequence: [{is: more}, {is: verbal_noun}, {surface: [中, 予定, 済み]}], previous: {surface: [を, に, で]}}  # (本を) 販売中
    - {sequence: [{surface: [お, ご, 御]}, {pos: 名詞}], previous: を, next: {any: [の, {lemma: です}]}}  # (本を) お探し
    - いかが
