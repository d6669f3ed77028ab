"""An explanation as text."""

from collections.abc import Iterator, Sequence

from jcky.diagnosis.near_misses import NearMiss
from jcky.diagnosis.phrases import Phrase, shorten
from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, counted, styled
from jcky.segment.token import Token
from jcky.text.characters import visible
from jcky.workbench.explaining.choices import Choice
from jcky.workbench.explaining.explanation import Explanation
from jcky.workbench.explaining.unknown_words import UnknownWord

_SHOWN_LABELS = 8


class _Verbatim(str):
    """A line to paste, whose indentation must stay as it is."""


def explanation_lines(explanation: Explanation, colour: bool = False) -> Iterator[str]:
    if explanation.count:
        verdict, style = f"Accepted: {counted(explanation.count, 'parse')}.", "green"
    else:
        verdict, style = f"Rejected: no parse. {explanation.reason}", "red"
    yield styled(visible(verdict), style, colour)
    for heading, *lines in _sections(explanation):
        yield ""
        yield styled(visible(heading), "bold", colour)
        yield from (visible(line if isinstance(line, _Verbatim) else f"  {line}") for line in lines)


def _sections(explanation: Explanation) -> Iterator[list[str]]:
    yield from map(_unknown_word, explanation.unknown_words)
    if explanation.phrases:
        yield ["Fewest phrases:", *columns([_phrase(phrase) for phrase in explanation.phrases])]
    if wanted := explanation.expectation:
        yield [f"Expected {wanted.bracket}", wanted.message, *_near_misses(wanted.near_misses)]
        return
    if explanation.near_misses and not explanation.unknown_words:
        yield ["Closest rules:", *_near_misses(explanation.near_misses)]
    number = 1
    for choice in explanation.choices:
        yield _choice(choice, number)
        number += len(choice.sides)
    if explanation.count > 1 and not explanation.choices:
        yield ["No bracket tells these parses apart.", "`jcky check` looks for the cause."]


def _unknown_word(word: UnknownWord) -> list[str]:
    lines = [f"Unknown word: {word.word}"]
    lines += [f"Read as {_reading(token)}" for token in word.tokens if token.pos]
    lines += word.notes
    if word.categories:
        lines.append(f"Likely {' or '.join(word.categories)}.")
    else:
        lines.append("No category has words of its kind. Start one, and use it in a rule.")
    verb = "Replace" if word.replaces else "Add to the entries at"
    lines.append(
        f"{verb} {place(word.location)}{' with' * word.replaces}:" if word.location else "Add:"
    )
    return [*lines, _Verbatim(word.line)]


def _reading(token: Token) -> str:
    fields = {
        "pos": token.pos,
        "lemma": token.lemma,
        "type": token.conj_type,
        "form": token.conj_form,
        "reading": token.reading,
        "unknown": "yes" * token.unknown,
    }
    return "{" + ", ".join(f"{name}: {value}" for name, value in fields.items() if value) + "}"


def _phrase(phrase: Phrase) -> tuple[str, str, str]:
    first, *rest = phrase.labels or ("-",)
    also = f"also {', '.join(rest[:_SHOWN_LABELS])}{', …' * (len(rest) > _SHOWN_LABELS)}"
    return first, visible(shorten(phrase.text)), also if rest else ""


def _near_misses(misses: Sequence[NearMiss]) -> Iterator[str]:
    for miss in misses:
        yield f"{miss.rule}  ({place(miss.location)})" if miss.location else miss.rule
        yield f"  {miss.message}"


def _choice(choice: Choice, first_number: int) -> list[str]:
    """Sides are numbered through all choices, so that one number picks one."""
    rows = [
        (f"{number}.", counted(side.count, "parse"), side.bracket)
        for number, side in enumerate(choice.sides, first_number)
    ]
    if choice.others:
        rows.append(("", counted(choice.others, "parse"), "in other ways"))
    return [f"{choice.label or 'The start symbol'} over {shorten(choice.text)}:", *columns(rows)]
