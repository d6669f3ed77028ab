"""The format `conllu`: the best parse as dependencies. It passes level 2 of UD's validator."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from jcky.dependency.heads import Dependency, flat_dependencies
from jcky.dependency.nodes import one_path
from jcky.dependency.relations.labeller import with_default_labels
from jcky.grammar.model import HeadSide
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
_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, INVISIBLE))


# A token as it stands in the column FORM, and the space that follows it in the text.
_Form = tuple[str, str]


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a sentence's block: its comments, and a row for each token.

    A rejected sentence has its rows too, but has heads only if the view asks for a partial parse.
    """
    found = list(result.dependencies(partial=view.partial)) if result.tokens else []
    bunsetsu_starts = set()
    if not found:  # a block needs a row for each token, and at least one
        tokens = one_path(result.tokens) or [_as_one_token(result.text)]
        found = _dependencies_without_phrases(tokens, result.grammar.head)
    elif any(each.token.pos for each in found):
        bunsetsu_starts = {group[0].start for group in result.labelling.cut.joined}
    notes = [f"parses = {result.count}"]
    if view.partial and not result.parsed:
        notes.append("partial = yes")
    forms = _forms(result.text, [each.token for each in found])
    rows = _rows(forms, found, bunsetsu_starts, has_heads=result.parsed or view.partial)
    yield "".join(_comments(forms, view.origin, notes)) + rows


def render_failure(failure: Failure) -> Iterator[str]:
    """Yield the block for a line that could not be parsed at all. The whole line is its one row."""
    tokens = [_as_one_token(failure.text)]
    forms = _forms(failure.text, tokens)
    yield from _comments(forms, failure.origin, [f"error = {failure.message}"])
    yield _rows(forms, _dependencies_without_phrases(tokens, "last"), set(), has_heads=True)


def _as_one_token(text: str) -> Token:
    """Return a token without tags that covers the whole text."""
    return Token(text, 0, len(text))


def _dependencies_without_phrases(tokens: list[Token], side: HeadSide) -> list[Dependency]:
    """Return dependencies for tokens in no phrase: all hang on the first or the last word."""
    return list(map(with_default_labels, flat_dependencies(tokens, side)))


def _comments(forms: list[_Form], origin: Origin, notes: list[str]) -> Iterator[str]:
    """Yield the comment lines above a block: the sentence, where it came from, and the notes."""
    text = "".join(map("".join, forms)).rstrip()
    yield f"# sent_id = {origin.number}\n# text = {text}\n"
    if origin.line is not None:
        yield f"# line = {origin.line}\n"
    if origin.id is not None:
        yield f"# id = {_field(origin.id if isinstance(origin.id, str) else dumps(origin.id))}\n"
    yield from (f"# {_field(note)}\n" for note in notes)


def _rows(
    forms: list[_Form], found: list[Dependency], bunsetsu_starts: set[int], *, has_heads: bool
) -> str:
    """Return a row of ten columns for each token, and the blank line that ends the block."""
    numbers = {id(each.token): number for number, each in enumerate(found, 1)}
    rows = []
    for number, (each, (form, space)) in enumerate(zip(found, forms, strict=True), 1):
        token, head = each.token, numbers[id(each.head)] if each.head else 0
        place = ("B" if token.start in bunsetsu_starts else "I") if bunsetsu_starts else ""
        relation, misc = _relation_and_misc(each.relation, each.phrase, place, space)
        arc = f"{head}\t{relation}" if has_heads else "_\t_"
        tags = _lemma_and_tags(token.base, each.upos, token.pos)
        rows.append(f"{number}\t{form}\t{tags}\t_\t{arc}\t_\t{misc}\n")
    return "".join(rows) + "\n"


@lru_cache(maxsize=16_384)
def _lemma_and_tags(lemma: str, upos: str, pos: str) -> str:
    """Return the columns LEMMA, UPOS and XPOS."""
    return f"{_field(lemma)}\t{_field(upos)}\t{_field(_attribute_value(pos))}"


@lru_cache(maxsize=4096)
def _relation_and_misc(relation: str, phrase: str, place: str, space: str) -> tuple[str, str]:
    """Return the columns DEPREL and MISC, which has what the others have no place for.

    `place` is B or I for the first token of a bunsetsu or a later one.
    """
    misc, valid = {"BunsetuBILabel": place, "Phrase": phrase}, _valid_relation(relation)
    if relation != valid:
        misc["Relation"] = relation
    if not space:
        misc["SpaceAfter"] = "No"
    pairs = [f"{key}={_attribute_value(value)}" for key, value in misc.items() if value]
    return valid, _field("|".join(pairs))


def _valid_relation(name: str) -> str:
    """Return the relation as UD allows it: a name that UD lacks becomes `dep:name`, or `dep`."""
    if not re.fullmatch("[a-z]+(:[a-z]+)?", name):
        return "dep"
    return name if name.partition(":")[0] in _UD_RELATIONS else f"dep:{name.replace(':', '')}"


def _forms(text: str, tokens: list[Token]) -> list[_Form]:
    """Return each token as typed, with the space after it.

    The validator wants them to spell the comment `text` exactly, so a token takes along whatever
    stands between it and the next.
    """
    starts = [0, *[token.start for token in tokens[1:]]]
    pieces = [text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]
    forms = list(map(_form, pieces))
    if not unicodedata.is_normalized("NFC", "".join(map("".join, forms))):
        for at in range(1, len(forms)):
            if not unicodedata.is_normalized("NFC", "".join(forms[at - 1]) + forms[at][0]):
                forms[at - 1] = forms[at - 1][0], " "  # or an accent would join the letter before
    return forms


@lru_cache(maxsize=16_384)
def _form(typed: str) -> _Form:
    """Return the form of a token, given the text from it up to the next."""
    typed = typed.translate(_WITHOUT_INVISIBLE)
    gap = typed[len(typed.rstrip()) :]
    space = "\u3000" if "\u3000" in gap else " "
    return _field(typed), space if gap else ""


def _attribute_value(label: str) -> str:
    """Return a label without the spaces, = and | that would break XPOS or a value in MISC."""
    return "_".join(label.replace("=", " ").split()).replace("|", r"\p")


@lru_cache(maxsize=4096)
def _field(text: str) -> str:
    """Return the text as a column or a comment may hold it, or _ if it is empty.

    Readers split at tabs, line breaks and runs of spaces, so each becomes one space.
    """
    return unicodedata.normalize("NFC", visible(" ".join(text.split()))) or "_"


FORMAT = Format(
    result=render,
    failure=render_failure,
    lists_parses=False,
    has_relations=True,
    has_probabilities=False,
)
