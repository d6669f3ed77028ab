"""A parse scored against a gold tree. Both are over the same text, so offsets line them up."""

from collections import Counter
from itertools import accumulate

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import GoldSentence
from jcky.corpus.penn_reader import ROOTS, split_label
from jcky.corpus.score import Score

# As in evalb's COLLINS.prm, with the tags that other treebanks give their punctuation.
_PUNCTUATION = (",", ":", "``", "''", ".", "PU", "PUNC", "PUNCT")
_SAME_LABELS = {"PRT": "ADVP"}


def is_preterminal(tree: Tree) -> bool:
    """Whether the tree is one word with its tag."""
    return len(tree.children) == 1 and isinstance(tree.children[0], Leaf)


def crossings(found: Tree, gold: Tree) -> list[tuple[Tree, Tree]]:
    """Each span of `found` that overlaps a gold bracket with neither inside the other."""
    brackets = list(gold.subtrees())
    crossed: dict[tuple[int, int], tuple[Tree, Tree]] = {}
    for own in found.subtrees():
        for other in brackets:
            if (own.start < other.start < own.end < other.end) or (
                other.start < own.start < other.end < own.end
            ):
                crossed.setdefault((own.start, own.end), (own, other))
    return list(crossed.values())


def score_brackets(found: Tree | None, gold: GoldSentence) -> Score:
    """Labelled brackets as evalb counts them. With no parse, every gold bracket is missed."""
    if gold.tree is None:
        return Score()
    places = _places(gold.text, gold.tree)
    wanted = _labelled(gold.tree, places)
    given = _labelled(found, places) if found else Counter()
    return Score((given & wanted).total(), given.total(), wanted.total())


def _places(text: str, gold: Tree) -> list[int]:
    """For each offset, the characters before it that are neither space nor punctuation."""
    counted = [not char.isspace() for char in text]
    for tree in gold.subtrees():
        if tree.label in _PUNCTUATION and is_preterminal(tree):
            counted[tree.start : tree.end] = [False] * (tree.end - tree.start)
    return list(accumulate(counted, initial=0))


def _labelled(tree: Tree, places: list[int]) -> Counter[tuple[str, int, int]]:
    brackets = (
        (split_label(phrase.label)[0], places[phrase.start], places[phrase.end])
        for phrase in tree.subtrees()
        if not is_preterminal(phrase)
    )
    return Counter(
        (_SAME_LABELS.get(label, label), start, end)
        for label, start, end in brackets
        if start < end and label not in ROOTS
    )
