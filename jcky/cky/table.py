"""The CKY table: which nonterminals derive which spans. How to fill it, and what to ask of it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from typing import Any

from jcky import kernel
from jcky.cky.tree import Leaf, head_token
from jcky.cky.words.bits import positions as positions
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Matches
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.cycles import same_span_children
from jcky.grammar.model import Category
from jcky.limits import check_time
from jcky.values import maker

# For each nonterminal that starts at one position, an integer whose bits are its end positions.
Row = dict[int, int]

# A start and an end position in the lattice.
Span = tuple[int, int]

# A nonterminal with its start and end positions.
Item = tuple[int, int, int]

_MOST_CONTINUATIONS = 20_000  # kept for sets of ends, which a long sentence has by the million
_new_leaf = maker(Leaf)


class RuleIndex:
    """The productions of a CNF, arranged for quick look-up. Each index is made when first used."""

    def __init__(self, cnf: Cnf) -> None:
        self.cnf = cnf

    def __reduce__(self) -> tuple[Any, ...]:
        return RuleIndex, (self.cnf,)

    @cached_property
    def native(self) -> "kernel.native.Rules":
        """The same productions in the kernel's arrays."""
        productions = (
            (each.parent, each.children if each.terminal is None else None, each.score, head)
            for each, head in zip(self.cnf.productions, self.head_child, strict=True)
        )
        return kernel.native.Rules(productions, self._empty, check_time)

    @cached_property
    def unit_parents(self) -> list[list[int]]:
        """For each nonterminal, the parents that it can make alone, over its own span."""
        parents: list[list[int]] = [[] for _ in self._empty]
        for production in self.cnf.productions:
            if production.children and not self._empty[production.parent]:
                for child in same_span_children(production, self.cnf.nonterminals):
                    parents[child].append(production.parent)
        return parents

    @cached_property
    def parents(self) -> list[dict[int, list[int]]]:
        """The parents of two children: `parents[left][right]` lists them."""
        parents: list[dict[int, list[int]]] = [{} for _ in self._empty]
        for _, parent, children in self._phrasal(with_empty=False):
            if len(children) == 2:
                parents[children[0]].setdefault(children[1], []).append(parent)
        return parents

    @cached_property
    def expansions(self) -> list[dict[int, list[tuple[int, int | None]]]]:
        """The productions of each parent, by their left child.

        `expansions[parent][left]` lists each production's number and its right child, if any.
        """
        expansions: list[dict[int, list[tuple[int, int | None]]]] = [{} for _ in self._empty]
        for number, parent, children in self._phrasal(with_empty=False):
            right = children[1] if len(children) == 2 else None
            expansions[parent].setdefault(children[0], []).append((number, right))
        return expansions

    @cached_property
    def with_empty(self) -> list[list[int]]:
        """For each nonterminal, its productions that have an empty child, or no child at all."""
        productions: list[list[int]] = [[] for _ in self._empty]
        for number, parent, _ in self._phrasal(with_empty=True):
            productions[parent].append(number)
        return productions

    @cached_property
    def shown(self) -> list[Category | None]:
        """For each nonterminal, the category that a tree shows for it.

        It is None for a helper or an inline category, whose children a tree shows in its place.
        """
        return self.cnf.shown_categories()

    @cached_property
    def head_child(self) -> list[int]:
        """For each production, which child is the head: 1 for the right of two, and otherwise 0.

        An empty child heads nothing, even where its rule says so. Trees, probabilities, the ranker
        and the kernel all take their heads from here.
        """
        heads = [production.head for production in self.cnf.productions]
        if self.has_empty:
            for number, _, children in self._phrasal(with_empty=True):
                heads[number] = int(len(children) == 2 and not self._empty[children[1]])
        return heads

    @cached_property
    def relations(self) -> list[tuple[str, ...]]:
        """For each production, the relations that its rule names for its children."""
        return [production.relations for production in self.cnf.productions]

    @cached_property
    def has_empty(self) -> bool:
        """Whether some nonterminal derives the empty string."""
        return any(self._empty)

    @cached_property
    def _empty(self) -> list[bool]:
        """For each nonterminal, whether it derives the empty string, and so nothing else."""
        return [nonterminal.empty for nonterminal in self.cnf.nonterminals]

    def _phrasal(self, *, with_empty: bool) -> list[tuple[int, int, tuple[int, ...]]]:
        """Return the number, parent and children of productions that are not words.

        `with_empty` chooses those that involve the empty string, or else all the others.
        """
        empty = self._empty
        return [
            (number, parent, children)
            for number, (parent, children, terminal, *_) in enumerate(self.cnf.productions)
            if terminal is None
            and with_empty == (not children or empty[children[0]] or empty[children[-1]])
        ]


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    """The filled CKY table of one sentence."""

    index: RuleIndex
    lattice: Lattice
    matches: Matches
    rows: Sequence[Row]  # by start position; each has its nonterminals in rising order
    native: "kernel.native.Table | None" = None  # with it, rows are made on demand

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle it without the kernel's part, since the process that loads it may have none."""
        given = self.index, self.lattice, self.matches
        return (fill_table, given) if self.native else (Table, (*given, self.rows))

    @property
    def cnf(self) -> Cnf:
        """The grammar that the table was filled with."""
        return self.index.cnf

    @property
    def whole(self) -> Span:
        """The span of the whole sentence."""
        return 0, self.lattice.size

    def derives(self, symbol: int, start: int, end: int) -> bool:
        """Tell whether the nonterminal derives the words from `start` to `end`."""
        if self.native:
            return self.native.derives(symbol, start, end)
        if start == end:
            return self.cnf.nonterminals[symbol].empty
        return bool(self.rows[start].get(symbol, 0) >> end & 1)

    def items(self) -> Iterator[Item]:
        """Yield all that the table holds, helpers included. It holds no empty phrases."""
        for start, row in enumerate(self.rows):
            for symbol, ends in row.items():
                for end in positions(ends):
                    yield symbol, start, end

    def symbols_over(self, span: Span) -> list[int]:
        """Return the nonterminals that derive the span, children before their parents."""
        start, end = span
        return [symbol for symbol, ends in self.rows[start].items() if ends >> end & 1]

    def shown_category(self, item: Item, start_symbols: Collection[int]) -> Category | None:
        """Return the category that a tree shows for the item, or None if it shows none.

        An inline category is shown only as the root: as a start symbol, over the whole sentence.
        """
        symbol, start, end = item
        if (start, end) == self.whole and symbol in start_symbols:
            return self.cnf.category(symbol)
        return self.index.shown[symbol]

    # Words

    def word_spans(self) -> list[Span]:
        """Cut the sentence into words: tokens, joined where the grammar only has them joined."""
        cuts = {at for _, start, end in self.matches for at in (start, end)}
        inside = {at for _, start, end in self.matches for at in range(start + 1, end)}
        kept = [at for at in range(self.lattice.size + 1) if at in cuts or at not in inside]
        return list(pairwise(kept))

    def unknown_spans(self) -> list[Span]:
        """Return the spans of the words that no lexicon entry covers."""
        covered = {at for _, start, end in self.matches for at in range(start, end)}
        return [(start, end) for start, end in self.word_spans() if start not in covered]

    def words(self) -> tuple[Leaf, ...]:
        """Return the words of the sentence, cut as `word_spans` cuts them."""
        return tuple(map(self.leaf_over, self.word_spans()))

    def unknown_words(self) -> tuple[Leaf, ...]:
        """Return the words that no lexicon entry covers."""
        return tuple(map(self.leaf_over, self.unknown_spans()))

    def leaf_over(self, span: Span) -> Leaf:
        """Return the text of a span as one word, with every token that lies in it."""
        lattice = self.lattice
        start, end = lattice.offsets(*span)
        tokens = tuple(each for each in lattice.tokens if start <= each.start and each.end <= end)
        return Leaf(lattice.plain(start, end), start, end, tokens)

    def matched_leaf(self, item: Item) -> Leaf:
        """Return the word that the lexicon matched for the item, as a tree has it."""
        lattice = self.lattice
        run = self.matches[item].tokens
        tokens = (lattice.tokens[run[0]],) if len(run) == 1 else itemgetter(*run)(lattice.tokens)
        start, end = tokens[0].start, tokens[-1].end
        return _new_leaf(lattice.plain(start, end), start, end, tokens)

    def matched_tokens(self, item: Item) -> Sequence[int]:
        """Return the indexes of the tokens of the item's word, with the head of the word first.

        There are none if the item is not a word.
        """
        match = self.matches.get(item)
        if match is None:
            return ()
        if len(match.tokens) == 1:
            return match.tokens
        tokens = self.lattice.tokens
        head = head_token([tokens[at] for at in match.tokens], self.cnf.grammar.head)
        return sorted(match.tokens, key=lambda at: tokens[at] is not head)

    # Covers

    def cover(
        self, span: Span, costs_of: Callable[[list[Span]], Mapping[Span, float]] | None = None
    ) -> list[Span]:
        """Cut a span into the fewest phrases, leaving as few words as possible outside any phrase.

        If there are several such covers, `costs_of` is asked what their pieces cost, and the
        cheapest cover wins. Of covers that are still equal, the one that starts with the longest
        pieces wins.
        """
        pieces = self._pieces_of_shortest_covers(span)
        if len({start for start, _ in pieces}) == len(pieces):  # there is only one cover
            return pieces
        costs = costs_of(pieces) if costs_of else {}
        # For each position, the best way there: its cost, and its ends, negated to sort long first.
        best: dict[int, tuple[float, tuple[int, ...]]] = {span[0]: (0.0, ())}
        for start, end in pieces:
            cost, ends = best[start]
            way = cost + costs.get((start, end), 0.0), (*ends, -end)
            best[end] = min(best.get(end, way), way)
        return list(pairwise([span[0], *(-end for end in best[span[1]][1])]))

    def _pieces_of_shortest_covers(self, span: Span) -> list[Span]:
        """Return, in order, each phrase or bare word that is part of some shortest cover."""
        first, last = span
        word_ends = dict(self.word_spans())
        bare_word = last + 1  # counts for more than any number of phrases
        to_go = {last: 0}  # by position, the length of the shortest cover of the rest
        best_ends: dict[int, list[int]] = {}
        for start in reversed(range(first, last)):
            word_end = min(word_ends.get(start, start + 1), last)
            lengths = {word_end: to_go[word_end] + bare_word}
            lengths |= {end: to_go[end] + 1 for end in self._phrase_ends(start) if end <= last}
            to_go[start] = min(lengths.values())
            best_ends[start] = sorted(end for end in lengths if lengths[end] == to_go[start])
        pieces: list[Span] = []
        reached = {first}
        for start in range(first, last):
            if start in reached:
                pieces += [(start, end) for end in best_ends[start]]
                reached.update(best_ends[start])
        return pieces

    def _phrase_ends(self, start: int) -> list[int]:
        """Return where the phrases end that start here and that a tree can show."""
        shown, found = self.index.shown, 0
        for symbol, ends in self.rows[start].items():
            if shown[symbol]:
                found |= ends
        return positions(found)


