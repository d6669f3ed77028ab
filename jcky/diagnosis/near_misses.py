"""The rules that came closest to joining the phrases of a rejected sentence."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from jcky.cky.table import Span, Table, positions
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.phrases import Phrase, read_phrase, shorten
from jcky.diagnosis.rule_matching import Clash, Name, Path, RuleMatcher, name_of
from jcky.errors import Location
from jcky.grammar.features import is_variable, unify
from jcky.grammar.model import Category, Rule
from jcky.grammar.patterns import Pattern

_PER_GAP = 2  # more rules that fail at one place would crowd out the other places
_MAX_TRIED = 600

# A near miss is ranked by these in turn. The lower, the closer. A seam is a place where two of the
# sentence's fewest phrases meet.
_COMPLETES, _JOINS = range(2)  # whether its phrase would complete the parse, or only cross a seam
_DISAGREEMENT, _AT_SEAM, _BESIDE_SEAM, _ELSEWHERE = range(4)  # what its fault is, or where
_AKIN, _UNRELATED, _FOREIGN = range(3)  # how well the lacking symbol suits what stands there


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
    """A rule that nearly matches over a span, before its features have been checked."""

    rank: tuple[int, ...]
    rule: Rule
    span: Span
    gap: Span  # where the fault is
    fault: int | Clash  # the place of the symbol that is lacking, or the clash


def near_misses(
    matcher: RuleMatcher,
    rules: Sequence[Rule],
    phrases: list[Span],
    missing: MissingPhrases,
    limit: int,
) -> tuple[NearMiss, ...]:
    """Return up to `limit` rules that came closest to joining these phrases, the closest first.

    Only faults at a place where the phrases meet count.

    First come those that would complete the parse. Then two children that disagree beat a fault
    in one, a fault that is one of the phrases beats one inside a phrase, a word of the right part
    of speech beats any other, and a small fault in a long match beats the reverse.
    """
    search, rules = _Search(matcher, phrases, missing), list(dict.fromkeys(rules))
    candidates = [*search.clashes(rules), *(c for rule in rules for c in search.lacks(rule))]
    candidates.sort(key=lambda candidate: candidate.rank)
    misses: dict[Rule, NearMiss] = {}
    crowd: Counter[Span] = Counter()
    near = [candidate for candidate in candidates if candidate.rank[1] < _ELSEWHERE]
    fresh = (c for c in near if c.rule not in misses and crowd[c.gap] < _PER_GAP)
    closest: tuple[int, ...] = ()
    for candidate in islice(fresh, _MAX_TRIED):
        # Once a rule would complete the parse, or has the right kind of word, others are noise.
        if closest and (candidate.rank[0] > closest[0] or candidate.rank[2] > closest[2]):
            continue
        if miss := _confirmed_miss(matcher, missing, candidate):
            closest = closest or candidate.rank
            misses[candidate.rule] = miss
            crowd[candidate.gap] += 1
        if len(misses) == limit:
            break
    return tuple(misses.values())


def may_have_telling_clash(matcher: RuleMatcher, phrases: list[Span]) -> bool:
    """Tell whether `telling_clash` could find anything. In a large grammar, this is far quicker.

    It could if features clash in a rule that joins just these phrases, or if two children of a
    rule disagree where two of the phrases meet.
    """
    whole, seams = (phrases[0][0], phrases[-1][1]), {start for start, _ in phrases[1:]}
    for rule in matcher.table.cnf.grammar.rules:
        if not rule.has_conditions:
            continue
        places = range(len(rule.rhs))
        spans = [whole]
        if _has_agreement(rule):
            spans += [
                (start, end)
                for start in range(*whole)
                for end in positions(matcher.ends(rule, places, start))
                if any(start <= seam <= end for seam in seams)
            ]
        for span in spans:
            clash = matcher.clash(matcher.paths(rule, places, span))
            if clash and (_disagrees_at(seams, clash) or _spans_of(clash) == phrases):
                return True
    return False


def _has_agreement(rule: Rule) -> bool:
    """Tell whether a variable stands twice on a rule's right side."""
    children = [symbol for symbol in rule.rhs if isinstance(symbol, Category)]
    variables = [value for child in children for _, value in child.features if is_variable(value)]
    return len(set(variables)) < len(variables)


def _disagrees_at(seams: set[int], clash: Clash) -> bool:
    """Tell whether children disagree in a rule that has a seam between two of its children."""
    return clash.is_agreement and any(child.span[0] in seams for child in clash.children[1:])


def _spans_of(clash: Clash) -> list[Span]:
    """Return the span of each child of a rule whose features clash."""
    return [child.span for child in clash.children]


def telling_clash(
    matcher: RuleMatcher, phrases: list[Span], missing: MissingPhrases
) -> Clash | None:
    """Return a clash that is likely enough to be the cause for one line to name it alone."""
    found = _Search(matcher, phrases, missing).clashes(matcher.table.cnf.grammar.rules, _COMPLETES)
    for rank, _, _, _, clash in sorted(found, key=lambda candidate: candidate.rank):
        assert isinstance(clash, Clash)
        if rank[1] == _DISAGREEMENT or _spans_of(clash) == phrases:
            return clash
    return None


