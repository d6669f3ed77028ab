"""How well a word suits each category that has words, and how its entry there would be written."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from jcky.cky.tree import Leaf
from jcky.diagnosis.unknown_spans import is_compound
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling
from jcky.workbench.fixing.gaps import OpenedGrammar
from jcky.workbench.inspecting.usage import categories_in

_SAMPLED_ENTRIES = 20  # of one category with one set of features
_OPEN_CLASS = 3  # a pattern that names no word counts as this many
_REMEMBERED = 5000

# Costs
_UNLIKE_TAGS = 9.0
_WANTED = -2.0  # rules ask for the variant, and nothing makes it
_UNLIKE_FEATURES = 8.0
_KIN = 1.7  # how much it counts that few of a class's entries are like the word
_PATTERNS = -1.5  # in a lexicon of patterns, which often just miss a word that they are meant for


class _Sample(NamedTuple):
    """What an entry says of its last token."""

    rule: Rule
    pos: tuple[str, ...]
    forms: tuple[str, ...]
    words: tuple[str, ...]
    is_run: bool  # whether it is a pattern of several tokens


class WordClasses:
    def __init__(self, opened: OpenedGrammar, segmenter: Segmenter) -> None:
        self._samples: dict[str, list[_Sample]] = defaultdict(list)
        self._sizes: Counter[str] = Counter()
        self._weights: dict[str, float] = {}
        seen: Counter[Category] = Counter()
        for rule in opened.rules:
            if not rule.is_lexical:
                continue
            name = rule.lhs.name
            seen[rule.lhs] += 1
            self._weights[name] = min(self._weights.get(name, math.inf), rule.weight)
            if seen[rule.lhs] <= _SAMPLED_ENTRIES:
                self._samples[name].append(_sample(rule, segmenter))
            is_open = isinstance(rule.rhs[0], Pattern) and not self._samples[name][-1].words
            self._sizes[name] += _OPEN_CLASS if is_open else 1
        # Those that lack rules, or have only runs of words, which are often lists written wrongly.
        self._defined = {r.lhs.name for r in opened.rules if r.is_lexical or categories_in(r)}
        self._above_class = _above(set(self._sizes), opened.rules) - self._sizes.keys()
        # The cost of giving a category of phrases a word depends on how many have one.
        phrasal = {rule.lhs.name for rule in opened.rules if not rule.is_lexical}
        self._first_word = -math.log(
            (len(phrasal & self._sizes.keys()) + 0.05) / (len(phrasal) + 1)
        )
        entries = [rule.rhs[0] for rule in opened.rules if rule.is_lexical]
        patterns = sum(isinstance(entry, Pattern) for entry in entries)
        self._by_patterns = _PATTERNS * patterns / (len(entries) or 1)
        self._wanted = {c for c in opened.unmade if self.has_words(c.name)}
        self._alike = lru_cache(_REMEMBERED)(self._likenesses)
        self._fit = lru_cache(_REMEMBERED)(self._best_likenesses)

    def has_words(self, name: str) -> bool:
        """Or nothing at all, so that words may be just what it lacks."""
        return name in self._sizes or name not in self._defined

    def is_for_phrases(self, name: str, word: Leaf) -> bool:
        """Whether it leaves words to others: to a class below it, or to those with their tags."""
        is_tagged = any(token.pos for token in word.tokens)
        return name in self._above_class or (is_tagged and not self.has_words(name))

    def is_foreign(self, name: str, word: Leaf) -> bool:
        """Whether it has no word of this one's part of speech, though it has some."""
        is_tagged = any(token.pos for token in word.tokens)
        return is_tagged and name in self._defined and not any(self._alike(name, word.tokens))

    def cost(self, name: str, word: Leaf) -> float:
        """Low for a large class, and for one with words that are tagged as this one is."""
        if name not in self._defined:  # it may be named after the part of speech
            return 0.0 if any(name in token.pos.split("-") for token in word.tokens) else 0.5
        if name not in self._sizes:
            return self._first_word
        share = (self._sizes[name] / max(self._sizes.values())) ** 0.6
        alike = self._alike(name, word.tokens)
        kin = (sum(each > 0.5 for each in alike) + 0.1) / (len(alike) + 0.1)
        return _UNLIKE_TAGS * (1 - max(alike)) - math.log(share * kin**_KIN) + self._by_patterns

    def variant_cost(self, category: Category, word: Leaf) -> float:
        """Low if each of its feature values is that of an entry which is like the word."""
        if category in self._wanted:
            return _WANTED
        best = self._fit(category.name, word.tokens)
        fits = [best.get(part, 0.0) for part in (category, *category.features)]
        return _UNLIKE_FEATURES * (max(best.values(), default=0) - sum(fits) / len(fits))

    def entry(self, category: Category, word: Leaf, *, by_tags: bool) -> Rule:
        """Written as the category's most similar entry is."""
        samples, alike = self._samples[category.name], self._alike(category.name, word.tokens)
        if not samples:
            return Rule(category, (Word(word.word),))
        model = samples[alike.index(max(alike))]
        category = _completed(category, model.rule.lhs, [each.rule.lhs for each in samples])
        # Among probabilities, a new word is as rare as the rarest.
        weight = 1.0 if any(s.rule.weight == 1 for s in samples) else self._weights[category.name]
        has_tags = by_tags and len(word.tokens) == 1 and word.tokens[0].pos
        if isinstance(model.rule.rhs[0], Word) or not has_tags:
            return Rule(category, (Word(word.word),), weight)
        token = word.tokens[0]
        tests = [Test("pos", (token.pos.partition("-")[0],))]
        if token.conj_form and token.base:
            if model.forms or category.features:  # or else the lemma brings all its forms
                tests.append(Test("form", (token.conj_form.partition("+")[0],)))
            tests.append(Test("lemma", (spelling(token.base),)))
        else:
            tests.append(Test("surface", (spelling(token.surface),)))
        return Rule(category, (Pattern((Step(TokenPattern(tuple(tests))),)),), weight)

    def _likenesses(self, name: str, tokens: tuple[Token, ...]) -> list[float]:
        """Of each of the category's samples. One of several tokens is half like a word of one."""
        ends = tokens if is_compound(tokens) else tokens[-1:]
        return [
            max((_likeness(sample, token) for token in ends), default=0.0)
            / (2 if sample.is_run and len(tokens) == 1 else 1)
            for sample in self._samples[name]
        ]

    def _best_likenesses(self, name: str, tokens: tuple[Token, ...]) -> dict[Hashable, float]:
        """For each of the category's variants, and each value of a feature."""
        best: dict[Hashable, float] = {}
        for sample, alike in zip(self._samples[name], self._alike(name, tokens), strict=True):
            for part in (sample.rule.lhs, *sample.rule.lhs.features):
                best[part] = max(best.get(part, 0.0), alike)
        return best


