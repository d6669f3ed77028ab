# Adverbs, conjunctions and interjections.
#
# kind        degree (とても), amount (もう 一度), focus (特に), relative (世界で 初めて) or other.
#             An ADVP that is made from an adjective has the kind `adjective`
# adnominal   whether an adverb can modify a noun: ほぼ 全員
# sentential  whether it comments on a whole sentence, even one with no verb: やっぱり 猫
# word        whether an ADVP is an adverb, and not made from an adjective
# nouns       whether a conjunction joins nouns as well as clauses

inline: [Since]

rules:
  ADVP[kind=?k, +word, sentential=?s]:
    - ^Adv[kind=?k, sentential=?s] Comma?
    - ^Adv[kind=?k, sentential=?s] P[kind=adverbial] Limits? P[kind=focus]? Comma? [0.1]  # ゆっくり と
    - ^Adv[kind=?k, sentential=?s] Limits P[kind=focus]? Comma? [0.05]          # 少し だけ
    - ^Adv[kind=?k, sentential=?s] P[kind=focus] Comma? [0.05]                  # まず は
    - Adv[kind=degree] ADVP[kind=?k, +word, sentential=?s] [0.3]                # もっと ゆっくり
  ADVP[kind=adjective, -word, -sentential]: ^AP[form=ku] P[kind=focus]? Comma?  # 速く, 静かに
  ADVP[kind=other, +word, -sentential]: Since ^Adv[kind=relative] Comma? [0.3]
  PP[case=genitive, -simple]: Since ^Adv[kind=relative] P[kind=no] [0.3]        # 女性として 初めて の
  Since:
    - PP[case=oblique, -topic]  # 世界で 初めて
    - S[form=te]                # 着いて すぐ

  INTJ: ^Intj Finals? Comma?

patterns:
  degree:
    surface: [もっと, ずっと, とても, かなり, ごく, やや, 少し, ちょっと, 最も, もっとも, 一番, いちばん, あまり, たいへん, 大変, 極めて, きわめて, なかなか, ずいぶん, 随分, 少々, 比較的, 一層, いっそう, より, だいぶ, 大分, 多少, 若干, すこぶる, めっちゃ, めちゃ, めちゃくちゃ, けっこう, 結構, そこそこ, わりと, 割と, あんまり]
  singling_out:
    surface: [ほぼ, ただ, たった, わずか, およそ, おおよそ, 特に, とくに, 主に, おもに, 単に, 例えば, たとえば, いわば, まさに, ほとんど]
  commenting:
    lemma: [矢張り, 多分, 恐らく, 屹度, 勿論, 確か, 未だ, もう, 最早, 既に, 先ず, 又, 取り敢えず, 一応, 結局, 相変わらず, 正に, 丁度, 愈, 遂に, 到頭, 漸と, 寧ろ, 全く, 何と, 正直, そろそろ, まあ, 是非, 一体, 突然, 大体, 尚, 更に, どう, そう]
  quite: {surface: [大変, たいへん, 結構, けっこう]}
  little: {surface: [少し, ちょっと, すぐ]}
  relative: {surface: [初めて, はじめて, すぐ]}
  one_kana: {regex: '[ぁ-ゖ]'}  # as a word of its own, it needs a pause: あ、; で、
  one: {regex: '[一1].*|ひと.*'}
  place: {any: [{regex: '[東西南北左右]+[側方端]?|[前後上下]方'}, {lemma: [後ろ, 横, 側, 隣, 下, 上, 裏, 近く, 向かい, 真向かい, 向かい側, 奥, 向こう, 手前]}]}
  joining: {lemma: [又, 及び, 或いは, 若しくは, 乃至, 且つ, 即ち, そして, 並びに]}
  # No phrase ends here, so a copula or a particle that follows opens the sentence.
  no_phrase: {any: [{not: [{is: noun_or_pronoun}, {pos: [接尾辞, 助詞, 助動詞, 動詞, 形容詞, 形状詞, 副詞, 補助記号-括弧閉]}]}, {is: medial}]}