def clash_miss(matcher: RuleMatcher, rule: Rule, clash: Clash) -> NearMiss:
    """Describe a rule whose features clash as a near miss."""
    found = tuple(map(matcher.phrase, clash.children))
    message = f"the feature '{clash.feature}' clashes: {clash.detail}"
    return NearMiss(str(rule), rule.location, found, None, None, clash.feature, message)


class _Kinship:
    """Tells how plausibly a category could be what stands in a gap, going by parts of speech."""

    def __init__(self, table: Table) -> None:
        rules, lattice = table.cnf.grammar.rules, table.lattice
        self._phrasal = {rule.lhs.name for rule in rules if not rule.is_lexical}
        self._tags: dict[Name, set[str]] = defaultdict(set)
        for rule in rules:
            if rule.is_lexical and isinstance(pattern := rule.rhs[0], Pattern):
                tests = (t for t in pattern.steps[-1].pattern.wanted_tests() if t.field == "pos")
                self._tags[rule.lhs.name].update(
                    v.partition("-")[0] for t in tests for v in t.values
                )
        self._words = {(start, end) for _, start, end in table.matches} | set(lattice.spans)
        self._last_tag = {
            end: token.pos.partition("-")[0]
            for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True)
            if start < end
        }

    def of(self, name: Name, gap: Span) -> int:
        """Return whether the category is akin, unrelated or foreign to what stands in the gap.

        A class of words is foreign to a phrase, and to a word of another part of speech.
        """
        if name in self._phrasal or gap[0] == gap[1]:
            return _UNRELATED
        if gap not in self._words:
            return _FOREIGN
        if not self._tags.get(name):
            return _UNRELATED
        return _AKIN if self._last_tag.get(gap[1]) in self._tags[name] else _FOREIGN


