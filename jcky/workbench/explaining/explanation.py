"""Why a sentence has no parse, or why it has so many."""

from dataclasses import dataclass

from jcky.cky.brackets.reading import read_bracket
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.near_misses import NearMiss, near_misses
from jcky.diagnosis.phrases import Phrase, read_phrase
from jcky.diagnosis.reason import cutting_hint, is_narrowed_away, reason
from jcky.diagnosis.rule_matching import RuleMatcher
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.explaining import expectation
from jcky.workbench.explaining.choices import Choice, find_choices
from jcky.workbench.explaining.expectation import Expectation
from jcky.workbench.explaining.unknown_words import UnknownWord, describe_unknown
from jcky.workbench.fixing.fixes import Fix
from jcky.workbench.fixing.searching import find_fixes

DEFAULT_LIMIT = 5
DEFAULT_FIXES = 3


@dataclass(frozen=True, slots=True)
class Explanation:
    """What `explain` found out about a sentence.

    A rejected sentence has a `reason`, and the fields that follow it. An ambiguous one has
    `choices`.
    """

    text: str
    count: int
    reason: str = ""
    unknown_words: tuple[UnknownWord, ...] = ()
    phrases: tuple[Phrase, ...] = ()  # the fewest that cover the sentence
    near_misses: tuple[NearMiss, ...] = ()
    choices: tuple[Choice, ...] = ()
    expectation: Expectation | None = None
    fixes: tuple[Fix, ...] = ()


def explain(
    parser: Parser,
    sentence: str | Result,
    *,
    expect: str | None = None,
    limit: int = DEFAULT_LIMIT,
    fixes: int = DEFAULT_FIXES,
) -> Explanation:
    """Explain a sentence, or a result of this parser, with up to `limit` rules or choices.

    `expect` is a bracket or a tree that the sentence should have. For a rejected sentence, up to
    `fixes` changes to the grammar are found and tried, which takes most of the time.
    """
    result = sentence if isinstance(sentence, Result) else parser.parse(sentence)
    with result.analysis.clock.step():
        return _explain(parser, result, expect, limit, fixes)


def _explain(
    parser: Parser, result: Result, expect: str | None, limit: int, fixes: int
) -> Explanation:
    """Do the work of `explain`, within its time limit."""
    wanted = None if expect is None else expectation.expect(result, read_bracket(expect))
    table = result.analysis.table
    if result.parsed or is_narrowed_away(result.analysis) or not table.lattice.size:
        choices = find_choices(result, limit)
        return Explanation(
            result.text, result.count, reason(result.analysis), choices=choices, expectation=wanted
        )
    spans = result.analysis.cover
    missing = MissingPhrases(table, result.analysis.start, table.whole)
    misses = near_misses(RuleMatcher(table), result.grammar.rules, spans, missing, limit)
    phrases, cause = tuple(read_phrase(table, span) for span in spans), reason(result.analysis)

    def is_wanted(fixed: Result) -> bool:
        """Tell whether the fixed sentence has the expected bracket, if one was given."""
        return expect is None or bool(expectation.expect(fixed, read_bracket(expect)).count)

    # Words that only lack their spaces are no reason to change the grammar.
    found = () if cutting_hint(result.analysis) else find_fixes(parser, result, fixes, is_wanted)
    unknown = describe_unknown(table, found)
    return Explanation(result.text, 0, cause, unknown, phrases, misses, (), wanted, found)
