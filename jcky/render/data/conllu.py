"""The best parse as dependencies, in CoNLL-U that passes level 2 of UD's validator."""

import re
import unicodedata
from collections.abc import Iterator

from jcky.bunsetsu.attachments import read_bunsetsu
from jcky.cky.dependencies import Dependency, flat, one_path
from jcky.grammar.model import HeadSide
from jcky.relations.annotating import labelled_dependencies, unlearnt
from jcky.render.data.json import dumps
from jcky.render.formats import Failure, Format, Origin, View
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import INVISIBLE, visible

_UD_RELATIONS = frozenset(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
    dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis
    punct reparandum root vocative xcomp""".split()  # noqa: SIM905
)


def render(result: Result, view: View) -> Iterator[str]:
    analysis = result.analysis
    phrases = analysis.best_phrases(partial=view.partial)
    found = labelled_dependencies(analysis, phrases) if result.tokens else []
    openers = set()
    if not found:  # a block needs a row for each token, and at least one
        found = _flat(one_path(result.tokens) or [_whole(result.text)], result.grammar.head)
    elif any(each.token.pos for each in found):
        openers = {bunsetsu.start for bunsetsu in read_bunsetsu(analysis, phrases)}
    has_heads = result.parsed or view.partial
    notes = [f"parses = {result.count}"] + ["partial = yes"] * (has_heads and not result.parsed)
    forms = _forms(result.text, [each.token for each in found])
    yield from _comments(forms, view.origin, notes)
    yield from _rows(forms, found, openers, has_heads=has_heads)


def render_failure(failure: Failure) -> Iterator[str]:
    """A block needs a row, so the whole line is one."""
    tokens = [_whole(failure.text)]
    forms = _forms(failure.text, tokens)
    yield from _comments(forms, failure.origin, [f"error = {failure.message}"])
    yield from _rows(forms, _flat(tokens, "last"), set(), has_heads=True)


def _whole(text: str) -> Token:
    return Token(text, 0, len(text))


def _flat(tokens: list[Token], side: HeadSide) -> list[Dependency]:
    return list(map(unlearnt, flat(tokens, side)))


def _comments(forms: list[tuple[str, str]], origin: Origin, notes: list[str]) -> Iterator[str]:
    yield f"# sent_id = {origin.number}\n# text = {''.join(map(''.join, forms)).rstrip()}\n"
    if origin.line is not None:
        yield f"# line = {origin.line}\n"
    if origin.id is not None:
        yield f"# id = {_field(origin.id if isinstance(origin.id, str) else dumps(origin.id))}\n"
    yield from (f"# {_field(note)}\n" for note in notes)


def _rows(
    forms: list[tuple[str, str]], found: list[Dependency], openers: set[int], *, has_heads: bool
) -> Iterator[str]:
    """`openers` are the offsets where a bunsetsu starts."""
    numbers = {each.token: str(number) for number, each in enumerate(found, 1)}
    for each, (form, space) in zip(found, forms, strict=True):
        token, relation = each.token, _valid_relation(each.relation)
        misc = {
            "BunsetuBILabel": ("B" if token.start in openers else "I") if openers else "",
            "Phrase": each.phrase,
            "Relation": each.relation if relation != each.relation else "",
            "SpaceAfter": "" if space else "No",
        }
        arc = (numbers[each.head] if each.head else "0", relation) if has_heads else ("", "")
        notes = "|".join(f"{key}={_name(value)}" for key, value in misc.items() if value)
        word = (form, token.base, each.upos, _name(token.pos))
        yield "\t".join(map(_field, (numbers[token], *word, "", *arc, "", notes))) + "\n"
    yield "\n"


def _valid_relation(name: str) -> str:
    """A name that UD lacks becomes a subtype of `dep`, if it can."""
    if not re.fullmatch("[a-z]+(:[a-z]+)?", name):
        return "dep"
    return name if name.partition(":")[0] in _UD_RELATIONS else f"dep:{name.replace(':', '')}"


def _forms(text: str, tokens: list[Token]) -> list[tuple[str, str]]:
    """Each token as typed, and the space after it. Together they must spell the text exactly."""
    starts = [0, *(token.start for token in tokens[1:])]
    forms: list[tuple[str, str]] = []
    for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
        typed = text[start:end].translate(dict.fromkeys(map(ord, INVISIBLE)))
        form, gap = _field(typed), typed[len(typed.rstrip()) :]
        if forms and not unicodedata.is_normalized("NFC", "".join(forms[-1]) + form):
            forms[-1] = forms[-1][0], " "  # or an accent would join the letter before it
        forms.append((form, "\u3000" if "\u3000" in gap else " " * bool(gap)))
    return forms


def _name(label: str) -> str:
    return "_".join(label.replace("=", " ").split()).replace("|", r"\p")


def _field(text: str) -> str:
    # Readers split at tabs, line breaks and runs of spaces.
    return unicodedata.normalize("NFC", visible(" ".join(text.split()))) or "_"


FORMAT = Format(result=render, failure=render_failure, lists_parses=False)
