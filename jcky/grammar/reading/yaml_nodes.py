"""YAML as plain text with line numbers.

`yaml.safe_load` would turn `no` and `010` into other types and let a repeated key win silently,
so the nodes are built here from the parser's events.
"""

import re
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import yaml

from jcky.errors import GrammarError, Location
from jcky.grammar.reading.feature_reader import NUMBER
from jcky.grammar.reading.linking import check_size
from jcky.text.characters import visible

MAX_DEPTH = 30
MAX_ALIASED_NODES = 200_000
_NODES_IN_RULE = 2  # a name and its value: enough to stop early on a file that is far too large
_LONGEST_JOINED = 60  # characters of a list that a message shows

_PLAIN_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "seq", "map")}
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

_BRACKETS = reduce(lambda inner, _: rf"\[(?:[^\[\]\n]|{inner})*\]", range(8), r"\[\]")

# Inside [a, b] YAML would take these for its own syntax. They are hidden from it as private-use
# characters, so that `[Adv? VP[form=?f] [0.3], ?]` needs no quotes.
_OUR_NOTATION = re.compile(
    rf"""(?P<quoted>(?:(?<=[\[{{,])\ *|(?<=[:-])\ +)     # YAML's own quotes, left as they are
        (?:'(?:[^'\n]|'')*'|"(?:[^"\\\n]|\\.)*"))
    | (?<=[\w'])(?=\[[^\[\]\n]*[=+-]){_BRACKETS}\??  # features
    | (?<=[^\s\[,:-])\ *\[{NUMBER}\]                     # a weight
    | (?<=[^\s\[{{,])\?                                  # an optional symbol
    | (?<=[\[,])\ *[?!*&%@:|>`]+(?=\ *[,\]])             # a mark that is a word
    """,
    re.VERBOSE,
)
_OTHER_MARKS = re.compile(
    r"""：(?![,\]])|[、，](?<=[\w\]}?'"].)\s*[\w{\['"^]|[‘’“”][^\s,]+[‘’“”]|\n *(?:[ー・]|\w+:\w)"""
    r"""|？(?<=[=A-Za-z\]'"].)|．\d+\]"""
)
_NO_SPACE_AFTER_COLON = re.compile(r"\s*(\w+):(?!.*:(?:\s|$))(\S.*)")
_HIDE = {ord(mark): 0x10FF00 + ord(mark) for mark in "[]{},?!*&%@:|>`"}
_SHOW = {hidden: mark for mark, hidden in _HIDE.items()}


class Scalar(NamedTuple):
    """A YAML value that is text, with its place."""

    text: str
    location: Location


class List(NamedTuple):
    """A YAML list, with its place."""

    items: tuple["Node", ...]
    location: Location


class Mapping(NamedTuple):
    """A YAML mapping, with its keys in the order written, and its place."""

    pairs: tuple[tuple[Scalar, "Node"], ...]
    location: Location

    def get(self, key: str) -> "Node | None":
        """Return the value under a key, or None."""
        return next((value for name, value in self.pairs if name.text == key), None)


Node = Scalar | List | Mapping


