"""The best parse as dependencies, in CoNLL-U."""

import re
import unicodedata
from collections.abc import Iterator

from jcky.cky.dependencies import Dependency, one_path
from jcky.render.formats import Failure, Format, View
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import visible

# The first prefix that fits decides. Universal tags also depend on context, so this is rough.
_UNIVERSAL_TAGS = {
    "名詞-固有名詞": "PROPN", "名詞-数詞": "NUM", "名詞": "NOUN", "代名詞": "PRON", "動詞": "VERB",
    "形容詞": "ADJ", "形状詞-助動詞語幹": "AUX", "形状詞": "ADJ", "連体詞": "DET", "副詞": "ADV",
    "接続詞": "CCONJ", "感動詞": "INTJ", "助動詞": "AUX", "助詞-接続助詞": "SCONJ",
    "助詞-準体助詞": "SCONJ", "助詞-終助詞": "PART", "助詞": "ADP", "接頭辞": "NOUN",
    "接尾辞-名詞的": "NOUN", "接尾辞": "PART", "補助記号": "SYM", "記号": "SYM",
}  # fmt: skip


def render(result: Result, view: View) -> Iterator[str]:
    yield f"# text = {_field(result.text)}\n# parses = {result.count}\n"
    if found := result.analysis.dependencies(partial=view.partial):
        if not result.parsed:
            yield "# partial = yes\n"
        yield from _rows([each.token for each in found], found, result.text)
    else:
        yield from _rows(one_path(result.tokens), None, result.text)
    yield "\n"


def render_failure(failure: Failure) -> Iterator[str]:
    yield f"# text = {_field(failure.text)}\n# error = {_field(failure.message)}\n\n"


def _rows(tokens: list[Token], found: list[Dependency] | None, text: str) -> Iterator[str]:
    numbers = {token: str(number) for number, token in enumerate(tokens, 1)}
    for at, token in enumerate(tokens):
        upos = _universal_tag(token)
        head, relation, notes = "_", "_", []
        if found:
            governor = found[at].head
            head = numbers[governor] if governor else "0"
            relation = "root" if not governor else "punct" if upos == "PUNCT" else "dep"
            if found[at].phrase:
                notes.append(f"Phrase={found[at].phrase}")
        if not text[token.end : token.end + 1].isspace():
            notes.append("SpaceAfter=No")
        word = (token.surface, token.base, upos, token.pos)
        fields = (numbers[token], *word, "", head, relation, "", "|".join(notes))
        yield "\t".join(map(_field, fields)) + "\n"


def _universal_tag(token: Token) -> str:
    if all(unicodedata.category(char).startswith("P") for char in token.surface):
        return "PUNCT"
    return next((tag for pos, tag in _UNIVERSAL_TAGS.items() if token.pos.startswith(pos)), "")


def _field(text: str) -> str:
    # Readers split at tabs, line breaks and runs of spaces.
    return visible(re.sub(r"[\t\n\r ]+", " ", text).strip()) or "_"


FORMAT = Format(result=render, failure=render_failure, lists_parses=False)
