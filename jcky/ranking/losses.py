"""What each edge of a forest costs, by how far it strays from a gold sentence.

A corpus gives either the heads of bunsetsu or brackets. Tokens are known by their numbers.
"""

from itertools import accumulate
from typing import Protocol

from jcky.cky.forest import NO_HEAD, plain_sum
from jcky.cky.table import Item, Table
from jcky.cky.tree import Tree
from jcky.corpus.gold import GoldSentence
from jcky.corpus.scoring import Alignment, cross, is_punctuation
from jcky.japanese.words import is_content, is_prefix

# A bunsetsu should have one way out, so even a right one costs a little.
_LEAVING = 0.3
# So does reading one bunsetsu as two phrases: お読みに + なる.
_SPLITTING = 0.1
# A treebank leaves some phrases flat, so one that it lacks is less wrong than one that it crosses.
_UNBRACKETED = 0.5


class Losses(Protocol):
    """The cost of each kind of edge. A parse costs the sum of its edges."""

    has_brackets: bool  # whether `of_phrase` is worth asking

    def of_word(self, item: Item, head: int) -> float:
        """Return the cost of reading the item's tokens as one word with this head."""

    def of_arc(self, dependent: int, head: int) -> float:
        """Return the cost of attaching one token to another."""

    def of_phrase(self, item: Item, dependent: Item) -> float:
        """Return the cost of making a phrase by adding this dependent to its head."""


def losses_against(gold: GoldSentence, table: Table) -> Losses:
    """Return the costs of a table's edges: by the gold tree if there is one, else by heads."""
    return _BracketLosses(table, gold.text, gold.tree) if gold.tree else _HeadLosses(table, gold)


class _HeadLosses:
    """Costs by the gold head of each bunsetsu."""

    has_brackets = False

    def __init__(self, table: Table, gold: GoldSentence) -> None:
        self._matches = table.matches
        self._alignment = Alignment(gold)
        self._tokens = table.lattice.tokens
        self._bunsetsu = [self._alignment.bunsetsu_of(token) for token in self._tokens]

    def of_word(self, item: Item, head: int) -> float:
        """Return the cost of the arcs by which a word's tokens leave their gold bunsetsu."""
        match = self._matches.get(item)
        if match is None or len(match.tokens) == 1:
            return 0.0
        return plain_sum([self._of_leaving(token, head) for token in match.tokens])

    def of_arc(self, dependent: int, head: int) -> float:
        """Return the cost of one attachment: most if it leads to the wrong bunsetsu."""
        if NO_HEAD in (dependent, head):
            return 0.0
        if self._bunsetsu[dependent] != self._bunsetsu[head]:
            return self._of_leaving(dependent, head)
        token = self._tokens[dependent]
        is_phrase = dependent < head and is_content(token) and not is_prefix(token)
        return _SPLITTING if is_phrase else 0.0

    def of_phrase(self, item: Item, dependent: Item) -> float:
        """Return nothing, since heads say nothing of phrases."""
        return 0.0

    def _of_leaving(self, dependent: int, head: int) -> float:
        """Return the cost of an arc if it leaves its gold bunsetsu, and else nothing."""
        ours, theirs = self._bunsetsu[dependent], self._bunsetsu[head]
        if ours == theirs or is_punctuation(self._tokens[dependent]):
            return 0.0
        return _LEAVING + (not self._alignment.is_right(ours, theirs))


class _BracketLosses:
    """Costs by the brackets of a gold tree. Labels and punctuation are not looked at.

    So the treebank need not have the grammar's categories, nor put commas where it does.
    """

    has_brackets = True

    def __init__(self, table: Table, text: str, tree: Tree) -> None:
        letters = list(accumulate(map(str.isalnum, text), initial=0))  # before each offset
        self._starts = [letters[offset] for offset in table.lattice.starts]
        self._ends = [letters[offset] for offset in table.lattice.ends]
        self._brackets = {(letters[each.start], letters[each.end]) for each in tree.subtrees()}
        self._crossing: dict[tuple[int, int], bool] = {}

    def of_word(self, item: Item, head: int) -> float:
        """Return 1 if the word crosses a gold bracket."""
        return float(self._crosses(item))

    def of_arc(self, dependent: int, head: int) -> float:
        """Return nothing, since brackets say nothing of heads."""
        return 0.0

    def of_phrase(self, item: Item, dependent: Item) -> float:
        """Return 1 if either crosses a gold bracket, and less if the dependent merely is none."""
        if self._crosses(item) or self._crosses(dependent):
            return 1.0
        start, end = self._span(dependent)
        return 0.0 if start >= end or (start, end) in self._brackets else _UNBRACKETED

    def _crosses(self, item: Item) -> bool:
        """Tell whether the item crosses any gold bracket."""
        if (span := self._span(item)) not in self._crossing:
            self._crossing[span] = any(cross(span, other) for other in self._brackets)
        return self._crossing[span]

    def _span(self, item: Item) -> tuple[int, int]:
        """Return the numbers of letters before the item's start and before its end."""
        return self._starts[item[1]], self._ends[item[2]]