class _Search:
    """Finds the rules that nearly match among some phrases that failed to join."""

    def __init__(self, matcher: RuleMatcher, phrases: list[Span], missing: MissingPhrases) -> None:
        self._matcher = matcher
        self._missing = missing
        self._phrases = set(phrases)
        first, last = self._whole = phrases[0][0], phrases[-1][1]
        self._edges = {at for span in phrases for at in span}
        self._seams = self._edges - {first, last}
        self._present = {name for start in range(first, last) for name in matcher.row(start)}
        words = (
            span for span in matcher.table.word_spans() if first <= span[0] and span[1] <= last
        )
        self._gaps: dict[int, list[int]] = {}
        for start, end in sorted({*phrases, *words, *((at, at) for at in range(first, last + 1))}):
            if start in self._edges or end in self._edges:
                self._gaps.setdefault(start, []).append(end)

    @cached_property
    def _kinship(self) -> _Kinship:
        """The parts of speech of the grammar's classes, which only `lacks` needs."""
        return _Kinship(self._matcher.table)

    def clashes(self, rules: Sequence[Rule], worst_use: int = _JOINS) -> Iterator[_Candidate]:
        """Yield the rules whose symbols are all there, with the wrong features on just one."""
        matcher = self._matcher
        matched = [
            (use, not self._crosses_seam((start, end)), end - start, start, rule)
            for rule in rules
            if rule.has_conditions and not self._absent_places(rule)
            for start in range(*self._whole)
            if worst_use == _JOINS or rule.lhs.name in self._missing.ends[start]
            for end in positions(matcher.ends(rule, range(len(rule.rhs)), start))
            if (use := self._use_of(rule, (start, end))) is not None and use <= worst_use
        ]
        matched.sort(key=lambda match: match[:3])
        for use, _, width, start, rule in matched[:_MAX_TRIED]:
            span = start, start + width
            clash = matcher.clash(matcher.paths(rule, range(len(rule.rhs)), span))
            if clash and (gap := self._culprit(rule, span, clash)):
                kind, size = self._judge_gap(gap)
                if len(clash.children) == 1 and self._seams:  # such a rule joins nothing
                    kind = _ELSEWHERE
                elif _disagrees_at(self._seams, clash):
                    kind, size = _DISAGREEMENT, 0
                rank = use, kind, _AKIN, size, gap[1] - gap[0] - width
                yield _Candidate(rank, rule, span, gap, clash)

    def _culprit(self, rule: Rule, span: Span, clash: Clash) -> Span | None:
        """Return the span of the one child without which the rule would fit, if there is one.

        Of two children that disagree it may be either.
        """
        children, earlier = clash.children, range(clash.at if clash.is_agreement else 0)
        suspects: list[int] = [clash.at, *earlier]
        for at in suspects:
            others = children[:at] + children[at + 1 :]
            if _features_fit(self._matcher, self._missing, rule, span, others):
                return children[at].span
        return None

    def lacks(self, rule: Rule) -> Iterator[_Candidate]:
        """Yield the places where the rule matches but for one symbol."""
        if len(rule.rhs) > 1 and len(absent := self._absent_places(rule)) <= 1:
            for at in absent or range(len(rule.rhs)):
                yield from self._lacks_at(rule, at)

    def _absent_places(self, rule: Rule) -> list[int]:
        """Return the places of the symbols that the rule needs and that the table has nowhere."""
        missing = (at for at, symbol in enumerate(rule.rhs) if name_of(symbol) not in self._present)
        return [at for at in missing if not self._matcher.may_be_absent(rule, at)]

    def _lacks_at(self, rule: Rule, at: int) -> Iterator[_Candidate]:
        """Yield, for each gap, the rule's best match in which that gap is its symbol `at`."""
        matcher, rest = self._matcher, range(at + 1, len(rule.rhs))
        after: dict[int, list[int]] = {}
        best: dict[Span, tuple[tuple[int, ...], Span]] = {}
        for start in range(*self._whole):
            for left in positions(matcher.ends(rule, range(at), start)):
                for right in self._gaps.get(left, ()):
                    if right not in after:
                        after[right] = positions(matcher.ends(rule, rest, right))
                    gap = left, right
                    kinship = self._kinship.of(name_of(rule.rhs[at]), gap)
                    for end in after[right] if kinship != _FOREIGN else ():
                        matched = end - start - (right - left)
                        if matched and (use := self._use_of(rule, (start, end))) is not None:
                            kind, size = self._judge_gap(gap)
                            ranked = (
                                (use, kind + (at in rule.optional), kinship, size, -matched),
                                (start, end),
                            )
                            best[gap] = min(best.get(gap, ranked), ranked)
        for gap, (rank, span) in best.items():
            if gap[0] == gap[1]:
                is_lacking = not matcher.may_be_absent(rule, at)
            else:
                is_lacking = not matcher.has(name_of(rule.rhs[at]), gap)
            if is_lacking:
                yield _Candidate(rank, rule, span, gap, at)

    def _judge_gap(self, gap: Span) -> tuple[int, int]:
        """Return where a gap lies and how large it is.

        A missing word counts as a little larger than one wrong token.
        """
        start, end = gap
        at_seam = gap in self._phrases if start < end else start in self._edges
        beside = start in self._edges or end in self._edges
        kind = _AT_SEAM if at_seam else _BESIDE_SEAM if beside else _ELSEWHERE
        return kind, 2 * (end - start) if start < end else 3

    def _crosses_seam(self, span: Span) -> bool:
        """Tell whether two of the phrases meet inside the span."""
        return any(span[0] < seam < span[1] for seam in self._seams)

    def _use_of(self, rule: Rule, span: Span) -> int | None:
        """Return what the rule's phrase over the span would be good for, or None if for nothing."""
        if self._missing.has(rule.lhs.name, span):
            return _COMPLETES
        new = span[1] <= self._whole[1] and not self._matcher.has(rule.lhs.name, span)
        return _JOINS if new and self._crosses_seam(span) else None


def _features_fit(
    matcher: RuleMatcher, missing: MissingPhrases, rule: Rule, span: Span, children: Path
) -> bool:
    """Tell whether the children agree with each other, and with what is needed of their parent."""
    wanted = missing.variants(rule.lhs.name, span) or [()]
    return any(
        unify(rule.lhs.features, features, bindings, len(rule.rhs)) is not None
        for bindings in matcher.readings(children)
        for features in wanted
    )


def _confirmed_miss(
    matcher: RuleMatcher, missing: MissingPhrases, candidate: _Candidate
) -> NearMiss | None:
    """Describe a candidate as a near miss, or return None if its features would fail too."""
    _, rule, span, gap, fault = candidate
    if isinstance(fault, Clash):
        return clash_miss(matcher, rule, fault)
    before = next(matcher.paths(rule, range(fault), (span[0], gap[0])))
    after = next(matcher.paths(rule, range(fault + 1, len(rule.rhs)), (gap[1], span[1])))
    if not _features_fit(matcher, missing, rule, span, before + after):
        return None
    instead = read_phrase(matcher.table, gap) if gap[0] < gap[1] else None
    found = tuple(map(matcher.phrase, before + after))
    lacks = str(rule.rhs[fault])
    message = f"has {' '.join(map(str, found))}, but " + (
        f"needs {lacks} where {instead} stands"
        if instead
        else f"lacks {lacks} {_where_lacking(matcher, before, after)}"
    )
    return NearMiss(str(rule), rule.location, found, lacks, instead, None, message)


def _where_lacking(matcher: RuleMatcher, before: Path, after: Path) -> str:
    """Say where a symbol is lacking, given the children that were found before and after it."""
    if before and after:
        return f"after {shorten(matcher.phrase(before[-1]).text) or 'the first'}"
    side = "after" if before else "before"
    return f"{side} it" if len(before + after) == 1 else f"{side} them"