def _completed(category: Category, model: Category, others: Sequence[Category]) -> Category:
    """With the model's value for a feature that all the others have, lest it fit every rule."""
    given, others = dict(category.features), [other for other in others if other.features]
    usual = (
        (feature, value)
        for feature, value in model.features
        if feature not in given and all(feature in dict(other.features) for other in others)
    )
    return category._replace(
        features=tuple(sorted((*category.features, *usual), key=itemgetter(0)))
    )


def _above(names: set[str], rules: Sequence[Rule]) -> set[str]:
    """These, and the categories that chains of unit rules lead up to from them."""
    units = {
        (categories_in(r)[0], r.lhs.name) for r in rules if len(r.rhs) == 1 and not r.is_lexical
    }
    while parents := {parent for child, parent in units if child in names} - names:
        names = names | parents
    return names


def _sample(rule: Rule, segmenter: Segmenter) -> _Sample:
    entry = rule.rhs[0]
    values: dict[str, tuple[str, ...]] = defaultdict(tuple)
    steps = [step for step in entry.steps if step.least] if isinstance(entry, Pattern) else []
    if steps:
        for test in steps[-1].pattern.wanted_tests():
            values[test.field] += test.values
    elif isinstance(entry, Word):
        values["surface"] = (spelling(entry.text),)
    words = values["surface"] + values["lemma"] + values["base"]
    if not values["pos"] and words and has_japanese(words[0]):
        # Alone, a particle is often taken for something else.
        texts = (words[0], f"猫{words[0]}") if len(words[0]) < 3 else words[:1]
        values["pos"] = tuple(t.pos for text in texts for t in segmenter.segment(text)[-1:])
    return _Sample(rule, values["pos"], values["form"], words, len(steps) > 1)


def _likeness(sample: _Sample, token: Token) -> float:
    """From 0 to 1. Without tags there is only the spelling to go by."""
    same_word = not {spelling(token.surface), token.lemma, token.base}.isdisjoint(sample.words)
    if not token.pos:
        return 1.0 if same_word else 0.9
    pos = max((_shared_levels(token.pos, tag) for tag in sample.pos), default=0.0)
    form = max(
        (_shared_levels(token.conj_form, tag) for tag in sample.forms),
        default=0.5 if token.conj_form else 1,
    )
    return (
        0.55 * pos + 0.3 * form * bool(pos) + 0.15 * (same_word or bool(pos and not sample.words))
    )


def _shared_levels(tag: str, other: str) -> float:
    """The share of levels in which two tags agree, the first counting most."""
    levels = other.split("-")
    pairs = list(zip(tag.split("-"), levels, strict=False))
    shared = next((at for at, (ours, theirs) in enumerate(pairs) if ours != theirs), len(pairs))
    return shared and (shared + 1) / (len(levels) + 1)
