"""The rules that came closest to joining the phrases of a rejected sentence."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jcky.cky.chart import word_spans
from jcky.cky.table import positions
from jcky.errors import Location
from jcky.grammar.model import Rule
from jcky.workbench.needs import Needs
from jcky.workbench.phrases import Phrase, Span, read_phrase, shorten
from jcky.workbench.rule_matching import Child, Clash, NamedTable, has_conditions, name_of

_PER_GAP = 2  # more rules that fail at one place would crowd out the other places
_MAX_TRIED = 400


@dataclass(frozen=True, slots=True)
class NearMiss:
    """A rule that fails for want of one symbol, or because one feature clashes."""

    rule: str
    location: Location | None
    found: tuple[Phrase, ...]  # the symbols that are there
    lacks: str | None  # the symbol that is not
    instead: Phrase | None  # what stands in its place, if anything does
    feature: str | None  # the feature that clashes
    message: str


class _Candidate(NamedTuple):
    rank: tuple[int, ...]
    rule: Rule
    span: Span
    at: int | None = None  # the place of the symbol that is lacking; None for a clash
    gap: Span = (0, 0)


def near_misses(
    named: NamedTable, rules: Sequence[Rule], phrases: list[Span], needs: Needs, limit: int
) -> tuple[NearMiss, ...]:
    """The closest rules, given the phrases that failed to join.

    First come those that would complete the parse. Then a clash beats a lack, a lack that is one
    of the phrases beats one inside a phrase, and a small fault in a long match beats the reverse.
    """
    search = _Search(named, phrases, needs)
    candidates = [found for rule in dict.fromkeys(rules) for found in search.candidates(rule)]
    candidates.sort(key=lambda candidate: candidate.rank)
    misses: dict[Rule, NearMiss] = {}
    crowd: Counter[tuple[bool, Span]] = Counter()
    tried = 0
    for candidate in candidates:
        place = candidate.at is None, candidate.span if candidate.at is None else candidate.gap
        if candidate.rule in misses or crowd[place] >= _PER_GAP:
            continue
        if miss := _confirm(named, candidate):
            misses[candidate.rule] = miss
            crowd[place] += 1
        tried += 1
        if len(misses) == limit or tried == _MAX_TRIED:
            break
    return tuple(misses.values())


def clash_miss(named: NamedTable, rule: Rule, clash: Clash) -> NearMiss:
    found = tuple(map(named.phrase, clash.children))
    message = f"{clash.feature} clashes: {clash.detail}"
    return NearMiss(str(rule), rule.location, found, None, None, clash.feature, message)


class _Search:
    def __init__(self, named: NamedTable, phrases: list[Span], needs: Needs) -> None:
        self._named = named
        self._needs = needs
        self._phrases = set(phrases)
        first, last = self._whole = phrases[0][0], phrases[-1][1]
        self._edges = {at for span in phrases for at in span}
        self._seams = sum(1 << at for at in self._edges - {first, last})
        self._present = {name for start in range(first, last) for name in named.row(start)}
        words = (span for span in word_spans(named.table) if first <= span[0] and span[1] <= last)
        self._gaps: dict[int, list[int]] = {}
        for start, end in sorted({*phrases, *words, *((at, at) for at in range(first, last + 1))}):
            self._gaps.setdefault(start, []).append(end)

    def candidates(self, rule: Rule) -> Iterator[_Candidate]:
        if rule.is_lexical:
            return
        size = len(rule.rhs)
        required = [at for at in range(size) if not self._named.may_be_absent(rule, at)]
        absent = [at for at in required if name_of(rule.rhs[at]) not in self._present]
        if not absent and has_conditions(rule):
            yield from self._clashes(rule)
        if len(absent) <= 1 and size > 1:
            for at in absent or range(size):
                yield from self._lacks(rule, at)

    def _clashes(self, rule: Rule) -> Iterator[_Candidate]:
        for start in range(*self._whole):
            for end in positions(self._named.ends(rule, range(len(rule.rhs)), start)):
                if (use := self._use(rule, (start, end))) is not None:
                    yield _Candidate((use, 0, start - end), rule, (start, end))

    def _lacks(self, rule: Rule, at: int) -> Iterator[_Candidate]:
        """The best way for the rule to match all but one symbol, for each gap."""
        named, name = self._named, name_of(rule.rhs[at])
        after: dict[int, list[int]] = {}
        best: dict[Span, tuple[tuple[int, ...], Span]] = {}
        for start in range(*self._whole):
            for left in positions(named.ends(rule, range(at), start)):
                for right in self._gaps.get(left, ()):
                    if right not in after:
                        after[right] = positions(
                            named.ends(rule, range(at + 1, len(rule.rhs)), right)
                        )
                    gap = left, right
                    for end in after[right]:
                        matched = end - start - (right - left)
                        use = self._use(rule, (start, end)) if matched else None
                        if use is not None:
                            ranked = (use, *self._fault(gap), -matched), (start, end)
                            best[gap] = min(best.get(gap, ranked), ranked)
        for gap, (rank, span) in best.items():
            if not (named.has(name, gap) if gap[0] < gap[1] else named.may_be_absent(rule, at)):
                yield _Candidate(rank, rule, span, at, gap)

    def _fault(self, gap: Span) -> tuple[int, int]:
        start, end = gap
        at_seam = gap in self._phrases if start < end else start in self._edges
        beside = start in self._edges or end in self._edges
        return 1 if at_seam else 2 if beside else 3, 2 * (end - start) or 3

    def _use(self, rule: Rule, span: Span) -> int | None:
        """0 if the rule's phrase would complete the parse, 1 if it would join phrases."""
        start, end = span
        if self._needs[start].get(rule.lhs.name, 0) >> end & 1:
            return 0
        crosses = self._seams & ((1 << end) - 1) & (-1 << (start + 1))
        new = end <= self._whole[1] and not self._named.has(rule.lhs.name, span)
        return 1 if crosses and new else None


def _confirm(named: NamedTable, candidate: _Candidate) -> NearMiss | None:
    _, rule, span, at, gap = candidate
    size = len(rule.rhs)
    if at is None:
        clash = named.clash(named.paths(rule, range(size), span))
        return clash_miss(named, rule, clash) if clash else None
    before = next(named.paths(rule, range(at), (span[0], gap[0])))
    after = next(named.paths(rule, range(at + 1, size), (gap[1], span[1])))
    if not named.agree(before + after):
        return None
    instead = read_phrase(named.table, gap) if gap[0] < gap[1] else None
    found = tuple(map(named.phrase, before + after))
    lacks = str(rule.rhs[at])
    message = f"has {' '.join(map(str, found))}, but " + (
        f"needs {lacks} where {instead} stands"
        if instead
        else f"lacks {lacks} {_beside(named, before, after)}"
    )
    return NearMiss(str(rule), rule.location, found, lacks, instead, None, message)


def _beside(named: NamedTable, before: tuple[Child, ...], after: tuple[Child, ...]) -> str:
    if not before or not after:
        return f"{'after' if before else 'before'} {'it' if len(before + after) == 1 else 'them'}"
    return f"after {shorten(named.phrase(before[-1]).text) or 'the first'}"
