# Whole sentences: statements, questions and short replies, alone or in quotation marks.
format: 1
inline: [Utterance, Speech, Statement, Finals]

rules:
  Sentence:
    - ^Utterance Stop
    - Utterance [0.05]
    - Bullet ^Utterance Stop? [0.01]          # ※画像はイメージです。
    - ^Statement Finals? Paren Stop? [0.005]  # 閉館した(2010年)。
    - ^Utterance Stop Paren Stop? [0.001]
    - ^Paren Stop? [0.001]

  Utterance:
    - Statement                            # 行く。
    - ^Statement Finals [0.2]              # 行くよ。行きますか。
    - ^S[form=te] Finals? [0.1]            # 待って。
    - ^S[form=bare] Finals? [0.05]         # 首都は東京。
    - ^S[form=nominal] Finals? [0.02]      # とても便利。
    - ^S[form=attr] Finals[+no] [0.02]     # 好きなの。
    - ^FRAG Finals? [0.02]
    - ^Statement Finals Comma FRAG [0.01]  # 寒いな、今夜は。
    - Quote[before=end] [0.01]             # 「行こう」

  # A clause that could stand alone.
  Statement: [S[form=plain], S[form=polite] [0.4], S[form=final] [0.1], S[form=will] [0.1]]

  # Short replies, and sentences whose main clause is left unsaid.
  FRAG:
    - INTJ                               # はい。
    - PP[case=oblique]                   # 日本語で。
    - PP[case=subject]                   # お名前は。
    - PP[case=object]                    # お水を。
    - ADVP[+word]                        # もちろん。
    - Conj[-nouns]                       # じゃあ(ね)。
    - CP                                 # 来ないって。
    - AdvCl[+trailing]                   # 行きたいのですが。
    - S[form=tara]                       # 休んだら。
    - S[form=ku, +verbal]                # 遅れないように。
    - PP[case=subject] PP[case=oblique]  # 詳細はこちらから。
    - PP[case=subject] PP[case=object]   # あなたは何を。
    - PP[case=subject] ADVP[+word]       # 私はまだ。
    - PP[case=oblique] ADVP[+word]       # 皆さんによろしく。
    - AdvCl ADVP[+word]                  # あるのでどうぞ。
    - ADVP[+word] INTJ                   # どうもありがとう。
    - AdvCl INTJ                         # 来てくれてありがとう。
    - PP[case=object] INTJ               # 手紙をありがとう。
    - INTJ FRAG                          # はい、どうぞ。
    - Conj Comma? FRAG                   # では、また。

  # Sentence-final particles come in the order の, か or わ, よ, ね.
  Finals[+no]: Prt[kind=no] Finals[-no]?
  Finals[-no]:
    - Prt[kind=ka] Prt[kind=yo]? Prt[kind=tag]?  # か な, か い
    - Prt[kind=wa]? Prt[kind=yo] Prt[kind=tag]?  # わ よ ね
    - Prt[kind=wa]? Prt[kind=tag]
    - Prt[kind=wa]
    - Prt[kind=dont] Prt[kind=yo]                # 行く な よ

  # What stands in brackets, unless it is a plain noun phrase. `before` is what follows them.
  Quote[before=?b]: Open ^Speech Close[before=?b]
  Speech:
    - ^Statement Finals? Stop?
    - ^S[form=te] Finals? Stop? [0.1]
    - ^S[form=nominal] Finals? Stop? [0.1]
    - ^S[form=bare, +full] Finals? Stop? [0.1]
    - ^S[form=bare, -full] Finals Stop? [0.1]
    - ^S[form=bare, -full] Stop [0.1]
    - ^FRAG Finals? Stop? [0.1]
    - PP[case=genitive] [0.1]
    - S[form=attr] [0.1]
    - S[form=stem] [0.1]
    - Utterance Stop ^Speech [0.1]  # 「ない。帰れ」

lexicon:
  # Sentence-final particles, by their place in the row.
  Prt[kind=no]: {pos: [助詞-準体助詞, 助詞-終助詞], surface: [の, ん], examples: [の]}
  Prt[kind=ka]: {pos: 助詞, lemma: [か, かしら, け], examples: [か]}
  Prt[kind=wa]: {pos: 助詞-終助詞, lemma: わ}
  Prt[kind=yo]:
    - {pos: 助詞-終助詞, not: {lemma: [の, か, かしら, け, わ, ね, な]}, examples: [よ]}
    - [って, ば]
  Prt[kind=tag]: {pos: 助詞-終助詞, lemma: [ね, な], examples: [ね]}
  Prt[kind=dont]: {pos: 助詞-終助詞, surface: な, previous: {pos: 動詞}}
