"""Finding whose fault a rejection is: the sentence's, the analyser's or the grammar's.

Each is asked in turn, the cheapest first, and the first that has good advice is the cause. So a
sentence that has a correction never waits for the search for rules.
"""

from collections import Counter
from typing import Literal, NamedTuple

from jcky.diagnosis.phrases import seams
from jcky.diagnosis.reason import cutting_hint, list_hint
from jcky.grammar.usage import is_wide
from jcky.japanese.inflection import FINAL_ENDINGS
from jcky.japanese.words import is_particle_or_auxiliary
from jcky.parser import Parser
from jcky.result import Result
from jcky.text.endings import ends_for_certain, starts_with_particle
from jcky.text.splitting import split_text
from jcky.workbench.correcting.corrections import Correction
from jcky.workbench.correcting.searching import Evidence, find_corrections
from jcky.workbench.explaining.miscuts import Miscut, Recut, find_miscut
from jcky.workbench.fixing.fixes import Fix, Kind, Wanted

Cause = Literal["sentence", "segmenter", "grammar"]

_MARGIN = 4.0  # how much more a correction must gain than a better cut, to be the cause

# What a grammar lacks if a fix has one change of a kind, and if it has several.
_LACKS: dict[Kind, tuple[str, str]] = {
    "word": ("a word", "{} words"),
    "forms": ("the other forms of a word", "the other forms of {} words"),
    "feature": (
        "a word or a rule with the features that are needed here",
        "{} words or rules with the features that are needed here",
    ),
    "rule": ("a rule", "{} rules"),
}


class Advice(NamedTuple):
    """The cause of a rejection, said in a plain sentence, and what to do about it."""

    cause: Cause | None
    summary: str
    corrections: tuple[Correction, ...] = ()
    miscut: Miscut | None = None
    fixes: tuple[Fix, ...] = ()
    sentences: tuple[str, ...] = ()
    clears_grammar: bool = False


def advise(parser: Parser, result: Result, fixes: int, wanted: Wanted | None) -> Advice:
    """Find why a sentence has no parse, with up to `fixes` changes to the grammar.

    A user who has a `wanted` tree has said that the sentence is right.
    """
    if cutting_hint(result.analysis):
        return Advice("segmenter", "The segmenter did not cut the words apart.")
    if not wanted and (several := _several_sentences(parser, result)):
        return several
    found = Evidence() if wanted else find_corrections(parser, result)
    recut = None
    if not found.is_beyond_doubt:
        recut = find_miscut(parser, result, wanted.is_met if wanted else bool, with_fix=fixes > 0)
    if recut and (not found.corrections or _is_better(recut, found)):
        summary = f"The analyser misread {recut.miscut.text}."
        return Advice("segmenter", summary, miscut=recut.miscut, fixes=recut.fixes)
    if found.corrections:
        # A teaching grammar may well lack what the sentence has, and is quick to search.
        is_open = not found.is_surely_wrong and not is_wide(parser.grammar)
        others = _grammar_fixes(parser, result, min(fixes, 1) if is_open else 0, None)
        clears = found.is_surely_wrong and is_wide(parser.grammar)
        return Advice(
            "sentence", _blame(found), found.corrections, fixes=others, clears_grammar=clears
        )
    if not wanted and (run_on := _run_together(parser, result)):
        return run_on
    if found.is_surely_wrong and found.unparsed and not is_wide(parser.grammar):
        slip = found.unparsed  # the grammar must not learn the mistake, whatever else it lacks
        summary = f"{slip.wrong} should be {slip.right}, but the grammar rejects that too."
        return Advice("sentence", f"The sentence has a mistake: {summary}")
    if lack := _lack_in_grammar(result, _grammar_fixes(parser, result, fixes, wanted)):
        return lack
    return Advice(None, "No cause was found." if fixes else "The search for fixes was skipped.")


