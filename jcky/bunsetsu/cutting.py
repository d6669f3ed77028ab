"""Where one bunsetsu ends and the next begins, by the conventions of UD Japanese.

A bunsetsu is a content word with the function words after it. The parse says what is one word and
what hangs on what; the tags say which words are function words. Without tags each word is one.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from jcky.cky.dependencies import Dependency
from jcky.cky.tree import Leaf
from jcky.segment.token import Token
from jcky.text.markup import OPENERS

_FUNCTION = ("助詞", "助動詞", "接尾辞", "形状詞-助動詞語幹", "名詞-助動詞語幹")
_HELPING = ("動詞-非自立可能", "形容詞-非自立可能")
_NOUNS = ("名詞", "接頭辞", "形状詞-一般")
_NOMINAL = (*_NOUNS, "接尾辞-名詞的", "記号")

# Expressions that UD Japanese counts as one function word, though a verb, an adjective or a noun
# is part of them. They are matched against UniDic's lemmas, each followed by a space. A noun's is
# led by a star, for the expressions that only stand before one.
_EXPRESSIONS = (
    "て (居る|仕舞う|呉れる|貰う|頂く|下さる|置く|有る|欲しい) ",
    "[だで] ([はも] )?(有る|無い|御座る) ",
    "に (つく|就く|付く|因る|於く|取る|渡る|当たる|際する) て (?!居る)",
    "に (因る|対する|於く|関する) ",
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


def cut(
    found: Sequence[Dependency], words: Sequence[Leaf], markup: set[Token]
) -> list[list[Dependency]]:
    """The dependencies of each bunsetsu, given those of all tokens in order, and a tree's words.

    Markup goes with the word before it, unless it opens the next, as ｜ does.
    """
    if not (markup and found):
        return _cut(found, words)
    plain = _cut([each for each in found if each.token not in markup], words)
    firsts = {group[0].token for group in plain[1:]}
    groups: list[list[Dependency]] = [[]]
    for each in found:
        if each.token in firsts:
            last = groups[-1][-1].token
            groups.append([groups[-1].pop()] if last in markup and last.surface in OPENERS else [])
        groups[-1].append(each)
    return groups


def is_mark(token: Token) -> bool:
    """Whether it is punctuation, a sign or markup."""
    return token.pos.startswith("補助記号") or not any(map(str.isalnum, token.surface))


def is_function_word(token: Token) -> bool:
    return token.pos.startswith(_FUNCTION)


def _cut(found: Sequence[Dependency], words: Sequence[Leaf]) -> list[list[Dependency]]:
    pairs = (pair for word in words for pair in pairwise(word.tokens))
    bound = {token.start for before, token in pairs if not _parts_compound(before, token)}
    bound.update(_in_expressions([each.token for each in found]))
    starts = {word.start for word in words if not all(map(is_mark, word.tokens))} - bound
    groups: list[list[Dependency]] = []
    for each in found:
        if not groups or _begins(each, groups[-1], bound, starts):
            groups.append([])
        groups[-1].append(each)
    return groups


def _begins(
    new: Dependency, group: Sequence[Dependency], bound: set[int], starts: set[int]
) -> bool:
    token, last = new.token, group[-1].token
    if _opens(last) or last.pos == "接頭辞" or all(is_mark(each.token) for each in group):
        return False
    if token.start in bound:
        return False
    if is_mark(token):
        return _opens(token) or token.start in starts  # the sign of -5度 starts a word
    if is_function_word(token):  # この | ような, 夢の | ように
        return token.pos == "形状詞-助動詞語幹" and (last.pos == "連体詞" or last.lemma == "の")
    return not token.pos or not _continues(new, group)


def _parts_compound(before: Token, token: Token) -> bool:
    """An address is one word to a grammar, and several bunsetsu: 千葉県 | 佐倉市."""
    return "地名" in token.pos and before.lemma in ("都", "府", "県", "州", "郡", "市")


def _continues(new: Dependency, group: Sequence[Dependency]) -> bool:
    """Whether a content word belongs to the one before it."""
    token, last = new.token, group[-1].token
    own = [each.token for each in group]
    if new.head not in own and all(each.head != token for each in group):
        return False
    if token.pos.startswith(_HELPING):
        if last.pos.startswith(_NOMINAL) or last.pos == "補助記号-括弧閉":
            return token.lemma in ("為る", "出来る", "致す", "下さる")
        is_stem = last.conj_form.startswith("連用形") and last.pos.startswith("動詞")
        return is_stem or (last.lemma == "て" and new.head in own)
    is_adverbial = "副詞可能" in last.pos or "助数詞" in last.pos  # 昨日 | 会見した
    return last.pos.startswith(_NOMINAL) and token.pos.startswith(_NOMINAL) and not is_adverbial


def _opens(token: Token) -> bool:
    return all(unicodedata.category(char) in ("Ps", "Pi") for char in token.surface)


def _in_expressions(tokens: Sequence[Token]) -> Iterator[int]:
    """The offsets of the tokens that are part of a function expression."""
    lemmas = [f"{'*' * token.pos.startswith(_NOUNS)}{token.lemma} " for token in tokens]
    line, starts = "".join(lemmas), list(accumulate(map(len, lemmas), initial=0))
    expression = re.compile("|".join(_EXPRESSIONS))
    for first in range(1, len(tokens)):
        if found := expression.match(line, starts[first]):
            rest = zip(tokens[first:], starts[first:], strict=False)
            yield from (token.start for token, start in rest if start < found.end())
