"""Telling the plain-text syntaxes apart."""

import re

from jcky.errors import GrammarError
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.plain.nltk_text import read_nltk

_PROLOG_ENDINGS = (".pl", ".pro", ".dcg")
_PROLOG_WORDS = re.compile(r"(?:-->|[,;])\s*\[\s*[^\d.\s]")
_PROLOG_START = re.compile(r"\s*(?::-|[^\WA-Z])")
_ARROW = re.compile("[>→＞⇒⟶➡]|::=")


def read_plain(text: str, file: str, syntax: str) -> Draft:
    """With the syntax `text`, the contents decide."""
    if syntax == "dcg" or (syntax == "text" and _is_prolog(text, file)):
        from jcky.grammar.reading.plain.dcg import read_dcg

        return read_dcg(text, file)
    if syntax in ("text", "nltk") and (draft := read_nltk(text, file, is_named=syntax == "nltk")):
        return draft
    from jcky.grammar.reading.plain.arrows import read_arrows
    from jcky.grammar.reading.plain.columns import read_columns
    from jcky.grammar.reading.plain.dialects import without_habits
    from jcky.grammar.reading.plain.weights import with_bare_weights

    if syntax == "arrows":
        return read_arrows(text, file)
    if syntax != "columns":
        text = without_habits(text)
    if (syntax == "columns" or not _has_arrows(text)) and (
        draft := read_columns(text, file, syntax)
    ):
        return draft
    try:
        draft = read_arrows(text, file)
    except GrammarError:
        # A treebank's symbols, such as '' and NP|<JJ-NN>, are not in the notation of rules.
        if _has_arrows(text) and (draft := read_columns(text, file, syntax, arrows=True)):
            return draft
        raise
    if "weight-first" in (syntax, draft.syntax):
        return draft
    return with_bare_weights(draft, is_named=syntax == "weight-last")


def _is_prolog(text: str, file: str) -> bool:
    if "-->" not in text:
        return False
    code = re.sub(r"%.*|/\*[\s\S]*?(?:\*/|\Z)", "", text).rstrip()
    if file.endswith(_PROLOG_ENDINGS):
        return "." in code
    return bool(_PROLOG_START.match(code) and _PROLOG_WORDS.search(code)) and code.endswith(".")


def _has_arrows(text: str) -> bool:
    """In columns an arrow may be a word now and then."""
    lines = [line for line in map(str.strip, text.split("\n")) if line and line[0] not in "#%|"]
    return 3 * sum(bool(_ARROW.search(line)) for line in lines) >= len(lines)