def _is_better(recut: Recut, found: Evidence) -> bool:
    """Tell whether a wrong cut is a likelier cause than a mistake is.

    A parse with another analyser alone is weak evidence, since each lets other mistakes pass. So is
    a word made of particles and auxiliaries alone: the dictionary has some word for most runs of
    kana, such as the noun たいだ.
    """
    is_all_endings = all(map(is_particle_or_auxiliary, recut.miscut.tokens))
    is_weak = found.is_surely_wrong and (is_all_endings or not recut.fixes)
    return not is_weak and recut.gain + _MARGIN > found.gain


def notes_on(parser: Parser, result: Result) -> Advice:
    """Find what looks wrong in a sentence that parses, such as a case that its verb never takes."""
    if corrections := find_corrections(parser, result).corrections:
        summary = f"It parses, but {corrections[0].wrong} looks like a mistake."
        return Advice("sentence", summary, corrections)
    return Advice(None, "")


def _several_sentences(parser: Parser, result: Result) -> Advice | None:
    """Return the advice to split the text, if it is several sentences and one of them parses."""
    sentences = split_text(result.text)
    if len(sentences) < 2:
        return None
    rejected = [text for text in sentences if not parser.parse(text)]
    if len(rejected) == len(sentences):
        return None
    outcome = "each of them parses" if not rejected else f"{rejected[0]} has no parse even alone"
    summary = f"The line is {len(sentences)} sentences, and {outcome}."
    return Advice("sentence", summary, sentences=tuple(sentences))


def _run_together(parser: Parser, result: Result) -> Advice | None:
    """Return the advice to split the text, if a sentence surely ends where the parse breaks."""
    for at in seams(result.analysis):
        first, second = result.text[:at].strip(), result.text[at:]
        is_ended = ends_for_certain(first) if len(first) < at else first.endswith(FINAL_ENDINGS)
        is_break = is_ended and not starts_with_particle(second, first)
        if is_break and parser.parse(first) and parser.parse(second):
            summary = "The line is 2 sentences, with no full stop between them."
            return Advice("sentence", summary, sentences=(first, second))
    return None


def _blame(found: Evidence) -> str:
    """Say that the sentence is wrong, as firmly as the evidence allows."""
    verb = "has" if found.is_surely_wrong else "seems to have"
    return f"The sentence {verb} a mistake in {found.corrections[0].wrong}."


def _grammar_fixes(
    parser: Parser, result: Result, limit: int, wanted: Wanted | None
) -> tuple[Fix, ...]:
    """Search for up to `limit` changes to the grammar."""
    if not limit:
        return ()
    from jcky.workbench.fixing.searching import find_fixes  # late, for start-up time

    return find_fixes(parser, result, limit, wanted)


def _lack_in_grammar(result: Result, fixes: tuple[Fix, ...]) -> Advice | None:
    """Say what the grammar lacks, if a fix or an unknown word shows it."""
    if hint := list_hint(result.analysis):
        summary = "The grammar has a list where it needs a sequence."
        return Advice("grammar", summary + hint if fixes else summary, fixes=fixes)
    if fixes:
        from jcky.workbench.fixing.trying import describe_changes  # late, for start-up time

        kinds = [kind for kind, _ in describe_changes(result.grammar, fixes[0].additions)]
        return Advice("grammar", _lack_summary(kinds), fixes=fixes)
    if result.unknown_words and not is_wide(result.grammar):
        words = {each.word for each in result.unknown_words}
        return Advice("grammar", _lack_summary(["word"] * len(words)))
    return None


def _lack_summary(kinds: list[Kind]) -> str:
    """Say what a grammar lacks that needs changes of these kinds, as in "2 words and a rule"."""
    counts: Counter[Kind] = Counter("word" if kind == "like" else kind for kind in kinds)
    lacks = (
        one if counts[kind] == 1 else several.format(counts[kind])
        for kind, (one, several) in _LACKS.items()
        if counts[kind]
    )
    return f"The grammar lacks {' and '.join(lacks)}."
