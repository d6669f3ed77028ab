"""From a treebank's trees to a grammar. A weight is a relative frequency.

All that is added to a label is a feature, and every helper is an inline category, so parses print
in the treebank's own labels.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.penn_reader import split_label
from jcky.corpus.scoring import is_preterminal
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
from jcky.text.plurals import counted
from jcky.workbench.inducing.unknown_words import Guesses, TaggedToken, WordUse, guess_tags

ROOT = "ROOT"
REST, BARE = "-rest", "-word"  # the endings of inline categories

_MARKERS = 40
_MARKER_COUNT = 100  # a word is no marker just because the treebank is small
_NOTATION = re.compile(r"""[\s|\[\]^?'"ε/]""")

Marker = tuple[str, str]  # a tag and a word


@dataclass(frozen=True, slots=True, kw_only=True)
class InductionSettings:
    """Which refinements a grammar gets, beyond the treebank's own rules."""

    parent: bool = True
    function_tags: bool = True
    markers: bool = True
    markov: int | None = 1  # the sisters that a child depends on; None keeps rules whole
    patterns: bool = True


class TreebankRule(NamedTuple):
    """A rule that a tree uses. Its weight comes later, from counting."""

    lhs: Category
    rhs: tuple[Category, ...]


class AnnotatedTree(NamedTuple):
    """What one tree adds to the counts: its top category, its rules and its words' tags."""

    top: Category
    productions: list[TreebankRule]  # each after those of its children
    tags: list[Category]  # one for each word, in order


def commonest_words(trees: Iterable[Tree]) -> frozenset[Marker]:
    """Return the commonest words with their tags, which become features.

    They are particles, auxiliaries and punctuation, each of which has a syntax of its own.
    """
    counts = Counter(
        _marker(each) for tree in trees for each in tree.subtrees() if is_preterminal(each)
    )
    return frozenset(word for word, count in counts.most_common(_MARKERS) if count >= _MARKER_COUNT)


def annotate(tree: Tree, settings: InductionSettings, markers: frozenset[Marker]) -> AnnotatedTree:
    """Refine a tree's labels as the settings say, and return the rules that it then uses."""
    while not tree.label and len(tree.children) == 1 and isinstance(tree.children[0], Tree):
        tree = tree.children[0]
    categories = {id(tree): _category(tree, None, settings, markers)}
    productions: list[TreebankRule] = []
    for phrase in tree.subtrees():
        own = categories[id(phrase)]
        if is_preterminal(phrase):
            categories[id(phrase.children[0])] = own
            continue
        for child in phrase.children:
            categories[id(child)] = (
                Category(own.name + BARE)
                if isinstance(child, Leaf)
                else _category(child, own, settings, markers)
            )
        children = [categories[id(child)] for child in phrase.children]
        productions += _markovised(own, children, settings.markov)
    tags = [categories[id(word)] for word in tree.leaves()]
    return AnnotatedTree(categories[id(tree)], productions[::-1], tags)


def _category(
    tree: Tree, parent: Category | None, settings: InductionSettings, markers: frozenset[Marker]
) -> Category:
    """Return the category of a node: its label as a name, and its refinements as features."""
    name, function = split_label(tree.label)
    features = {}
    if settings.function_tags and function:
        features["function"] = _feature_value(function)
    if settings.parent and not (parent and is_preterminal(tree)):
        features["parent"] = _feature_value(parent.name) if parent else "root"
    last = tree if is_preterminal(tree) else tree.children[-1]
    if isinstance(last, Tree) and is_preterminal(last) and (marker := _marker(last)) in markers:
        features["word" if last is tree else "last"] = _feature_value(marker[1])
    name = _NOTATION.sub("_", name.replace("''", "”")) or ROOT
    if not (parent and is_preterminal(tree)):  # it may stand in a list, under `start` or `inline`
        name = re.sub("[,，、｜]", "_", name)
    return Category(name, tuple(sorted(features.items())))


def _marker(preterminal: Tree) -> Marker:
    """Return the tag and the word of a node that has just one word."""
    return split_label(preterminal.label)[0], spelling(str(preterminal.children[0]))


@lru_cache(maxsize=4096)
def _feature_value(text: str) -> str:
    """Return the text as a feature's value, with each punctuation mark replaced by its name."""

    def name(mark: re.Match[str]) -> str:
        """Return the name that Unicode gives a mark, after an underscore."""
        return "_" + unicodedata.name(mark[0], "mark").lower().replace(" ", "_")

    return re.sub(r"[^\w-]|^-$", name, text).removeprefix("_") or text


def _markovised(
    lhs: Category, children: Sequence[Category], order: int | None
) -> Iterator[TreebankRule]:
    """Cut a long rule into binary ones, by taking its children off from the right.

    What is left remembers `order` of them. If that is None, the rule stays whole.
    """
    kept = tuple(feature for feature in lhs.features if feature[0] == "function")
    name, end = lhs.name + REST, len(children)
    while order is not None and end > 2:
        end -= 1
        sisters = "+".join(_feature_value(child.name) for child in children[end : end + order])
        rest = Category(name, (*kept, ("next", sisters)) if sisters else kept)
        yield TreebankRule(lhs, (rest, children[end]))
        lhs = rest
    yield TreebankRule(lhs, tuple(children[:end]))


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
    yield f"Read off {counted(induced.trees, 'tree')} by `jcky induce`: {', '.join(sources)}"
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
