"""Gold words: scored by character span, and joined with or without spaces."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import Bunsetsu, GoldSentence, GoldWord
from jcky.corpus.reading import Corpus
from jcky.corpus.score import Score
from jcky.text.characters import has_japanese

Span = tuple[int, int]


def score_words(found: Iterable[Span], gold: Iterable[Span]) -> Score:
    """A word is correct if a gold word starts and ends where it does."""
    found, gold = set(found), set(gold)
    return Score(len(found & gold), len(found), len(gold))


def unsegmented(corpus: Corpus) -> list[GoldSentence]:
    """A corpus as a segmenter should see it: Japanese without the spaces that give the answer."""
    if corpus.is_plain and any(has_japanese(sentence.text) for sentence in corpus.sentences):
        return [joined(sentence, "") for sentence in corpus.sentences]
    return corpus.sentences


def joined(gold: GoldSentence, gap: str) -> GoldSentence:
    """The sentence with `gap` between its words, and its annotation moved to match."""
    starts, ends = [start for start, _ in gold.words], [end for _, end in gold.words]
    places = list(accumulate((len(word + gap) for word in gold.surfaces), initial=0))

    def moved(start: int, end: int) -> Span:
        first = min(bisect_right(ends, start), len(ends) - 1)
        last = max(bisect_left(starts, end) - 1, 0)
        return (
            places[first] + max(start - starts[first], 0),
            places[last] + min(end, ends[last]) - starts[last],
        )

    built: list[Tree | Leaf] = []
    for node in reversed(list(gold.tree.walk())) if gold.tree else ():
        span = moved(node.start, node.end)
        if isinstance(node, Tree):
            built.append(Tree(node.label, tuple([built.pop() for _ in node.children]), *span))
        else:
            built.append(Leaf(node.word, *span))
    return replace(
        gold,
        text=gap.join(gold.surfaces),
        words=tuple(moved(*word) for word in gold.words),
        bunsetsu=tuple(Bunsetsu(*moved(each.start, each.end), each.head) for each in gold.bunsetsu),
        annotated=tuple(
            GoldWord(*moved(w.start, w.end), w.upos, w.head, w.relation) for w in gold.annotated
        ),
        tree=next((tree for tree in built if isinstance(tree, Tree)), None),
    )
