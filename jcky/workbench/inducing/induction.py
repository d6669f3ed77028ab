"""Counting a treebank's rules and words, and writing them. A weight is a relative frequency."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from jcky.cky.tree import Tree
from jcky.errors import InputError
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.grammar.writing import yaml_lines
from jcky.japanese.words import PUNCTUATION
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import tokenize
from jcky.segment.treebank import TreebankSegmenter, other_spellings
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling
from jcky.workbench.inducing.annotation import (
    BARE,
    REST,
    ROOT,
    InductionSettings,
    TreebankRule,
    annotate,
    commonest_words,
)
from jcky.workbench.inducing.unknown_words import Guesses, TaggedToken, WordUse, guess_tags

_Item = TypeVar("_Item")
Weights = dict[Category, dict[_Item, float]]  # for each category, its heaviest first

_FEATURE_LEGEND = {
    "function": "the treebank's function tag",
    "parent": "the category of the phrase above",
    "word": "the word itself, if it is one of the commonest",
    "last": "that word, if it is the phrase's last child",
    "next": f"the children that follow X{REST}, which stands for the first children of an X",
}


@dataclass(frozen=True, slots=True)
class Induced:
    """A weighted grammar that was read off a treebank."""

    trees: int
    segmenter: str
    ignore: tuple[str, ...]  # the punctuation that the treebank lacks
    start: tuple[Category, ...]
    inline: tuple[str, ...]
    rules: Weights[tuple[Category, ...]]
    words: Weights[str]
    patterns: Weights[Pattern]  # for unknown words
    named_patterns: dict[str, TokenPattern]
    cyclic: int  # the unit rules that were left out because they close a cycle


def induce(trees: Sequence[Tree], settings: InductionSettings) -> Induced:
    """Read a weighted grammar off the trees."""
    is_japanese = any(has_japanese(word.word) for tree in trees for word in tree.leaves())
    tops, productions, uses = _count(trees, settings, analyse=is_japanese and settings.patterns)
    if len(tops) > 1 and not settings.parent:  # only `parent` tells a root from other phrases
        root = Category(ROOT)
        productions.update(
            {TreebankRule(root, (top,)): n for top, n in tops.items() if top != root}
        )
        tops = Counter([root])
    rules: dict[Category, Counter[tuple[Category, ...]]] = defaultdict(Counter)
    words: dict[Category, Counter[str]] = defaultdict(Counter)
    for use, count in uses.items():
        words[use.tag][use.word] += count
    for each in _acyclic(productions):
        rules[each.lhs][each.rhs] = productions[each]
    totals = Counter({tag: counts.total() for tag, counts in words.items()})
    totals.update({lhs: counts.total() for lhs, counts in rules.items()})
    if len(tops) > 1:  # the roots' rules share one total, which says how common each root is
        totals.update({top: tops.total() - totals[top] for top in tops})
    guesses = guess_tags(uses) if settings.patterns else Guesses({}, {})
    known = {use.word for use in uses}
    full = _with_every_feature(totals)
    return Induced(
        len(trees),
        UnidicSegmenter.name if is_japanese else TreebankSegmenter.name,
        tuple(mark for mark in PUNCTUATION if spelling(mark) not in known),
        tuple(full[top] for top, _ in tops.most_common()),
        tuple(sorted({each.name for each in totals if each.name.endswith((REST, BARE))})),
        {
            lhs: {tuple(full[child] for child in rhs): weight for rhs, weight in own.items()}
            for lhs, own in _weights(rules, totals, full).items()
        },
        _weights(words, totals, full),
        _weights(guesses.counts, totals, full),
        guesses.named,
        len(productions) - sum(map(len, rules.values())),
    )


def induced_lines(induced: Induced, sources: Iterable[str]) -> Iterator[str]:
    """Write the grammar as YAML, under comments that name its `sources` and explain it."""
    comments = _comments(induced, sources)
    return yaml_lines(_as_grammar(induced), comments=comments, patterns=induced.named_patterns)


def _as_grammar(induced: Induced) -> Grammar:
    """Return the rules, words and patterns as a `Grammar`, with weights rounded to six digits."""

    def rule(lhs: Category, rhs: tuple[Symbol, ...], weight: float) -> Rule:
        """Make a rule with its weight rounded."""
        return Rule(lhs, rhs, float(f"{weight:.6g}"))

    rules = [rule(lhs, *each) for lhs, own in induced.rules.items() for each in own.items()]
    known = {word for words in induced.words.values() for word in words}
    for tag, words in induced.words.items():
        for word, weight in words.items():
            rules.append(rule(tag, (Word(word),), weight))
            if induced.segmenter == TreebankSegmenter.name and other_spellings(word):
                rules.append(rule(tag, (_any_spelling(word, known),), weight))
        patterns = induced.patterns.get(tag, {})
        rules += [rule(tag, (pattern,), weight) for pattern, weight in patterns.items()]
    inline = frozenset(induced.inline)
    return Grammar(tuple(rules), induced.start, induced.segmenter, induced.ignore, inline)


def _any_spelling(mark: str, known: set[str]) -> Pattern:
    """Return a pattern for a mark in its spellings that the treebank does not have as words."""
    spellings = (mark, *(other for other in other_spellings(mark) if other not in known))
    return Pattern((Step(TokenPattern((Test("lemma", spellings),))),))


def _comments(induced: Induced, sources: Iterable[str]) -> Iterator[str]:
    """Yield the lines that say where the grammar comes from, and what its names mean."""
    yield f"Read off {induced.trees:,} trees by `jcky induce`: {', '.join(sources)}"
    yield "The weight of a rule or word is its share of its category's uses."
    if induced.cyclic:
        yield f"Unit rules left out because they would close a cycle: {induced.cyclic:,}."
    if induced.patterns:
        yield "The patterns after a tag's words match the words that the treebank lacks."
    if any(name.endswith(BARE) for name in induced.inline):
        yield f"X{BARE} is a word that stands in an X with no tag."
    if used := {name for each in (*induced.rules, *induced.words) for name, _ in each.features}:
        yield "Features:"
        yield from (f"  {name:8}  {text}" for name, text in _FEATURE_LEGEND.items() if name in used)


def _count(
    trees: Sequence[Tree], settings: InductionSettings, *, analyse: bool
) -> tuple[Counter[Category], Counter[TreebankRule], Counter[WordUse]]:
    """Count the trees' top categories, their rules, and the uses of their words."""
    markers = commonest_words(trees if settings.markers else ())
    tops: Counter[Category] = Counter()
    productions: Counter[TreebankRule] = Counter()
    uses: Counter[WordUse] = Counter()
    for tree in trees:
        found = annotate(tree, settings, markers)
        words = [word.word for word in tree.leaves()]
        tops[found.top] += 1
        productions.update(found.productions)
        analyses = _analysed(words) if analyse else [()] * len(words)
        uses.update(map(WordUse, map(spelling, words), found.tags, analyses))
    return tops, productions, uses


