"""UniDic's tags, in which tokens are described and token patterns are written.

A tag has levels, joined by hyphens. So `pos.startswith(GROUP)` tells whether it is in a group.
"""

from jcky.japanese.words import TOPIC_PARTICLES


def _with_ancestors(tags: str) -> frozenset[str]:
    """Return the tags and every level above them: 名詞-数詞 also gives 名詞."""
    levels = (tag.split("-") for tag in tags.split())
    return frozenset(
        "-".join(parts[: depth + 1]) for parts in levels for depth in range(len(parts))
    )


def _in_rows(kind: str, rows: str) -> str:
    """Spell out a conjugation type for each row of kana: 五段-カ行, 五段-ガ行 and so on."""
    return "".join(f" {kind}-{row}行 " for row in rows)


PARTS_OF_SPEECH = _with_ancestors("""
    名詞-普通名詞-一般 名詞-普通名詞-サ変可能 名詞-普通名詞-形状詞可能 名詞-普通名詞-サ変形状詞可能
    名詞-普通名詞-副詞可能 名詞-普通名詞-助数詞可能 名詞-固有名詞-一般 名詞-固有名詞-人名-一般
    名詞-固有名詞-人名-姓 名詞-固有名詞-人名-名 名詞-固有名詞-地名-一般 名詞-固有名詞-地名-国
    名詞-数詞 名詞-助動詞語幹 代名詞 形状詞-一般 形状詞-タリ 形状詞-助動詞語幹 連体詞 副詞 接続詞
    感動詞-一般 感動詞-フィラー 動詞-一般 動詞-非自立可能 形容詞-一般 形容詞-非自立可能 助動詞
    助詞-格助詞 助詞-副助詞 助詞-係助詞 助詞-接続助詞 助詞-終助詞 助詞-準体助詞 接頭辞
    接尾辞-名詞的-一般 接尾辞-名詞的-サ変可能 接尾辞-名詞的-形状詞可能 接尾辞-名詞的-副詞可能
    接尾辞-名詞的-助数詞 接尾辞-形状詞的 接尾辞-動詞的 接尾辞-形容詞的 記号-一般 記号-文字
    補助記号-一般 補助記号-句点 補助記号-読点 補助記号-括弧開 補助記号-括弧閉 補助記号-ＡＡ-一般
    補助記号-ＡＡ-顔文字
""")

CONJUGATION_TYPES = _with_ancestors(
    _in_rows("五段", "カガサタナバマラ")
    + _in_rows("上一段", "アカガザタナハバマラ")
    + _in_rows("下一段", "アカガサザタダナハバマラ")
    + _in_rows("文語四段", "カガサタハバマラ")
    + _in_rows("文語上一段", "ナマワ")
    + _in_rows("文語上二段", "ガタダハバマヤラ")
    + _in_rows("文語下一段", "カ")
    + _in_rows("文語下二段", "アカガサザタダナハバマヤラワ")
    + """
    五段-ワア行 カ行変格 サ行変格 形容詞 無変化型 助動詞-ジャ 助動詞-タ 助動詞-タイ 助動詞-ダ
    助動詞-デス 助動詞-ドス 助動詞-ナイ 助動詞-ナンダ 助動詞-ヌ 助動詞-ヘン 助動詞-マイ 助動詞-マス
    助動詞-ヤ 助動詞-ヤス 助動詞-ラシイ 助動詞-レル 文語カ行変格 文語サ行変格 文語ナ行変格
    文語ラ行変格 文語形容詞-ク 文語形容詞-シク 文語助動詞-キ 文語助動詞-ケム 文語助動詞-ケリ
    文語助動詞-ゴトシ 文語助動詞-ザマス 文語助動詞-ザンス 文語助動詞-ジ 文語助動詞-ズ
    文語助動詞-タリ-完了 文語助動詞-タリ-断定 文語助動詞-ツ 文語助動詞-ナリ-伝聞
    文語助動詞-ナリ-断定 文語助動詞-ヌ 文語助動詞-ベシ 文語助動詞-マジ 文語助動詞-ム
    文語助動詞-ラシ 文語助動詞-ラム 文語助動詞-リ 文語助動詞-ンス
    """
)

