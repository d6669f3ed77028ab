"""Counting a treebank's rules and words. A weight is a relative frequency."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from jcky.cky.tree import Tree
from jcky.cky.words.matching import PUNCTUATION
from jcky.errors import InputError
from jcky.grammar.model import Category
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import tokenize
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling
from jcky.workbench.inducing.annotation import (
    BARE,
    REST,
    ROOT,
    Production,
    Recipe,
    commonest_words,
    derivation,
)
from jcky.workbench.inducing.unknown_words import Analysis, Guesses, Use, guess_tags

_Item = TypeVar("_Item")
Weights = dict[Category, dict[_Item, float]]  # for each category, its heaviest first


@dataclass(frozen=True, slots=True)
class Induced:
    trees: int
    segmenter: str
    ignore: tuple[str, ...]  # the punctuation that the treebank lacks
    start: tuple[Category, ...]
    inline: tuple[str, ...]
    rules: Weights[tuple[Category, ...]]
    words: Weights[str]
    patterns: Weights[str]  # the fields of each, in YAML
    named_patterns: dict[str, str]
    cyclic: int  # the unit rules that were left out because they close a cycle


def induce(trees: Sequence[Tree], recipe: Recipe) -> Induced:
    is_japanese = any(has_japanese(word.word) for tree in trees for word in tree.leaves())
    tops, productions, uses = _count(trees, recipe, analyse=is_japanese and recipe.patterns)
    if len(tops) > 1 and not recipe.parent:  # only `parent` tells a root from other phrases
        root = Category(ROOT)
        productions.update({Production(root, (top,)): n for top, n in tops.items() if top != root})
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
    guesses = guess_tags(uses) if recipe.patterns else Guesses({}, {})
    known = {use.word for use in uses}
    full = _with_every_feature(totals)
    return Induced(
        len(trees),
        "unidic" if is_japanese else "whitespace",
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


def _count(
    trees: Sequence[Tree], recipe: Recipe, *, analyse: bool
) -> tuple[Counter[Category], Counter[Production], Counter[Use]]:
    markers = commonest_words(trees if recipe.markers else ())
    tops: Counter[Category] = Counter()
    productions: Counter[Production] = Counter()
    uses: Counter[Use] = Counter()
    for tree in trees:
        found = derivation(tree, recipe, markers)
        words = [word.word for word in tree.leaves()]
        tops[found.top] += 1
        productions.update(found.productions)
        analyses = _analysed(words) if analyse else [()] * len(words)
        uses.update(map(Use, map(spelling, words), found.tags, analyses))
    return tops, productions, uses


def _analysed(words: Sequence[str]) -> list[tuple[Analysis, ...]]:
    """Each word's tokens, tagged in context. The analyser keeps the cuts at spaces."""
    word_at = [number for number, word in enumerate(words) for _ in f"{word} "]
    found: list[list[Analysis]] = [[] for _ in words]
    try:
        for token in tokenize(UnidicSegmenter(), " ".join(words)):
            found[word_at[token.start]].append(Analysis.of(token))
    except InputError:  # past a limit
        pass
    return list(map(tuple, found))


def _acyclic(productions: Counter[Production]) -> Iterator[Production]:
    """All but the rarest unit rule of each cycle, which no parse can go round.

    The first rule seen of each category leads down to words, so it is kept before the others.
    """
    firsts: dict[Category, Production] = {}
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
    """A feature left out would match anything, so each gets all that its namesakes have."""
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
    """By name, so that a category's variants stand together, and then the commonest first."""
    return {
        full[lhs]: {
            item: count / totals[lhs]
            for item, count in sorted(counts[lhs].items(), key=lambda pair: -pair[1])
        }
        for lhs in sorted(counts, key=lambda lhs: (lhs.name, -totals[lhs], lhs))
    }
