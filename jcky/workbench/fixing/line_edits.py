"""The edit of one line that puts an addition into a grammar file, and changes nothing else.

YAML can write a list in many ways, so each likely edit is tried, and the file read again.
"""

import re
from collections import Counter
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from jcky.errors import JckyError
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.plain.syntaxes import read_plain
from jcky.grammar.reading.yaml_reader import read_yaml_grammar
from jcky.workbench.fixing.additions import Addition
from jcky.workbench.fixing.texts import YamlItem, plain_line, yaml_text

_LIST_ITEM = re.compile(r"\s*- ")
_KEY_AND_VALUE = re.compile(r"(.*?:\s+)(.*?)(\s+#.*)?")
_DIRECTIVE = re.compile(r"^%syntax.*")


class LineEdit(NamedTuple):
    number: int  # counted from 1
    text: str  # several lines, if it starts a section
    replaces: bool = False  # that line; otherwise it follows it

    def applied_to(self, lines: list[str]) -> list[str]:
        before = lines[: self.number - self.replaces]
        return [*before, *self.text.split("\n"), *lines[self.number :]]


def line_edit(
    lines: list[str], addition: Addition, draft: Draft, grammar: Grammar
) -> LineEdit | None:
    """None if no edit gives just what the file has and the addition. `draft` has its syntax."""
    # A file whose contents tell its syntax must still tell it afterwards.
    whole = draft._replace(syntax="text") if _is_detected(lines, draft) else draft
    if not (old := _read(lines, whole)):
        return None
    own = [r for r in old.rules if isinstance(addition, Rule) and r.lhs == addition.lhs]
    places = [rule.location.line for rule in reversed(own) if rule.location]
    if draft.syntax == "yaml":
        text = yaml_text([addition], grammar)
        edits = _yaml_edits(lines, YamlItem.of(addition, grammar), places[:1] + places[-1:])
    else:
        assert isinstance(addition, Rule)
        text = plain_line(addition, draft)
        numbers = (*places[:1], _last_filled(lines))
        # As it is, or with the marks that the file has on every rule.
        forms = (text, f"{text};", f"{text} .", " ; ".join(text.rsplit(" ", 1)))
        edits = (LineEdit(number, form) for form in forms for number in numbers)
    if not (added := _read(text.split("\n"), draft)):
        return None
    wanted = _contents(old) + _contents(added)
    for edit in edits:
        new = _read(edit.applied_to(lines), whole)
        if new and _contents(new) == wanted and _reading(new) == _reading(old):
            return edit
    return None


def _yaml_edits(lines: list[str], item: YamlItem, places: list[int]) -> Iterator[LineEdit]:
    """Into the category's list, or else into its section, or else as a new section."""
    for number in places:
        source = lines[number - 1].rstrip()
        if dash := _LIST_ITEM.match(source):
            yield from (LineEdit(at, dash[0] + item.value) for at in (number, number - 1))
        elif block := re.match(r"\s+", "".join(lines[number : number + 1])):  # perhaps after a |
            yield LineEdit(number, block[0] + item.value)
        for close in reversed(list(re.finditer(r",?\s*\]|,\s*$", source))):
            at = close.start()
            yield LineEdit(number, f"{source[:at]}, {item.value}{source[at:]}", True)
        if inner := re.search(rf"[{{,] *{re.escape(item.key)}: +([^,\[\]{{}}]+?) *[,}}]", source):
            listed = f"[{inner[1]}, {item.value}]"
            yield LineEdit(number, source[: inner.start(1)] + listed + source[inner.end(1) :], True)
        if pair := _KEY_AND_VALUE.fullmatch(source):
            key, value, comment = pair.groups("")
            yield LineEdit(
                number, f"{key}[{re.sub(r' *[|] *', ', ', value)}, {item.value}]{comment}", True
            )
    for at, line in enumerate(lines):
        if re.match(rf"{item.section}\s*[:：]", line):
            end = next(
                (i for i in range(at + 1, len(lines)) if re.match(r"\w", lines[i])), len(lines)
            )
            indents = (re.match(r"(\s+)[^\s#]", each) for each in lines[at + 1 : end])
            indent = next((found[1] for found in indents if found), "  ")
            yield LineEdit(_last_filled(lines[:end]), indent + item.line())
            if braces := re.fullmatch(r"(.*)(\}\s*(?:#.*)?)", line):
                yield LineEdit(at + 1, f"{braces[1]}, {item.line()}{braces[2]}", True)
    yield LineEdit(_last_filled(lines), f"{item.section}:\n  {item.line()}")


def _is_detected(lines: list[str], draft: Draft) -> bool:
    if draft.syntax == "yaml" or any(map(_DIRECTIVE.match, lines)):
        return False
    read = _read(lines, draft._replace(syntax="text"))
    return bool(read and (read.syntax, read.rules[:1]) == (draft.syntax, draft.rules[:1]))


def _last_filled(lines: list[str]) -> int:
    filled = (n for n, line in enumerate(lines, 1) if line.strip() and not line.startswith("#"))
    return max(filled, default=0)


def _read(lines: list[str], like: Draft) -> Draft | None:
    try:
        if like.syntax == "yaml":
            return read_yaml_grammar("\n".join(lines), like.file)
        text = "\n".join(_DIRECTIVE.sub("", line) for line in lines)
        return read_plain(text, like.file, like.syntax)
    except JckyError:
        return None


def _reading(draft: Draft) -> Hashable:
    """What a plain file's contents decide besides its rules."""
    return draft.quotes_words, tuple(category for category, _ in draft.start)


def _contents(draft: Draft) -> Counter[Hashable]:
    return Counter([*draft.rules, *((each.word, each.model) for each in draft.like)])
