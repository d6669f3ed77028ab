"""A parse as the labeller sees it: numbered tokens, their bunsetsu, and the phrases over them."""

from collections.abc import Sequence
from typing import NamedTuple

from jcky.bunsetsu.attachments import Bunsetsu
from jcky.bunsetsu.cutting import is_mark
from jcky.cky.dependencies import Dependency
from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree
from jcky.segment.token import Token


class Word(NamedTuple):
    """What is known of a token before it is attached. Stored models rely on these meanings."""

    form: str = ""
    lemma: str = ""
    tag: str = ""
    kind: str = ""  # the lemma of a particle, an auxiliary or a mark; otherwise the tag
    shape: str = ""  # how it is conjugated
    category: str = ""  # of its word in the tree, and its place in that word
    tail: str = ""  # the kinds of the tokens after it in its bunsetsu
    place: str = ""  # whether it starts its bunsetsu, and whether the tree has it as the head


class Phrase(NamedTuple):
    """A word of several tokens, a phrase, or all the phrases of a sentence with no parse."""

    label: str
    parts: tuple[int, ...]  # each part is known by the token that heads it in the tree
    head: int


class Sentence(NamedTuple):
    words: Sequence[Word]
    heads: Sequence[int]  # as the tree has them
    named: Sequence[str]  # the relations that the rules name
    labels: Sequence[str]  # of the largest phrase that each token heads
    bunsetsu: Sequence[int]  # the number of each token's
    governors: Sequence[int]  # the bunsetsu that each token's bunsetsu depends on
    phrases: Sequence[Phrase]  # each after its parts

    def word(self, at: int) -> Word:
        return self.words[at] if 0 <= at < len(self.words) else _NONE


_NONE = Word()


def read_sentence(
    parts: Sequence[Tree | Leaf], found: Sequence[Dependency], bunsetsu: Sequence[Bunsetsu]
) -> Sentence:
    numbers = {each.token.start: at for at, each in enumerate(found)}
    heads = [numbers[each.head.start] if each.head else ROOT for each in found]
    phrases, categories = _phrases(parts, numbers, heads)
    owners = [number for number, each in enumerate(bunsetsu) for _ in each.tokens]
    return Sentence(
        [word for each in bunsetsu for word in _words(each, categories)],
        heads,
        [each.relation for each in found],
        [each.phrase for each in found],
        owners,
        [bunsetsu[owner].head for owner in owners],
        phrases,
    )


def _phrases(
    parts: Sequence[Tree | Leaf], numbers: dict[int, int], heads: Sequence[int]
) -> tuple[list[Phrase], dict[int, str]]:
    """Those of several parts, and the category of each token's word, by the token's offset."""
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
                categories.update(_places(child, label) if isinstance(child, Leaf) else {})
        else:
            continue
        tops[id(node)] = top
        if len(own) > 1:
            phrases.append(Phrase(label, tuple(own), top))
    if len(trees) > 1:
        phrases.append(Phrase("?", tuple(tops[id(tree)] for tree in trees), heads.index(ROOT)))
    return phrases, categories


def _places(word: Leaf, label: str) -> dict[int, str]:
    last = len(word.tokens) - 1
    return {
        t.start: f"{label}{'<' * (at > 0)}{'>' * (at < last)}" for at, t in enumerate(word.tokens)
    }


def _words(bunsetsu: Bunsetsu, categories: dict[int, str]) -> list[Word]:
    kinds = list(map(_kind, bunsetsu.tokens))
    return [
        Word(
            token.surface,
            token.lemma,
            token.pos,
            kinds[at],
            token.conj_form[:3],
            categories.get(token.start, ""),
            " ".join(kinds[at + 1 : at + 4]),
            f"{at == 0:d}{token == bunsetsu.head_token:d}",
        )
        for at, token in enumerate(bunsetsu.tokens)
    ]


def _kind(token: Token) -> str:
    if token.pos.startswith(("助詞", "助動詞", "動詞-非自立可能")) or is_mark(token):
        return token.lemma + token.pos[3:4] * token.pos.startswith("助詞")
    return token.pos
