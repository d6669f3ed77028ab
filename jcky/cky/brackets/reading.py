"""Reading bracket notation: whole trees, brackets that leave their inside open, and queries."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from jcky.errors import GrammarError, InputError
from jcky.grammar.model import Features
from jcky.grammar.reading.notation import read_category

MAX_DEPTH = 10_000

_TEXT = r"(?:\\.|[^\s\[\]\\])+"
_TEXT_OF_QUERY = r"(?:\\.|(?!\.\.\.)[^\s\[\]\\{])+"
# Features touch their label and start with a sign or `name=`, unlike the child in [S[NP x]].
_FEATURES = r"\[(?:[-+]|[^\s\[\]=]+\s*=)[^\[\]]*\]"
_PIECES = r"""
      (?P<open>\[)\s*(?P<label>{text})?(?P<features>{features})?
    | (?P<close>\])
    | (?P<word>{text}|\\)
    | (?P<gap>\.\.\.)
    | (?P<pattern>\{{)
"""
# Outside a query, ... and { are text, so the last two kinds of piece are never found.
_PIECE, _PIECE_OF_QUERY = (
    re.compile(_PIECES.format(text=text, features=_FEATURES), re.VERBOSE | re.DOTALL)
    for text in (_TEXT, _TEXT_OF_QUERY)
)
_BARE_LABEL = re.compile(rf"\s*(?!\d+:){_TEXT}(?:{_FEATURES})?\s*")
# In YAML a quote opens a string only where a value starts, so the ' of it's does not.
_BRACE_OR_STRING = re.compile(r"""[{}]|(?<=[\[{,:])\s*(?:'(?:[^']|'')*'|"(?:[^"\\]|\\.)*")""")
_ESCAPE = re.compile(r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|.)", re.DOTALL)
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_OFFSET = re.compile(r"\s*([0-9]{1,9}):")


class Wildcard(str):
    """A part of a query that does not stand for itself: `_`, `...`, or a token pattern."""


ANY_LABEL = Wildcard("_")
ANY_WORDS = Wildcard("...")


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
    return _read(text, _PIECE)


def read_query(text: str) -> Bracket:
    """Read a bracket that may have wildcards. A bare label is that label over any words."""
    if text.lstrip().startswith("{"):
        raise InputError(f"A token pattern stands inside a bracket. Write [_ {text.strip()}].")
    is_bare = is_bare_label(text) and text.strip() != ANY_WORDS
    query = _read(f"[{text.strip()} ...]" if is_bare else text, _PIECE_OF_QUERY)
    return replace(query, written=text.strip()) if is_bare else query


def _read(text: str, pieces: re.Pattern[str]) -> Bracket:
    """Read the one bracket in `text`, which is made of these pieces."""
    anchor = _OFFSET.match(text)
    stack: list[tuple[re.Match[str], list[Bracket | str]]] = []
    whole, at = None, anchor.end() if anchor else 0
    while piece := pieces.search(text, at):
        at = piece.end()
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
        elif piece["gap"]:
            stack[-1][1].append(ANY_WORDS)
        elif piece["pattern"]:
            at = _end_of_pattern(text, piece)
            stack[-1][1].append(Wildcard(text[piece.start() : at]))
        else:
            opening, children = stack.pop()
            is_any = pieces is _PIECE_OF_QUERY and opening["label"] == ANY_LABEL
            bracket = Bracket(
                ANY_LABEL if is_any else _unescape(opening["label"]),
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


def _end_of_pattern(text: str, opening: re.Match[str]) -> int:
    """Return the offset after the } that closes a token pattern."""
    depth = 0
    for found in _BRACE_OR_STRING.finditer(text, opening.start()):
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if not depth:
            return found.end()
    raise _error(text, opening, "is never closed. Add a }, or write \\{ for the word")


def is_bare_label(text: str) -> bool:
    """Tell whether the text is a label with no brackets round it: FRAG, PP[case=object]."""
    return bool(_BARE_LABEL.fullmatch(text))


def are_features(text: str) -> bool:
    """Tell whether the text is written as the features of a label are: [case=object], [+topic]."""
    return bool(re.fullmatch(_FEATURES, text))


def read_condition(text: str) -> Bracket:
    """Read a bracket, or a bare label as a bracket with nothing in it."""
    return read_bracket(f"[{text.strip()}]" if is_bare_label(text) else text)


def has_wildcards(text: str) -> bool:
    """Tell whether a query would take some of a bracket's words for wildcards."""
    return any(piece["gap"] or piece["pattern"] for piece in _PIECE_OF_QUERY.finditer(text))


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
