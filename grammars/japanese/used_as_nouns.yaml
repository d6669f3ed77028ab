# Other words used as nouns. One principle covers them: what stands where only a noun can is a noun,
# whatever the analyser takes it for. There are three such places: before a particle that needs a
# noun, after a modifier, and alone in brackets.

patterns:
  # に is left out, since it also follows a verb: 見に 行く.
  needs_noun:
    any:
      - {is: case_particle, not: に}
      - {surface: [が, や, から, ばかり, ばっか, など, だけ, なんて]}
      - {regex: 'だ|だっ|だろう|で|です|でし|でしょう', not: {type: 助動詞-タ}}
      - {surface: な, pos: 助動詞}
  # The stem of a verb, perhaps of two words: 流れ, 作り 置き, 知ら せ, 使い すぎ.
  verb_as_noun:
    - {pos: 動詞, form: [連用形-一般, 未然形], repeat: 0-1}
    - {any: [{is: verb_stem}, {is: voice, form: 連用形}, {is: excess, pos: 接尾辞}]}
  # Words that take no particle at all, and so must be nouns if they have one.
  misread: {any: [{pos: 接頭辞}, {pos: 感動詞, regex: '...+'}, {pos: 副詞, is: katakana}, {pos: 補助記号-一般, unknown: yes}, ごめん]}
  # Adjectival nouns that take な and never の: those in か and い, and the commonest of the rest.
  na_only:
    any:
      - {regex: '.*[かい]', not: {is: amount}}
      - {lemma: [有名, 大変, 素敵, 大切, 大事, 重要, 貴重, 上手, 下手, 簡単, 丈夫, 大丈夫, 立派, 丁寧, 真面目, 新鮮, 単純, 残念]}
  modifier: {any: [の, {surface: [な, なる], pos: 助動詞}, {pos: 連体詞}]}
  reading: {regex: '[ぁ-ゖー]+', repeat: 1+}

lexicon:
  N[-bare]:
    # Before a particle: a verb.
    - {sequence: [{is: lead}, {is: verb_as_noun}], next: {is: needs_noun}, weight: 0.1}  # 知らせ(を)
    - {sequence: [{is: more}, {pos: 動詞, form: 未然形}, ず], next: {any: [の, {is: copula}]}, weight: 0.3}  # 世間知らず(の)
    - {sequence: [ある, ある], next: {is: needs_noun}}
    - {sequence: [{is: lead}, {is: verb_stem, regex: '...+'}], previous: {not: {is: honorific}}, next: に, weight: 0.001}  # やみつき(に)
    # An adjective. Before に, で and the copula it is still one.
    - sequence: [{is: more}, {is: adjectival}]                                       # 元気(が)
      next: {pos: [助詞, 補助記号-括弧閉, 補助記号-読点], not: [に, で, の, ながら, {pos: 助詞-終助詞}]}
    - {sequence: [{is: more}, {is: adjectival, not: {is: na_only}}], next: の}       # 最適(の)
    - {sequence: [{is: more}, {any: [{is: root}, {type: 文語形容詞, is: plain}]}], next: {any: [{is: case_particle}, {pos: 接続詞}]}}  # 長き(に)
    - {sequence: [{is: lead}, {pos: 形容詞, is: stem}], next: {surface: [まで, から, の, に, が, へ]}}  # 遅く(まで)
    # Any other word.
    - {sequence: [{is: lead}, {is: misread}], next: {is: needs_noun, not: [と, で]}, weight: 0.01}  # 朝活(を), 🍣(が)
    - {sequence: [{is: lead}, {pos: 副詞}], next: {surface: [が, を]}, weight: 0.1}  # ねばねば(が)

    # After a modifier: (昨日の) お叱り、; (極度の) 占い好き; (その) まさか; (ご指導の) ほど.
    - sequence: [{is: lead}, {any: [{is: [verb_stem, adjectival]}, {pos: 副詞}, ほど, くらい]}]
      previous: {is: modifier}
      next: {any: [{is: [comma, closing, copula, case_particle]}], not: な}
      weight: 0.01

    # Alone in brackets: a label, (1); a mark, 「;」; a title, 『ちーやん夜話集』; a nickname,
    # 「もっちゃん」; a reading, which the analyser cuts at random: 雅楽(ががく).
    - {sequence: [(, {regex: '[-+*/.=0-9A-Za-z]+', repeat: 1-7}, )], previous: {is: [opening, comma, case_particle]}, next: {is: case_particle}}
    - {pos: [補助記号, 記号, 助詞], not: {pos: [補助記号-括弧開, 補助記号-括弧閉]}, previous: {surface: [「, 『]}, next: {surface: [」, 』]}}
    - {not: [『, 』], repeat: 1-12, previous: 『, next: 』, weight: 0.001}
    - {sequence: [{regex: '[ぁ-ゖ]+'}, {regex: '\w+', repeat: 0-3}, {any: [{is: last}, ー]}], previous: {surface: [「, “]}, next: {surface: [」, ”]}, weight: 0.001}
    - {is: reading, previous: (, next: {surface: [), 、, ・]}, weight: 0.3}
    - {is: reading, previous: 、, next: ), weight: 0.01}
