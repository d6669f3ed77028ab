"""The stretches of a sentence that no lexicon entry covers, cut as a writer would cut them."""

from collections.abc import Sequence

from jcky.cky.chart import read_word, word_spans
from jcky.cky.table import Table
from jcky.diagnosis.phrases import Span
from jcky.segment.token import Token

_IN_COMPOUNDS = ("名詞", "接頭辞", "接尾辞-名詞的")


def unknown_spans(table: Table) -> list[Span]:
    """Unknown nouns and affixes in a row are one word: 飛行+機."""
    covered = {at for _, start, end in table.matches for at in range(start, end)}
    spans: list[Span] = []
    for start, end in word_spans(table):
        if start in covered:
            continue
        touches = spans and table.lattice.ends[spans[-1][1]] == table.lattice.starts[start]
        if touches and is_compound(read_word(table, spans[-1][0], end).tokens):
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def is_compound(tokens: Sequence[Token]) -> bool:
    return all(token.pos.startswith(_IN_COMPOUNDS) for token in tokens)
