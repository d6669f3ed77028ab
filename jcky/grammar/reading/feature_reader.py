"""Features in brackets, in NLTK's notation: `VP[AGR=[NUM=?n], SEM=<?v(x)>]/NP[CASE=acc]`."""

import re
from functools import lru_cache

from jcky.errors import GrammarError, Location
from jcky.grammar.features.unification import MAX_DEPTH
from jcky.grammar.features.values import (
    CLOSING,
    LENGTH,
    SLASH,
    TYPE,
    Expression,
    Features,
    Structure,
    constant,
    sequence,
    structure,
)
from jcky.grammar.model import Category, Slashed

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
OPENS_FEATURES = rf"\[(?!\s*{NUMBER}\s*\])"  # and not a weight

_OPEN = re.compile(OPENS_FEATURES)
_FLAT = re.compile(r"""\[[^\[\]'"<({]*\]""")
_GAP = re.compile(r"(?:/\??[\w-]+)+")

_NAME = r"(?:(?!->)[^\s,=\[\]])+"
_FLAG = re.compile(rf"\s*([+-])({_NAME})(?=\s*[,\]])")
_ASSIGNMENT = re.compile(rf"\s*({_NAME})\s*(?:=|(?=->))")
_NESTED = re.compile(r"\s*(?:\((\d+)\)\s*)?(\??[\w-]+)?\[")
_NESTED_GAP = re.compile(r"\s*/\s*(\??[\w-]+)(\[)?")
_LINK = re.compile(r"\s*->\s*\((\d+)\)")
_STRING = re.compile(
    r"""\s*[uU]?[rR]?(?:'((?:\\'(?=[^\n]*')|[^'])*)'|"((?:\\"(?=[^\n]*")|[^"])*)")"""
)
_LOGIC = re.compile(r"\s*(<.*?(?<!-)>)(?=\s*(?:[,\]+)}]|$))")
_SEQUENCE = re.compile(r"\s*([({])")
_ATOM = re.compile(r"\s*([^\s,=\[\]<][^\s,=\[\]]*)")
_ATOM_IN_SEQUENCE = re.compile(r"\s*([^\s,=\[\]<+)}]+)")


def read_features(name: str, text: str, at: int, location: Location | None) -> tuple[Category, int]:
    """Read the features after a name that ends at `at`. Return the category and where it ends.

    The features of a gap get a slash before their names for each slash before them.
    """
    features: list[tuple[str, str]] = []
    reader = _Reader(text, at, location)
    while _OPEN.match(text, reader.at):
        prefix = "/" * name.count("/")
        pairs = reader.outer()
        features += [(prefix + key, value) for key, value in pairs] if prefix else pairs
        if not (gap := _GAP.match(text, reader.at)):
            break
        name, reader.at = name + gap[0], gap.end()
    kind = Slashed if features and "/" in name else Category
    return kind(name, tuple(sorted(features))), reader.at


@lru_cache(maxsize=4096)
def _read_flat(text: str) -> Features | None:
    """Read one pair of brackets that has no nested values. Return None if it has a mistake."""
    try:
        return _Reader(text, 1, None).pairs(0)
    except GrammarError:
        return None


