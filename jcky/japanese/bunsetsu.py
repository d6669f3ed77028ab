"""Which neighbouring tokens belong to one bunsetsu, by the conventions of UD Japanese.

This is what tags and lemmas can tell. `dependency/bunsetsu.py` adds what the parse says.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

from jcky.japanese.words import is_content, is_function_word, is_helping, is_mark, is_verb

if TYPE_CHECKING:
    from jcky.segment.token import Token

_NOUNS = ("名詞", "接頭辞", "形状詞-一般")
_PARTS_OF_COMPOUNDS = (*_NOUNS, "接尾辞-名詞的", "記号")
_VERBS_AFTER_NOUNS = ("為る", "出来る", "致す", "下さる")  # 勉強する is one bunsetsu
_VERBAL_NOUN = "名詞-普通名詞-サ変"
# `may_stand_alone` is false for any other tag, which is quicker to check first.
MAY_STAND_ALONE = ("接尾辞-名詞的", "形状詞-一般", "動詞", _VERBAL_NOUN)
_DISTRICTS = ("都", "府", "県", "州", "郡", "市")

# The lemmas of the verbs that make a postposition after に: with て, as in について, or without
# it, as in による. Stored ranking models rely on these lists, so a new postposition gets a
# line of its own in `_EXPRESSIONS`.
_VERBS_WITH_TE = ("つく", "就く", "付く", "因る", "於く", "取る", "渡る", "当たる", "際する")
_VERBS_WITHOUT_TE = ("因る", "於く", "対する", "関する")
POSTPOSITION_VERBS = frozenset(_VERBS_WITH_TE + _VERBS_WITHOUT_TE)

# Fixed expressions that count as one function word, though a verb, an adjective or a noun is part
# of them. They are matched against UniDic's lemmas, each followed by a space. A noun's lemma is
# led by a star, for the expressions that only stand before one.
_EXPRESSIONS = (
    "て (居る|仕舞う|呉れる|貰う|頂く|下さる|置く|有る|欲しい) ",
    "[だで] ([はも] )?(有る|無い|御座る) ",
    f"に ({'|'.join(_VERBS_WITH_TE)}) て (?!居る)",
    f"に ({'|'.join(_VERBS_WITHOUT_TE)}) ",
    "に (も )?(関わる|拘わる) ず ",
    "と 為る て (?!居る)",
    "と 言う (た )?(?=[*「『“]|の )",
    "を 通ずる て ",
    "[*]事 (が 出来る|[にと] 成る|[がも] 有る|は 無い) ",
    "(?<!の )[*](為|際) に ",
    "[*]物 の 、",
    "か も 知れる ",
    "(ない ば|て は) (成る|行く) (ない|ず|ます) ",
    "(ば|て も) 良い ",
    "つつ 有る ",
    "ず を 得る ",
)


def tokens_in_expressions(tokens: Sequence[Token]) -> list[Token]:
    """Return the tokens that are part of a fixed expression, such as について."""
    lemmas = [f"*{t.lemma} " if t.pos.startswith(_NOUNS) else f"{t.lemma} " for t in tokens]
    line, starts = "".join(lemmas), list(accumulate(map(len, lemmas), initial=0))
    match = _expression().match
    found: list[Token] = []
    for first in range(1, len(tokens)):
        if expression := match(line, starts[first]):
            found += tokens[first : bisect_left(starts, expression.end())]
    return found


@cache
def _expression() -> re.Pattern[str]:
    """Compile the fixed expressions, which would slow every start."""
    return re.compile("|".join(_EXPRESSIONS))


def divides_address(before: Token, token: Token) -> bool:
    """Tell whether a new bunsetsu starts inside an address, which is one word: 千葉県 | 佐倉市."""
    return "地名" in token.pos and before.lemma in _DISTRICTS


def is_used_as_noun(before: Token, token: Token) -> bool:
    """Tell whether a function word is modified, and so starts a bunsetsu: 夢の | ように."""
    return token.pos == "形状詞-助動詞語幹" and (before.pos == "連体詞" or before.lemma == "の")


def may_stand_alone(tokens: Sequence[Token], at: int) -> bool:
    """Tell whether a bunsetsu may start at one of the tokens that their tags join into one.

    The analyser takes 家 in スマホ家に忘れた for a suffix, and できる has the same tag in
    日本語できる as in 勉強できる. The tags of 英語勉強する are those of 国際交流する. Only the tree
    tells them apart.
    """
    earlier, token = tokens[:at], tokens[at]
    if token.pos.startswith(_VERBAL_NOUN) and not any(map(is_verb, tokens[at + 1 : at + 2])):
        return False
    if token.pos.startswith("接尾辞-名詞的") and is_mark(earlier[-1]):
        # 「小さな」店 has a noun, and 「東京」側 a suffix.
        words = [each for each in earlier if not is_mark(each)]
        return bool(words) and not words[-1].pos.startswith(_PARTS_OF_COMPOUNDS)
    follows_noun = earlier[-1].pos.startswith(("名詞", "接尾辞-名詞的"))
    return follows_noun and token.pos.startswith(MAY_STAND_ALONE)


def starts_afresh(before: Token, token: Token) -> bool:
    """Tell whether a content word follows a pause: a comma or the like, or a final particle."""
    is_comma = is_mark(before) and "括弧" not in before.pos
    is_final = before.pos in ("助詞-終助詞", "助詞-準体助詞") or before.lemma == "か"
    is_new = is_content(token) and not (is_function_word(token) or is_helping(token))
    return (is_comma or is_final) and is_new


def continues_word(before: Token, token: Token, *, depends_on_earlier: bool) -> bool:
    """Tell whether a content word carries on the one before it: 勉強+する, 東京+大学.

    `depends_on_earlier` is whether the parse has its head in the bunsetsu so far.
    """
    follows_noun = before.pos.startswith(_PARTS_OF_COMPOUNDS)
    if is_helping(token):
        if follows_noun or before.pos == "補助記号-括弧閉":
            return token.lemma in _VERBS_AFTER_NOUNS
        follows_stem = is_verb(before) and before.conj_form.startswith("連用形")
        return follows_stem or (before.lemma == "て" and depends_on_earlier)
    follows_adverb = "副詞可能" in before.pos or "助数詞" in before.pos  # 昨日 | 会見した
    return follows_noun and token.pos.startswith(_PARTS_OF_COMPOUNDS) and not follows_adverb
