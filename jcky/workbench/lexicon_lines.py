"""A line of grammar that adds a word, in the style of the file that it goes into."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from jcky.cky.tree import Leaf
from jcky.decoding import read_text
from jcky.errors import JckyError
from jcky.grammar.model import Rule, Word

_ARROW = re.compile(r"[^:]*?(\s*(?:-+>|→|::=|>)\s*)")
_LIST_ITEM = re.compile(r"\s*- ")
_KEY_AND_VALUE = re.compile(r"(.*?:\s+)(.*?)(\s+#.*)?")


class Edit(NamedTuple):
    line: str
    replaces: bool = False  # the line of the category's last entry; otherwise it follows that


def adding(word: Leaf, last: Rule, earlier: str | None = None) -> Edit:
    """The edit that puts the word after a category's last entry, whose line may be edited."""
    file, number = last.location or ("", 0)
    alone = Edit(f"  {last.lhs}: [{_entry(word)}]")
    try:
        lines = read_text(file).split("\n")
        source = lines[number - 1] = earlier or lines[number - 1].rstrip()
    except (JckyError, IndexError):  # the grammar came from a string, or its file has changed
        return alone
    if not file.endswith((".yaml", ".yml")) and (arrow := _ARROW.match(source)):
        quoted = "'" in source or '"' in source
        return Edit(f"{last.lhs}{arrow[1]}{Word(word.word) if quoted else word.word}")
    # YAML can write a list in many ways, so each edit is tried on the file.
    before = _entries(lines, last)
    for edit in _yaml_edits(source, _entry(word)):
        edited = [*lines[: number - edit.replaces], edit.line, *lines[number:]]
        after = _entries(edited, last)
        if len(after) == len(before) + 1 and set(before) <= set(after):
            return edit
    return alone


def _yaml_edits(source: str, entry: str) -> Iterator[Edit]:
    if item := _LIST_ITEM.match(source):
        yield Edit(item[0] + entry)
    for close in reversed(list(re.finditer(r",?\s*\]|,\s*$", source))):
        yield Edit(f"{source[: close.start()]}, {entry}{source[close.start() :]}", True)
    if pair := _KEY_AND_VALUE.fullmatch(source):
        key, value, comment = pair.groups("")
        yield Edit(f"{key}[{re.sub(r' *[|] *', ', ', value)}, {entry}]{comment}", True)


def _entries(lines: list[str], like: Rule) -> list[Rule]:
    from jcky.grammar.yaml_reader import read_yaml_grammar

    try:
        rules = read_yaml_grammar("\n".join(lines), "").rules
    except JckyError:
        return []
    return [rule for rule in rules if rule.lhs == like.lhs]


def _entry(word: Leaf) -> str:
    """A conjugated word is entered by its lemma, which brings all of its forms."""
    if len(word.tokens) == 1 and (token := word.tokens[0]).conj_form and token.base != word.word:
        return f"{{lemma: {_scalar(token.base)}, pos: {token.pos.partition('-')[0]}}}"
    return _scalar(word.word)


def _scalar(text: str) -> str:
    return text if text.isalnum() else json.dumps(text, ensure_ascii=False)
