"""Trying proposals. A fix is one after which the sentence was seen to parse."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from jcky.diagnosis.rule_matching import name_of
from jcky.errors import GrammarError, JckyError, LimitError, Location
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.loading import extend_grammar
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.fixing.additions import Addition, Like
from jcky.workbench.fixing.proposing import proposals
from jcky.workbench.fixing.rule_writing import nearest_rule
from jcky.workbench.fixing.texts import fix_text
from jcky.workbench.inspecting.usage import words_named

Kind = Literal["word", "like", "feature", "rule"]

_HIGHEST_COST = 22.0  # a change that is more unlike the grammar only swallows what is left over
_BEHIND_BEST = 7.0

# The search is bounded by work and not by time, so that every run gives the same fixes.
_COMPILED_PRODUCTIONS = 24_000
_FILLED_ENTRIES = 400_000


@dataclass(frozen=True, slots=True)
class SideEffect:
    """A sentence of a suite whose parses a fix would change."""

    text: str
    location: Location
    old_count: int
    count: int
    passed: bool  # whether it is as the suite wants, before the fix
    passes: bool  # and after


@dataclass(frozen=True, slots=True)
class Fix:
    """`text` is a grammar file. Loaded after the others, it gives the sentence `count` parses."""

    kind: Kind
    summary: str
    text: str
    count: int
    tree: str  # the best of those parses
    nearest_rule: str | None  # the rule that a new one is most like
    location: Location | None  # of that rule
    side_effects: tuple[SideEffect, ...] | None = None  # None if no suite was given
    additions: tuple[Addition, ...] = field(default=(), repr=False)


def find_fixes(
    parser: Parser, result: Result, limit: int, accept: Callable[[Result], bool] = bool
) -> tuple[Fix, ...]:
    """Up to `limit` fixes for a rejected sentence, best first. Each gives another best tree.

    `accept` may ask more of the fixed sentence's result than that it has a parse.
    """
    fixes: dict[str, Fix] = {}
    first_cost = _HIGHEST_COST
    try:
        for cost, additions in _worth_trying(parser, result, limit) if limit else ():
            if cost > first_cost + _BEHIND_BEST:
                break
            if fix := _tried(parser, result.text, additions, accept):
                first_cost = min(first_cost, cost)
                fixes.setdefault(fix.tree, fix)
            if len(fixes) == limit:
                break
    except (LimitError, GrammarError):  # out of time, or too many features: the rest is of use
        pass
    return tuple(fixes.values())


def fixed_parser(parser: Parser, text: str) -> Parser:
    """The parser as it would be with a fix's text as one more grammar file."""
    return parser.with_grammar(extend_grammar(parser.grammar, text))


def _worth_trying(
    parser: Parser, result: Result, limit: int
) -> Iterator[tuple[float, tuple[Addition, ...]]]:
    trials = max(limit + 1, min(_COMPILED_PRODUCTIONS // len(parser.compiled.cnf.productions), 60))
    failures = _FILLED_ENTRIES // (100 + sum(map(len, result.analysis.table.rows)))
    seen: set[Hashable] = set()
    for proposal in proposals(parser, result):
        if proposal.cost > _HIGHEST_COST or len(seen) == trials:
            return
        if proposal.key in seen or (failures <= 0 and not proposal.fills):
            continue
        if additions := proposal.additions():
            seen.add(proposal.key)
            yield proposal.cost, additions
        else:
            failures -= 1


def _tried(
    parser: Parser, sentence: str, additions: tuple[Addition, ...], accept: Callable[[Result], bool]
) -> Fix | None:
    grammar, text = parser.grammar, fix_text(parser.grammar, additions)
    try:
        fixed = fixed_parser(parser, text)
        result = fixed.parse(sentence)
    except LimitError:
        raise
    except JckyError:  # such as a segmenter that cannot learn words
        return None
    if not result.parsed or not accept(result):
        return None
    if len(fixed.compiled.cnf.cycles) > len(parser.compiled.cnf.cycles):
        return None
    kinds, summaries = zip(*(_described(grammar, each) for each in additions), strict=True)
    model = _model_of(grammar, additions[-1])
    return Fix(
        kinds[-1],
        "; ".join(summaries),
        text,
        result.count,
        str(result.best()),
        str(model) if model else None,
        model.location if model else None,
        additions=additions,
    )


def _described(grammar: Grammar, addition: Addition) -> tuple[Kind, str]:
    if isinstance(addition, Like):
        return "like", f"add {addition.word} as a word like {addition.model}"
    name, model = addition.lhs.name, _model_of(grammar, addition)
    if addition.is_lexical:
        (word,) = words_named(addition)
        if any(
            r.lhs.name == name and r.is_lexical and word in words_named(r) for r in grammar.rules
        ):
            return "feature", f"let {word} be {addition.lhs} too"
        return "word", f"add {word} to {addition.lhs}"
    if model and list(map(name_of, model.rhs)) == list(map(name_of, addition.rhs)):
        return "feature", f"allow other features in a rule of {name}"
    return "rule", f"add a rule for {name}"


def _model_of(grammar: Grammar, addition: Addition) -> Rule | None:
    if isinstance(addition, Like) or addition.is_lexical:
        return None
    return nearest_rule(grammar, addition)
