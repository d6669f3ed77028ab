"""Holding a wanted tree against the grammar, to find the lowest bracket that it cannot build."""

from dataclasses import dataclass

from jcky.cky.brackets import filtering
from jcky.cky.brackets.checking import label_problem
from jcky.cky.brackets.locating import INSIDE_TOKEN, Placed, place
from jcky.cky.brackets.reading import Bracket
from jcky.cky.forest import build_forest
from jcky.cky.table import Span, Table
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.near_misses import NearMiss, clash_miss, near_misses
from jcky.diagnosis.phrases import Phrase, phrase_over, read_phrase
from jcky.diagnosis.reason import describe_sequence
from jcky.diagnosis.rule_matching import RuleMatcher
from jcky.grammar.model import Category, Rule, show_features
from jcky.result import Result
from jcky.text.plurals import counted

_NEAR_MISSES = 3
_WHOLE_TREES = "A suite needs whole trees, as `jcky parse -f bracket` prints them."


@dataclass(frozen=True, slots=True)
class Expectation:
    """What became of a wanted bracket."""

    bracket: str
    count: int  # the parses that have it
    lowest: str | None  # the lowest bracket in it that the grammar cannot build
    message: str
    near_misses: tuple[NearMiss, ...] = ()


def expect(result: Result, bracket: Bracket, *, whole_tree: bool = False) -> Expectation:
    """Count the parses that have a bracket, or else find out why none has it.

    With `whole_tree` the bracket must be a whole parse, with nothing left open.
    """
    with result.analysis.clock.step():
        return _expect(result, bracket, whole_tree)


def _expect(result: Result, bracket: Bracket, whole_tree: bool) -> Expectation:
    """Find out what became of the bracket. The caller has started the clock."""
    forest, table = result.analysis.forest, result.analysis.table
    places = place(bracket, table.lattice, exact=whole_tree)
    if not places:
        message = "Its words are not in the sentence in this order."
        return Expectation(str(bracket), 0, None, message)
    if count := filtering.require(forest, places, at_root=whole_tree).count:
        message = f"It is in {count:,} of {counted(result.count, 'parse')}."
        return Expectation(str(bracket), count, None, message)
    if whole_tree and all((each.start, each.end) != table.whole for each in places):
        message = f"It covers only a part of the sentence. {_WHOLE_TREES}"
        return Expectation(str(bracket), 0, None, message)
    failures = [(placed, _unbuilt_brackets(table, placed)) for placed in places]
    placed, unbuilt = min(failures, key=lambda failure: len(failure[1]))
    if not unbuilt:
        return Expectation(str(bracket), 0, None, _why_unused(result, placed))
    lowest = unbuilt[0]
    problem, misses = _why_unbuilt(result, lowest)
    message = f"The grammar cannot build {lowest.written}. {problem}"
    return Expectation(str(bracket), 0, lowest.written, message, misses)


def _unbuilt_brackets(table: Table, whole: Placed) -> list[Placed]:
    """Return the brackets in this one that the grammar cannot build, the lowest first."""
    brackets = whole.inside_out()
    roots = dict.fromkeys(
        (symbol, placed.start, placed.end)
        for placed in brackets
        if INSIDE_TOKEN not in (placed.start, placed.end)
        for symbol in _nonterminals_of(table, placed.label)
    )
    built = filtering.built(build_forest(table, roots), whole)
    return [placed for placed in brackets if placed not in built]


def _nonterminals_of(table: Table, label: str) -> list[int]:
    """Return the nonterminals that can head a tree with this label."""
    return [
        symbol
        for symbol, nonterminal in enumerate(table.cnf.nonterminals)
        if isinstance(nonterminal.label, Category)
        and nonterminal.label.name == label
        and not nonterminal.above
    ]


def _why_unused(result: Result, placed: Placed) -> str:
    """Say why no parse has a bracket that the grammar can build."""
    table = result.analysis.table
    is_whole = (placed.start, placed.end) == table.whole
    if is_whole and set(result.analysis.start).isdisjoint(_nonterminals_of(table, placed.label)):
        return f"The grammar builds it, but {placed.label} is not a start symbol."
    return "The grammar builds it, but no parse of the whole sentence has it."


