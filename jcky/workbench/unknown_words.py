"""Words that the lexicon lacks, and the line that would add each."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import islice

from jcky.cky.chart import word_spans
from jcky.cky.table import Table
from jcky.cky.tree import Leaf
from jcky.decoding import read_text
from jcky.errors import InputError, Location
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.segment.token import Segmenter, Token
from jcky.workbench.needs import Needs

_SAMPLED_WORDS = 12
_FLOW_LIST = re.compile(r"(\s*[^\s#-][^#]*?:\s+\[.*?),?\s*\](\s*#.*)?")
_LIST_ITEM = re.compile(r"(\s*- )")


@dataclass(frozen=True, slots=True)
class UnknownWord:
    """A word that no entry covers, with the analyser's reading of it in `tokens`."""

    word: str
    start: int
    end: int
    tokens: tuple[Token, ...]
    categories: tuple[str, ...]  # where it is likeliest to belong, best first
    line: str  # a line of grammar that adds it to the first of those
    location: Location | None  # where that category's words are
    replaces: bool  # whether the line takes the place of the one at `location`, or follows it
    notes: tuple[str, ...]  # on patterns that only its neighbours kept from matching


def describe_unknown(
    words: tuple[Leaf, ...], table: Table, needs: Needs, segmenter: Segmenter
) -> tuple[UnknownWord, ...]:
    lexicon: dict[Category, list[Rule]] = defaultdict(list)
    for rule in table.cnf.grammar.rules:
        if rule.is_lexical:
            lexicon[rule.lhs].append(rule)
    tags = {lhs: _tags(rules, segmenter) for lhs, rules in lexicon.items()} if words else {}
    spans = {table.lattice.offsets(*span)[0]: span for span in word_spans(table)}
    described: dict[str, UnknownWord] = {}
    for word in words:
        if word.word in described:
            continue
        pos = word.tokens[-1].pos if word.tokens else ""
        fits = {
            lhs: _fit(pos, tags[lhs], needs.has(lhs.name, spans[word.start]), len(rules))
            for lhs, rules in lexicon.items()
        }
        ranked = sorted(fits, key=fits.__getitem__, reverse=True)
        likely = [lhs for lhs in ranked if fits[lhs][:2] == fits[ranked[0]][:2]][:3]
        last = lexicon[likely[0]][-1] if likely else Rule(Category("Word"), ())
        line, replaces = _line(word, last)
        described[word.word] = UnknownWord(
            word.word,
            word.start,
            word.end,
            word.tokens,
            tuple(map(str, likely)),
            line,
            last.location,
            replaces,
            _notes(word, [rule for rules in lexicon.values() for rule in rules]),
        )
    return tuple(described.values())


def _tags(rules: list[Rule], segmenter: Segmenter) -> list[str]:
    """The parts of speech of some of a category's entries."""
    tags = []
    for (entry,) in (rule.rhs for rule in islice(rules, _SAMPLED_WORDS)):
        if isinstance(entry, Word):
            tags += [token.pos for token in segmenter.segment(entry.text)[-1:]]
        elif isinstance(entry, Pattern):
            tests = entry.steps[-1].pattern.tests
            tags += [tag for test in tests if test.field == "pos" for tag in test.values]
    return tags


def _fit(pos: str, tags: list[str], needed: bool, size: int) -> tuple[bool, bool, float, int]:
    """How well a word suits a category: by its tag, by the parse, and by how open the class is."""
    shared = [_shared_levels(pos, tag) for tag in tags] if pos else []
    return any(shared), needed, sum(shared) / (len(shared) + 1), size


def _shared_levels(first: str, second: str) -> int:
    pairs = list(zip(first.split("-"), second.split("-"), strict=False))
    return next((at for at, (ours, theirs) in enumerate(pairs) if ours != theirs), len(pairs))


def _line(word: Leaf, last: Rule) -> tuple[str, bool]:
    """A line in the style of the category's last entry, and whether it replaces that one's."""
    source = _source_line(last.location)
    if arrow := re.match(r"[^:]*?(\s*(?:-+>|→|::=|>)\s*)", source):
        quoted = "'" in source or '"' in source
        return f"{last.lhs}{arrow[1]}{Word(word.word) if quoted else word.word}", False
    entry = _entry(word)
    if flow := _FLOW_LIST.fullmatch(source):
        return f"{flow[1]}, {entry}]{flow[2] or ''}", True
    if item := _LIST_ITEM.match(source):
        return item[1] + entry, False
    return f"  {last.lhs}: [{entry}]", False


def _entry(word: Leaf) -> str:
    """A word that conjugates is entered by its lemma, which brings all of its forms."""
    if len(word.tokens) == 1 and (token := word.tokens[0]).conj_form and token.base != word.word:
        return f"{{lemma: {_scalar(token.base)}, pos: {token.pos.partition('-')[0]}}}"
    return _scalar(word.word)


def _scalar(text: str) -> str:
    return text if text.isalnum() else json.dumps(text, ensure_ascii=False)


def _source_line(location: Location | None) -> str:
    try:
        return read_text(location.file).split("\n")[location.line - 1].rstrip() if location else ""
    except (InputError, IndexError):  # the grammar came from a string, or its file has changed
        return ""


def _notes(word: Leaf, entries: list[Rule]) -> tuple[str, ...]:
    notes = []
    for rule in entries:
        pattern = rule.rhs[0]
        if not isinstance(pattern, Pattern) or not (pattern.previous or pattern.next):
            continue
        required = [step for step in pattern.steps if step.least]
        if len(required) == 1 and any(map(required[0].pattern.matches, word.tokens)):
            sides = (("after", pattern.previous), ("before", pattern.next))
            where = " and ".join(f"{side} {neighbour}" for side, neighbour in sides if neighbour)
            notes.append(f"{rule.lhs} takes it only {where} ({rule.location})")
    return tuple(notes[:3])
