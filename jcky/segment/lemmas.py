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
    "名詞": "事:こと 物:もの,もん 為:ため 時:とき 所:ところ 筈:はず 訳:わけ 方:ほう 積もり:つもり",
    "代名詞": """
        此れ:これ 其れ:それ 此処:ここ 其処:そこ 何処:どこ 何時:いつ 何:なに,なん 誰:だれ
        私:わたし,わたくし 貴方:あなた 僕:ぼく 君:きみ
    """,
    "連体詞": "此の:この 其の:その 彼の:あの 何の:どの 或る:ある",
    "接続詞": """
        又:また 及び:および 或いは:あるいは,或は 若しくは:もしくは 乃至:ないし 且つ:かつ
        即ち:すなわち 並びに:ならびに 又は:または 然し:しかし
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
    return _LEMMAS.get((pos.partition("-")[0], form), form)
