"""Proposals that add words to the lexicon."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

from jcky.cky.chart import read_word
from jcky.cky.table import Table
from jcky.cky.tree import Leaf
from jcky.diagnosis.phrases import Span
from jcky.diagnosis.unknown_spans import is_compound, unknown_spans
from jcky.grammar.model import Category, Rule
from jcky.text.normalising import spelling
from jcky.workbench.fixing.additions import Gap, Proposal
from jcky.workbench.fixing.gaps import Gaps
from jcky.workbench.fixing.parse_costs import PARSE
from jcky.workbench.fixing.word_classes import WordClasses

_MOST_TOKENS = 4  # in one word
_MOST_UNKNOWN_WORDS = 20
_TRIED_VARIANTS = 12  # for a word that no single gap tells the category of
_BEAM = 3
_FUNCTION_WORDS = ("助詞", "助動詞")
_ENDS_PHRASE = ("助詞-格助詞", "助詞-係助詞")

# Costs
_UNKNOWN = 1.0
_KNOWN = 6.5
_FURTHER_TOKEN = 3.0
_EVERYWHERE = 1.0


class _Word(NamedTuple):
    leaf: Leaf
    spans: tuple[Span, ...]  # each place where the sentence has it
    is_tagged_alike: bool  # in all of them, so that one pattern matches it there


class Choice(NamedTuple):
    """Categories for some words."""

    cost: float
    entries: tuple[Rule, ...]
    phrases: tuple[Gap, ...]

    def joined(self, other: "Choice") -> "Choice":
        return Choice(
            self.cost + other.cost, self.entries + other.entries, self.phrases + other.phrases
        )


def one_word(gaps: Gaps, classes: WordClasses) -> Iterator[Proposal]:
    """One entry, for a word that is unknown or is known in other categories."""
    table, size = gaps.table, gaps.table.lattice.size
    unknown = {at for span in unknown_spans(table) for at in range(*span)}
    spans = [(i, j) for i in range(size) for j in range(i + 1, min(i + _MOST_TOKENS, size) + 1)]
    for word in _words(table, dict.fromkeys(spans + unknown_spans(table))):
        is_unknown = unknown.issuperset(range(*word.spans[0]))
        base = _word_cost(word, is_unknown)
        if base is None:
            continue
        at_seams = sum(gaps.at_seam(start) >> end & 1 for start, end in word.spans)
        for name, variants in gaps.opened.variants.items():
            wanted = [
                (Category(name, f), s) for s in word.spans for f in gaps.missing.variants(name, s)
            ]
            may_repeat = at_seams > 1 and (is_unknown or classes.has_words(name))
            if not (wanted or may_repeat) or _swallows(word, name, classes, table):
                continue
            if classes.is_for_phrases(name, word.leaf) or (
                not is_unknown and classes.is_foreign(name, word.leaf)
            ):
                continue
            cost, key = base + classes.cost(name, word.leaf), (name, word.leaf.word)
            for gap in wanted:
                entry = partial(_entry, classes, gap[0], word)
                yield Proposal(cost + classes.variant_cost(gap[0], word.leaf), key, entry, gap)
            if not wanted:
                entry = partial(_entry_for_all, gaps, classes, word, variants)
                yield Proposal(cost + _EVERYWHERE, key, entry)


def unknown_words(gaps: Gaps, classes: WordClasses) -> tuple[list[Choice], bool]:
    """The best choices of categories for all unknown words, and whether they complete a parse."""
    words = _words(gaps.table, unknown_spans(gaps.table))
    if not 0 < len(words) <= _MOST_UNKNOWN_WORDS:
        return [], False
    variants = [c for c in gaps.opened.nonterminals if classes.has_words(c.name)]

    def parses(choice: Choice, rest: Sequence[_Word]) -> bool:
        anything = [(c, span) for word in rest for span in word.spans for c in variants]
        return gaps.supposing([*choice.phrases, *anything]).parsed

    beam = [Choice(0.0, (), ())]
    completes = parses(beam[0], words)
    for at, word in enumerate(words, 1):
        options = list(_options(classes, word, variants))
        longer = sorted((old.joined(new) for old in beam for new in options), key=lambda c: c.cost)
        beam = list(islice((c for c in longer if not completes or parses(c, words[at:])), _BEAM))
    return beam, completes


def _options(classes: WordClasses, word: _Word, variants: list[Category]) -> Iterator[Choice]:
    costs = {
        c: _UNKNOWN + classes.cost(c.name, word.leaf) + classes.variant_cost(c, word.leaf)
        for c in variants
    }
    for category in sorted(costs, key=costs.__getitem__)[: 2 * _TRIED_VARIANTS]:
        phrases = tuple((category, span) for span in word.spans)
        yield Choice(costs[category], _entry(classes, category, word), phrases)


def _words(table: Table, spans: Iterable[Span]) -> list[_Word]:
    places: dict[str, list[Span]] = defaultdict(list)
    for span in spans:
        places[spelling(table.lattice.surface(*span)).casefold()].append(span)
    return [_word(table, tuple(found)) for found in places.values()]


def _word(table: Table, spans: tuple[Span, ...]) -> _Word:
    leaves = [read_word(table, *span) for span in spans]
    tags = {tuple((t.pos.partition("-")[0], t.conj_form) for t in leaf.tokens) for leaf in leaves}
    # Of The and the, the second matches both.
    return _Word(max(leaves, key=str), spans, len(tags) == 1)


def _word_cost(word: _Word, is_unknown: bool) -> float | None:
    """None if the tokens are no one word, as those of a phrase are not."""
    tokens, base = word.leaf.tokens, _UNKNOWN if is_unknown else _KNOWN
    if len(tokens) < 2 or is_compound(tokens):
        return base + _FURTHER_TOKEN / 2 * (len(tokens) > 1 and not is_unknown)
    if not tokens[0].pos:  # a name, as Los Angeles is
        return base if is_unknown and all(token.surface.istitle() for token in tokens) else None
    if tokens[-1].pos.startswith(_ENDS_PHRASE) and not tokens[0].pos.startswith(_FUNCTION_WORDS):
        return None
    for first, second in pairwise(tokens):
        is_cut = first.pos.startswith(_FUNCTION_WORDS) and not second.pos.startswith(
            _FUNCTION_WORDS
        )
        if is_cut or first.pos.startswith("補助記号") != second.pos.startswith("補助記号"):
            return None
    return base + _FURTHER_TOKEN * (len(tokens) - 1)


def _swallows(word: _Word, name: str, classes: WordClasses, table: Table) -> bool:
    """Whether the entry would pass a phrase, or the whole sentence, off as one word."""
    is_whole = word.spans[0] == (0, table.lattice.size)
    is_several = len(word.leaf.tokens) > 1 and not is_compound(word.leaf.tokens)
    return is_whole + is_several + (not classes.has_words(name)) > 1


def _entry(classes: WordClasses, category: Category, word: _Word) -> tuple[Rule, ...]:
    return (classes.entry(category, word.leaf, by_tags=word.is_tagged_alike),)


def _entry_for_all(
    gaps: Gaps, classes: WordClasses, word: _Word, variants: list[Category]
) -> tuple[Rule, ...]:
    """An entry that helps only by applying in several places."""

    def helps(category: Category) -> bool:
        return gaps.supposing((category, span) for span in word.spans).parsed

    outside = gaps.outside_costs((variant, span) for variant in variants for span in word.spans)
    costs = {
        variant: classes.variant_cost(variant, word.leaf) + PARSE * cost
        for (variant, _), cost in sorted(outside.items(), key=lambda pair: -pair[1])
    }
    best = next(filter(helps, sorted(costs, key=costs.__getitem__)[:_TRIED_VARIANTS]), None)
    return _entry(classes, best, word) if best else ()
