"""From a treebank's tree to the rules that it uses.

All that is added to a label is a feature, and every helper is an inline category, so parses print
in the treebank's own labels.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.penn_reader import split_label
from jcky.corpus.scoring import is_preterminal
from jcky.grammar.model import Category
from jcky.text.normalising import spelling

ROOT = "ROOT"
REST, BARE = "-rest", "-word"  # the endings of inline categories

_MARKERS = 40
_MARKER_COUNT = 100  # a word is no marker just because the treebank is small
_NOTATION = re.compile(r"""[\s|\[\]^?'"ε/]""")

Marker = tuple[str, str]  # a tag and a word


@dataclass(frozen=True, slots=True, kw_only=True)
class InductionSettings:
    """Which refinements a grammar gets, beyond the treebank's own rules."""

    parent: bool = True
    function_tags: bool = True
    markers: bool = True
    markov: int | None = 1  # the sisters that a child depends on; None keeps rules whole
    patterns: bool = True


class TreebankRule(NamedTuple):
    """A rule that a tree uses. Its weight comes later, from counting."""

    lhs: Category
    rhs: tuple[Category, ...]


class AnnotatedTree(NamedTuple):
    """What one tree adds to the counts: its top category, its rules and its words' tags."""

    top: Category
    productions: list[TreebankRule]  # each after those of its children
    tags: list[Category]  # one for each word, in order


def commonest_words(trees: Iterable[Tree]) -> frozenset[Marker]:
    """Return the commonest words with their tags, which become features.

    They are particles, auxiliaries and punctuation, each of which has a syntax of its own.
    """
    counts = Counter(
        _marker(each) for tree in trees for each in tree.subtrees() if is_preterminal(each)
    )
    return frozenset(word for word, count in counts.most_common(_MARKERS) if count >= _MARKER_COUNT)


def annotate(tree: Tree, settings: InductionSettings, markers: frozenset[Marker]) -> AnnotatedTree:
    """Refine a tree's labels as the settings say, and return the rules that it then uses."""
    while not tree.label and len(tree.children) == 1 and isinstance(tree.children[0], Tree):
        tree = tree.children[0]
    categories = {id(tree): _category(tree, None, settings, markers)}
    productions: list[TreebankRule] = []
    for phrase in tree.subtrees():
        own = categories[id(phrase)]
        if is_preterminal(phrase):
            categories[id(phrase.children[0])] = own
            continue
        for child in phrase.children:
            categories[id(child)] = (
                Category(own.name + BARE)
                if isinstance(child, Leaf)
                else _category(child, own, settings, markers)
            )
        children = [categories[id(child)] for child in phrase.children]
        productions += _markovised(own, children, settings.markov)
    tags = [categories[id(word)] for word in tree.leaves()]
    return AnnotatedTree(categories[id(tree)], productions[::-1], tags)


def _category(
    tree: Tree, parent: Category | None, settings: InductionSettings, markers: frozenset[Marker]
) -> Category:
    """Return the category of a node: its label as a name, and its refinements as features."""
    name, function = split_label(tree.label)
    features = {}
    if settings.function_tags and function:
        features["function"] = _feature_value(function)
    if settings.parent and not (parent and is_preterminal(tree)):
        features["parent"] = _feature_value(parent.name) if parent else "root"
    last = tree if is_preterminal(tree) else tree.children[-1]
    if isinstance(last, Tree) and is_preterminal(last) and (marker := _marker(last)) in markers:
        features["word" if last is tree else "last"] = _feature_value(marker[1])
    name = _NOTATION.sub("_", name.replace("''", "”")) or ROOT
    if not (parent and is_preterminal(tree)):  # it may stand in a list, under `start` or `inline`
        name = re.sub("[,，、｜]", "_", name)
    return Category(name, tuple(sorted(features.items())))


def _marker(preterminal: Tree) -> Marker:
    """Return the tag and the word of a node that has just one word."""
    return split_label(preterminal.label)[0], spelling(str(preterminal.children[0]))


@lru_cache(maxsize=4096)
def _feature_value(text: str) -> str:
    """Return the text as a feature's value, with each punctuation mark replaced by its name."""

    def name(mark: re.Match[str]) -> str:
        """Return the name that Unicode gives a mark, after an underscore."""
        return "_" + unicodedata.name(mark[0], "mark").lower().replace(" ", "_")

    return re.sub(r"[^\w-]|^-$", name, text).removeprefix("_") or text


def _markovised(
    lhs: Category, children: Sequence[Category], order: int | None
) -> Iterator[TreebankRule]:
    """Cut a long rule into binary ones, by taking its children off from the right.

    What is left remembers `order` of them. If that is None, the rule stays whole.
    """
    kept = tuple(feature for feature in lhs.features if feature[0] == "function")
    name, end = lhs.name + REST, len(children)
    while order is not None and end > 2:
        end -= 1
        sisters = "+".join(_feature_value(child.name) for child in children[end : end + order])
        rest = Category(name, (*kept, ("next", sisters)) if sisters else kept)
        yield TreebankRule(lhs, (rest, children[end]))
        lhs = rest
    yield TreebankRule(lhs, tuple(children[:end]))


Recipe = InductionSettings  # MOVED
