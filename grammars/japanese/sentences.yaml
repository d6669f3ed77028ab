# Whole sentences: statements, questions and short replies, alone or in quotation marks.
#
# kind    on FRAG  noun (東京。), phrase (日本語で。) or clause (行きたいのですが。)
#         on Prt   its place among the final particles: no, ka, wa, yo, tag (ね) and dont (な).
#                  Inside a sentence: medial (私はね、), call (友よ、), pause (そうですね僕も),
#                  drawn (いいなぁ私も) and whether (来るか分からない)
# no      whether a row of final particles starts with の
# before  what follows a closing bracket: to, verb, end or other
inline: [Utterance, Speech, Statement, Finals, FinalClause, LatePhrase, ShortReply, ReplyHead, GreetedFor, SaidFragment]

rules:
  Sentence:
    - ^Utterance Stop
    - Utterance [0.05]
    - Bullet ^Utterance Stop? [0.01]          # ※画像はイメージです。
    - ^Statement Finals? Paren Stop? [0.005]  # 閉館した(2010年)。
    - ^Utterance Stop Paren Stop? [0.001]
    - ^Paren Stop? [0.001]

  Utterance:
    - FinalClause
    - ^FRAG Finals? [0.02]
    - Quote[before=end] [0.01]                        # 「行こう」
    # Right dislocation: a phrase follows the predicate that it belongs to.
    - ^Statement Finals Comma LatePhrase [0.01]       # 寒いな、今夜は。
    - ^S[form=polite] Finals FRAG [0.002]             # 何ですか それ。
    - ^S[form=final] Finals FRAG [0.002]
    - ^S[form=polite] Comma LatePhrase [0.01]         # 行きます、明日。
    - ^S[form=will] Comma LatePhrase [0.01]
    - ^S[form=final] Comma LatePhrase [0.01]
    - ^S[form=plain] Comma FRAG[kind=phrase] [0.002]  # 行く、私も。
  LatePhrase: FRAG
  FinalClause:
    - Statement                         # 行く。
    - ^Statement Finals [0.2]           # 行くよ。行きますか。
    - ^S[form=te] Finals? [0.1]         # 待って。
    - ^S[form=bare] Finals? [0.05]      # 首都は東京。
    - ^S[form=nominal] Finals? [0.02]   # とても便利。
    - ^S[form=attr] Finals[+no] [0.02]  # 好きなの。
    - ^S[form=urging] Finals? [0.05]    # やめなよ。食べてみ？
    - INTJ? ^CopEcho [0.005]            # (ああ、)ですよね。

  # A clause that could stand alone.
  Statement:
    - S[form=plain]
    - S[form=polite] [0.4]
    - S[form=final] [0.1]
    - S[form=will, subject=none] [0.1]
    - S[form=will, subject=ga] [0.1]
    - S[form=will, subject=wa] [0.02]                         # a command or a proposal seldom has a topic
    - AP[form=final, +light] ^AP[form=final, +light] [0.001]  # said twice: 嫌だ嫌だ

  # Short replies, and sentences whose predicate is left unsaid.
  FRAG[kind=noun]: ^NP Limits?  # 東京。
  FRAG[kind=clause]:
    - INTJ                                                         # はい。
    - Conj[-nouns]                                                 # じゃあ(ね)。
    - GreetedFor INTJ                                              # 来てくれて ありがとう。
    - Opener GreetedFor INTJ [0.5]
    - Opener Conj[-nouns] [0.1]
    - AdvCl[+trailing]                                             # 行きたいのですが。
    - ^S[form=tara] P[kind=ba]?                                    # 休んだら。
    - ^S[form=tari] Limits? P[kind=focus]?                         # 散歩したり(も)。
    - ^S[form=ku] P[kind=focus]?                                   # 確かに。基本的には。
    - ^S[form=te] P[kind=focus]                                    # 帰らなくては。
    - ^S[form=te] P[kind=source]                                   # 着いてから。
    - ^S[form=?f] C[after=?f, -trailing] P[kind=focus]? [0.3]      # 尻込みしながら。あるなんて。
    - Opener Opener? ShortReply [0.5]                              # 朝ご飯を食べて 会社へ。
    - ^Statement Prt[kind=no]? Prt[kind=whether, +or] [0.3]        # 来るかどうか。
  FRAG[kind=phrase]: ShortReply | PP[case=genitive, -topic] [0.3]  # 私の。
  ShortReply:
    - ReplyHead
    - PP[case=subject] ReplyHead [0.5]                      # 詳細は こちらから。
    - Adjunct Adjunct? ReplyHead [0.1]                      # 皆さんに よろしく。
    - PP[case=subject] Adjunct ReplyHead [0.1]              # 詳細は 誌面で どうぞ。
    - Adjunct? PP[case=object, -topic] Adjunct? ADVP [0.5]  # 続きを どうぞ。体を 大切に。
  ReplyHead:
    - PP[case=oblique, -topic]  # 日本語で。
    - PP[case=subject]          # お名前は。
    - PP[case=object, -topic]   # お水を。
    - ADVP[+word]               # もちろん。
    - CP                        # 来ないって。
  # What a greeting is for, or how it is meant.
  GreetedFor:
    - Opener
    - Adjunct
    - PP[case=subject]
  # The copula alone takes up what the other speaker said.
  CopEcho:
    - ^Predicate[form=polite, pos=copula] Finals  # ですよね
    - ^Predicate[form=final, pos=copula] Finals   # だよな
    - ^Predicate[form=will, pos=copula] Finals?   # でしょ

  # In speech ね or さ may follow any phrase, with its comma or in place of one: 今日 ね、; でも さ.
  Comma: Prt[kind=medial, +alone] [0.01]
  Pause: Prt[kind=medial, -alone] ^Comma [0.05]

  # Sentence-final particles come in the order の, か or わ, よ, ね.
  Finals[+no]: Prt[kind=no] Finals[-no]?
  Finals[-no]:
    - Prt[kind=ka] Prt[kind=yo]? Prt[kind=tag]?  # か な, か い
    - Prt[kind=wa]? Prt[kind=yo] Prt[kind=tag]?  # わ よ ね
    - Prt[kind=wa]? Prt[kind=tag]
    - Prt[kind=wa]
    - Prt[kind=dont] Prt[kind=yo]                # 行く な よ

  # What stands in brackets, unless it is a plain noun phrase. `before` is what follows them.
  Quote[before=?b]: Open Bullet? ^Speech Close[before=?b]
  Speech:
    - ^FinalClause Stop?
    - ^SaidFragment Finals? Stop? [0.1]
    - ^FRAG[kind=noun] Finals Stop? [0.1]
    - ^FRAG[kind=noun] Stop [0.1]
    - ^Statement Finals Comma LatePhrase Stop? [0.01]
    - S[form=attr] [0.1]
    - S[form=stem] [0.1]
    - Utterance Stop ^Speech [0.1]  # 「ない。帰れ」
  SaidFragment: FRAG[kind=clause] | FRAG[kind=phrase]

