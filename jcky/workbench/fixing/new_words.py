"""One way to fix: a new entry in the lexicon, in the class whose words are most like the word."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from jcky.cky.table import Span, Table
from jcky.cky.tree import Leaf
from jcky.diagnosis.phrases import unknown_compounds
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.usage import categories_in, is_wide
from jcky.japanese.inflection import continues_predicate, family_of, is_closed_class, is_contracted
from jcky.japanese.ngrams import is_common
from jcky.japanese.samples import NOUN, STEM
from jcky.japanese.words import is_compound, is_particle_or_auxiliary
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.gaps import Gap, Gaps, OpenedGrammar, Proposal
from jcky.workbench.fixing.word_forms import (
    entries_for_forms,
    pattern_with_endings,
    token_pattern,
)

_REMEMBERED = 5000  # words, whose likeness to each class is kept


# How well a word suits a class


class _Sample(NamedTuple):
    """What one lexicon entry says of its last token, to compare new words with."""

    rule: Rule
    pos: tuple[str, ...]
    forms: tuple[str, ...]
    words: tuple[str, ...]
    is_conjugated: bool  # whether it is for one form of a word, which is not the dictionary form


class WordClasses:
    """The grammar's classes of words: how well a word suits each, and how to write it there."""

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
            if seen[rule.lhs] <= tuning.MOST_SAMPLED_ENTRIES:
                self._samples[name].append(_sample_of(rule, segmenter))
            is_open = isinstance(rule.rhs[0], Pattern) and not self._samples[name][-1].words
            self._sizes[name] += tuning.OPEN_CLASS_SIZE if is_open else 1
        # A category with only runs of words counts as undefined: those are often lists gone wrong.
        self._defined = {r.lhs.name for r in opened.rules if r.is_lexical or categories_in(r)}
        self._above_class = _with_unit_parents(set(self._sizes), opened.rules) - self._sizes.keys()
        # The cost of giving a category of phrases a word depends on how many have one.
        phrasal = {rule.lhs.name for rule in opened.rules if not rule.is_lexical}
        self._first_word_cost = -math.log(
            (len(phrasal & self._sizes.keys()) + tuning.FIRST_WORD_SMOOTHING) / (len(phrasal) + 1)
        )
        self._is_wide = is_wide(opened.grammar)
        self._wanted = {c for c in opened.unmade if self.takes_words(c.name)}
        self._alike = lru_cache(_REMEMBERED)(self._likenesses)
        self._fit = lru_cache(_REMEMBERED)(self._best_likenesses)

    def takes_words(self, name: str) -> bool:
        """Tell whether the category has lexicon entries, or has no definition yet."""
        return name in self._sizes or name not in self._defined

    def is_for_phrases(self, name: str, word: Leaf) -> bool:
        """Tell whether the category should leave this word to a class of words.

        It should if it leads down to such a class, or if the word has tags and the category no
        words.
        """
        is_tagged = any(token.pos for token in word.tokens)
        return name in self._above_class or (is_tagged and not self.takes_words(name))

    def is_foreign(self, name: str, word: Leaf, *, is_unknown: bool) -> bool:
        """Tell whether the word's tag keeps it out of the category.

        An unknown word may join a class that is mostly of its family: function words, verbs, or the
        rest. Any other word, and any word in a wide grammar, needs kin of its part of speech too.
        """
        head = _head_of(word.tokens)
        tags = [sample.pos for sample in self._samples[name] if sample.pos]
        if not head.pos or not tags or (head.unknown and not self._is_wide):
            return bool(head.pos and not is_unknown and name in self._defined)
        alike = [family_of(head.pos) in map(family_of, pos) for pos in tags]
        if 2 * sum(alike) < len(alike):
            return True
        is_free = is_unknown and not is_closed_class(head.pos) and not self._is_wide
        return not is_free and max(self._alike(name, word.tokens)) <= tuning.SPELLING_LIKENESS

    def cost(self, name: str, word: Leaf) -> float:
        """Return the cost of adding the word to a category, whatever its features.

        It is low for a large class, and for one with words that are tagged as this one is.
        """
        if name not in self._defined:  # it may be named after the part of speech
            is_named_so = any(name in token.pos.split("-") for token in word.tokens)
            return 0.0 if is_named_so else tuning.UNDEFINED_CLASS_COST
        if name not in self._sizes:
            return self._first_word_cost
        share = (self._sizes[name] / max(self._sizes.values())) ** tuning.CLASS_SIZE_WEIGHT
        alike = self._alike(name, word.tokens)
        kin_count = sum(each > tuning.KIN_LIKENESS for each in alike)
        kin = (kin_count + tuning.KIN_SMOOTHING) / (len(alike) + tuning.KIN_SMOOTHING)
        return tuning.UNLIKE_TAGS_COST * (1 - max(alike)) - math.log(share * kin**tuning.KIN_WEIGHT)

    def variant_cost(self, category: Category, word: Leaf) -> float:
        """Return the cost of giving the word these features in the category.

        It is low if each value is that of some entry which is like the word.
        """
        if category in self._wanted:
            return tuning.WANTED_VARIANT_COST
        best = self._fit(category.name, word.tokens)
        fits = [best.get(part, 0.0) for part in (category, *category.features)]
        return tuning.UNLIKE_FEATURES_COST * (max(best.values(), default=0) - sum(fits) / len(fits))

    def entries(self, category: Category, word: Leaf, *, by_tags: bool) -> tuple[Rule, ...]:
        """Make the entries that add the word, written as the category's most similar entry is.

        They are patterns only if `by_tags` allows that. A word that conjugates gets its other forms
        too, unless the category spells out each form, or has no word to copy their features from.
        """
        samples, alike = self._samples[category.name], self._alike(category.name, word.tokens)
        token = _head_of(word.tokens)
        is_conjugated = bool(token.conj_form) and word.word != token.base
        if not samples:
            terminal = pattern_with_endings(word.tokens) if is_conjugated else Word(word.word)
            return (Rule(category, (terminal,)),)
        model = samples[alike.index(max(alike))]
        category = _with_usual_features(
            category, model.rule.lhs, [each.rule.lhs for each in samples]
        )
        # Among probabilities, a new word is as rare as the rarest.
        weight = 1.0 if any(s.rule.weight == 1 for s in samples) else self._weights[category.name]
        is_spelt = isinstance(model.rule.rhs[0], Word)
        if is_conjugated and not category.features and not model.is_conjugated:
            has_endings = len(word.tokens) > 1
            pattern = pattern_with_endings(word.tokens) if has_endings else token_pattern(token)
            return (Rule(category, (pattern,), weight),)
        if is_spelt or not (by_tags and len(word.tokens) == 1 and token.pos):
            return (Rule(category, (Word(word.word),), weight),)
        forms = [token.conj_form] if token.conj_form and (model.forms or category.features) else []
        entry = Rule(category, (token_pattern(token, forms),), weight)
        known = [sample.rule for sample in samples]
        return tuple(entries_for_forms(entry, token, known)) if forms else (entry,)

    def _likenesses(self, name: str, tokens: tuple[Token, ...]) -> list[float]:
        """Return how like each of the category's samples a word is."""
        ends = tokens if is_compound(tokens) else [_head_of(tokens)]
        return [max(_likeness(sample, end) for end in ends) for sample in self._samples[name]]

    def _best_likenesses(self, name: str, tokens: tuple[Token, ...]) -> dict[Hashable, float]:
        """Return, for each variant and each feature value, the likeness of its closest sample."""
        best: dict[Hashable, float] = {}
        for sample, alike in zip(self._samples[name], self._alike(name, tokens), strict=True):
            for part in (sample.rule.lhs, *sample.rule.lhs.features):
                best[part] = max(best.get(part, 0.0), alike)
        return best


