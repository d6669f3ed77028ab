"""NLTK's .cfg, .pcfg and .fcfg, read as NLTK reads them.

There a quote always opens a word, so `NP'が'V` is three symbols, and `#` starts a comment only at
the start of a line. A file that NLTK would refuse is left to `arrows`, which is more forgiving.
"""

import re
from collections.abc import Iterator

from jcky.errors import GrammarError, Location
from jcky.grammar.lint.findings import Finding, misread
from jcky.grammar.model import EPSILON, Category, Draft, Rule, Symbol, Word
from jcky.grammar.reading.feature_reader import NUMBER, OPENS_FEATURES, read_features
from jcky.grammar.reading.linking import check_size
from jcky.grammar.reading.notation import EMPTY, read_weight

_EMPTY = tuple(map(Category, EMPTY))
_QUOTED = r"""'[^']*'|"[^"]*\""""
_PLAIN_NAME = r"[\w/][\w/^<>-]*"
_FEATURE_NAME = r"\??[\w-]+(?:/\??[\w-]+)*"
_ITEM = r"\s*(?:({name})|({quoted})|(\|)|\[({number})\])"
_PLAIN, _WITH_FEATURES = (
    re.compile(_ITEM.format(name=name, quoted=_QUOTED, number=NUMBER))
    for name in (_PLAIN_NAME, _FEATURE_NAME)
)
_FEATURES = re.compile(rf"{_QUOTED}|(\w{OPENS_FEATURES}|/\s*\?)")
_SPACED_SLASH = re.compile(rf"({_QUOTED})|\s*(/)\s*")
_ARROW = re.compile(r"\s*->")
_START = re.compile(r"%\s*start\s")
_SPACED_WORD = re.compile(rf"(?<![^\s|>])(?:{_QUOTED})(?![^\s|\[])")


def read_nltk(text: str, file: str, *, is_named: bool) -> Draft | None:
    """Read one of NLTK's files as a draft.

    Any other gives None, or an error if the syntax `is_named`.
    """
    if not is_named and "'" not in text and '"' not in text:
        return None
    lines = list(_lines(text, file))
    has_features = file.endswith(".fcfg") or any(
        any(_FEATURES.findall(line)) for line, _ in lines if "[" in line or "?" in line
    )
    try:
        draft = _Reader(has_features).draft(lines, file)
    except GrammarError:
        if is_named:
            raise
        return None
    return draft if is_named or _is_meant_for_nltk(draft, lines) else None


def _lines(text: str, file: str) -> Iterator[tuple[str, Location]]:
    """Yield the lines that are no comments, joined where they end in a backslash."""
    begun, first = "", 0
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        line, first = begun + raw.strip(), first if begun else number
        begun = line[:-1] + " " if line.endswith("\\") and not line.startswith("#") else ""
        if line and not begun and not line.startswith("#"):
            yield line.rstrip(), Location(file, first)


def _is_meant_for_nltk(draft: Draft, lines: list[tuple[str, Location]]) -> bool:
    """Tell whether NLTK's reading of a file is what its writer meant.

    NLTK would also read `V -> don't | can't`, `S -> N' V'` and `S -> 'a' 1`, but wrongly.
    """
    symbols = {symbol for rule in draft.rules for symbol in rule.rhs}
    defined = {rule.lhs.name for rule in draft.rules}
    undefined = {s.name for s in symbols if isinstance(s, Category)} - defined
    words = [symbol.text for symbol in symbols if isinstance(symbol, Word)]
    if not words or any(map(str.isdigit, undefined)) or any(word[0] == " " for word in words):
        return False
    return not undefined or any(_SPACED_WORD.search(line) for line, _ in lines)


class _Reader:
    """Reads the lines of one file. Equal symbols become one object, to save time and memory."""

    def __init__(self, has_features: bool) -> None:
        self._has_features = has_features
        self._item = _WITH_FEATURES if has_features else _PLAIN
        self._symbols: dict[str, Symbol] = {}
        self._doubts: list[Finding] = []

    def draft(self, lines: list[tuple[str, Location]], file: str) -> Draft:
        """Read all the rules and `%start` lines."""
        rules: list[Rule] = []
        start = []
        for line, location in lines:
            check_size(len(rules) + line.count("|"), location)
            if self._has_features and "/" in line:
                line = _SPACED_SLASH.sub(lambda found: found[1] or found[2], line)
            directive = _START.match(line)
            category, at = self._category(line, directive.end() if directive else 0, location)
            if directive and at == len(line):
                start.append((category, location))
            elif not directive and (arrow := _ARROW.match(line, at)):
                rules += self._rules(category, line, arrow.end(), location)
            else:
                raise _unreadable(line, at, location)
        return Draft(
            file, tuple(rules), True, tuple(start), syntax="nltk", doubts=tuple(self._doubts)
        )

    def _category(self, line: str, at: int, location: Location) -> tuple[Category, int]:
        """Read the category that starts at `at`. Return it, and where it ends."""
        if not (item := self._item.match(line, at)) or not item[1]:
            raise _unreadable(line, at, location)
        return read_features(item[1], line, item.end(), location)

    def _rules(self, lhs: Category, line: str, at: int, location: Location) -> Iterator[Rule]:
        """Read the right side that starts at `at`, as one rule for each alternative."""
        symbols: list[Symbol] = []
        weight = None
        while at < len(line):
            if not (item := self._item.match(line, at)) or (item[4] and weight is not None):
                raise _unreadable(line, at, location)
            at = item.end()
            name, quoted, bar, number = item.groups()
            if name and self._has_features:
                category, at = read_features(name, line, at, location)
                if category not in _EMPTY:
                    symbols.append(category)
            elif known := self._symbols.get(name or quoted):
                symbols.append(known)
            elif name or quoted:
                symbols += self._new_symbol(name, quoted, location)
            elif bar:
                yield Rule(
                    lhs, tuple(symbols), 1.0 if weight is None else weight, location=location
                )
                symbols, weight = [], None
            else:
                weight = read_weight(number, location)
        yield Rule(lhs, tuple(symbols), 1.0 if weight is None else weight, location=location)

    def _new_symbol(self, name: str, quoted: str, location: Location) -> list[Symbol]:
        """Return a list with the symbol for a name or a quoted word; an empty list for ε or ''."""
        if name:
            symbol: Symbol = Category(name)
        elif quoted[1:-1].strip():
            symbol = Word(quoted[1:-1])
        else:
            message = f"{quoted} is no word, and is read as nothing. Write {EPSILON} for that."
            self._doubts.append(misread(message, location))
            return []
        return [] if symbol in _EMPTY else [self._symbols.setdefault(name or quoted, symbol)]


def _unreadable(line: str, at: int, location: Location) -> GrammarError:
    """Return the error for text at `at` that NLTK's syntax does not allow."""
    return GrammarError(
        f"NLTK's syntax does not allow '{line[at:].strip()[:40] or line[:40]}' here. Write a rule "
        "as `S -> NP 'word'`, or name another syntax.",
        location,
    )