def _analysed(words: Sequence[str]) -> list[tuple[TaggedToken, ...]]:
    """Return each word's tokens, tagged in context. The analyser keeps the cuts at spaces."""
    word_at = [number for number, word in enumerate(words) for _ in f"{word} "]
    found: list[list[TaggedToken]] = [[] for _ in words]
    try:
        for token in tokenize(UnidicSegmenter(), " ".join(words)):
            found[word_at[token.start]].append(TaggedToken.of(token))
    except InputError:  # past a limit
        pass
    return list(map(tuple, found))


def _acyclic(productions: Counter[TreebankRule]) -> Iterator[TreebankRule]:
    """Yield all rules but the rarest unit rule of each cycle, which no parse can go round.

    The first rule seen of each category leads down to words, so it is kept before the others.
    """
    firsts: dict[Category, TreebankRule] = {}
    for production in productions:
        firsts.setdefault(production.lhs, production)
    below: dict[Category, set[Category]] = defaultdict(set)
    for production in dict.fromkeys([*firsts.values(), *dict(productions.most_common())]):
        lhs, (child, *others) = production
        if not others:
            reached = below[child] | {child}
            if lhs in reached:
                continue
            below[lhs] |= reached
            for each in below.values():
                if lhs in each:
                    each |= reached
        yield production


def _with_every_feature(categories: Iterable[Category]) -> dict[Category, Category]:
    """Map each category to one that has all the features of its namesakes, `none` where new.

    A feature that is left out would match anything.
    """
    blank: dict[str, dict[str, str]] = defaultdict(dict)
    for name, features in categories:
        blank[name].update((feature, "none") for feature, _ in features)
    return {
        each: Category(each.name, tuple(sorted((blank[each.name] | dict(each.features)).items())))
        for each in categories
    }


def _weights(
    counts: Mapping[Category, Mapping[_Item, float]],
    totals: Counter[Category],
    full: dict[Category, Category],
) -> Weights[_Item]:
    """Divide the counts by their categories' totals.

    Categories are sorted by name, so that variants stand together, and items by their counts.
    """
    return {
        full[lhs]: {
            item: count / totals[lhs]
            for item, count in sorted(counts[lhs].items(), key=lambda pair: -pair[1])
        }
        for lhs in sorted(counts, key=lambda lhs: (lhs.name, -totals[lhs], lhs))
    }
