"""The pieces of a sentence that has no parse, as messages name them: phrases and unknown words."""

from collections.abc import Iterable
from dataclasses import dataclass

from jcky.cky.analysis import Analysis
from jcky.cky.table import Span, Table
from jcky.japanese.inflection import continues_predicate
from jcky.japanese.words import is_compound

_SHOWN_CHARACTERS = 30


@dataclass(frozen=True, slots=True)
class Phrase:
    """A stretch of text, its character offsets, and the categories that derive it.

    `labels` runs from the lowest category up. A word that only rules mention has none.
    """

    text: str
    start: int
    end: int
    labels: tuple[str, ...]

    def __str__(self) -> str:
        return f"[{self.labels[0]} {shorten(self.text)}]" if self.labels else shorten(self.text)


def shorten(text: str) -> str:
    """Return the text, with its middle left out if it is too long for a message."""
    half = _SHOWN_CHARACTERS // 2
    return text if len(text) <= _SHOWN_CHARACTERS + 1 else f"{text[:half]}…{text[-half:]}"


def phrase_over(table: Table, span: Span, labels: Iterable[str]) -> Phrase:
    """Return the text of a span as a phrase with these labels."""
    return Phrase(table.lattice.surface(*span), *table.lattice.offsets(*span), tuple(labels))


def read_phrase(table: Table, span: Span, *, features: bool = False) -> Phrase:
    """Return the phrase over a span, with every category that the table has for it, lowest first.

    Inline categories are named only if there is no other.
    """
    cnf, symbols = table.cnf, table.symbols_over(span)
    visible = [symbol for symbol in symbols if table.index.shown[symbol]]
    visible = visible or [symbol for symbol in symbols if cnf.category(symbol)]
    heights = dict.fromkeys(visible, 0)
    for symbol in symbols:  # children come first
        if symbol in heights:
            for parent in table.index.unit_parents[symbol]:
                heights[parent] = max(heights.get(parent, 0), heights[symbol] + 1)
    categories = [(heights[s], category) for s in visible if (category := cnf.category(s))]
    categories.sort(key=lambda pair: (pair[0], cnf.grammar.categories.index(pair[1].name)))
    labels = dict.fromkeys(str(each) if features else each.name for _, each in categories)
    return phrase_over(table, span, labels)


def seams(analysis: Analysis) -> list[int]:
    """Return the character offsets at which the parse breaks, between the fewest phrases."""
    return [analysis.lattice.starts[start] for start, _ in analysis.cover[1:]]


def unknown_compounds(table: Table) -> list[Span]:
    """Return the spans of the unknown words, with the pieces of each joined: 飛行+機, 読ん+だ."""
    spans: list[Span] = []
    for start, end in table.unknown_spans():
        tokens = table.leaf_over((spans[-1][0], end)).tokens if spans else ()
        touches = spans and table.lattice.ends[spans[-1][1]] == table.lattice.starts[start]
        # The で of 読んでいる may be known as a particle, and is a piece of the verb all the same.
        is_predicate = tokens and all(map(continues_predicate, tokens, tokens[1:]))
        if is_predicate or (touches and is_compound(tokens)):
            start = spans.pop()[0]
        spans.append((start, end))
    return spans