def _why_unbuilt(result: Result, placed: Placed) -> tuple[str, tuple[NearMiss, ...]]:
    """Say why the grammar cannot build a bracket, and give the rules that come closest.

    All the brackets inside this one can be built.
    """
    table, span, label = result.analysis.table, (placed.start, placed.end), placed.label
    cnf, start = table.cnf, result.analysis.start
    problems = (label_problem(part.label, cnf, start) for part in (placed, *placed.inner))
    if problem := next(filter(None, problems), ""):
        return problem, ()
    if INSIDE_TOKEN in span:
        tokens = " | ".join(token.surface for token in result.tokens)
        return f"It starts or ends inside a token: {tokens}", ()
    if placed.start == placed.end:
        return f"No rule lets {label} be empty in this way.", ()
    found = read_phrase(table, span, features=True)
    variants = [name for name in found.labels if name.partition("[")[0] == label]
    if placed.features and variants and not _has_features(table, placed):
        return f"It is {' or '.join(variants)}, never {label}{show_features(placed.features)}.", ()
    parts = _children_of(table, placed)
    spans = [part_span for part_span, _ in parts if part_span[0] < part_span[1]]
    if not placed.inner and variants:
        problem = f"It is {label} only with brackets inside, or with its words cut otherwise."
        return f"{problem} {_WHOLE_TREES}", ()
    if not placed.inner and len(parts) == 1:
        known = f"It is {', '.join(parts[0][1].labels)}." if found.labels else "It is no phrase."
        return f"No rule or entry makes it {label}. {known}", _near_misses_of(table, placed, spans)
    children = describe_sequence([phrase for _, phrase in parts])
    return f"No rule makes {label} of {children}.", _near_misses_of(table, placed, spans)


def _has_features(table: Table, placed: Placed) -> bool:
    """Tell whether the table has the bracket's category there, with the features it asks for."""
    return any(
        table.derives(symbol, placed.start, placed.end)
        and set(placed.features) <= set(category.features)
        for symbol in _nonterminals_of(table, placed.label)
        if (category := table.cnf.category(symbol))
    )


def _children_of(table: Table, placed: Placed) -> list[tuple[Span, Phrase]]:
    """Return the bracket's inner brackets, and the fewest phrases for the text between them."""
    parts: list[tuple[Span, Phrase]] = []
    reached = placed.start
    for inner in (*placed.inner, None):
        between = table.cover((reached, inner.start if inner else placed.end))
        parts += [(span, read_phrase(table, span)) for span in between]
        if inner:
            span, reached = (inner.start, inner.end), inner.end
            parts.append((span, phrase_over(table, span, [inner.label])))
    return parts


def _near_misses_of(table: Table, placed: Placed, spans: list[Span]) -> tuple[NearMiss, ...]:
    """Return the rules that come closest to making the bracket from children over these spans."""
    matcher, span = RuleMatcher(table), (placed.start, placed.end)
    rules: list[Rule] = list(table.cnf.grammar.rules)
    if placed.inner:  # the fault lies in this one step
        rules = [r for r in rules if r.lhs.name in (placed.label, *table.cnf.grammar.inline)]
        wanted = {(part.label, (part.start, part.end)) for part in placed.inner}
        for rule in (each for each in rules if each.has_conditions):
            paths = (
                path
                for path in matcher.paths(rule, range(len(rule.rhs)), span)
                if wanted <= {(getattr(symbol, "name", ""), at) for symbol, at in path}
            )
            if rule.lhs.name == placed.label and (clash := matcher.clash(paths)):
                return (clash_miss(matcher, rule, clash),)
    missing = MissingPhrases(table, _nonterminals_of(table, placed.label), span)
    return near_misses(matcher, rules, spans, missing, _NEAR_MISSES)
