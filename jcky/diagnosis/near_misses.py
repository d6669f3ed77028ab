"""The rules that came closest to joining the phrases of a rejected sentence."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jcky.cky.chart import word_spans
from jcky.cky.table import positions
from jcky.diagnosis.kinship import AKIN, FOREIGN, Kinship
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.phrases import Phrase, Span, read_phrase, shorten
from jcky.diagnosis.rule_matching import Child, Clash, NamedTable, has_conditions, name_of
from jcky.errors import Location
from jcky.grammar.features import unify
from jcky.grammar.model import Rule

_PER_GAP = 2  # more rules that fail at one place would crowd out the other places
_MAX_TRIED = 600

# What a rule's phrase would be good for, and what is wrong with it. The lower, the closer.
_COMPLETES, _JOINS = range(2)
_DISAGREEMENT, _AT_SEAM, _BESIDE_SEAM, _ELSEWHERE = range(4)


@dataclass(frozen=True, slots=True)
class NearMiss:
    """A rule that fails for want of one symbol, or because a feature clashes."""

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
    gap: Span  # where the fault is
    fault: int | Clash  # the place of the symbol that is lacking, or the clash


def near_misses(
    named: NamedTable,
    rules: Sequence[Rule],
    phrases: list[Span],
    missing: MissingPhrases,
    limit: int,
) -> tuple[NearMiss, ...]:
    """The closest rules, given the phrases that failed to join.

    First come those that would complete the parse. Then two children that disagree beat a fault
    in one, a fault that is one of the phrases beats one inside a phrase, a word of the right part
    of speech beats any other, and a small fault in a long match beats the reverse.
    """
    search, rules = _Search(named, phrases, missing), list(dict.fromkeys(rules))
    candidates = [*search.clashes(rules), *(c for rule in rules for c in search.lacks(rule))]
    candidates.sort(key=lambda candidate: candidate.rank)
    misses: dict[Rule, NearMiss] = {}
    crowd: Counter[Span] = Counter()
    fresh = (c for c in candidates if c.rule not in misses and crowd[c.gap] < _PER_GAP)
    for _, candidate in zip(range(_MAX_TRIED), fresh, strict=False):
        if miss := _confirm(named, missing, candidate):
            misses[candidate.rule] = miss
            crowd[candidate.gap] += 1
        if len(misses) == limit:
            break
    return tuple(misses.values())


def telling_clash(named: NamedTable, phrases: list[Span], missing: MissingPhrases) -> Clash | None:
    """A clash that is likely enough to be the cause for one line to name it alone."""
    found = _Search(named, phrases, missing).clashes(named.table.cnf.grammar.rules, _COMPLETES)
    for rank, _, _, _, clash in sorted(found, key=lambda candidate: candidate.rank):
        assert isinstance(clash, Clash)
        if rank[1] == _DISAGREEMENT or [child.span for child in clash.children] == phrases:
            return clash
    return None


def clash_miss(named: NamedTable, rule: Rule, clash: Clash) -> NearMiss:
    found = tuple(map(named.phrase, clash.children))
    message = f"{clash.feature} clashes: {clash.detail}"
    return NearMiss(str(rule), rule.location, found, None, None, clash.feature, message)


class _Search:
    def __init__(self, named: NamedTable, phrases: list[Span], missing: MissingPhrases) -> None:
        self._named = named
        self._missing = missing
        self._phrases = set(phrases)
        first, last = self._whole = phrases[0][0], phrases[-1][1]
        self._edges = {at for span in phrases for at in span}
        self._seams = self._edges - {first, last}
        self._present = {name for start in range(first, last) for name in named.row(start)}
        words = (span for span in word_spans(named.table) if first <= span[0] and span[1] <= last)
        self._gaps: dict[int, list[int]] = {}
        for start, end in sorted({*phrases, *words, *((at, at) for at in range(first, last + 1))}):
            self._gaps.setdefault(start, []).append(end)

    @cached_property
    def _kinship(self) -> Kinship:
        return Kinship(self._named.table)

    def clashes(self, rules: Sequence[Rule], worst_use: int = _JOINS) -> Iterator[_Candidate]:
        """The rules whose symbols are all there, with the wrong features on just one."""
        named = self._named
        matched = [
            (use, not self._crosses((start, end)), end - start, start, rule)
            for rule in rules
            if has_conditions(rule) and not self._absent(rule)
            for start in range(*self._whole)
            if worst_use == _JOINS or rule.lhs.name in self._missing.ends[start]
            for end in positions(named.ends(rule, range(len(rule.rhs)), start))
            if (use := self._use(rule, (start, end))) is not None and use <= worst_use
        ]
        matched.sort(key=lambda match: match[:3])
        for use, _, width, start, rule in matched[:_MAX_TRIED]:
            span = start, start + width
            clash = named.clash(named.paths(rule, range(len(rule.rhs)), span))
            if clash and (gap := self._culprit(rule, span, clash)):
                kind, size = self._fault(gap)
                if len(clash.children) == 1 and self._seams:  # such a rule joins nothing
                    kind = _ELSEWHERE
                elif clash.is_agreement and any(
                    c.span[0] in self._seams for c in clash.children[1:]
                ):
                    kind, size = _DISAGREEMENT, 0
                rank = use, kind, AKIN, size, gap[1] - gap[0] - width
                yield _Candidate(rank, rule, span, gap, clash)

    def _culprit(self, rule: Rule, span: Span, clash: Clash) -> Span | None:
        """The one child without which the rule would fit. Of two that disagree it may be either."""
        children, earlier = clash.children, range(clash.at if clash.is_agreement else 0)
        suspects: list[int] = [clash.at, *earlier]
        for at in suspects:
            if _fits(self._named, self._missing, rule, span, children[:at] + children[at + 1 :]):
                return children[at].span
        return None

    def lacks(self, rule: Rule) -> Iterator[_Candidate]:
        if len(rule.rhs) > 1 and len(absent := self._absent(rule)) <= 1:
            for at in absent or range(len(rule.rhs)):
                yield from self._lacks_at(rule, at)

    def _absent(self, rule: Rule) -> list[int]:
        """The places of the symbols that the rule cannot do without and that are nowhere."""
        missing = (at for at, symbol in enumerate(rule.rhs) if name_of(symbol) not in self._present)
        return [at for at in missing if not self._named.may_be_absent(rule, at)]

    def _lacks_at(self, rule: Rule, at: int) -> Iterator[_Candidate]:
        """The best way for the rule to match all but one symbol, for each gap."""
        named, rest = self._named, range(at + 1, len(rule.rhs))
        after: dict[int, list[int]] = {}
        best: dict[Span, tuple[tuple[int, ...], Span]] = {}
        for start in range(*self._whole):
            for left in positions(named.ends(rule, range(at), start)):
                for right in self._gaps.get(left, ()):
                    if right not in after:
                        after[right] = positions(named.ends(rule, rest, right))
                    gap = left, right
                    kinship = self._kinship(name_of(rule.rhs[at]), gap)
                    for end in after[right] if kinship != FOREIGN else ():
                        matched = end - start - (right - left)
                        if matched and (use := self._use(rule, (start, end))) is not None:
                            kind, size = self._fault(gap)
                            ranked = (
                                (use, kind + (at in rule.optional), kinship, size, -matched),
                                (start, end),
                            )
                            best[gap] = min(best.get(gap, ranked), ranked)
        for gap, (rank, span) in best.items():
            empty = gap[0] == gap[1]
            if not (
                named.may_be_absent(rule, at) if empty else named.has(name_of(rule.rhs[at]), gap)
            ):
                yield _Candidate(rank, rule, span, gap, at)

    def _fault(self, gap: Span) -> tuple[int, int]:
        """Its kind and size. A missing word is a little worse than a wrong one."""
        start, end = gap
        at_seam = gap in self._phrases if start < end else start in self._edges
        beside = start in self._edges or end in self._edges
        kind = _AT_SEAM if at_seam else _BESIDE_SEAM if beside else _ELSEWHERE
        return kind, 2 * (end - start) or 3

    def _crosses(self, span: Span) -> bool:
        return any(span[0] < seam < span[1] for seam in self._seams)

    def _use(self, rule: Rule, span: Span) -> int | None:
        if self._missing.has(rule.lhs.name, span):
            return _COMPLETES
        new = span[1] <= self._whole[1] and not self._named.has(rule.lhs.name, span)
        return _JOINS if new and self._crosses(span) else None


def _fits(
    named: NamedTable, missing: MissingPhrases, rule: Rule, span: Span, children: tuple[Child, ...]
) -> bool:
    """Whether the children agree with each other, and with what is needed of their parent."""
    wanted = missing.variants(rule.lhs.name, span) or [()]
    return any(
        unify(rule.lhs.features, features, reading, len(rule.rhs)) is not None
        for reading in named.readings(children)
        for features in wanted
    )


def _confirm(named: NamedTable, missing: MissingPhrases, candidate: _Candidate) -> NearMiss | None:
    _, rule, span, gap, fault = candidate
    if isinstance(fault, Clash):
        return clash_miss(named, rule, fault)
    before = next(named.paths(rule, range(fault), (span[0], gap[0])))
    after = next(named.paths(rule, range(fault + 1, len(rule.rhs)), (gap[1], span[1])))
    if not _fits(named, missing, rule, span, before + after):
        return None
    instead = read_phrase(named.table, gap) if gap[0] < gap[1] else None
    found = tuple(map(named.phrase, before + after))
    lacks = str(rule.rhs[fault])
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