patterns:
  not_so: [{surface: [じゃ, で]}, {surface: は, repeat: 0-1}]
  finite: {any: [{is: [plain, will]}], not: {is: copula}}
  medial: {pos: 助詞-終助詞, lemma: [ね, さ, な]}
  after_pause: {any: [{is: content}, で, なんか]}
  phrase_end: {any: [{pos: [助詞-格助詞, 助詞-係助詞, 助詞-接続助詞, 助詞-副助詞, 副詞, 接続詞]}, で, に, か, たら, なら]}

lexicon:
  # Sentence-final particles, by their place in the row.
  Prt[kind=no]: {pos: [助詞-準体助詞, 助詞-終助詞], surface: [の, ん], examples: [の]}
  Prt[kind=ka]:
    - {pos: 助詞, lemma: [か, かしら, け], examples: [か]}
    # A tag that seeks agreement, and negates nothing: できる じゃないか.
    - {sequence: [{is: not_so}, ない, {surface: です, repeat: 0-1}, {surface: [か, の]}], previous: {is: finite}}
    - {sequence: [{is: not_so}, {surface: [あり, ござい]}, ませ, ん, か], previous: {is: finite}}
    - {sequence: [じゃ, ない], previous: {is: finite}, next: {surface: '?'}}
    - [じゃ, ん]
  Prt[kind=wa]: {pos: 助詞-終助詞, lemma: [わ, べ]}
  Prt[kind=yo]:
    - {pos: 助詞-終助詞, not: {lemma: [の, か, かしら, け, わ, べ, ね, な]}, examples: [よ]}
    - [って, ば]
    - {sequence: [だ, って], previous: {is: finite, not: {pos: 動詞}}, next: {is: closing}}  # 無いだって？
    - {surface: [とも, っと, ったら], previous: {is: [plain, will]}, next: {is: closing}}  # 行きますとも
    - {surface: こと, previous: {lemma: [です, ます]}, next: {is: closing}}  # お上手ですこと
  Prt[kind=tag]: {pos: 助詞-終助詞, lemma: [ね, な], examples: [ね]}
  Prt[kind=dont]: {pos: 助詞-終助詞, surface: な, previous: {pos: 動詞}}
  # Inside a sentence: 私は ね、; 友 よ、; そうです ね 僕も.
  # alone: whether no comma follows.
  Prt[kind=medial, -alone]:
    - {sequence: [{surface: です, repeat: 0-1}, {is: medial}], previous: {is: phrase_end}, next: {not: {is: content}}}
    - {is: medial, previous: {is: noun_or_pronoun}, next: {not: {is: content}}}
  Prt[kind=medial, +alone]: {is: medial, not: な, previous: {is: [phrase_end, when]}, next: {is: content}}
  Prt[kind=call]: {surface: よ, previous: {is: noun_or_pronoun}}
  Prt[kind=pause]: {pos: 助詞-終助詞, surface: [ね, よ], next: {is: after_pause}}
  Prt[kind=drawn]: {pos: 助詞-終助詞, regex: '.+[ーぁぇあ]', next: {is: after_pause}}
