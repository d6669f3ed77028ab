"""Why a sentence has no parse, or why it has so many."""

from dataclasses import dataclass

from jcky.cky.brackets import read_bracket
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench import expectation
from jcky.workbench.choices import Choice, find_choices
from jcky.workbench.expectation import Expectation
from jcky.workbench.near_misses import NearMiss, near_misses
from jcky.workbench.needs import Needs
from jcky.workbench.phrases import Phrase, cover, read_phrase
from jcky.workbench.rejection import is_narrowed_away, reason
from jcky.workbench.rule_matching import NamedTable
from jcky.workbench.unknown_words import UnknownWord, describe_unknown

DEFAULT_LIMIT = 5


@dataclass(frozen=True, slots=True)
class Explanation:
    """A rejected sentence has a `reason` and what follows it; an ambiguous one has `choices`."""

    text: str
    count: int
    reason: str = ""
    unknown_words: tuple[UnknownWord, ...] = ()
    phrases: tuple[Phrase, ...] = ()  # the fewest that cover the sentence
    near_misses: tuple[NearMiss, ...] = ()
    choices: tuple[Choice, ...] = ()
    expectation: Expectation | None = None


def explain(
    parser: Parser,
    sentence: str | Result,
    *,
    expect: str | None = None,
    limit: int = DEFAULT_LIMIT,
) -> Explanation:
    """Explain a sentence, or a result of this parser, with up to `limit` rules or choices.

    `expect` is a bracket or a tree that the sentence should have.
    """
    result = sentence if isinstance(sentence, Result) else parser.parse(sentence)
    with result._clock.step():
        return _explain(parser, result, expect, limit)


def _explain(parser: Parser, result: Result, expect: str | None, limit: int) -> Explanation:
    wanted = None if expect is None else expectation.expect(result, read_bracket(expect))
    table = result._forest.table
    if result.parsed or is_narrowed_away(result) or not table.lattice.size:
        choices = find_choices(result, limit)
        return Explanation(
            result.text, result.count, reason(result), choices=choices, expectation=wanted
        )
    whole = 0, table.lattice.size
    spans, needs = cover(table, whole), Needs(table, result._start, whole)
    unknown = describe_unknown(result.unknown_words, table, needs, parser.segmenter)
    return Explanation(
        result.text,
        0,
        reason(result),
        unknown,
        tuple(read_phrase(table, span) for span in spans),
        near_misses(NamedTable(table), result.grammar.rules, spans, needs, limit),
        expectation=wanted,
    )
