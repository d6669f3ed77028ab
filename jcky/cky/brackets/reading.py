"""Reading bracket notation: whole trees, and brackets that leave their inside open."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from jcky.errors import GrammarError, InputError
from jcky.grammar.model import Features
from jcky.grammar.reading.notation import read_category

MAX_DEPTH = 10_000

_TEXT = r"(?:\\.|[^\s\[\]\\])+"
# Features touch their label and start with a sign or `name=`, unlike the child in [S[NP x]].
_PIECE = re.compile(
    rf"""
      (?P<open>\[)\s*(?P<label>{_TEXT})?(?P<features>\[(?:[-+]|[^\s\[\]=]+\s*=)[^\[\]]*\])?
    | (?P<close>\])
    | (?P<word>{_TEXT}|\\)
    """,
    re.VERBOSE | re.DOTALL,
)
_BARE_LABEL = re.compile(rf"\s*(?!\d+:){_TEXT}(?:\[(?:[-+]|[^\s\[\]=]+\s*=)[^\[\]]*\])?\s*")
_ESCAPE = re.compile(r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|.)", re.DOTALL)
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_OFFSET = re.compile(r"\s*([0-9]{1,9}):")


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Bracket:
    """A label over text and inner brackets. Text is cut at spaces, even those inside a word."""

    label: str
    features: Features
    children: tuple["Bracket | str", ...]
    written: str
    offset: int | None = None  # where in the sentence it must start: the 3 of 3:[PP 東京へ]

    def __str__(self) -> str:
        return self.written

    def walk(self) -> Iterator["Bracket | str | None"]:
        """Yield each bracket, then its children, then a None where it closes."""
        stack: list[Bracket | str | None] = [self]
        while stack:
            node = stack.pop()
            yield node
            if isinstance(node, Bracket):
                stack += (None, *reversed(node.children))


def read_bracket(text: str) -> Bracket:
    """Read the one bracket in `text`, whose words are escaped as `str(tree)` escapes them."""
    anchor = _OFFSET.match(text)
    stack: list[tuple[re.Match[str], list[Bracket | str]]] = []
    whole = None
    for piece in _PIECE.finditer(text, anchor.end() if anchor else 0):
        if whole:
            raise _error(text, piece, "follows the closing ]. Write one bracket round it all")
        if piece["open"]:
            if not piece["label"]:
                raise _error(text, piece, "has no label. Write a category after it")
            if len(stack) >= MAX_DEPTH:
                raise _error(text, piece, f"nests deeper than the limit of {MAX_DEPTH:,}")
            stack.append((piece, []))
        elif not stack:
            raise _error(text, piece, "stands before any [. Write a bracket as [PP 東京へ]")
        elif piece["word"]:
            stack[-1][1].extend(_unescape(piece["word"]).split())
        else:
            opening, children = stack.pop()
            bracket = Bracket(
                _unescape(opening["label"]),
                _features(opening["features"]),
                tuple(children),
                " ".join(text[opening.start() : piece.end()].split()),
                int(anchor[1]) if anchor and not stack else None,
            )
            if stack:
                stack[-1][1].append(bracket)
            else:
                whole = bracket
    if stack:
        raise _error(text, stack[-1][0], "is never closed. Add a ], or write \\[ for the word")
    if not whole:
        raise InputError("The bracket is empty. Write one such as [PP 東京へ].")
    return whole


def is_bare_label(text: str) -> bool:
    """Tell whether the text is a label with no brackets round it: FRAG, PP[case=object]."""
    return bool(_BARE_LABEL.fullmatch(text))


def read_condition(text: str) -> Bracket:
    """Read a bracket, or a bare label as a bracket with nothing in it."""
    return read_bracket(f"[{text.strip()}]" if is_bare_label(text) else text)


def open_brackets(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    plain = _ESCAPE.sub("", text)
    return plain.count("[") - plain.count("]")


def _features(text: str | None) -> Features:
    """Read the features that follow a label, such as [num=pl]."""
    try:
        return read_category(f"X{text}", None).features if text else ()
    except GrammarError as error:
        raise InputError(error.message) from None


def _unescape(text: str) -> str:
    """Replace each escape with a backslash by the character that it stands for."""

    def character(found: re.Match[str]) -> str:
        code = found[1]
        return chr(int(code[1:], 16)) if len(code) > 1 else _CONTROLS.get(code, code)

    return _ESCAPE.sub(character, text)


def _error(text: str, piece: re.Match[str], problem: str) -> InputError:
    """Make the error for a piece of a bracket that cannot be read, naming its place."""
    shown = " ".join(text.split())
    shown = shown if len(shown) <= 60 else f"{shown[:60]}…"
    return InputError(
        f"Cannot read the bracket {shown}: '{piece[0][:20].strip()}' at character "
        f"{piece.start() + 1} {problem}."
    )
