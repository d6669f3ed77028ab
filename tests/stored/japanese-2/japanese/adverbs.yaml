# Adverbs, conjunctions and interjections.

rules:
  # kind: as for Adv, or `adjective` if the phrase is made from one.
  ADVP[kind=?k, +word]:
    - ^Adv[kind=?k] Comma?
    - ^Adv[kind=?k] P[kind=adverbial] Limits? P[kind=focus]? Comma? [0.1]  # ゆっくり(と)
    - ^Adv[kind=?k] Limits P[kind=focus]? Comma? [0.05]
    - ^Adv[kind=?k] P[kind=focus] Comma? [0.05]
    - Adv[kind=degree] ADVP[kind=?k, +word] [0.3]                          # もっと ゆっくり
  ADVP[kind=adjective, -word]: ^AP[form=ku] P[kind=focus]? Comma?  # 速く, 静かに

  INTJ: ^Intj Finals? Comma?

patterns:
  degree:
    surface: [もっと, ずっと, とても, かなり, ごく, やや, 少し, ちょっと, 最も, もっとも, 一番, いちばん, あまり, たいへん, 大変, 極めて, きわめて, なかなか, ずいぶん, 随分, 少々, 比較的, 一層, いっそう, より, だいぶ, 大分, 多少, 若干, すこぶる]
  singling_out:
    surface: [ほぼ, ただ, たった, わずか, およそ, おおよそ, 特に, とくに, 主に, おもに, 単に, 例えば, たとえば, いわば, まさに, ほとんど]
  quite: {surface: [大変, たいへん, 結構, けっこう]}
  little: {surface: [少し, ちょっと, すぐ]}
  one: {regex: '[一1].*|ひと.*'}
  place: {any: [{regex: '[東西南北左右]+[側方端]?|[前後上下]方'}, {lemma: [後ろ, 横, 側, 隣, 下, 上, 裏, 近く, 向かい, 真向かい, 向かい側, 奥, 向こう, 手前]}]}
  joining: {lemma: [又, 及び, 或いは, 若しくは, 乃至, 且つ, 即ち, そして, 並びに]}
  # No phrase ends here, so a copula or a particle that follows opens the sentence.
  no_phrase: {not: [{is: noun_or_pronoun}, {pos: [接尾辞, 助詞, 助動詞, 動詞, 形容詞, 形状詞, 副詞, 補助記号-括弧閉]}]}

