"""The bunsetsu of a parse, each with the one that it depends on and how sure that is.

A bunsetsu is a content word with the function words after it. The parse says what is one word and
what depends on what; the tags say which words are function words. Without tags, each word is a
bunsetsu.

Japanese phrases depend rightward. So what depends leftward, such as a bracket after a noun or the
ending of a predicate, is part of its head's bunsetsu. Only a dislocated phrase points left.
"""

import unicodedata
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from jcky.cky.analysis import Analysis
from jcky.cky.drawable import Drawable
from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree, head_token
from jcky.dependency.heads import Dependency, Phrases, read_dependencies
from jcky.japanese.bunsetsu import (
    continues_word,
    divides_address,
    is_used_as_noun,
    may_stand_alone,
    starts_afresh,
    tokens_in_expressions,
)
from jcky.japanese.words import is_content, is_function_word, is_mark, is_opening_bracket, is_prefix
from jcky.segment.token import Token
from jcky.text.markup import find_markup

_LEAST_DOUBT = 0.1  # the share that another head needs to be worth a reader's attention

Group = list[Dependency]  # those of the tokens of one bunsetsu


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """A content word with its particles, auxiliaries and punctuation."""

    text: str
    start: int
    end: int
    head: int  # the index of the bunsetsu that it depends on; -1 for the root
    # The share of all parses in which its head word depends on that one; None in a partial parse.
    confidence: float | None = None
    alternatives: tuple[tuple[int, float], ...] = ()  # other heads and their shares, best first
    relation: str = ""  # to its head, if the grammar or its model names one
    tokens: tuple[Token, ...] = field(default=(), repr=False)
    head_token: Token | None = field(default=None, repr=False)


class BunsetsuList(tuple[Bunsetsu, ...], Drawable):
    """A sentence's bunsetsu: a tuple that draws its arcs in Jupyter."""

    __slots__ = ()


def doubt_of(bunsetsu: Bunsetsu) -> tuple[int, float] | None:
    """Return the likeliest other head and its share, or None if no other is really in question."""
    return next((other for other in bunsetsu.alternatives if other[1] >= _LEAST_DOUBT), None)


class Cut:
    """One parse, or a sequence of phrases, with its tokens cut into groups by their tags."""

    def __init__(self, analysis: Analysis, phrases: Phrases) -> None:
        self.analysis = analysis
        self.phrases = phrases
        self.found = read_dependencies(analysis, phrases)
        self.markup = _skipped_markup(analysis, self.found)
        self._by_tags = _cut_with_markup(self.found, phrases, self.markup, analysis.lattice.text)
        self._depths = _depths(self.found)

    @cached_property
    def words(self) -> list[Dependency]:
        """The dependencies of the tokens that are no markup."""
        markup = self.markup
        return [each for each in self.found if each.token not in markup] if markup else self.found

    @cached_property
    def groups(self) -> list[Group]:
        """The groups that the tags give, cut where the tree starts a phrase: お水 | ください."""
        groups: list[Group] = []
        for group in self._by_tags:
            tokens = [each.token for each in group]
            cuts = [
                at
                for at in range(1, len(tokens))
                if may_stand_alone(tokens[:at], tokens[at]) and tokens[at].start in self._openings
            ]
            groups += (group[start:end] for start, end in pairwise([0, *cuts, len(group)]))
        return groups

    @cached_property
    def _openings(self) -> set[int]:
        """The offsets at which a phrase starts, and not only a word."""
        trees = (tree for top in self.phrases if isinstance(top, Tree) for tree in top.subtrees())
        return {
            tree.start for tree in trees if tree.children and isinstance(tree.children[0], Tree)
        }

    @cached_property
    def bunsetsu(self) -> tuple[Bunsetsu, ...]:
        """The bunsetsu. A group that leans left joins its head's, with all that lies between."""
        joined: list[Group] = []
        for group in self.groups:
            while self.leans_left(group):
                group = joined.pop() + group
            joined.append(group)
        return self._numbered(joined, self.top)

    @cached_property
    def unjoined(self) -> tuple[Bunsetsu, ...]:
        """The bunsetsu by tags alone. The first labellers were trained on these, so they stay."""
        return self._numbered(self._by_tags, lambda group: self._nearest_root(group)[-1])

    @cached_property
    def dislocated(self) -> set[Token]:
        """The head of each phrase that is said after its predicate: 寒いな、今夜は。"""
        trees = (top for top in self.phrases if isinstance(top, Tree))
        return {
            word for top in trees for tree in top.subtrees() for word in _dislocated_words(tree)
        }

    def top(self, group: Group) -> Dependency:
        """Return the dependency that leads out of a group.

        It is that of the word nearest the root, so that no arrows form a circle.
        """
        nearest = self._nearest_root(group)
        return next((each for each in reversed(nearest) if is_content(each.token)), nearest[-1])

    def leans_left(self, group: Group) -> bool:
        """Tell whether a group depends on an earlier one, and is no dislocated phrase.

        Words without tags never do, since they may be of any language.
        """
        top = self.top(group)
        if top.head is None or top.head.start > top.token.start:
            return False
        is_head_final = self.analysis.grammar.head == "last" and bool(top.token.pos)
        return is_head_final and top.token not in self.dislocated

    def _nearest_root(self, group: Group) -> Group:
        """Return the dependencies of the group's tokens that are fewest arcs below the root."""
        own = [each for each in group if each.token not in self.markup] if self.markup else group
        depths = [self._depths[each.token.start] for each in own]
        least = min(depths)
        return [each for each, depth in zip(own, depths, strict=True) if depth == least]

    def _numbered(
        self, groups: Sequence[Group], top_of: Callable[[Group], Dependency]
    ) -> tuple[Bunsetsu, ...]:
        """Make a bunsetsu of each group, headed by the dependency that `top_of` picks."""
        numbers = {each.token.start: at for at, group in enumerate(groups) for each in group}
        bunsetsu = []
        for group in groups:
            top, tokens = top_of(group), tuple(each.token for each in group)
            start, end = tokens[0].start, tokens[-1].end
            text = self.analysis.lattice.text[start:end]
            head = numbers[top.head.start] if top.head else ROOT
            bunsetsu.append(Bunsetsu(text, start, end, head, tokens=tokens, head_token=top.token))
        return tuple(bunsetsu)