def _head_of(tokens: Sequence[Token]) -> Token:
    """Return the token that decides a word's class: its first if that conjugates, or its last."""
    return tokens[0] if tokens[0].conj_form else tokens[-1]


def _with_usual_features(
    category: Category, model: Category, others: Sequence[Category]
) -> Category:
    """Add to a category the model's value for each feature that all the other entries have.

    Without such a feature the new entry would fit every rule.
    """
    given, others = dict(category.features), [other for other in others if other.features]
    usual = (
        (feature, value)
        for feature, value in model.features
        if feature not in given and all(feature in dict(other.features) for other in others)
    )
    return category._replace(
        features=tuple(sorted((*category.features, *usual), key=itemgetter(0)))
    )


def _with_unit_parents(names: set[str], rules: Sequence[Rule]) -> set[str]:
    """Return these categories, and all that chains of unit rules lead up to from them."""
    units = {
        (categories_in(r)[0], r.lhs.name) for r in rules if len(r.rhs) == 1 and not r.is_lexical
    }
    while parents := {parent for child, parent in units if child in names} - names:
        names = names | parents
    return names


def _sample_of(rule: Rule, segmenter: Segmenter) -> _Sample:
    """Read what an entry says of its last token. Tags that it lacks come from the segmenter."""
    entry = rule.rhs[0]
    values: dict[str, tuple[str, ...]] = defaultdict(tuple)
    steps = [step for step in entry.steps if step.least] if isinstance(entry, Pattern) else []
    if steps:
        for test in steps[-1].pattern.wanted_tests():
            values[test.field] += test.values
    elif isinstance(entry, Word):
        values["surface"] = (spelling(entry.text),)
    words = values["surface"] + values["lemma"] + values["base"]
    is_conjugated = bool(values["form"])
    if not values["pos"] and words and has_japanese(words[0]):
        # Alone, a particle is often taken for something else.
        texts = (words[0], NOUN + words[0]) if len(words[0]) < 3 else words[:1]
        heads = [_head_of(tokens) for text in texts if (tokens := segmenter.segment(text))]
        values["pos"] = tuple(head.pos for head in heads)
        is_conjugated |= any(h.conj_form and not words[0].endswith(h.base) for h in heads[:1])
    return _Sample(rule, values["pos"], values["form"], words, is_conjugated)