def fill_table(index: RuleIndex, lattice: Lattice, matches: Matches) -> Table:
    """Run CKY over the matched words, and return the table.

    Rows are filled from right to left, so that all right children are known in time.
    """
    if kernel.ENABLED:
        native = kernel.native.Table(index.native, lattice.size, matches)
        return Table(index, lattice, matches, native.rows(), native)
    words: list[Row] = [{} for _ in range(lattice.size + 1)]
    for symbol, start, end in matches:
        words[start][symbol] = words[start].get(symbol, 0) | 1 << end
    filler = _Filler(index, lattice.size)
    for start in reversed(range(lattice.size)):
        check_time()
        filler.fill(start, words[start])
    return Table(index, lattice, matches, tuple(filler.rows))


class _Filler:
    """Fills the rows of a table in Python. Its twin is `Table` in kernel/table.pxi."""

    def __init__(self, index: RuleIndex, size: int) -> None:
        self._index = index
        self.rows: list[Row] = [{} for _ in range(size + 1)]
        # What a left child leads to depends on where it ends and not on where it starts.
        self._continuations: dict[tuple[int, int], Row] = {}

    def fill(self, start: int, fresh: Row) -> None:
        """Fill one row, given the words that start there. The rows to its right must be done."""
        row = dict(fresh)
        unit_parents, parents = self._index.unit_parents, self._index.parents
        continuations = self._continuations
        while fresh:
            found: Row = {}
            for item in fresh.items():
                symbol, ends = item
                for parent in unit_parents[symbol]:
                    found[parent] = found[parent] | ends if parent in found else ends
                if parents[symbol]:
                    onward = continuations.get(item)
                    if onward is None:
                        onward = self._continued(symbol, ends)
                    for parent in onward:
                        further = onward[parent]
                        found[parent] = found[parent] | further if parent in found else further
            fresh = {}
            for symbol, ends in found.items():
                if symbol not in row:
                    row[symbol] = fresh[symbol] = ends
                elif new := ends & ~row[symbol]:
                    row[symbol] |= new
                    fresh[symbol] = new
        self.rows[start] = {symbol: row[symbol] for symbol in sorted(row)}

    def _continued(self, left: int, ends: int) -> Row:
        """Return the parents of `left` when it has any of these ends, and where they end."""
        onward: Row = {}
        for split in positions(ends):
            own = self._continuations.get((left, 1 << split))
            if own is None:
                own = self._continuations[left, 1 << split] = self._find_continuations(left, split)
            for parent in own:
                onward[parent] = onward[parent] | own[parent] if parent in onward else own[parent]
        if len(self._continuations) < _MOST_CONTINUATIONS:
            self._continuations[left, ends] = onward
        return onward

    def _find_continuations(self, left: int, split: int) -> Row:
        """Return the parents of `left` when it ends at `split`, and where they end."""
        row, by_right = self.rows[split], self._index.parents[left]
        onward: Row = {}
        for right in by_right.keys() & row.keys():
            for parent in by_right[right]:
                onward[parent] = onward.get(parent, 0) | row[right]
        return onward