def read_bunsetsu(analysis: Analysis, phrases: Phrases) -> tuple[Bunsetsu, ...]:
    """Return the bunsetsu of one parse, or of a sequence of phrases.

    They have no confidence yet, which is costly: `with_confidence` adds it.
    """
    return Cut(analysis, phrases).bunsetsu


def rightward_heads(bunsetsu: Sequence[Bunsetsu]) -> list[int]:
    """Return a head for each bunsetsu in a tree whose arcs all point right, as CaboCha's do.

    One whose head is not on its right takes the nearest one above it that is, or else the last.
    """
    heads = []
    for at, each in enumerate(bunsetsu[:-1]):
        head = each.head
        while head != ROOT and head < at:
            head = bunsetsu[head].head
        heads.append(len(bunsetsu) - 1 if head == ROOT else head)
    return [*heads, ROOT] if bunsetsu else []


def _dislocated_words(tree: Tree) -> Iterator[Token]:
    """Yield the head of each child that is said after its predicate.

    Such a phrase starts afresh after a pause, or else its rule calls it `dislocated`.
    """
    for at in range((tree.head or 0) + 1, len(tree.children)):
        before, child = tree.children[at - 1 : at + 1]
        if isinstance(child, Tree) and (word := child.head_word):
            last = _tokens_of(before)[-1:]
            is_afresh = last and starts_afresh(last[0], _tokens_of(child)[0])
            if is_afresh or tree.relations[at] == "dislocated":
                yield head_token(word.tokens, "last")


def _skipped_markup(analysis: Analysis, found: Sequence[Dependency]) -> set[Token]:
    """Return the tokens of markup, which must sway neither cuts nor relations.

    One that is a head is left out: in a sentence with no phrase, it may be the root.
    """
    markup = set(analysis.lattice.markup)
    return markup - {each.head for each in found} if markup else markup


def with_confidence(analysis: Analysis, bunsetsu: Sequence[Bunsetsu]) -> tuple[Bunsetsu, ...]:
    """Return the bunsetsu of a parse with the probability of each head among all the parses."""
    return tuple(_with_shares(analysis, bunsetsu)) if analysis.parsed else tuple(bunsetsu)