def _likeness(sample: _Sample, token: Token) -> float:
    """Return how like an entry a token is, from 0 to 1: by part of speech, form and spelling."""
    same_word = not {spelling(token.surface), token.lemma, token.base}.isdisjoint(sample.words)
    if not token.pos:
        return 1.0 if same_word else tuning.UNTAGGED_LIKENESS
    pos = max((_shared_levels(token.pos, tag) for tag in sample.pos), default=0.0)
    if not pos:
        return tuning.SPELLING_LIKENESS if same_word else 0.0
    form = max(
        (_shared_levels(token.conj_form, tag) for tag in sample.forms),
        default=tuning.ANY_FORM_AGREEMENT if token.conj_form else 1,
    )
    likeness = tuning.POS_LIKENESS * pos + tuning.FORM_LIKENESS * form
    return likeness + tuning.SPELLING_LIKENESS if same_word or not sample.words else likeness


def _shared_levels(tag: str, other: str) -> float:
    """Return the share of a tag's levels, from the first on, in which two tags agree."""
    levels = other.split("-")
    pairs = list(zip(tag.split("-"), levels, strict=False))
    shared = next((at for at, (ours, theirs) in enumerate(pairs) if ours != theirs), len(pairs))
    return (shared + 1) / (len(levels) + 1) if shared else 0.0


# The proposals


class _NewWord(NamedTuple):
    """Text that a new entry could have as its word."""

    leaf: Leaf
    spans: tuple[Span, ...]  # each place where the sentence has it
    is_tagged_alike: bool  # in all of them, so that one pattern matches it there


class Entries(NamedTuple):
    """New entries for some words: their cost, and the phrases that they give the table."""

    cost: float
    entries: tuple[Rule, ...]
    phrases: tuple[Gap, ...]

    def joined(self, other: "Entries") -> "Entries":
        """Return these entries together with the others."""
        return Entries(
            self.cost + other.cost, self.entries + other.entries, self.phrases + other.phrases
        )


def rare_spans(table: Table) -> list[Span]:
    """Return the spans of rare endings, and of unknown words that are no stray kana."""
    tokens, spans = table.lattice.tokens, table.lattice.spans
    placed = zip(tokens, tokens[1:], spans[1:], strict=False)
    endings = (
        (t, s) for before, t, s in placed if before.conj_form and is_particle_or_auxiliary(t)
    )
    rare = [span for token, span in endings if not is_common(token) and not is_contracted(token)]
    unknown = unknown_compounds(table)
    return rare + [span for span in unknown if re.match(STEM, table.lattice.surface(*span))]


def propose_entries(
    gaps: Gaps, classes: WordClasses, spans: Sequence[Span] | None
) -> Iterator[Proposal]:
    """Propose entries, each for a word that is unknown or is known in other categories.

    If `spans` are given, only their words are looked at.
    """
    table, size = gaps.table, gaps.table.lattice.size
    unknown = {at for span in unknown_compounds(table) for at in range(*span)}
    ends = range(1, tuning.MOST_TOKENS_IN_WORD + 1)
    every = [(at, at + length) for at in range(size) for length in ends if at + length <= size]
    for word in _new_words(table, dict.fromkeys(spans or every + unknown_compounds(table))):
        is_unknown = unknown.issuperset(range(*word.spans[0]))
        base = _word_cost(word.leaf.tokens, is_unknown)
        if base is None:
            continue
        at_seams = sum(gaps.ends_reaching_seam(start) >> end & 1 for start, end in word.spans)
        for name, variants in gaps.opened.variants.items():
            wanted = [
                (Category(name, f), s) for s in word.spans for f in gaps.missing.variants(name, s)
            ]
            may_repeat = at_seams > 1 and (is_unknown or classes.takes_words(name))
            swallows_sentence = word.spans[0] == table.whole and not classes.takes_words(name)
            if not (wanted or may_repeat) or swallows_sentence:
                continue
            if classes.is_for_phrases(name, word.leaf):
                continue
            if classes.is_foreign(name, word.leaf, is_unknown=is_unknown):
                continue
            cost, key = base + classes.cost(name, word.leaf), (name, word.leaf.word)
            for gap in wanted:
                entry = partial(_entry, classes, gap[0], word)
                yield Proposal(cost + classes.variant_cost(gap[0], word.leaf), key, entry, gap)
            if not wanted:
                entry = partial(_entry_if_repeated, gaps, classes, word, variants)
                yield Proposal(cost + tuning.REPEATED_WORD_COST, key, entry)


