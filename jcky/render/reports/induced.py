"""A grammar read off a treebank, as YAML with one rule or word a line."""

import json
import re
from collections.abc import Iterable, Iterator

from jcky.grammar.reading.yaml_reader import FORMAT
from jcky.text.characters import visible
from jcky.workbench.inducing.annotation import BARE, REST
from jcky.workbench.inducing.induction import Induced

_LEGEND = {
    "function": "the treebank's function tag",
    "parent": "the category of the phrase above",
    "word": "the word itself, if it is one of the commonest",
    "last": "that word, if it is the phrase's last child",
    "next": f"the children that follow X{REST}, which stands for the first children of an X",
}
_PLAIN = re.compile(r"\w[\w\s\[\]=,+.-]*")


def induced_lines(grammar: Induced, sources: Iterable[str]) -> Iterator[str]:
    yield from (f"# {visible(line)}".rstrip() for line in _header(grammar, sources))
    yield f"format: {FORMAT}"
    yield f"segmenter: {grammar.segmenter}"
    yield f"ignore: [{', '.join(map(_quoted, grammar.ignore))}]"
    for key, values in (("start", grammar.start), ("inline", grammar.inline)):
        if values:
            yield f"{key}:"
            yield from (f"  - {_scalar(str(value))}" for value in values)
    if grammar.patterns:
        yield "\npatterns:"
        yield from (f"  {name}: {text}" for name, text in grammar.named_patterns.items())
    if grammar.rules:
        yield "\nrules:"
    for lhs, rules in grammar.rules.items():
        yield f"  {_scalar(str(lhs))}:"
        for rhs, weight in rules.items():
            yield "    - " + _scalar(f"{' '.join(map(str, rhs))} [{_number(weight)}]")
    yield "\nlexicon:"
    for tag, words in grammar.words.items():
        yield f"  {_scalar(str(tag))}:"
        yield from (f"    - {_word(word, weight)}" for word, weight in words.items())
        for fields, weight in grammar.patterns.get(tag, {}).items():
            yield f"    - {{{fields}, weight: {_number(weight)}}}"


def _header(grammar: Induced, sources: Iterable[str]) -> Iterator[str]:
    yield f"Read off {grammar.trees:,} trees by `jcky induce`: {', '.join(sources)}"
    yield "The weight of a rule or word is its share of its category's uses."
    if grammar.cyclic:
        yield f"Unit rules left out because they would close a cycle: {grammar.cyclic:,}."
    if grammar.patterns:
        yield "The patterns after a tag's words match the words that the treebank lacks."
    if any(name.endswith(BARE) for name in grammar.inline):
        yield f"X{BARE} is a word that stands in an X with no tag."
    used = {name for each in (*grammar.rules, *grammar.words) for name, _ in each.features}
    yield from ["Features:"] * bool(used)
    yield from (f"  {name:8}  {meaning}" for name, meaning in _LEGEND.items() if name in used)


def _word(word: str, weight: float) -> str:
    if word.isalnum():
        return f"{word} [{_number(weight)}]"
    return f"{{word: {_quoted(word)}, weight: {_number(weight)}}}"


def _number(weight: float) -> str:
    return f"{weight:.6g}"


def _scalar(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else _quoted(text)


def _quoted(text: str) -> str:
    """JSON's strings are YAML's too, but YAML takes fewer characters unescaped."""
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in quoted)