lexicon:
  # Adverbs of degree also modify adverbs and quantities, and those of focus any noun.
  Adv[kind=degree, -adnominal, -sentential]:
    - {pos: 副詞, is: degree, examples: [もっと, とても]}
    - {surface: もう, next: {any: [{is: little}, {is: one, pos: 副詞}]}}
    - {sequence: [もう, {surface: [少し, ちょっと]}], next: {pos: 副詞}, weight: 1000}  # もう少し ゆっくり
    - {pos: 助詞-格助詞, surface: より, previous: {any: [たら, {not: {pos: [名詞, 代名詞, 接尾辞, 動詞, 助動詞]}}]}}
    - {pos: [形状詞, 名詞], any: [{is: quite}, 一番], next: {pos: [形容詞, 形状詞]}}
    - {lemma: [凄い, 物凄い], is: plain, next: {pos: [動詞, 形容詞, 形状詞, 副詞]}}  # in speech: すごい 好き
    - {sequence: [{surface: [まじ, マジ, ガチ]}, で], next: {is: phrase_start}, weight: 100}
    - {sequence: [{surface: [誠, まこと]}, に], weight: 100}
    - {pos: 連体詞, surface: [そんな, こんな, あんな, ほんの], next: {any: [{pos: [動詞, 副詞]}, {pos: 形容詞, is: stem}]}}
  Adv[kind=amount, +adnominal, -sentential]:  # もう 一度, もっと 前, すぐ 後ろ
    - {surface: もう, next: {is: one, not: {pos: 副詞}}}
    - {is: degree, next: {is: [time, place]}}
    - {lemma: [全く, 遥か, 僅か], next: {is: [time, number, adjectival_noun]}}
    - {lemma: [直ぐ, 丁度], next: {is: [time, number, place]}}
    - {sequence: [{surface: [少なく, すくなく, 多く, 遅く, 早く]}, とも], next: {is: number}}
    - {sequence: [{surface: [少なく, すくなく]}, と, も], next: {is: number}}
    - {surface: [少なくとも, せいぜい, せめて, あと], next: {is: number}}
  Adv[kind=focus, +adnominal, +sentential]:
    - {pos: [副詞, 接続詞], is: singling_out, examples: [特に]}
    - [主, に]
  Adv[kind=other, -adnominal, +sentential]:
    - {pos: 副詞, is: commenting, not: [{is: singling_out}, もう, また], examples: [まだ, やはり]}
    - {pos: 副詞, surface: もう, next: {not: {is: [little, one]}}}
    # "Again". With no comma after it, that is likelier than the conjunction, unless it opens a
    # sentence before a noun.
    - {surface: また, next: {any: [{is: closing}, の, も, {pos: 助詞-終助詞}]}}
    - {surface: また, next: {any: [{pos: [動詞, 副詞]}, {is: [time, honorific]}, あと]}, weight: 100}
    - {surface: また, previous: {not: {is: opening}}, next: {is: phrase_start}, weight: 3}
    - [{surface: [今, まして, 必ず, もし]}, や]
    - [{surface: [なん, 何]}, だ, かん, だ]
    - {surface: なんか, previous: {is: no_phrase}}
    - {sequence: [いつ, も], weight: 10000}
    - {sequence: [なん, で], next: {is: [phrase_start, sentence_end]}, weight: 10000}
    - {sequence: [どう, し, て], next: {is: [phrase_start, sentence_end, comma, copula], not: {is: helper}}, weight: 1000000}
    - {sequence: [どう, し, て, も], weight: 1000000}
  Adv[kind=other, -adnominal, -sentential]:
    - {pos: 副詞, not: [{is: [degree, singling_out, commenting, relative]}, また, つまり], examples: [ゆっくり, よく]}
    - {pos: 副詞, is: relative, previous: {not: {surface: [て, で]}}}
    - {sequence: [一生, 懸命], weight: 100}
    - {surface: 取り急ぎ, weight: 1000}
    - {surface: 引き続き, previous: {not: [に, を]}, next: {is: [phrase_start, comma]}, weight: 1000}
    - {sequence: [{surface: [追っ, 重ね]}, て], previous: {is: [opening, comma]}, next: {is: honorific}, weight: 1000}
    - [{pos: 副詞}, {is: noun_suffix}]
    - [{pos: 接頭辞}, {pos: 副詞}]
    - {pos: 形容詞, regex: .+かれ, repeat: 2}  # 遅かれ早かれ
    - {sequence: [{surface: [なん, 何]}, て], next: {pos: [形容詞, 形状詞, 名詞]}}
    - {surface: なんて, previous: {is: no_phrase}}
    # 大変, 比較的. A learner's きれいかった is no adverb and verb.
    - sequence: [{pos: 名詞, repeat: 0-1}, {is: adjectival, not: {is: quite}}]
      next: {pos: [動詞, 形容詞, 形状詞, 副詞, 連体詞, 代名詞, 補助記号-読点, 補助記号-括弧開], not: [{regex: 'かっ|く.?|けれ'}, {is: excess}]}
    - {pos: 形状詞, is: quite, next: {pos: [動詞, 名詞, 副詞, 接頭辞]}}
  Adv[kind=relative, -adnominal, -sentential]: {is: relative, previous: {surface: [て, で]}}
  P[kind=adverbial]:
    - {pos: [助詞-格助詞, 助動詞], surface: [と, に, で, から, より], examples: [と]}
    - {is: quotative}
    - [{surface: [と, に]}, で, も]
    - {is: toshite, next: {not: {is: goes_with_te}}}  # ちゃんとして

  Conj[+nouns]:
    - {pos: 接続詞, is: joining, next: {not: は}, examples: [そして, また]}
    - [{pos: [接続詞, 副詞], lemma: [又, 乃至, 更に, 詰まり]}, は]
    - [{surface: [並び, ならび]}, に]
    - {pos: 副詞, surface: [つまり, また]}
  Conj[-nouns]:
    - {pos: 接続詞, not: {is: [joining, one_kana]}, examples: [しかし]}
    - [{pos: 接続詞}, {surface: [ながら, も]}]  # しかしながら, けれども
    - {sequence: [それ, {surface: [で, から, に, じゃ, じゃあ]}, {surface: [は, も], repeat: 0-1}], previous: {is: [opening, comma]}, next: {is: comma}, weight: 1000}
    - {sequence: [それ, で, {surface: [は, も]}], previous: {is: [opening, comma]}, next: {is: phrase_start, not: {is: [be, will_do, wont_do]}}, weight: 1000}
    # What would end a clause, with the clause left unsaid: でも, だから, だったら, にもかかわらず.
    - sequence: [{surface: [で, だ, です, じゃ]}, {pos: 助詞, surface: [も, は, が, から, けど, けれど, って, と]}, {surface: こそ, repeat: 0-1}]
      previous: {is: no_phrase}
    - {sequence: [{surface: [な, です]}, の, {surface: [で, に]}], previous: {is: no_phrase}}
    - {sequence: [{surface: [だっ, でし]}, たら], previous: {is: no_phrase}}
    - {any: [が, で, {pos: 接続詞, is: one_kana}], previous: {is: no_phrase}, next: {is: [comma, medial]}}
    - {pos: 接続詞, surface: で, previous: {is: opening}, next: {is: content}}
    - {sequence: [{surface: [けど, けれど, なら, じゃ]}, {surface: [も, ば], repeat: 0-1}], previous: {is: no_phrase}}
    - {sequence: [だ, から, と, {surface: [いっ, 言っ]}, て], previous: {is: no_phrase}}
    - {sequence: [に, も, {lemma: [関わる, 拘わる]}, ず], previous: {is: no_phrase}}
    - {sequence: [のみ, なら, ず], previous: {is: no_phrase}}
    - {sequence: [か, と, {surface: [いっ, 言っ]}, て], previous: {is: no_phrase}}
    - {sequence: [{surface: [て, って, つー, と]}, {surface: [いう, ゆう, ゆー], repeat: 0-1}, か], previous: {is: no_phrase}, weight: 20}  # てか

  Intj:
    - {pos: 感動詞, not: [あの, その, {is: [greeting, one_kana]}], examples: [はい, ああ]}
    - {pos: 感動詞, is: one_kana, next: {any: [{is: [comma, sentence_end]}, {pos: [感動詞, 補助記号]}]}}
    - {pos: 感動詞, surface: [あ, え, お], previous: {is: opening}, next: {not: {pos: 動詞}}}
    - {surface: [あの, その], next: {any: [{lemma: [ね, さ, な]}, {pos: 補助記号, not: {is: open}}]}}
    - {pos: 助詞-終助詞, lemma: [ね, な], previous: {is: [opening, comma]}}
    # A greeting that opens a sentence. Later in one it is a predicate.
    - {is: greeting, previous: {is: [opening, comma]}, next: {not: [ござい, なさい]}}
    - {sequence: [お, めでとう], previous: {is: opening}, next: {not: ござい}}
    - {sequence: [よう, こそ], previous: {is: opening}}
    - {sequence: [ごめん, なさい], previous: {is: opening}, weight: 10}
    # Set phrases that no rule builds.
    - [{surface: [行っ, いっ]}, てらっしゃい]
    - {sequence: [や, ば], previous: {is: opening}}
    - {sequence: [お, 待た, せ], next: {is: [sentence_end, comma]}}