def read_yaml(text: str, file: str) -> Node:
    """Read one YAML document as nodes. The marks of a Japanese keyboard are read as meant."""
    if _has_other_marks(text):
        from jcky.grammar.reading.keyboard import plain_yaml  # slow to import

        text = plain_yaml(text)
    hidden = _OUR_NOTATION.sub(lambda found: found["quoted"] or found[0].translate(_HIDE), text)
    try:
        return _Composer(yaml.parse(hidden, Loader=_LOADER), file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except yaml.reader.ReaderError as error:
        mark = chr(error.character) if isinstance(error.character, int) else error.character
        raise GrammarError(
            f"YAML does not allow the character {mark!r}. Remove it.",
            Location(file, text.count("\n", 0, max(text.find(mark), 0)) + 1),
        ) from None


def _has_other_marks(text: str) -> bool:
    """Tell quickly whether the text may have marks that `keyboard` fixes. Most have none."""
    text = re.sub("# .*", "", text)
    if any(mark in text for mark in "\t\u3000\xa0｜→［｛＃－−＝＾") or "->" in text:
        return True
    return not text.isascii() and bool(_OTHER_MARKS.search(text))


def items_of(node: Node) -> tuple[Node, ...]:
    """Return a list's items. Any other node counts as a list of one."""
    return node.items if isinstance(node, List) else (node,)


def with_bars(text: str) -> str:
    """Join the lines of a `|` block with bars. A line may start or end with a bar of its own."""
    return re.sub(r"(?:\|[ \t]*)?\n\s*\|?", " | ", text.strip()) if "\n" in text else text


def scalar_of(node: Node, what: str) -> Scalar:
    """Return the node if it is text and not blank. Else the error says `what` was expected."""
    if not isinstance(node, Scalar):
        kind = "a list" if isinstance(node, List) else "a mapping"
        raise GrammarError(
            f"Expected {what} here, not {kind}. If it has a bracket or a colon in it, quote it.",
            node.location,
        )
    if not node.text.strip():
        raise GrammarError(f"Nothing is written here. Write {what}.", node.location)
    return node


def without_nul(node: Scalar) -> Scalar:
    """Return text that goes on to the system or to an analyser. Neither can take a NUL."""
    if "\0" in node.text:
        raise GrammarError(
            f"'{visible(node.text)}' has a NUL character, which is what \\0 means between double "
            "quotes. Remove it, or use single quotes to keep a backslash.",
            node.location,
        )
    return node


def scalars_of(node: Node, what: str) -> list[Scalar]:
    """Return the one or more texts that the node holds. An error says `what` was expected."""
    return [scalar_of(item, what) for item in items_of(node)]


class _Composer:
    """Builds nodes from the YAML parser's events, within limits on depth and size."""

    def __init__(self, events: Iterator[yaml.Event], file: str) -> None:
        self._events = events
        self._file = file
        self._anchors: dict[str, tuple[Node, int]] = {}  # each with the nodes it stands for
        self._size = 0
        self._aliased = 0

    def document(self) -> Node:
        """Return the top node of the only document, or an empty mapping if there is none."""
        nodes = [
            self._node(next(self._events), depth=0)
            for event in self._events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        if len(nodes) > 1:
            raise GrammarError("A second document starts here. Remove the ---.", nodes[1].location)
        return nodes[0] if nodes else Mapping((), Location(self._file))

    def _node(self, event: yaml.Event, depth: int) -> Node:
        """Build the node that starts with this event."""
        location = Location(self._file, event.start_mark.line + 1 if event.start_mark else 0)
        if depth > MAX_DEPTH:
            raise GrammarError(f"This nests deeper than the limit of {MAX_DEPTH} levels.", location)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", location)
        if (tag := getattr(event, "tag", None)) and tag not in _PLAIN_TAGS:
            raise GrammarError(f"YAML reads '{tag}' as a tag. Put the text in quotes.", location)
        size_before = self._size
        self._size += 1
        check_size((self._size - self._aliased) // _NODES_IN_RULE, location)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = Scalar(event.value.translate(_SHOW), location)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = List(tuple(self._children(depth)), location)
        else:
            node = _mapping(list(self._children(depth)), location)
        if anchor := getattr(event, "anchor", None):
            self._anchors[anchor] = node, self._size - size_before
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        """Build the nodes up to the end of the list or mapping that is open."""
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield self._node(event, depth + 1)

    def _alias(self, anchor: str, location: Location) -> Node:
        """Return the node that `*anchor` stands for, and count its size against the limit."""
        if anchor not in self._anchors:
            raise GrammarError(
                f"YAML reads '*{anchor}' as an alias, and no finished '&{anchor}' comes before it. "
                "If it is a word, put it in quotes.",
                location,
            )
        node, size = self._anchors[anchor]
        self._size += size
        self._aliased += size
        if self._aliased > MAX_ALIASED_NODES:
            raise GrammarError(
                f"Aliases stand for more than the limit of {MAX_ALIASED_NODES:,} items. "
                "Give the shared entries a category of their own.",
                location,
            )
        return node


def _mapping(children: list[Node], location: Location) -> Mapping:
    """Make a mapping of keys and values in turn. A repeated key is an error."""
    keys = [scalar_of(key, "a name") for key in children[::2]]
    seen: dict[str, Scalar] = {}
    pairs = list(zip(keys, children[1::2], strict=True))
    for key, value in pairs:
        if (first := seen.setdefault(key.text, key)) is not key:
            advice = _joining_advice(key.text, pairs[keys.index(first)][1], value)
            raise GrammarError(
                f"'{key.text}' is a key twice, on lines {first.location.line} and "
                f"{key.location.line}. {advice}",
                key.location,
            )
    return Mapping(tuple(_merged(pairs, set(seen)) if "<<" in seen else pairs), location)


def _joining_advice(key: str, first: Node, second: Node) -> str:
    """Say how to join the two values of a repeated key, and show the result if it is short."""
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        advice = f"Move what is under the second `{key}:` to the first, and delete the second."
        for name, value in second.pairs:
            if other := first.get(name.text):
                return f"{advice} Both have {name.text}. {_joining_advice(name.text, other, value)}"
        return advice
    nodes = (*items_of(first), *items_of(second))
    texts = (node.text if isinstance(node, Scalar) else "" for node in nodes)
    items = dict.fromkeys(item.strip() for text in texts for item in text.split("|"))
    joined = ", ".join(items)
    if len(joined) > _LONGEST_JOINED or not all(re.fullmatch(r"[\w ^]+", item) for item in items):
        joined = "first, second"
    return f"Keep one `{key}:`. For both values, write one list: `{key}: [{joined}]`."


def _merged(pairs: list[tuple[Scalar, Node]], taken: set[str]) -> Iterator[tuple[Scalar, Node]]:
    """Yield the pairs, with `<<: *other` replaced by those of the other that are not `taken`."""
    for key, value in pairs:
        others = [item for item in items_of(value) if isinstance(item, Mapping)]
        if key.text != "<<" or len(others) < len(items_of(value)):
            yield key, value
            continue
        for pair in (pair for other in others for pair in other.pairs):
            if pair[0].text not in taken:
                taken.add(pair[0].text)
                yield pair


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> GrammarError:
    """Turn an error of the YAML library into one that shows the line and says how to fix it."""
    context = error.context or ""
    # An open bracket or quote is only noticed lines later; its context tells where it began.
    unclosed = "flow" in context or "quoted" in context or "simple key" in context
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    lines = text.split("\n")
    number = min(mark.line if mark else 0, len(lines) - 1)
    # YAML joins `S:NP VP` to the next line, and only fails at that line's colon.
    if "mapping values" in (error.problem or ""):
        filled = (at for at in reversed(range(number)) if lines[at].partition("#")[0].strip())
        before = next(filled, number)
        number = before if _NO_SPACE_AFTER_COLON.match(lines[before]) else number
    if "flow" not in context and (unspaced := _NO_SPACE_AFTER_COLON.match(lines[number])):
        fix = f"Put a space after the colon: `{unspaced[1]}: {unspaced[2].strip()[:80]}`."
    elif lines[number].startswith("```"):
        fix = "Remove the lines with ```, which are Markdown."
    elif "simple key" in context:
        fix = "Write `Name: value`, with a colon and a space after the name."
    elif unclosed:
        fix = "Close the bracket or quote, and quote any item that has , [ ] { } or # in it."
    elif re.search(r"""[:-]\s+['"]""", lines[number]):
        fix = "A value that starts with a quote must end with it: put quotes around all of it."
    else:
        fix = "Check the indentation, and quote text that starts with a symbol or has ': ' in it."
    return GrammarError(
        f"This is not valid YAML ({error.problem}): {lines[number].strip()[:80]}\n{fix}",
        Location(file, number + 1),
    )
