"""Words that the lexicon lacks, and the line that would add each."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from jcky.cky.chart import word_spans
from jcky.cky.table import Table
from jcky.cky.tree import Leaf
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.errors import JckyError, Location
from jcky.files.reading import read_text
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.loading import is_bundled
from jcky.segment.token import Segmenter, Token

_SAMPLED_WORDS = 12
_MAX_WORDS = 20
_IN_COMPOUNDS = ("名詞", "接頭辞", "接尾辞-名詞的")

_ARROW = re.compile(r"[^:]*?(\s*(?:-+>|→|::=|>)\s*)")
_LIST_ITEM = re.compile(r"\s*- ")
_KEY_AND_VALUE = re.compile(r"(.*?:\s+)(.*?)(\s+#.*)?")

_Fit = tuple[bool, bool, float, int]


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
    notes: tuple[str, ...]  # such as patterns that only its neighbours kept from matching


def describe_unknown(
    words: tuple[Leaf, ...], table: Table, missing: MissingPhrases, segmenter: Segmenter
) -> tuple[UnknownWord, ...]:
    lexicon: dict[Category, list[Rule]] = defaultdict(list)
    for rule in table.cnf.grammar.rules:
        if rule.is_lexical:
            lexicon[rule.lhs].append(rule)
    tags = {lhs: _tags(rules, segmenter) for lhs, rules in lexicon.items()} if words else {}
    spans = {table.lattice.offsets(*span): span for span in word_spans(table)}
    starts = {offsets[0]: span[0] for offsets, span in spans.items()}
    ends = {offsets[1]: span[1] for offsets, span in spans.items()}
    described: dict[str, UnknownWord] = {}
    edited: dict[Location | None, str] = {}  # so that a second edit of a line keeps the first
    for word in _compounds(words):
        if word.word in described or len(described) == _MAX_WORDS:
            continue
        pos, span = word.tokens[-1].pos if word.tokens else "", (starts[word.start], ends[word.end])
        likely = _likeliest(
            {
                lhs: _fit(pos, tags[lhs], missing.has(lhs.name, span), len(rules))
                for lhs, rules in lexicon.items()
            },
            is_tagged=bool(pos),
        )
        new = Rule(Category(pos.partition("-")[0] or "Word"), ())
        last = lexicon[likely[0]][-1] if likely else new
        line, replaces = _adding(word, last, edited.get(last.location))
        if replaces:
            edited[last.location] = line
        described[word.word] = UnknownWord(
            word.word,
            word.start,
            word.end,
            word.tokens,
            tuple(map(str, likely)),
            line,
            last.location,
            replaces,
            _notes(word, [rule for rules in lexicon.values() for rule in rules])
            + _if_bundled(last),
        )
    return tuple(described.values())


def _compounds(words: tuple[Leaf, ...]) -> list[Leaf]:
    """Unknown nouns and affixes in a row are one word to a writer: 飛行+機."""
    joined: list[Leaf] = []
    for word in words:
        if joined and joined[-1].end == word.start:
            first = joined[-1]
            tokens = first.tokens + word.tokens
            if all(token.pos.startswith(_IN_COMPOUNDS) for token in tokens):
                joined[-1] = Leaf(first.word + word.word, first.start, word.end, tokens)
                continue
        joined.append(word)
    return joined


def _likeliest(fits: dict[Category, _Fit], *, is_tagged: bool) -> list[Category]:
    """None, if the word has a tag and neither that nor the parse speaks for a category."""
    ranked = sorted(fits, key=fits.__getitem__, reverse=True)
    best = (lhs for lhs in ranked if fits[lhs][:2] == fits[ranked[0]][:2])
    return [lhs for lhs in best if any(fits[lhs][:2]) or not is_tagged][:3]


def _if_bundled(entry: Rule) -> tuple[str, ...]:
    if entry.location and is_bundled(entry.location.file):
        return (
            "An upgrade undoes edits to a bundled grammar: copy it, or `include:` it in yours.",
        )
    return ()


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


def _fit(pos: str, tags: list[str], needed: bool, size: int) -> _Fit:
    """How well a word suits a category: by its tag, by the parse, and by how open the class is."""
    shared = [_shared_levels(pos, tag) for tag in tags] if pos else []
    return any(shared), needed, sum(shared) / (len(shared) + 1), size


def _shared_levels(first: str, second: str) -> int:
    pairs = list(zip(first.split("-"), second.split("-"), strict=False))
    return next((at for at, (ours, theirs) in enumerate(pairs) if ours != theirs), len(pairs))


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


class _Edit(NamedTuple):
    line: str
    replaces: bool = False  # the line of the category's last entry; otherwise it follows that


def _adding(word: Leaf, last: Rule, earlier: str | None = None) -> _Edit:
    """The edit that puts the word after a category's last entry, whose line may be edited."""
    file, number = last.location or ("", 0)
    alone = _Edit(f"  {last.lhs}: [{_entry(word)}]")
    try:
        lines = read_text(file).split("\n")
        source = lines[number - 1] = earlier or lines[number - 1].rstrip()
    except (JckyError, IndexError):  # the grammar came from a string, or its file has changed
        return alone
    if not file.endswith((".yaml", ".yml")) and (arrow := _ARROW.match(source)):
        quoted = "'" in source or '"' in source
        return _Edit(f"{last.lhs}{arrow[1]}{Word(word.word) if quoted else word.word}")
    # YAML can write a list in many ways, so each edit is tried on the file.
    before = _entries(lines, last)
    for edit in _yaml_edits(source, _entry(word)):
        edited = [*lines[: number - edit.replaces], edit.line, *lines[number:]]
        after = _entries(edited, last)
        if len(after) == len(before) + 1 and set(before) <= set(after):
            return edit
    return alone


def _yaml_edits(source: str, entry: str) -> Iterator[_Edit]:
    if item := _LIST_ITEM.match(source):
        yield _Edit(item[0] + entry)
    for close in reversed(list(re.finditer(r",?\s*\]|,\s*$", source))):
        yield _Edit(f"{source[: close.start()]}, {entry}{source[close.start() :]}", True)
    if pair := _KEY_AND_VALUE.fullmatch(source):
        key, value, comment = pair.groups("")
        yield _Edit(f"{key}[{re.sub(r' *[|] *', ', ', value)}, {entry}]{comment}", True)


def _entries(lines: list[str], like: Rule) -> list[Rule]:
    from jcky.grammar.reading.yaml_reader import read_yaml_grammar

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
