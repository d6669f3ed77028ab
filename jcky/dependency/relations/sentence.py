"""A parse as the labeller sees it, and the choice of a head for each of its tokens.

UD chains the function words of a bunsetsu (て ← いる), gives compounds a structure, and makes 勉強
the head of 勉強する. So the parts of each phrase are joined two at a time, the surest pair first
(Goldberg and Elhadad's easy-first parsing, 2010). Exactly one token of each phrase depends on a
token outside it, and an arc between two bunsetsu is one that the tree has.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree
from jcky.dependency.bunsetsu import Bunsetsu, Cut
from jcky.japanese.endings import is_light, plain_kinds, takes_helping_word
from jcky.japanese.words import word_kind


class TokenTraits(NamedTuple):
    """What is known of a token before it is attached. Stored models rely on these meanings."""

    form: str = ""
    lemma: str = ""
    tag: str = ""
    kind: str = ""  # the lemma of a particle, an auxiliary or a mark; otherwise the tag
    shape: str = ""  # how it is conjugated
    category: str = ""  # of its word in the tree, and its place in that word
    tail: str = ""  # the kinds of the tokens after it in its bunsetsu
    place: str = ""  # whether it starts its bunsetsu, and whether the tree has it as the head

    @property
    def is_word(self) -> bool:
        """Whether it has a letter or a digit, and is not tagged as a sign."""
        return any(map(str.isalnum, self.form)) and not self.tag.startswith("補助記号")

    @property
    def is_function(self) -> bool:
        """Whether it is a particle or an auxiliary."""
        return self.tag.startswith(("助詞", "助動詞"))


class Phrase(NamedTuple):
    """A word of several tokens, a phrase, or all the phrases of a sentence with no parse."""

    label: str
    parts: tuple[int, ...]  # each part is known by the token that heads it in the tree
    head: int


class Sentence(NamedTuple):
    """A parse as the labeller sees it. All but `phrases` have one item for each token."""

    words: Sequence[TokenTraits]
    heads: Sequence[int]  # as the tree has them
    named: Sequence[str]  # the relations that the rules name
    labels: Sequence[str]  # of the largest phrase that each token heads
    bunsetsu: Sequence[int]  # the number of each token's
    governors: Sequence[int]  # the bunsetsu that each token's bunsetsu depends on
    phrases: Sequence[Phrase]  # each after its parts
    leaning: Collection[int] = ()  # the tokens that can only be endings of an earlier word
    edition: int = 1  # of the labeller that it is described for

    def endings(self, kinds: Sequence[str]) -> Sequence[str]:
        """Return the kinds of a token's endings, given its own kind and theirs."""
        return _endings(kinds, self.edition)

    def word(self, at: int) -> TokenTraits:
        """Return the traits of a token, or empty ones for a number outside the sentence."""
        return self.words[at] if 0 <= at < len(self.words) else _NO_TOKEN


_NO_TOKEN = TokenTraits()
_FUNCTION_CATEGORIES = ("Aux", "Cop", "P", "C", "Prt")  # as the bundled grammar calls them
_ENDINGS_SEEN = 8  # enough to leave three that are not polite


def read_sentence(cut: Cut, edition: int) -> Sentence:
    """Describe a parse for a labeller of this edition. Markup is left out."""
    found, bunsetsu = cut.words, cut.unjoined if edition == 1 else cut.bunsetsu
    if cut.markup:
        bunsetsu = tuple(
            replace(each, tokens=tuple(token for token in each.tokens if token not in cut.markup))
            for each in bunsetsu
        )
    numbers = {each.token.start: at for at, each in enumerate(found)}
    heads = [numbers[each.head.start] if each.head else ROOT for each in found]
    phrases, categories = _phrases(cut.phrases, numbers, heads)
    owners = [number for number, each in enumerate(bunsetsu) for _ in each.tokens]
    words = [word for each in bunsetsu for word in _traits(each, categories, edition)]
    return Sentence(
        words,
        heads,
        [each.relation for each in found],
        [each.phrase for each in found],
        owners,
        [bunsetsu[owner].head for owner in owners],
        phrases,
        {
            at
            for at in range(1, len(words))
            if owners[at] == owners[at - 1] and _leans(words, heads, at)
        },
        edition,
    )


def _leans(words: Sequence[TokenTraits], heads: Sequence[int], at: int) -> bool:
    """Tell whether a token that starts no bunsetsu can only be an ending of an earlier word.

    The verb of a postposition need not be: UD Japanese has a clause in に基づいて.
    """
    word, before = words[at], words[at - 1]
    if word.is_function or not word.is_word:
        return word.is_function
    if word.category.rstrip("<>") in _FUNCTION_CATEGORIES:
        return not word.tag.startswith("動詞")
    is_helping = takes_helping_word(before.form, before.tag) or is_light(word.lemma)
    return bool(word.shape) and is_helping and ROOT < heads[at] < at


def _phrases(
    parts: Sequence[Tree | Leaf], numbers: dict[int, int], heads: Sequence[int]
) -> tuple[list[Phrase], dict[int, str]]:
    """Return the phrases that have several parts, and each token's category by its offset."""
    phrases, categories = [], {}
    tops: dict[int, int] = {}  # by the id of a node, the token that heads it
    trees = [part for part in parts if isinstance(part, Tree) and part.head is not None]
    for node in reversed([node for tree in trees for node in tree.walk()]):
        if isinstance(node, Leaf):
            own = [numbers[token.start] for token in node.tokens]
            label, top = "", next(at for at in own if heads[at] not in own)
        elif node.head is not None:
            own = [tops[id(child)] for child in node.children if id(child) in tops]
            label, top = node.label, tops[id(node.children[node.head])]
            for child in node.children:
                if isinstance(child, Leaf):
                    categories.update(_categories_in_word(child, label))
        else:
            continue
        tops[id(node)] = top
        if len(own) > 1:
            phrases.append(Phrase(label, tuple(own), top))
    if len(trees) > 1:
        phrases.append(Phrase("?", tuple(tops[id(tree)] for tree in trees), heads.index(ROOT)))
    return phrases, categories