class _Reader:
    """Reads features by recursive descent. `at` is how far it has come in the text."""

    def __init__(self, text: str, at: int, location: Location | None) -> None:
        self.at = self._start = at
        self._text = text
        self._location = location
        self._tagged: dict[str, Structure] = {}

    def outer(self) -> Features:
        """Read a category's own brackets. Most are flat and often repeated, so those are cached."""
        if (flat := _FLAT.match(self._text, self.at)) and (
            known := _read_flat(flat[0])
        ) is not None:
            self.at = flat.end()
            return known
        self.at += 1
        return self.pairs(0)

    def pairs(self, depth: int) -> Features:
        """Read names and values, from after an opening bracket to after its partner."""
        pairs: dict[str, str] = {}
        while not self._skip("]"):
            if flag := self._take(_FLAG):
                value, name = flag.groups()
            elif assignment := self._take(_ASSIGNMENT):
                name, value = assignment[1], self._value(depth + 1, _ATOM)
            else:
                raise self._unreadable()
            if name in pairs:
                raise self._error(f"The feature '{name}' stands twice in {{}}. Keep one.")
            pairs[name] = value
            self._separator(",", "]")
        return tuple(sorted(pairs.items()))

    def _value(self, depth: int, atom: re.Pattern[str]) -> str:
        """Read one value of any kind. `atom` is what a plain value looks like here."""
        if depth > MAX_DEPTH:
            raise self._error(f"The features {{}} nest past the limit of {MAX_DEPTH} levels.")
        if link := self._take(_LINK):
            if link[1] not in self._tagged:
                raise self._error(f"In {{}}, no finished ({link[1]})[…] comes before the arrow.")
            return self._tagged[link[1]]
        if nested := self._take(_NESTED):
            return self._structure(nested[1] or "", nested[2], depth)
        if string := self._take(_STRING):
            return constant(re.sub(r"""\\(['"])""", r"\1", string[1] or string[2] or ""))
        if logic := self._take(_LOGIC):
            return Expression(logic[1])
        if opening := self._take(_SEQUENCE):
            return self._sequence(opening[1], depth)
        if found := self._take(atom):
            return {"True": "+", "False": "-"}.get(found[1], found[1])
        raise self._unreadable()

    def _structure(
        self, tag: str, name: str | None, depth: int, *, is_open: bool = True
    ) -> Structure:
        """Read a nested structure or a list, and any gap after it.

        Unless `is_open`, it is a bare name with no brackets.
        """
        is_list = is_open and not name and not self._looks_like_pairs()
        pairs = dict(self._items(depth) if is_list else self.pairs(depth) if is_open else ())
        if name:
            pairs[TYPE] = name
        if depth < MAX_DEPTH and (gap := self._take(_NESTED_GAP)):
            pairs[SLASH] = self._structure("", gap[1], depth + 1, is_open=bool(gap[2]))
        made = structure(tuple(sorted(pairs.items())), tag)
        if tag and self._tagged.setdefault(tag, made) != made:
            raise self._error(f"The tag ({tag}) names two structures in {{}}. Renumber one.")
        return made

    def _looks_like_pairs(self) -> bool:
        """Tell whether the open brackets hold names and values, and not the items of a list."""
        is_empty = self._text[self.at :].lstrip().startswith("]")
        return is_empty or any(start.match(self._text, self.at) for start in (_FLAG, _ASSIGNMENT))

    def _items(self, depth: int) -> Features:
        """Read a list, as a structure with its length and each item under its position."""
        items: list[str] = []
        while not self._skip("]"):
            items.append(self._value(depth + 1, _ATOM))
            self._separator(",", "]")
        return ((LENGTH, str(len(items))), *((str(at), item) for at, item in enumerate(items)))

    def _sequence(self, opening: str, depth: int) -> Expression:
        """Read a tuple or a set, from after its opening mark."""
        parts, joins, closing = [], False, CLOSING[opening]
        self._skip("/")  # (/) is empty
        while not self._skip(closing):
            parts.append(self._value(depth + 1, _ATOM_IN_SEQUENCE))
            if self._skip("+"):
                joins = True
            else:
                self._separator(",", closing)
        return sequence(opening, tuple(parts), joins)

    def _separator(self, mark: str, closing: str) -> None:
        """Pass the mark between two items, or make sure that the closing mark is next."""
        if not self._skip(mark) and not self._text.startswith(closing, self.at):
            raise self._unreadable()

    def _skip(self, mark: str) -> bool:
        """Pass any spaces, and the mark if it is next. Tell whether it was."""
        while self._text[self.at : self.at + 1].isspace():
            self.at += 1
        found = self._text.startswith(mark, self.at)
        if found:
            self.at += 1
        return found

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Pass what the pattern matches here, and return the match."""
        if found := pattern.match(self._text, self.at):
            self.at = found.end()
        return found

    def _unreadable(self) -> GrammarError:
        """Return the error for text that is not the notation of features."""
        if "]" not in self._text[self.at :]:
            return self._error("The features {} do not end with ]. Close them there.")
        return self._error(
            "Cannot read the features {}. Write them as [num=sg, form=?f, +aux, agr=[per=3]]."
        )

    def _error(self, message: str) -> GrammarError:
        """Return an error with the features as written in place of {} in the message."""
        end = self._text.find("]", self.at) + 1 or self.at
        written = self._text[self._start : end].strip()
        return GrammarError(message.replace("{}", written[:200]), self._location)
