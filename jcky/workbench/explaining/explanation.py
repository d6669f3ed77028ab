"""Why a sentence has no parse, or why it has so many."""

from dataclasses import dataclass, field, replace

from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import read_bracket
from jcky.diagnosis.missing_phrases import missing_from
from jcky.diagnosis.near_misses import NearMiss, near_misses
from jcky.diagnosis.phrases import Phrase, read_phrase
from jcky.diagnosis.reason import is_narrowed_away, reason
from jcky.diagnosis.rule_matching import RuleMatcher
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.correcting.corrections import Correction
from jcky.workbench.explaining import expectation
from jcky.workbench.explaining.causes import Advice, Cause, advise, notes_on
from jcky.workbench.explaining.choices import Choice, find_choices
from jcky.workbench.explaining.expectation import Expectation
from jcky.workbench.explaining.miscuts import Miscut
from jcky.workbench.explaining.unknown_words import UnknownWord, describe_unknown
from jcky.workbench.fixing.fixes import Fix, Wanted
from jcky.workbench.narrowing import narrow

DEFAULT_LIMIT = 5
DEFAULT_FIXES = 3


@dataclass(frozen=True, slots=True)
class Explanation:
    """What `explain` found out about a sentence.

    A rejected sentence has a `reason`, and the three fields that follow it. An ambiguous one has
    `choices`. Either may have a `cause`, and advice of that cause's kind.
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
    cause: Cause | None = None  # None if none was found, or if nothing is wrong
    summary: str = ""  # the cause, in a plain sentence
    corrections: tuple[Correction, ...] = ()
    miscut: Miscut | None = None
    sentences: tuple[str, ...] = ()  # if the text is several
    # Whether the sentence is surely wrong and the grammar wide, so that its rules would not help.
    clears_grammar: bool = field(default=False, repr=False)


def explain(
    parser: Parser,
    sentence: str | Result,
    *,
    expect: str | None = None,
    limit: int = DEFAULT_LIMIT,
    fixes: int = DEFAULT_FIXES,
) -> Explanation:
    """Explain a sentence, or a result of this parser, with up to `limit` rules or choices.

    `expect` is a bracket or a tree that the sentence should have. If the fault is the grammar's, up
    to `fixes` changes to it are found and tried, which takes most of the time.
    """
    result = sentence if isinstance(sentence, Result) else parser.parse(sentence)
    with result.analysis.clock.step():
        wanted = None if expect is None else expectation.expect(result, read_bracket(expect))
        found = Explanation(result.text, result.count, reason(result.analysis), expectation=wanted)
        if result.parsed:
            advice = _ranking(parser, result, expect, fixes) if expect else notes_on(parser, result)
            return replace(found, choices=find_choices(result, limit), **advice._asdict())
        if is_narrowed_away(result.analysis) or not result.analysis.lattice.size:
            return found
        return _rejection(parser, result, found, limit, fixes)


def _rejection(
    parser: Parser, result: Result, found: Explanation, limit: int, fixes: int
) -> Explanation:
    """Add to an explanation the cause of a rejection, and what the table shows of it."""
    analysis, expected = result.analysis, found.expectation
    advice = advise(parser, result, fixes, _wanted(result, expected.bracket) if expected else None)
    table, spans = analysis.table, analysis.cover
    missing = missing_from(analysis)
    return replace(
        found,
        unknown_words=describe_unknown(table, advice.fixes),
        phrases=tuple(read_phrase(table, span) for span in spans),
        near_misses=near_misses(RuleMatcher(table), result.grammar.rules, spans, missing, limit),
        **advice._asdict(),
    )


def _wanted(result: Result, expect: str) -> Wanted:
    """Return what a fix must give the sentence: this bracket, whose phrases guide the search."""
    bracket = read_bracket(expect)
    places = place(bracket, result.analysis.lattice)
    parts = places[0].inside_out() if len(places) == 1 else []
    phrases = frozenset((part.label, part.start, part.end) for part in parts)
    return Wanted(phrases, lambda fixed: bool(expectation.expect(fixed, bracket).count))


def _ranking(parser: Parser, result: Result, expect: str, fixes: int) -> Advice:
    """Find the weights that put the expected tree first, if it is a parse but not the best one."""
    from jcky.workbench.explaining.weights import favouring, find_weights  # late, as it is slow

    def keep(parses: Result) -> Result:
        """Return only the parses that have the expected bracket."""
        return narrow(parses, require=expect)

    is_parse = expectation.expect(result, read_bracket(expect)).count
    if not is_parse or keep(result).best() == result.best():
        return Advice(None, "")
    if not favouring(result, keep(result)):
        summary = "Another tree comes first. No weight can change that: it uses the same rules."
        return Advice("grammar", summary)
    found = find_weights(parser, result, keep, fixes)
    return Advice("grammar", "The grammar puts another tree first.", fixes=found)