CONJUGATION_FORMS = _with_ancestors("""
    語幹-一般 語幹-サ 未然形-一般 未然形-サ 未然形-セ 未然形-撥音便 未然形-補助 意志推量形
    連用形-一般 連用形-イ音便 連用形-ウ音便 連用形-促音便 連用形-撥音便 連用形-キ接続 連用形-ト
    連用形-ニ 連用形-省略 連用形-融合 連用形-補助 終止形-一般 終止形-ウ音便 終止形-促音便
    終止形-撥音便 終止形-融合 終止形-補助 連体形-一般 連体形-イ音便 連体形-ウ音便 連体形-撥音便
    連体形-省略 連体形-補助 仮定形-一般 仮定形-融合 已然形-一般 已然形-補助 命令形 ク語法
""")

# The tag of a sign that no analyser has read, such as an emoji.
SIGN = "補助記号-一般"

# Nouns, pronouns, and the suffixes that make a noun.
NOUNS = ("名詞", "代名詞", "接尾辞-名詞的")
# All that a word can be built of before its last token, since none of it is a particle or a verb.
STEM_PARTS = ("名詞", "代名詞", "形状詞", "接頭辞", "接尾辞", "記号")

# What English and school grammar call the tags, with what a token pattern has to say instead.
OTHER_NAMES = {
    "noun": "名詞", "pronoun": "代名詞", "verb": "動詞", "adjective": "形容詞", "adverb": "副詞",
    "particle": "助詞", "auxiliary": "助動詞", "conjunction": "接続詞", "interjection": "感動詞",
    "prefix": "接頭辞", "suffix": "接尾辞", "punctuation": "補助記号",
    "形容動詞": "形状詞", "ナ形容詞": "形状詞", "イ形容詞": "形容詞", "一段": "[上一段, 下一段]",
    "サ変": "サ行変格", "カ変": "カ行変格", "基本形": "終止形",
}  # fmt: skip

# The first prefix that fits decides. Universal tags also depend on context, so this is rough.
_UNIVERSAL_TAGS = {
    "名詞-固有名詞": "PROPN", "名詞-数詞": "NUM", "名詞": "NOUN", "代名詞": "PRON", "動詞": "VERB",
    "形容詞": "ADJ", "形状詞-助動詞語幹": "AUX", "形状詞": "ADJ", "連体詞": "DET", "副詞": "ADV",
    "接続詞": "CCONJ", "感動詞": "INTJ", "助動詞": "AUX", "助詞-接続助詞": "SCONJ",
    "助詞-準体助詞": "SCONJ", "助詞-終助詞": "PART", "助詞": "ADP", "接頭辞": "NOUN",
    "接尾辞-名詞的": "NOUN", "接尾辞": "PART", "補助記号": "SYM", "記号": "SYM",
}  # fmt: skip


def universal_tag(pos: str) -> str:
    """Return the usual part of speech in Universal Dependencies for a tag, or X if it has none."""
    return next((upos for tag, upos in _UNIVERSAL_TAGS.items() if pos.startswith(tag)), "X")


def in_todays_ud(relation: str, upos: str, pos: str, markers: list[str]) -> tuple[str, str]:
    """Return a word's relation and universal tag as today's releases of UD Japanese have them.

    `markers` are the function words after it. Only the labels of older releases change.
    """
    if relation == "nmod" and markers == ["と"]:
        return "conj", upos
    if relation == "dislocated" and any(marker in TOPIC_PARTICLES for marker in markers):
        return "csubj" if upos in ("VERB", "ADJ") else "nsubj", upos
    if upos == "NOUN" and markers == ["的", "に"]:
        return "obl", upos
    if upos == "SCONJ" and pos == "助動詞":  # ない, ぬ, てる
        return "aux" if relation == "mark" else relation, "AUX"
    return relation, upos
