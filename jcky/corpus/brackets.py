"""A parse scored against a gold tree. Both are over the same text, so offsets line them up.

`markup` is what the parser skipped, such as ruby. No bracket differs from another by that alone.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import GoldSentence
from jcky.corpus.penn_reader import ROOTS, split_label
from jcky.corpus.score import Score
from jcky.segment.token import Token

# As in evalb's COLLINS.prm, with the tags that other treebanks give their punctuation.
_PUNCTUATION = (",", ":", "``", "''", ".", "PU", "PUNC", "PUNCT")
_SAME_LABELS = {"PRT": "ADVP"}


def is_preterminal(tree: Tree) -> bool:
    """Whether the tree is one word with its tag."""
    return len(tree.children) == 1 and isinstance(tree.children[0], Leaf)


def crossings(
    found: Tree | None, gold: GoldSentence, markup: Iterable[Token] = ()
) -> list[tuple[Tree, Tree]]:
    """Each span of `found` that overlaps a gold bracket with neither inside the other."""
    if found is None or gold.tree is None:
        return []
    places = _places(gold.text, markup)
    brackets = [(places[each.start], places[each.end], each) for each in gold.tree.subtrees()]
    crossed: dict[tuple[int, int], tuple[Tree, Tree]] = {}
    for own in found.subtrees():
        start, end = places[own.start], places[own.end]
        for first, last, other in brackets:
            if start < first < end < last or first < start < last < end:
                crossed.setdefault((start, end), (own, other))
    return list(crossed.values())


def score_brackets(found: Tree | None, gold: GoldSentence, markup: Iterable[Token] = ()) -> Score:
    """Labelled brackets as evalb counts them. With no parse, every gold bracket is missed."""
    if gold.tree is None:
        return Score()
    marks = [t for t in gold.tree.subtrees() if t.label in _PUNCTUATION and is_preterminal(t)]
    wanted = _labelled(gold.tree, _places(gold.text, marks))  # those within markup are missed
    places = _places(gold.text, [*markup, *marks])
    given = _labelled(found, places) if found else Counter()
    return Score((given & _labelled(gold.tree, places)).total(), given.total(), wanted.total())


def _places(text: str, left_out: Iterable[Token | Tree]) -> list[int]:
    """For each offset, how many characters before it count. Spaces never do."""
    counted = [not char.isspace() for char in text]
    for each in left_out:
        counted[each.start : each.end] = [False] * (each.end - each.start)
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
