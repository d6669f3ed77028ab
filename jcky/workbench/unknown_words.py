"""Words that the lexicon lacks, and the line that would add each."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import islice

from jcky.cky.chart import word_spans
from jcky.cky.table import Table
from jcky.cky.tree import Leaf
from jcky.errors import Location
from jcky.grammar.loading import is_bundled
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.segment.token import Segmenter, Token
from jcky.workbench.lexicon_lines import adding
from jcky.workbench.needs import Needs

_SAMPLED_WORDS = 12
_MAX_WORDS = 20
_IN_COMPOUNDS = ("名詞", "接頭辞", "接尾辞-名詞的")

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
    words: tuple[Leaf, ...], table: Table, needs: Needs, segmenter: Segmenter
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
                lhs: _fit(pos, tags[lhs], needs.has(lhs.name, span), len(rules))
                for lhs, rules in lexicon.items()
            },
            is_tagged=bool(pos),
        )
        new = Rule(Category(pos.partition("-")[0] or "Word"), ())
        last = lexicon[likely[0]][-1] if likely else new
        line, replaces = adding(word, last, edited.get(last.location))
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