def entries_for_unknown_words(gaps: Gaps, classes: WordClasses) -> tuple[list[Entries], bool]:
    """Return the best few ways to give every unknown word an entry, by a beam search.

    Also tell whether those entries are enough to complete a parse.
    """
    words = _new_words(gaps.table, unknown_compounds(gaps.table))
    if not 0 < len(words) <= tuning.MOST_UNKNOWN_WORDS:
        return [], False
    variants = [c for c in gaps.opened.nonterminals if classes.takes_words(c.name)]

    def parses(choice: Entries, rest: Sequence[_NewWord]) -> bool:
        """Tell whether the sentence parses with these entries, if the rest may be anything."""
        anything = [(c, span) for word in rest for span in word.spans for c in variants]
        return gaps.supposing([*choice.phrases, *anything]).parsed

    beam = [Entries(0.0, (), ())]
    completes = parses(beam[0], words)
    for at, word in enumerate(words, 1):
        options = list(_likeliest_entries(classes, word, variants))
        longer = sorted((old.joined(new) for old in beam for new in options), key=lambda c: c.cost)
        beam = list(
            islice((c for c in longer if not completes or parses(c, words[at:])), tuning.BEAM)
        )
    return beam, completes


def _likeliest_entries(
    classes: WordClasses, word: _NewWord, variants: list[Category]
) -> Iterator[Entries]:
    """Yield an entry for the word in each of the categories that suit it best."""
    costs = {
        c: tuning.UNKNOWN_WORD_COST
        + classes.cost(c.name, word.leaf)
        + classes.variant_cost(c, word.leaf)
        for c in variants
        if not classes.is_foreign(c.name, word.leaf, is_unknown=True)
    }
    for category in sorted(costs, key=costs.__getitem__)[: tuning.MOST_CATEGORIES_OF_UNKNOWN_WORD]:
        phrases = tuple((category, span) for span in word.spans)
        yield Entries(costs[category], _entry(classes, category, word), phrases)


def _new_words(table: Table, spans: Iterable[Span]) -> list[_NewWord]:
    """Group spans by their text, and return one word for each text."""
    places: dict[str, list[Span]] = defaultdict(list)
    for span in spans:
        places[spelling(table.lattice.surface(*span)).casefold()].append(span)
    return [_new_word(table, tuple(found)) for found in places.values()]


def _new_word(table: Table, spans: tuple[Span, ...]) -> _NewWord:
    """Return the word that stands in all of these spans."""
    leaves = [table.leaf_over(span) for span in spans]
    tags = {tuple((t.pos.partition("-")[0], t.conj_form) for t in leaf.tokens) for leaf in leaves}
    # Given "The" and "the", `max` takes "the", which as an entry matches both.
    return _NewWord(max(leaves, key=str), spans, len(tags) == 1)


def _word_cost(tokens: Sequence[Token], is_unknown: bool) -> float | None:
    """Return the cost of taking the tokens as a new word, or None if they cannot be one word."""
    cost = tuning.UNKNOWN_WORD_COST if is_unknown else tuning.KNOWN_WORD_COST
    if len(tokens) < 2:
        return cost
    if is_compound(tokens):
        return cost if is_unknown else cost + tuning.KNOWN_COMPOUND_COST
    if not tokens[0].pos:  # a name, as Los Angeles is
        return cost if is_unknown and all(token.surface.istitle() for token in tokens) else None
    is_predicate = all(map(continues_predicate, tokens, tokens[1:]))
    return cost if is_predicate and is_unknown and not is_closed_class(tokens[0].pos) else None


def _entry(classes: WordClasses, category: Category, word: _NewWord) -> tuple[Rule, ...]:
    """Return the additions that put the word into the category."""
    return classes.entries(category, word.leaf, by_tags=word.is_tagged_alike)


def _entry_if_repeated(
    gaps: Gaps, classes: WordClasses, word: _NewWord, variants: list[Category]
) -> tuple[Rule, ...]:
    """Return the best entry that gives a parse by applying in several places, if any does."""

    def helps(category: Category) -> bool:
        """Tell whether the sentence parses if the word has this category wherever it stands."""
        return gaps.supposing((category, span) for span in word.spans).parsed

    likeliest = sorted(variants, key=lambda variant: classes.variant_cost(variant, word.leaf))
    best = next(filter(helps, likeliest[: tuning.MOST_VARIANTS_OF_REPEATED_WORD]), None)
    return _entry(classes, best, word) if best else ()