lexicon:
  # Adverbs of degree also modify adverbs and quantities, and those of focus any noun.
  Adv[kind=degree, -adnominal]:
    - {pos: 副詞, is: degree, examples: [もっと, とても]}
    - {surface: もう, next: {is: little}}
    - {pos: 助詞-格助詞, surface: より, previous: {not: {pos: [名詞, 代名詞, 接尾辞, 動詞, 助動詞]}}}
    - {pos: [形状詞, 名詞], any: [{is: quite}, 一番], next: {pos: [形容詞, 形状詞]}}
    - {lemma: 凄い, is: plain, next: {pos: [動詞, 形容詞, 形状詞, 副詞]}}  # in speech: すごい 好き
    - {pos: 連体詞, surface: [そんな, こんな, ほんの], next: {pos: [動詞, 副詞]}}
  Adv[kind=amount, +adnominal]:  # もう 一度, もっと 前, すぐ 後ろ
    - {surface: もう, next: {is: one}}
    - {is: degree, next: {is: [time, place]}}
    - {lemma: [全く, 遥か, 僅か], next: {is: [time, number, adjectival_noun]}}
    - {lemma: [直ぐ, 丁度], next: {is: [time, number, place]}}
  Adv[kind=focus, +adnominal]:
    - {pos: [副詞, 接続詞], is: singling_out, examples: [特に]}
    - [主, に]
  Adv[kind=other, -adnominal]:
    - {pos: 副詞, not: [{is: [degree, singling_out]}, もう, また, つまり], examples: [ゆっくり, まだ, よく]}
    - {pos: 副詞, surface: もう, next: {not: {is: [little, one]}}}
    # "Again", with nothing after it to join. Elsewhere it is a conjunction.
    - {surface: また, next: {any: [{is: closing}, の, も, {pos: 助詞-終助詞}]}}
    - [{pos: 副詞}, {is: noun_suffix}]
    - [{pos: 接頭辞}, {pos: 副詞}]
    - [今, や]
    - {pos: 形容詞, regex: .+かれ, repeat: 2}  # 遅かれ早かれ
    - {sequence: [{surface: [なん, 何]}, て], next: {pos: [形容詞, 形状詞, 名詞]}}
    - {surface: なんて, previous: {is: no_phrase}}
    # 大変, 比較的. A learner's きれいかった is no adverb and verb.
    - sequence: [{pos: 名詞, repeat: 0-1}, {is: adjectival, not: {is: quite}}]
      next: {pos: [動詞, 形容詞, 形状詞, 副詞, 連体詞, 代名詞, 補助記号-読点, 補助記号-括弧開], not: {regex: かっ|く.?|けれ}}
    - {pos: 形状詞, is: quite, next: {pos: [動詞, 名詞, 副詞, 接頭辞]}}
  P[kind=adverbial]:
    - {pos: [助詞-格助詞, 助動詞], surface: [と, に, で], examples: [と]}
    - {is: quotative}
    - [と, で, も]
    - {is: toshite, next: {not: {is: goes_with_te}}}  # ちゃんとして

  # +nouns: joins nouns as well as clauses.
  Conj[+nouns]:
    - {pos: 接続詞, is: joining, next: {not: は}, examples: [そして, また]}
    - [{pos: [接続詞, 副詞], lemma: [又, 乃至, 更に, 詰まり]}, は]
    - [{surface: [並び, ならび]}, に]
    - {pos: 副詞, surface: [つまり, また]}
  Conj[-nouns]:
    - {pos: 接続詞, not: {is: joining}, examples: [しかし]}
    - [{pos: 接続詞}, {surface: [ながら, も]}]  # しかしながら, けれども
    # What would end a clause, with the clause left unsaid: でも, だから, だったら, にもかかわらず.
    - sequence: [{surface: [で, だ, です, じゃ]}, {pos: 助詞, surface: [も, は, が, から, けど, けれど, って, と]}]
      previous: {is: no_phrase}
    - {sequence: [{surface: [な, です]}, の, {surface: [で, に]}], previous: {is: no_phrase}}
    - {sequence: [{surface: [だっ, でし]}, たら], previous: {is: no_phrase}}
    - {surface: [が, で], previous: {is: no_phrase}, next: {is: comma}}
    - {sequence: [{surface: [けど, けれど, なら, じゃ]}, {surface: [も, ば], repeat: 0-1}], previous: {is: no_phrase}}
    - {sequence: [だ, から, と, {surface: [いっ, 言っ]}, て], previous: {is: no_phrase}}
    - {sequence: [に, も, {lemma: [関わる, 拘わる]}, ず], previous: {is: no_phrase}}
    - {sequence: [のみ, なら, ず], previous: {is: no_phrase}}

  Intj:
    - {pos: 感動詞, not: [あの, その], next: {not: ござい}, examples: [はい, ああ]}
    - {surface: [あの, その], next: {any: [{lemma: [ね, さ, な]}, {pos: 補助記号, not: {is: open}}]}}
    - {pos: 助詞-終助詞, lemma: [ね, な], previous: {is: [opening, comma]}}
    - [{pos: 感動詞}, ござい, ます]
    - [{pos: 感動詞}, ござい, まし, た]
    # Set phrases that no rule builds.
    - [すい, ませ, ん]
    - {sequence: [お, めでとう], next: {not: ござい}}
    - おめでとうございます
    - ごめん
    - [{surface: [行っ, いっ]}, てらっしゃい]