def _categories_in_word(word: Leaf, label: str) -> dict[int, str]:
    """Return the word's category by the offset of each token, with < and > where it goes on."""
    categories = {}
    for at, token in enumerate(word.tokens):
        before = "<" if at > 0 else ""
        after = ">" if at < len(word.tokens) - 1 else ""
        categories[token.start] = label + before + after
    return categories


def _endings(kinds: Sequence[str], edition: int) -> Sequence[str]:
    """Return all the kinds but the first. From the second edition on, politeness is left out."""
    return kinds[1:] if edition == 1 else plain_kinds(kinds)


def _traits(bunsetsu: Bunsetsu, categories: dict[int, str], edition: int) -> list[TokenTraits]:
    """Return the traits of each token of a bunsetsu."""
    kinds = list(map(word_kind, bunsetsu.tokens))
    return [
        TokenTraits(
            token.surface,
            token.lemma,
            token.pos,
            kinds[at],
            token.conj_form[:3],
            categories.get(token.start, ""),
            " ".join(_endings(kinds[at : at + _ENDINGS_SEEN], edition)[:3]),
            f"{at == 0:d}{token == bunsetsu.head_token:d}",
        )
        for at, token in enumerate(bunsetsu.tokens)
    ]


class Arc(NamedTuple):
    """A dependency between two tokens, by their numbers."""

    dependent: int
    head: int


class State(NamedTuple):
    """The parts of a phrase that are still to be joined, and every head so far."""

    phrase: Phrase
    parts: Sequence[int]
    heads: Sequence[int | None]


class Attached(NamedTuple):
    """The head of each token."""

    heads: list[int]
    named: Mapping[int, str]  # the rules' relations, on the tokens that now lead out of phrases


Chooser = Callable[[State, Sequence[Arc]], Arc]


def attach(sentence: Sentence, choose: Chooser) -> Attached:
    """Give every token a head, by joining the parts of each phrase two at a time.

    `choose` is asked wherever there is more than one arc to take.
    """
    heads: list[int | None] = [None] * len(sentence.words)
    named: dict[int, str] = {}
    exits: dict[int, int] = {}  # for the tree's head of a finished phrase, the one found here
    for phrase in sentence.phrases:
        parts = [exits.get(part, part) for part in phrase.parts]
        top = exits.get(phrase.head, phrase.head)
        marks = {exits.get(p, p): sentence.named[p] for p in phrase.parts if p != phrase.head}
        while len(parts) > 1:
            arcs = _allowed_arcs(sentence, parts, top, marks)
            arc = arcs[0] if len(arcs) == 1 else choose(State(phrase, parts, heads), arcs)
            heads[arc.dependent] = arc.head
            parts.remove(arc.dependent)
            if arc.head == top:
                named[arc.dependent] = marks.get(arc.dependent, "")
            elif arc.dependent == top:
                top = arc.head
                marks.pop(top, None)
        exits[phrase.head] = top
    root = sentence.heads.index(ROOT)
    heads[exits.get(root, root)] = ROOT
    # What stands outside every phrase, such as an emoji, keeps its head.
    return Attached([sentence.heads[at] if h is None else h for at, h in enumerate(heads)], named)


def _allowed_arcs(
    sentence: Sentence, parts: Sequence[int], top: int, marks: Mapping[int, str]
) -> list[Arc]:
    """Return the arcs between neighbouring parts that agree with the tree.

    Its own arcs to `top` are the last resort, so that there always is one.
    """
    pairs = list(_arcs_between_neighbours(parts))
    agreeing = [
        arc
        for arc in pairs
        if _agrees_with_bunsetsu(sentence, arc)
        and (arc.head == top or not marks.get(arc.dependent))
    ]
    if sentence.edition > 1:
        agreeing = [arc for arc in agreeing if _keeps_stem_on_top(sentence, arc)] or agreeing
    return agreeing or [arc for arc in pairs if arc.head == top]


def _keeps_stem_on_top(sentence: Sentence, arc: Arc) -> bool:
    """Tell whether the arc makes no word depend on a mark, or on an ending after it."""
    dependent, head = sentence.words[arc.dependent], sentence.words[arc.head]
    is_later_ending = arc.head in sentence.leaning and arc.dependent < arc.head
    return not (is_later_ending or (dependent.is_word and head.tag.endswith(("句点", "読点"))))


def _arcs_between_neighbours(parts: Sequence[int]) -> Iterator[Arc]:
    """Yield the arcs between each two neighbouring parts, both ways."""
    for left, right in pairwise(parts):
        yield Arc(left, right)
        yield Arc(right, left)


def _agrees_with_bunsetsu(sentence: Sentence, arc: Arc) -> bool:
    """Tell whether the arc stays in its bunsetsu, or leads to the one that the tree names."""
    return sentence.bunsetsu[arc.head] in (
        sentence.bunsetsu[arc.dependent],
        sentence.governors[arc.dependent],
    )
