"""Grammars in plain text: telling their syntaxes apart, and a reader for each."""

import re

from jcky.errors import GrammarError
from jcky.grammar.model import Draft
from jcky.grammar.reading.plain.nltk_text import read_nltk

_PROLOG_ENDINGS = (".pl", ".pro", ".dcg")
_PROLOG_WORDS = re.compile(r"(?:-->|[,;])\s*\[\s*[^\d.\s]")
_PROLOG_START = re.compile(r"\s*(?::-|[^\WA-Z])")
_ARROW = re.compile("[>→＞⇒⟶➡]|::=")


def read_plain(text: str, file: str, syntax: str) -> Draft:
    """Read a plain-text grammar as a draft. With the syntax `text`, the contents decide which."""
    # Each reader is imported only for a file that needs it, which saves start-up time.
    if syntax == "dcg" or (syntax == "text" and _is_prolog(text, file)):
        from jcky.grammar.reading.plain.dcg import read_dcg

        return read_dcg(text, file)
    if syntax in ("text", "nltk") and (draft := read_nltk(text, file, is_named=syntax == "nltk")):
        return draft
    from jcky.grammar.reading.plain.arrows import read_arrows
    from jcky.grammar.reading.plain.columns import read_columns
    from jcky.grammar.reading.plain.dialects import with_bare_weights, without_habits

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
    """Tell whether a file is Prolog, by its ending and its looks."""
    if "-->" not in text:
        return False
    code = re.sub(r"%.*|/\*[\s\S]*?(?:\*/|\Z)", "", text).rstrip()
    if file.endswith(_PROLOG_ENDINGS):
        return "." in code
    return bool(_PROLOG_START.match(code) and _PROLOG_WORDS.search(code)) and code.endswith(".")


def _has_arrows(text: str) -> bool:
    """Tell whether a third of the lines have an arrow. In columns, a few may be words."""
    lines = [line for line in map(str.strip, text.split("\n")) if line and line[0] not in "#%|"]
    return 3 * sum(bool(_ARROW.search(line)) for line in lines) >= len(lines)
