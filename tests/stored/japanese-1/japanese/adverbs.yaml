# Adverbs, conjunctions and interjections.
format: 1

rules:
  # kind: as for Adv, or `adjective` if the phrase is made from one.
  ADVP[kind=?k, +word]:
    - ^Adv[kind=?k] Comma?
    - ^Adv[kind=?k] P[kind=adverbial] Limits? P[kind=focus]? Comma? [0.1]  # ゆっくり(と)
    - ^Adv[kind=?k] Limits P[kind=focus]? Comma? [0.05]
    - ^Adv[kind=?k] P[kind=focus] Comma? [0.05]
    - Adv[kind=degree] ADVP[kind=?k, +word] [0.3]                          # もっと ゆっくり
  ADVP[kind=adjective, -word]: ^AP[form=ku] P[kind=focus]? Comma?          # 速く, 静かに

  INTJ: ^Intj Finals? Comma?

lexicon:
  # Adverbs of degree also modify adverbs and quantities, and those of focus any noun.
  Adv[kind=degree, -adnominal]:
    - pos: 副詞
      surface: &degree [もっと, ずっと, とても, かなり, ごく, やや, 少し, ちょっと, 最も, もっとも, 一番, いちばん, あまり, たいへん, 大変, 極めて, きわめて, なかなか, ずいぶん, 随分, 少々, 比較的, 一層, いっそう]
      examples: [もっと, とても]
    - {surface: もう, next: &little {surface: [少し, ちょっと, すぐ]}}
    - {pos: 助詞-格助詞, surface: より, previous: {not: {pos: [名詞, 代名詞, 接尾辞, 動詞, 助動詞]}}}
    - {pos: [形状詞, 名詞], surface: [大変, たいへん, 結構, けっこう, 一番], next: {pos: [形容詞, 形状詞]}}
  Adv[kind=amount, +adnominal]:  # もう 一度, もっと 前
    - {surface: もう, next: &one {regex: '[一1].*|ひと.*'}}
    - {surface: *degree, next: {pos: 名詞-普通名詞-副詞可能}}
    - {surface: [すぐ, ちょうど], next: {pos: [名詞-普通名詞-副詞可能, 名詞-数詞]}}
  Adv[kind=focus, +adnominal]:
    - pos: [副詞, 接続詞]
      surface: &focus [ほぼ, ただ, たった, わずか, およそ, おおよそ, 特に, とくに, 主に, おもに, 単に, 例えば, たとえば, いわば, まさに, ほとんど]
      examples: [特に]
    - [主, に]
  Adv[kind=other, -adnominal]:
    - {pos: 副詞, not: [{surface: *degree}, {surface: *focus}, もう, また, つまり], examples: [ゆっくり, まだ, よく]}
    - {pos: 副詞, surface: もう, next: {not: [*little, *one]}}
    # "Again", with nothing after it to join. Elsewhere it is a conjunction.
    - {surface: また, next: {not: {regex: .+, not: {pos: [助詞-終助詞, 補助記号-句点, 補助記号-括弧閉]}}}}
    - [{pos: 副詞}, {pos: 接尾辞-名詞的}]
    - [{pos: 接頭辞}, {pos: 副詞}]
    - {sequence: [{surface: [なん, 何]}, て], next: {pos: [形容詞, 形状詞, 名詞]}}
    - {surface: なんて, previous: {not: {pos: [名詞, 代名詞, 接尾辞, 動詞, 助動詞, 形容詞]}}}
    # 大変, 比較的
    - sequence: [{pos: 名詞, repeat: 0-1}, {pos: [形状詞-一般, 形状詞-タリ, 接尾辞-形状詞的], not: [大変, たいへん, 結構, けっこう]}]
      next: {pos: [動詞, 形容詞, 形状詞, 副詞, 連体詞, 代名詞, 補助記号-読点]}
    - {pos: 形状詞, surface: [大変, たいへん, 結構, けっこう], next: {pos: [動詞, 名詞, 副詞, 接頭辞]}}
  P[kind=adverbial]: {pos: [助詞-格助詞, 助動詞], surface: [と, に, で], examples: [と]}

  # +nouns: joins nouns as well as clauses.
  Conj[+nouns]:
    - {pos: 接続詞, lemma: &joining [又, 及び, 或いは, 若しくは, 乃至, 且つ, 即ち, そして, 並びに], next: {not: は}, examples: [そして, また]}
    - [{pos: [接続詞, 副詞], lemma: [又, 乃至, 更に]}, は]
    - [{surface: [並び, ならび]}, に]
    - {pos: 副詞, surface: [つまり, また]}
  Conj[-nouns]:
    - {pos: 接続詞, not: {lemma: *joining}, examples: [しかし]}
    # Made of the copula, with no predicate before it: でも, だから, ですが.
    - sequence: [{surface: [で, だ, です, じゃ]}, {pos: 助詞, surface: [も, は, が, から, けど, けれど, って]}]
      previous: &opening {not: {pos: [名詞, 代名詞, 接尾辞, 助詞, 助動詞, 動詞, 形容詞, 形状詞, 副詞, 記号, 補助記号-括弧閉]}}
    - {sequence: [な, の, {surface: [で, に]}], previous: *opening}
    - {sequence: [{surface: [が, けど, けれど, なら, で, じゃ]}], previous: *opening, next: {pos: 補助記号-読点}}
    - [しかし, ながら]
    - {sequence: [だ, から, と, {surface: [いっ, 言っ]}, て], previous: *opening}

  Intj:
    - {pos: 感動詞, not: [あの, その], next: {not: ござい}, examples: [はい, ああ]}
    - {pos: 感動詞, next: {pos: 補助記号}}
    - [{pos: 感動詞}, ござい, ます]
    - [{pos: 感動詞}, ござい, まし, た]
