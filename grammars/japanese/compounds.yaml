# Nouns. Three principles cover them.
#
# 1. A compound is one word: any row of nouns, prefixes, suffixes and numbers.
# 2. A row may also be cut, since a noun can stand with no particle: 三人|図書館で. Both readings are
#    parses, and the ranking model chooses.
# 3. What stands where only a noun can is a noun, whatever the analyser takes it for: 知らせ(を).
#
# An entry need not say where its word starts, because a word that starts in the wrong place fits
# no rule. So `previous` and `next` appear only where they are the evidence for a reading.
#
# bare    on N     + it stands with no particle (昨日, ご飯 食べた); - it is any other noun
# do      on VN    + する or the like follows; - it ends a clause; polite: it has お or ご, and is
#                  a form of its verb (ご利用 になる, ご利用 です)
# object  on AN    whether it can take を

patterns:
  # The pieces of a compound. Katakana belongs to a name, whatever the analyser takes it for.
  first: {any: [{is: [noun, adjectival, katakana, sign]}, {pos: 接頭辞}, {surface: ['-', −]}], not: {is: stray}}
  inner: {any: [{is: [noun, adjectival, katakana, space]}, {pos: [接頭辞, 補助記号-一般]}, ’], not: {is: stray}}
  last: {is: [noun, sign], not: [{pos: 名詞-助動詞語幹}, {is: stray}]}
  more: {is: inner, repeat: 0+}
  lead: {pos: [名詞, 接頭辞], not: {is: time}, repeat: 0+}  # what stands before a stem: 水(遊び)
  sign: {pos: 補助記号-一般, regex: '\w+|[#$%&+@¥°○●◯×△□■♂♀∠'']'}
  # Other words that the analyser reads as letters or nouns.
  stray: {any: [{pos: 記号, surface: [が, を, に, の, は, も, ば]}, {pos: 名詞, surface: [ます, ごめん]}]}
  letter: {regex: '[ぁ-ゖ]', pos: [記号, 補助記号, 接尾辞]}

  # The stem of a verb, perhaps of two words: 流れ, 作り 置き, 知ら せ.
  first_stem: {pos: 動詞, form: [連用形-一般, 未然形], repeat: 0-1}
  last_stem: {is: stem, any: [{pos: 動詞}, {is: voice}]}
  derived:  # 読み方, 使いやすさ
    - {is: lead}
    - {pos: [動詞, 形容詞, 接尾辞-形容詞的, 助動詞], form: [連用形-一般, 語幹, 未然形], not: {lemma: [だ, ず]}, repeat: 1-3}
    - {any: [{is: noun_suffix}, きり, っきり, どころ]}
    - {is: more}
  figure: [{is: digits}, {surface: [., ',']}, {regex: '[0-9]+|[-.,~〜]', repeat: 0+}, {is: digits}]  # 3.14
  reading: {regex: '[ぁ-ゖー]+', repeat: 1+}
  deed: {is: [noun, adjectival], not: [{is: [number, counter, when, stray]}, {pos: 形状詞-タリ}]}

  # Adjectival nouns that take な and never の: those in か and い, and the commonest of the rest.
  na_only:
    any:
      - {regex: '.*[かい]', not: {is: amount}}
      - {lemma: [有名, 大変, 素敵, 大切, 大事, 重要, 貴重, 上手, 下手, 簡単, 丈夫, 大丈夫, 立派, 丁寧, 真面目, 新鮮, 単純, 残念]}

  # What only follows a noun. に is left out, since it also follows a stem: 見に 行く.
  needs_noun:
    any:
      - {is: case_particle, not: に}
      - {surface: [が, や, から, ばかり, ばっか, など, だけ, なんて]}
      - {regex: 'だ|だっ|だろう|で|です|でし|でしょう', not: {type: 助動詞-タ}}
      - {surface: な, pos: 助動詞}
  # What follows a noun with no particle: a new phrase, or a pause after a time or a count.
  after_argument: {is: phrase_start, not: [{is: [noun, do]}, {is: katakana, not: {pos: 副詞}}, {pos: [接頭辞, 接続詞, 補助記号]}, かっ]}
  after_time: {is: [phrase_start, comma, medial, free_noun], not: {is: bound_noun}}
  after_quantity: {is: after_time, not: [{is: [number, counter]}, {lemma: [半, 前, 後]}]}
  # Nouns that only ever complete the noun before them.
  bound_noun: {regex: '以[上下内外降前後来]|日|頃|あたり|自体|自身|全体|同士|程度|いかん'}
  # What can start a new noun right after another. Most nouns of one kanji cannot: 日本(語), 飛行(機).
  # The analyser takes many of those that can for suffixes: スマホ 家(に).
  free_noun:
    any:
      - {pos: [名詞, 接頭辞], regex: '..+', not: {is: bound_noun}}
      - {pos: [名詞-数詞, 名詞-固有名詞, 接頭辞]}
      - {regex: '[家店車駅外奥隣庭山川海空雨雪風水湯酒茶米肉魚卵本紙机棚窓床壁袋箱鍵傘靴服顔頭目耳口鼻歯手足腕指首肩腰背腹髪声気人親父母兄姉弟妹犬猫鳥花木朝昼夜今春夏秋冬金話道街席皿塩油火熱薬夢絵歌色味音次先何]'}

