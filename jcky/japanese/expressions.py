"""Compound postpositions, and the other fixed expressions that work as one function word.

These are the ones that UD Japanese counts so, though a verb, an adjective or a noun is part of
them. How they are parsed is up to the grammar.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from jcky.japanese.words import starts_noun

if TYPE_CHECKING:
    from jcky.segment.token import Token

# The lemmas of the verbs that make a postposition after に: with て, as in について, or without
# it, as in による. Stored ranking models rely on these lists, so a new postposition gets a
# line of its own in `_EXPRESSIONS`.
_VERBS_WITH_TE = ("つく", "就く", "付く", "因る", "於く", "取る", "渡る", "当たる", "際する")
_VERBS_WITHOUT_TE = ("因る", "於く", "対する", "関する")
POSTPOSITION_VERBS = frozenset(_VERBS_WITH_TE + _VERBS_WITHOUT_TE)

# Regular expressions over UniDic's lemmas, each followed by a space. A noun's lemma is led by a
# star, for the expressions that only stand before one.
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


def tokens_in_expressions(tokens: Sequence[Token]) -> Iterator[Token]:
    """Yield the tokens of a sentence that are part of a fixed expression. None starts it."""
    lemmas = [f"*{token.lemma} " if starts_noun(token) else f"{token.lemma} " for token in tokens]
    line, starts = "".join(lemmas), list(accumulate(map(len, lemmas), initial=0))
    expression = re.compile("|".join(_EXPRESSIONS))
    for first in range(1, len(tokens)):
        if found := expression.match(line, starts[first]):
            rest = zip(tokens[first:], starts[first:], strict=False)
            yield from (token for token, start in rest if start < found.end())