def _with_shares(analysis: Analysis, bunsetsu: Sequence[Bunsetsu]) -> Iterator[Bunsetsu]:
    """Yield each bunsetsu with the share of the parses that give it its head, and each other."""
    tokens, starts = analysis.lattice.tokens, [each.start for each in bunsetsu]
    owners = [max(bisect_right(starts, token.start) - 1, 0) for token in tokens]
    # Several segmenters may each offer the same word.
    indexes: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, token in enumerate(tokens):
        indexes[token.start, token.end].append(index)
    for number, each in enumerate(bunsetsu):
        assert each.head_token is not None
        shares: dict[int, float] = defaultdict(float)
        for index in indexes[each.head_token.start, each.head_token.end]:
            for head, share in analysis.head_probabilities.get(index, {}).items():
                shares[ROOT if head == ROOT else owners[head]] += share
        if not shares:  # skipped by the parser, so no parse says anything of it
            yield each
            continue
        confidence = min(shares.pop(each.head, 0.0), 1.0)
        others = [(head, share) for head, share in shares.items() if head != number and share]
        others.sort(key=lambda other: (-other[1], other[0]))
        yield replace(each, confidence=confidence, alternatives=tuple(others))


def _depths(found: Sequence[Dependency]) -> dict[int, int]:
    """Return how many arcs each token is below the root's head, by the token's offset."""
    below: dict[int, list[int]] = defaultdict(list)
    for each in found:
        below[each.head.start if each.head else ROOT].append(each.token.start)
    depths, agenda = {ROOT: 0}, [ROOT]
    for head in agenda:
        depths.update(dict.fromkeys(below[head], depths[head] + 1))
        agenda += below[head]
    return depths


def _words_of(node: Tree | Leaf) -> Sequence[Leaf]:
    """Return the words of a phrase, or a word alone."""
    return node.leaves() if isinstance(node, Tree) else [node]


def _tokens_of(node: Tree | Leaf) -> list[Token]:
    """Return the tokens of a phrase or a word."""
    return [token for word in _words_of(node) for token in word.tokens]


def _cut_with_markup(
    found: Sequence[Dependency], phrases: Phrases, markup: set[Token], text: str
) -> list[Group]:
    """Group the dependencies of all tokens into bunsetsu, by their tags and the tree's words.

    Markup goes with the word before it, unless it opens the next, as ｜ and <b> do.
    """
    words = [word for phrase in phrases for word in _words_of(phrase)]
    if not (markup and found):
        return _cut(found, words)
    plain = _cut([each for each in found if each.token not in markup], words)
    firsts = {group[0].token for group in plain[1:]}
    openers = {each.start for each in find_markup(text) if each.opens}
    groups: list[Group] = [[]]
    for each in found:
        if each.token in firsts:
            opening: list[Dependency] = []
            while (last := groups[-1][-1].token) in markup and last.start in openers:
                opening.insert(0, groups[-1].pop())
            groups.append(opening)
        groups[-1].append(each)
    return groups


def _cut(found: Sequence[Dependency], words: Sequence[Leaf]) -> list[Group]:
    """Group the dependencies of a sentence with no markup into bunsetsu."""
    pairs = (pair for word in words for pair in pairwise(word.tokens))
    bound = {token.start for before, token in pairs if not divides_address(before, token)}
    bound.update(token.start for token in tokens_in_expressions([each.token for each in found]))
    word_starts = {word.start for word in words if not all(map(is_mark, word.tokens))}
    groups: list[Group] = []
    for each in found:
        is_bound, starts_word = each.token.start in bound, each.token.start in word_starts
        if not groups or (not is_bound and _begins_bunsetsu(each, groups[-1], starts_word)):
            groups.append([])
        groups[-1].append(each)
    return groups


def _begins_bunsetsu(new: Dependency, group: Sequence[Dependency], starts_word: bool) -> bool:
    """Tell whether a token begins a new bunsetsu, and does not join the `group` before it."""
    token, last = new.token, group[-1].token
    if _is_opening_bracket(last) or is_prefix(last) or all(is_mark(each.token) for each in group):
        return False
    if is_mark(token):
        return _is_opening_bracket(token) or starts_word  # the sign of -5度 starts a word
    if is_function_word(token):
        return is_used_as_noun(last, token)
    if not token.pos:
        return True
    depends_on_group = any(new.head == each.token for each in group)
    if not depends_on_group and all(each.head != token for each in group):
        return True
    return not continues_word(last, token, depends_on_earlier=depends_on_group)


def _is_opening_bracket(token: Token) -> bool:
    is_spelt_so = all(unicodedata.category(char) in ("Ps", "Pi") for char in token.surface)
    return is_spelt_so or is_opening_bracket(token)  # only its tag tells a straight quote
