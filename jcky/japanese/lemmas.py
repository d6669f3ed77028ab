"""UniDic's lemmas for the words that grammars name: auxiliaries, particles and formal nouns.

Other analysers give these as they are spelt. Any other word keeps its analyser's own form.
"""

# By part of speech. Each group is a lemma and, after the colon, its other spellings.
_SPELLINGS = {
    "動詞": """
        為る:する 居る:いる,おる 有る:ある,在る 成る:なる 出来る:できる 来る:くる 見る:みる
        行く:いく,ゆく,いける,行ける 置く:おく 仕舞う:しまう 見せる:みせる 呉れる:くれる
        下さる:くださる 貰う:もらう,もらえる,貰える 頂く:いただく,いただける,頂ける,戴く
        上げる:あげる 遣る:やる 差し上げる:さしあげる 参る:まいる 致す:いたす 為さる:なさる
        御座る:ござる 得る:える,うる 知れる:しれる 言う:いう,云う 過ぎる:すぎる 願う:ねがう,願える
        始める:はじめる 続ける:つづける 終わる:おわる 出す:だす 込む:こむ 分かる:わかる,解る,判る
        申し上げる:もうしあげる 因る:よる 思う:おもう いらっしゃる:らっしゃる
    """,
    "形容詞": "無い:ない 良い:よい,いい,イイ 欲しい:ほしい",
    "形状詞": "様:よう,やう 好き:すき 嫌い:きらい 大好き:だいすき",
    "助動詞": """
        ず:ぬ,ん てる:でる ちゃう:じゃう ちまう:じまう とく:どく てく:でく ごとし:如し
        です:っす せる:す させる:さす へん:ひん
    """,
    "助詞": """
        の:ん,ノ くらい:ぐらい ほど:程 まで:迄 ばかり:ばっかり,ばかし,ばっか きり:っきり など:なぞ
        けれど:けど ね:ねえ,ねぇ,ねー,ネ な:なあ,なぁ,なー,ナ よ:よー,ヨ か:かぁ け:っけ たり:だり
    """,
    "名詞": """
        事:こと 物:もの,もん 為:ため 時:とき 所:ところ 筈:はず 訳:わけ 方:ほう 積り:つもり,積もり
        内:うち 他:ほか 頃:ころ 共:とも 度:たび 通り:とおり 全て:すべて 皆:みな,みんな
    """,
    "副詞": """
        迚も:とても 良く:よく 直ぐ:すぐ 未だ:まだ 殆ど:ほとんど 一寸:ちょっと 全く:まったく
        余り:あまり 若し:もし 何故:なぜ 可成:かなり 嘗て:かつて 丁度:ちょうど 又:また
    """,
    "接尾辞": "達:たち 易い:やすい 難い:にくい,がたい",
    "代名詞": """
        此れ:これ 其れ:それ 此処:ここ 其処:そこ 何処:どこ 何時:いつ 何:なに,なん 誰:だれ
        私:わたし,わたくし 貴方:あなた 僕:ぼく 君:きみ
    """,
    "連体詞": "此の:この 其の:その 彼の:あの 何の:どの 或る:ある",
    "接続詞": """
        又:また,または,又は 及び:および 或いは:あるいは,或は 若しくは:もしくは
        乃至:ないし,ないしは 且つ:かつ 即ち:すなわち 並びに:ならびに 然し:しかし 但し:ただし
    """,
    "接頭辞": "御:お,ご",
}

_LEMMAS = {
    (pos, spelling): lemma
    for pos, groups in _SPELLINGS.items()
    for lemma, _, spellings in (group.partition(":") for group in groups.split())
    for spelling in spellings.split(",")
}


def unidic_lemma(pos: str, form: str) -> str:
    """Return UniDic's lemma for a dictionary form, or the form itself if it is not listed."""
    if form == "で" and pos == "助詞-接続助詞":
        return "て"
    return _LEMMAS.get((pos.partition("-")[0], form), form)
