"""The best parse as dependencies, in CoNLL-U that passes level 2 of UD's validator."""

import unicodedata
from collections.abc import Iterator

from jcky.cky.dependencies import Dependency, one_path
from jcky.render.formats import Failure, Format, Origin, View
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import INVISIBLE, visible

# The first prefix that fits decides. Universal tags also depend on context, so this is rough.
_UNIVERSAL_TAGS = {
    "名詞-固有名詞": "PROPN", "名詞-数詞": "NUM", "名詞": "NOUN", "代名詞": "PRON", "動詞": "VERB",
    "形容詞": "ADJ", "形状詞-助動詞語幹": "AUX", "形状詞": "ADJ", "連体詞": "DET", "副詞": "ADV",
    "接続詞": "CCONJ", "感動詞": "INTJ", "助動詞": "AUX", "助詞-接続助詞": "SCONJ",
    "助詞-準体助詞": "SCONJ", "助詞-終助詞": "PART", "助詞": "ADP", "接頭辞": "NOUN",
    "接尾辞-名詞的": "NOUN", "接尾辞": "PART", "補助記号": "SYM", "記号": "SYM",
}  # fmt: skip


def render(result: Result, view: View) -> Iterator[str]:
    found = result.analysis.dependencies(partial=view.partial)
    has_heads = result.parsed or view.partial
    if not found:  # no phrase at all, so nothing tells which token is the head
        found = _flat(one_path(result.tokens) or [_whole(result.text)], result.grammar.head)
    notes = [f"parses = {result.count}"] + ["partial = yes"] * (has_heads and not result.parsed)
    return _block(result.text, view.origin, notes, found, has_heads)


def render_failure(failure: Failure) -> Iterator[str]:
    """A block needs a row, so the whole line is one."""
    row = Dependency(_whole(failure.text), None)
    return _block(failure.text, failure.origin, [f"error = {failure.message}"], [row], True)


def _whole(text: str) -> Token:
    return Token(text, 0, len(text))


def _flat(tokens: list[Token], side: str) -> list[Dependency]:
    words = [token for token in tokens if _universal_tag(token) != "PUNCT"] or tokens
    root = words[0 if side == "first" else -1]
    return [Dependency(token, None if token is root else root) for token in tokens]


def _block(
    text: str, origin: Origin, notes: list[str], found: list[Dependency], has_heads: bool
) -> Iterator[str]:
    tokens = [each.token for each in found]
    forms = _forms(text, tokens)
    places = [f"line = {origin.line}"] * (origin.line is not None)
    places += [f"id = {_identifier(origin.id)}"] if origin.id is not None else []
    yield f"# sent_id = {origin.number}\n# text = {''.join(map(''.join, forms)).rstrip()}\n"
    yield from (f"# {_field(comment)}\n" for comment in (*places, *notes))
    numbers = {token: str(number) for number, token in enumerate(tokens, 1)}
    for each, (form, space) in zip(found, forms, strict=True):
        token, upos = each.token, _universal_tag(each.token)
        head = numbers[each.head] if each.head else "0"
        relation = "root" if not each.head else "punct" if upos == "PUNCT" else "dep"
        misc = [f"Phrase={_name(each.phrase)}"] * bool(each.phrase) + ["SpaceAfter=No"] * (
            not space
        )
        arc = (head, relation) if has_heads else ("", "")
        fields = (numbers[token], form, token.base, upos, _name(token.pos), "", *arc, "")
        yield "\t".join(map(_field, (*fields, "|".join(misc)))) + "\n"
    yield "\n"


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


def _identifier(value: object) -> str:
    from jcky.render.data.json import dumps

    return value if isinstance(value, str) else dumps(value)


def _universal_tag(token: Token) -> str:
    if token.surface and all(unicodedata.category(char)[0] == "P" for char in token.surface):
        return "PUNCT"
    return next((tag for pos, tag in _UNIVERSAL_TAGS.items() if token.pos.startswith(pos)), "X")


def _name(label: str) -> str:
    return "_".join(label.replace("=", " ").split()).replace("|", r"\p")


def _field(text: str) -> str:
    # Readers split at tabs, line breaks and runs of spaces.
    return unicodedata.normalize("NFC", visible(" ".join(text.split()))) or "_"


FORMAT = Format(result=render, failure=render_failure, lists_parses=False)