lexicon:
  N[-bare]:
    # A noun or a compound: 猫; 国際交流基金; 何人; 機械そのもの.
    - {is: last, not: {is: letter}, examples: [猫, 学生, 本, 先生, 東京, 手紙, 図書館]}
    - [{is: first, not: {is: when}}, {is: more}, {is: [last, katakana]}]
    - [{is: when}, {is: more}, {is: [quantity, noun_suffix]}]  # 今日 starts only a longer time
    - [{pos: 代名詞}, {is: more}, {is: quantity}]
    - [{pos: 代名詞}, {pos: 接尾辞}, {is: more}, {pos: 名詞, not: [自身, 自体]}]
    - [{is: first}, {is: more}, その, {lemma: 物}]
    - [{is: honorific}, {is: [verb_stem, adjectival]}, {surface: [様, さま, さん]}]  # お疲れ様

    # With a stem in it: 読み方; 厚化粧; 待ち時間. After a particle, a stem is rather a verb.
    - {is: derived}
    - [{is: lead}, {any: [{is: root}, 居]}, {pos: 名詞}, {is: more}]
    - {sequence: [{is: lead}, {pos: 動詞-一般, is: stem}, {pos: 名詞}, {is: more}], previous: {not: [を, が, に, で, と, は, も, へ, から, て]}}

    # With full stops or commas in it: 3.14, 1,000円; Node.js; D.C.; 1434?-1530.
    - [{is: more}, {is: figure}, {is: more}]
    - [{is: more}, {is: figure}, {is: more}, {is: figure}, {is: more}]
    - [{is: more}, {regex: '[0-9A-Za-z]+'}, ., {regex: '[-./0-9:=?A-Z_a-z~]+', repeat: 0+}, {regex: '[/0-9A-Za-z]+'}, {is: more}]
    - {sequence: [{is: more}, {regex: '[A-Z][a-z]*'}, ., {regex: '[A-Z.]', repeat: 0+}, {is: more}], next: {not: {is: closing}}}
    - [{is: digits, repeat: 0-1}, {surface: '?'}, {surface: ['-', 〜]}, {is: digits}, {is: more}]

    # A verb used as a noun: 流れ(が), 知らせ(を); 使いすぎ(は); 世間知らず(の).
    - {sequence: [{is: lead}, {is: first_stem}, {is: last_stem}], next: {is: needs_noun}, weight: 0.3}
    - {sequence: [{is: lead}, {is: verb_stem, regex: '...+'}], previous: {not: {is: honorific}}, next: に, weight: 0.003}  # やみつき(に)
    - {sequence: [ある, ある], next: {any: [{is: needs_noun}, な]}}
    - {sequence: [{is: lead}, {is: [last_stem, root]}, {is: excess}], next: {is: case_particle}}
    - {sequence: [{is: more}, {pos: 動詞, form: 未然形}, ず], next: {any: [の, {is: copula}]}, weight: 0.3}
    # An adjective used as a noun: 元気(が); 最適(の); 長き(に); 遅く(まで).
    - {sequence: [{is: more}, {is: adjectival}], next: {pos: [助詞, 補助記号-括弧閉, 補助記号-読点], not: [に, で, の, ながら, {pos: 助詞-終助詞}]}}
    - {sequence: [{is: more}, {is: adjectival, not: {is: na_only}}], next: の}
    - {sequence: [{is: more}, {any: [{is: root}, {type: 文語形容詞, is: plain}]}], next: {any: [{is: case_particle}, {pos: 接続詞}, たる]}}
    - {sequence: [{is: lead}, {pos: 形容詞, is: stem}], next: {surface: [まで, から, の, に, が, へ]}}
    # Any other word before a case particle: 朝活(を); ねばねば(が), さようなら(を), 🍣(が).
    - {sequence: [{is: first}, {is: more}, {pos: 接頭辞}], next: {is: needs_noun}}
    - {sequence: [{is: lead}, {any: [{pos: 副詞}, {pos: 感動詞, regex: '...+'}]}], next: {surface: [が, を]}, weight: 0.1}
    - {any: [{is: katakana, pos: [副詞, 感動詞]}, {pos: 感動詞, regex: '...+'}], next: {surface: [の, は, も, さえ]}, weight: 0.01}
    - {is: greeting, next: {is: copula}}
    - {pos: 補助記号-一般, unknown: yes, next: {is: case_particle}}
    # Any other word after a modifier: (昨日の) お叱り、; (極度の) 占い好き; (ご指導の) ほど; (その) まさか; (による) 突然死.
    - {sequence: [{is: lead}, {is: verb_stem}], previous: {any: [{is: modifier_end}, {pos: 連体詞}]}, next: {any: [{is: [comma, closing]}, に]}, weight: 0.02}
    - {sequence: [{is: more}, {is: adjectival}], previous: {is: modifier_end}, next: {any: [{is: closing}, だ, だっ, で, です, に]}, weight: 0.01}
    - {surface: [ほど, くらい], previous: の}
    - {pos: 副詞, previous: {any: [の, {pos: 連体詞}]}, next: {any: [{is: [case_particle, copula]}, って]}, weight: 0.01}
    - {sequence: [{pos: 副詞, regex: '[一-龠]+'}, {is: last}, {is: more}], previous: {is: modifier_end}, weight: 0.01}

    # Anything in brackets may be only mentioned: a label, (1); a mark, 「;」; a title, 『ちーやん夜話集』;
    # a nickname, 「もっちゃん」; a reading, which the analyser cuts at random: 雅楽(ががく).
    - {sequence: [(, {regex: '[-+*/.=0-9A-Za-z]+', repeat: 1-7}, )], previous: {is: [opening, comma, case_particle]}, next: {is: case_particle}}
    - {pos: [補助記号, 記号, 助詞], not: {pos: [補助記号-括弧開, 補助記号-括弧閉]}, previous: {surface: [「, 『]}, next: {surface: [」, 』]}}
    - {not: [『, 』], repeat: 1-12, previous: 『, next: 』, weight: 0.001}
    - {sequence: [{regex: '[ぁ-ゖ]+'}, {regex: '\w+', repeat: 0-3}, {any: [{is: last}, ー]}], previous: {surface: [「, “]}, next: {surface: [」, ”]}, weight: 0.001}
    - {is: reading, previous: (, next: {surface: [), 、, ・]}, weight: 0.3}
    - {is: reading, previous: 、, next: ), weight: 0.01}

  N[+bare]:
    # A time: 先週 (図書館へ); 会議中. Before a comma it is more often an adverb than the start of a list.
    - {is: when, next: {is: after_time}, weight: 10, examples: [今日, 昨日, 毎朝]}
    - {is: time, next: {is: comma}, weight: 4}
    - {surface: [至急, 直接, 再度, 早速, 絶対, 実際, 別途], next: {is: after_time}, weight: 10}  # adverbs that UniDic lists as plain nouns
    - {sequence: [{is: more}, {is: period}], next: {is: after_time}}
    - {sequence: [{is: lead}, {is: verb_stem}, {is: period, pos: 接尾辞}], next: {is: after_time}}
    # A count: 三冊, 何人, 3.5キロ. One number after another is part of it: 2026年12月.
    - {sequence: [{pos: 代名詞, repeat: 0-1}, {is: more}, {is: counter}], next: {is: after_quantity}}
    - {sequence: [{is: more}, {is: number}, {any: [{is: noun_suffix}, '%', {is: number, not: {is: digits}}]}], next: {is: after_quantity}}
    - {sequence: [{is: more}, {is: figure}, {is: more}], next: {is: after_quantity, not: {is: noun}}}
    # An argument that has lost its particle: ご飯 (食べた); 読み方 (教えて); ご確認 (お願いします).
    - {sequence: [{is: more}, {is: last, not: {is: letter}}], next: {any: [{is: after_argument}, {is: honorific}]}}
    - {is: derived, next: {is: phrase_start, not: {is: do}}}
    - {sequence: [{is: more}, {is: last, not: [{is: [verbal_noun, stem_noun]}, ご覧, ごらん]}], next: {lemma: [出来る, 下さる, 頂く]}, weight: 20}  # ご飯 できた
    - {sequence: [{is: lead}, {is: deed}], previous: {any: [{is: modifier_end}, {pos: 連体詞}]}, next: {is: do}, weight: 0.01}  # 嫌な 顔 する
    # The same before another noun: 財布 (電車に忘れた).
    - {sequence: [{is: more}, {is: last, not: {is: [number, counter, letter]}}], next: {is: free_noun}, weight: 0.05}
    - {sequence: [{is: inner, repeat: 0-1}, {is: root, repeat: 0-1}, {pos: 接尾辞-形状詞的}], next: {lemma: 無い}}  # 惜しげ ない
    - {any: [あまり, 余り, 旨], previous: {is: modifier_end}}  # 驚きの あまり, 来る 旨
    - {sequence: [{is: lead}, {is: verb_stem}], previous: {any: [の, な, {pos: 連体詞}]}, next: {is: content}, weight: 0.01}  # 漫画の 続き 貸して

  # Verbal nouns. Any noun can be one before する: お茶 する.
  VN[+do]:
    - {sequence: [{is: more}, {is: deed}], next: {is: do}, examples: [勉強, 旅行]}
  VN[-do]:
    - {sequence: [{is: more}, {is: verbal_noun}], next: {not: {pos: [名詞, 接尾辞, 動詞, 助動詞]}}, examples: [発売]}
    - {is: stem_noun, previous: を, next: {is: [closing, comma]}}
  VN[do=polite]:
    - {sequence: [{is: honorific}, {any: [{is: verbal_noun, not: {is: stem_noun}}, 存知]}], examples: [ご利用]}
    - {surface: [ご覧, ごらん, 御覧]}

  # Adjectival nouns: 静か, 国際的, 私的; 悲しげ.
  AN[-object]:
    - {sequence: [{is: more}, {is: adjectival, not: [いかが, 可能, {is: excess}]}], next: {any: [{not: {pos: [動詞, 接尾辞]}}, {is: [excess, suffix]}]}, examples: [静か, きれい, 有名]}
    - {surface: 可能, previous: {not: {is: noun}}}
    - {surface: どう, previous: {not: {is: opening}}, next: {is: sentence_end}}  # 具合は どう？
    - [{pos: 代名詞}, 的]
    - [{is: lead}, {is: root}, {pos: 接尾辞, surface: [げ, 気, め]}]
    # A noun is one where it is used as one: 必要(な), (とても) 便利; 大規模(な).
    - {sequence: [{is: more}, {is: adjectival_noun}], next: {any: [{pos: [助動詞, 形状詞-助動詞語幹], surface: [な, に, そう]}, {lemma: がる}, {is: excess}, ながら]}}
    - {is: adjectival_noun, previous: {pos: [副詞, 形容詞, 形状詞, 助動詞]}, next: {is: [sentence_end, comma]}}
    - {sequence: [{is: more}, {pos: 接頭辞, not: {is: honorific}}, {is: noun, not: {is: adjectival_noun}}], next: {pos: 助動詞, surface: な}, weight: 0.3}
  AN[+object]:
    - [{is: first}, {is: more}, 可能]
    - {sequence: [{is: more}, {is: verbal_noun}, {surface: [中, 予定, 済み]}], previous: {surface: [を, に, で]}}  # (本を) 販売中
    - いかが
