"""An explanation as text."""

from collections.abc import Iterator, Sequence

from jcky.diagnosis.near_misses import NearMiss
from jcky.diagnosis.phrases import Phrase, shorten
from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, styled
from jcky.render.wording import counted
from jcky.segment.token import Token
from jcky.text.characters import visible
from jcky.workbench.explaining.choices import Choice
from jcky.workbench.explaining.explanation import Explanation
from jcky.workbench.explaining.unknown_words import UnknownWord
from jcky.workbench.fixing.fixes import Fix, SideEffect

_SHOWN_LABELS = 8
_SHOWN_EFFECTS = 8


def explanation_lines(
    explanation: Explanation, colour: bool = False, *, sought_fixes: bool = True
) -> Iterator[str]:
    """Yield the lines of an explanation: the verdict, and then its sections.

    Without `sought_fixes`, nothing is said of fixes, not even that there are none.
    """
    if explanation.count:
        verdict, style = f"Accepted: {counted(explanation.count, 'parse')}.", "green"
    else:
        verdict, style = f"Rejected: no parse. {explanation.reason}", "red"
    yield styled(visible(verdict), style, colour)
    for heading, *lines in _sections(explanation, sought_fixes):
        yield ""
        yield styled(visible(heading), "bold", colour)
        yield from ("\t".join(map(visible, f"  {line}".split("\t"))) for line in lines)


def _sections(explanation: Explanation, sought_fixes: bool) -> Iterator[list[str]]:
    """Yield each section of an explanation, as its heading and then its lines."""
    yield from map(_unknown_word_section, explanation.unknown_words)
    if explanation.phrases:
        yield ["Fewest phrases:", *columns([_phrase_row(phrase) for phrase in explanation.phrases])]
    if wanted := explanation.expectation:
        yield [f"Expected {wanted.bracket}", wanted.message, *_near_miss_lines(wanted.near_misses)]
    elif explanation.near_misses and not explanation.unknown_words:
        yield ["Closest rules:", *_near_miss_lines(explanation.near_misses)]
    if explanation.phrases and sought_fixes:
        yield from _fix_sections(explanation.fixes)
    if wanted:
        return
    number = 1
    for choice in explanation.choices:
        yield _choice_section(choice, number)
        number += len(choice.sides)
    if explanation.count > 1 and not explanation.choices:
        yield ["No bracket tells these parses apart.", "`jcky check` looks for the cause."]


def _unknown_word_section(word: UnknownWord) -> list[str]:
    """Return the section on one unknown word: how it was read, and what nearly took it."""
    lines = [f"Unknown word: {word.word}"]
    lines += [f"Read as {_token_as_pattern(token)}" for token in word.tokens if token.pos]
    lines += word.notes
    return lines


def _fix_sections(fixes: Sequence[Fix]) -> Iterator[list[str]]:
    """Yield a section for each fix, or one that says that none was found."""
    if not fixes:
        yield ["No fix found.", "No small change to the grammar gave the sentence a parse."]
    for number, fix in enumerate(fixes, 1):
        lines = [f"Fix {number}: {fix.summary}", *(f"    {line}" for line in fix.text.splitlines())]
        if fix.nearest_rule:
            where = f"  ({place(fix.location)})" if fix.location else ""
            lines.append(f"Nearest rule: {fix.nearest_rule}{where}")
        lines.append(f"Tried: {counted(fix.count, 'parse')}. {fix.tree}")
        yield [*lines, *(() if fix.side_effects is None else _side_effect_lines(fix.side_effects))]


def _side_effect_lines(effects: Sequence[SideEffect]) -> Iterator[str]:
    """Yield lines on what a fix changes in a suite. Sentences that start to fail come first."""
    broken = sum(effect.passed and not effect.passes for effect in effects)
    changed = counted(len(effects), "sentence")
    yield f"In the suite: {changed} would change, and {broken:,} would start to fail."
    verdicts = {(True, False): "fails", (False, True): "passes"}
    rows = [
        (
            f"  {verdicts.get((e.passed, e.passes), 'changes')}",
            f"{e.old_count:,} -> {e.count:,}",
            e.text,
        )
        for e in sorted(effects, key=lambda effect: effect.passes - effect.passed)
    ]
    yield from columns(rows[:_SHOWN_EFFECTS])
    if len(rows) > _SHOWN_EFFECTS:
        yield f"  and {len(rows) - _SHOWN_EFFECTS:,} more; -f json lists all."


def _token_as_pattern(token: Token) -> str:
    """Write a token's analysis as a pattern that the lexicon could have for it."""
    fields = {
        "pos": token.pos,
        "lemma": token.lemma,
        "type": token.conj_type,
        "form": token.conj_form,
        "reading": token.reading,
        "unknown": "yes" if token.unknown else "",
    }
    return "{" + ", ".join(f"{name}: {value}" for name, value in fields.items() if value) + "}"


def _phrase_row(phrase: Phrase) -> tuple[str, str, str]:
    """Return a phrase's cells: its lowest label, its text, and its other labels."""
    first, *rest = phrase.labels or ("-",)
    if len(rest) > _SHOWN_LABELS:
        rest[_SHOWN_LABELS:] = ["…"]
    return first, visible(shorten(phrase.text)), f"also {', '.join(rest)}" if rest else ""


def _near_miss_lines(misses: Sequence[NearMiss]) -> Iterator[str]:
    """Yield two lines for each near miss: the rule with its place, and what went wrong."""
    for miss in misses:
        yield f"{miss.rule}  ({place(miss.location)})" if miss.location else miss.rule
        yield f"  {miss.message}"


def _choice_section(choice: Choice, first_number: int) -> list[str]:
    """Return the section on one choice, with its sides numbered from `first_number`.

    The numbers run on through all choices, so that one number picks one side.
    """
    rows: list[tuple[str, ...]] = [
        (f"{number}.", counted(side.count, "parse"), "best" if side.best else "", side.bracket)
        for number, side in enumerate(choice.sides, first_number)
    ]
    if choice.others:
        mark = "best" if choice.best_in_others else ""
        rows.append(("", counted(choice.others, "parse"), mark, "in other ways"))
    if not any(mark for _, _, mark, _ in rows):
        rows = [(number, count, bracket) for number, count, _, bracket in rows]
    return [f"{choice.label or 'The start symbol'} over {shorten(choice.text)}:", *columns(rows)]
