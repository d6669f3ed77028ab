# Classes of tokens that several files speak of. `{is: time}` refers to one.

patterns:
  # Where a token stands. Beyond either end of the sentence is a token with no text.
  edge: {not: {regex: '.+'}}
  comma: {pos: 補助記号-読点}
  opening: {any: [{is: edge}, {pos: [補助記号-括弧開, 補助記号-句点]}, {is: dots}]}
  closing: {any: [{is: edge}, {pos: [補助記号-括弧閉, 補助記号-句点]}]}
  dots: {regex: '[…‥―—─]+'}
  content: {pos: [名詞, 代名詞, 接頭辞, 記号, 動詞, 形容詞, 形状詞-一般, 形状詞-タリ, 副詞, 連体詞, 接続詞, 感動詞]}
  phrase_start: {any: [{is: content}, {pos: 補助記号-括弧開}]}
  # What follows the last word of a sentence.
  sentence_end: {any: [{is: [closing, dots]}, {pos: 助詞-終助詞}]}
  space: {regex: '\s+'}
  digits: {regex: '[0-9]+'}
  katakana: {regex: '[ァ-ヺー]+'}
  case_particle: {pos: [助詞-格助詞, 助詞-係助詞]}
  modifier_end: {any: [の, な, {form: 連体形}]}

  # Nouns.
  noun: {pos: [名詞, 記号, 接尾辞-名詞的]}
  noun_or_pronoun: {pos: [名詞, 代名詞, 記号, 接尾辞-名詞的]}
  noun_suffix: {pos: 接尾辞-名詞的}
  verbal_noun: {pos: [名詞-普通名詞-サ変可能, 名詞-普通名詞-サ変形状詞可能, 接尾辞-名詞的-サ変可能]}
  stem_noun: {pos: [名詞, 接尾辞-名詞的], regex: '.+[いきぎしちびみりえけげせてねべめれ]'}  # made from a verb: 考え, 値上がり
  adjectival: {pos: [形状詞-一般, 形状詞-タリ, 接尾辞-形状詞的]}                    # 静か, 堂々, 的
  adjectival_noun: {pos: [名詞-普通名詞-形状詞可能, 名詞-普通名詞-サ変形状詞可能]}  # 必要, 心配
  # Nouns that say what something is like, and so are mostly predicates: 海が 自慢の 町.
  predicative: {any: [{is: adjectival_noun}, {lemma: [出身, 在住, 不在, 既知, 未定, 自慢, 魅力, 売り, 特徴, 専門, 趣味, 目的, 原因, 切っ掛け, 内緒]}]}
  # Nouns that mean little by themselves, and take a clause: 雨な はず, 休みな 気がする.
  formal_noun: {lemma: [事, 物, 所, 訳, 筈, 為, 分, 場合, 感じ, 気, 気分, 雰囲気, イメージ, 状態]}
  # UniDic has one tag for all nouns that can be adverbs. Most are times: 昨日, 前, 全部.
  time: {pos: 名詞-普通名詞-副詞可能}
  period: {any: [{is: time}, {pos: 接尾辞-名詞的-副詞可能}]}                        # also 中, 後
  # Times counted from now, or repeated.
  when: {is: time, regex: '毎.+|[今昨先来][日朝晩夜週月年]|今[度回]|明[日晩]|明後日|一昨日|去年|最近|きょう|きのう|あした'}
  number: {pos: 名詞-数詞}
  counter: {pos: [名詞-普通名詞-助数詞可能, 接尾辞-名詞的-助数詞]}
  amount: {lemma: [沢山, 一杯, 僅か, 色々, 様々]}
  quantity: {any: [{is: number}, {is: counter}, {is: period}]}

  # Beings that can keep one company: personal pronouns, names, nouns with a title or a plural
  # suffix, and the basic words for kin, company and pets.
  title: {lemma: [さん, ちゃん, 君, 様, 殿, 氏, 先生]}
  animate:
    any:
      - {pos: 代名詞, lemma: [私, 僕, 俺, 我々, 貴方, 御前, 彼, 彼女, 誰]}
      - {pos: 名詞-固有名詞-人名}
      - {is: title}
      - {pos: 接尾辞, lemma: [達, 等, 者, 員, 人]}
      - {lemma: [父, 母, 父親, 母親, 親, 両親, 兄, 姉, 弟, 妹, 兄弟, 夫, 妻, 息子, 娘, 子, 子供, 孫, 祖父, 祖母, 家族]}
      - {lemma: [人, 皆, 友達, 友人, 恋人, 仲間, 同僚, 上司, 先輩, 後輩, 客, 犬, 猫]}

  # Conjugation. The analyser often takes 終止形 and 連体形 for each other, and they look the same.
  plain: {form: [終止形, 連体形]}
  stem: {form: 連用形-一般}
  will: {form: [命令形, 意志推量形]}
  verb: {pos: 動詞, not: [ます, ませ, まし]}                                # in kana these are the polite ending, out of place
  verb_stem: {is: verb, form: 連用形-一般}
  root: {pos: [形容詞, 接尾辞-形容詞的], form: 語幹}                        # 高, やす
  copula: {pos: 助動詞, lemma: [だ, です]}
  honorific: {any: [{pos: 接頭辞, lemma: 御}, {pos: 感動詞, surface: お}]}  # お and ご

  # Verbs with a part in the grammar.
  be: {lemma: [有る, 無い, 御座る]}                               # で ある, で ない
  do: {pos: 動詞, lemma: [為る, 出来る, 致す, 為さる, 下さる, 頂く, 願う, 申し上げる, 差し上げる, 賜わる]}  # 勉強 する
  saying: {lemma: [言う, 思う, 考える, 聞く, 話す, 語る, 述べる, 答える, 感ずる, 信ずる, 書く, 申す, 仰る, 呼ぶ, 為る, 存ずる]}
  wont_do: {surface: [なら, なり, いけ, いか, だめ, ダメ, 駄目]}  # ては ならない
  will_do: {lemma: [良い, 宜しい, 構う]}                          # ても いい
  excess: {lemma: [過ぎる, 過ぎ]}                                 # 高 すぎる
