"""Finding the token patterns that a token matches, all at once.

Patterns are numbered, and a set of them is an integer with one bit for each. A set of tests is
several such sets in a row: the patterns whose first test is in it, whose second is, and so on.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import reduce
from operator import or_
from typing import NamedTuple

from jcky.cky.words.bits import positions
from jcky.grammar.patterns import TAG_FIELDS, Test, TokenPattern, regex_texts
from jcky.grammar.regexes import matcher
from jcky.segment.language import takes
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import is_hiragana
from jcky.text.normalising import case_variants, spelling


class _Plan(NamedTuple):
    """What is left to decide of a token when all but the regexes, the slow tests, are done."""

    regexes: list[Callable[[str], object]]  # those that may still matter
    tests: list[int]  # that each of them passes
    found: dict[tuple[int, ...], int]  # by the places of the regexes that match


class PatternIndex:
    """A grammar's token patterns, numbered, and indexed by the values that they test."""

    def __init__(self, patterns: Iterable[TokenPattern], segmenter: Segmenter) -> None:
        self.numbers: dict[TokenPattern, int] = {}
        # By a part's number, the patterns that it excludes and those that it is a choice of.
        self._excludes: dict[int, int] = defaultdict(int)
        self._satisfies: dict[int, int] = defaultdict(int)
        self._depths: list[int] = []  # by number: how deep its parts nest
        self._levels: dict[int, int] = defaultdict(int)  # by depth
        self._parts = self._without_choices = 0
        for pattern in patterns:
            self._number(pattern)
        self._size = len(self.numbers)
        self._rows = max((len(pattern.tests) for pattern in self.numbers), default=0)
        uses: dict[Test, int] = defaultdict(int)
        for pattern, number in self.numbers.items():
            for row, test in enumerate(pattern.tests):
                uses[test] |= 1 << row * self._size + number
        self._unused = (1 << self._rows * self._size) - 1 - sum(uses.values())
        self._by_value: dict[tuple[str, str], int] = defaultdict(int)
        self._regexes: dict[str, int] = defaultdict(int)
        for test, bits in uses.items():
            for value in _values_of(test, segmenter):
                if test.field == "regex":
                    self._regexes[value] |= bits
                else:
                    self._by_value[test.field, value] |= bits
        self._cases = [value for field, value in self._by_value if field == "takes"]
        self._by_tags: dict[tuple[str, str, str], int] = {}
        self._plans: dict[int, _Plan] = {}

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_plans": {}}  # some matchers do not pickle

    def matching(self, token: Token) -> int:
        """Return the set of patterns that the token matches, as bits."""
        passed = self._passed_by_tags(token) | self._passed_by_text(token)
        for case in self._cases:
            if takes(token, case):
                passed |= self._by_value["takes", case]
        regexes, tests, found = self._plans.get(passed) or self._plan(passed)
        texts = regex_texts(token.surface) if regexes else ()
        matched = tuple([at for text in texts for at, test in enumerate(regexes) if test(text)])
        if matched not in found:
            passed = reduce(or_, map(tests.__getitem__, matched), passed)
            found[matched] = self._with_parts(self._holding(passed))
        return found[matched]

    def _plan(self, passed: int) -> _Plan:
        """Find the regexes that still matter for a token that passed these other tests."""
        hopeful = self._holding(reduce(or_, self._regexes.values(), passed))
        asked = sum(hopeful << row * self._size for row in range(self._rows))
        regexes = {regex: bits for regex, bits in self._regexes.items() if bits & asked}
        plan = _Plan(list(map(matcher, regexes)), list(regexes.values()), {})
        return self._plans.setdefault(passed, plan)

    def _holding(self, passed: int) -> int:
        """Return the patterns whose own tests are all among those that were passed."""
        holding, passed = (1 << self._size) - 1, passed | self._unused
        for row in range(self._rows):
            holding &= passed >> row * self._size
        return holding

    def _with_parts(self, holding: int) -> int:
        """Keep those of the patterns that their exclusions and choices allow.

        These parts are patterns too, so the innermost are decided first.
        """
        found, excluded, chosen = 0, 0, self._without_choices
        for depth in range(len(self._levels)):
            level = holding & self._levels[depth] & chosen & ~excluded
            found |= level
            for part in positions(level & self._parts):
                excluded |= self._excludes.get(part, 0)
                chosen |= self._satisfies.get(part, 0)
        return found

    def _passed_by_tags(self, token: Token) -> int:
        """Return the tests of part of speech and conjugation that the token passes."""
        tags = token.pos, token.conj_type, token.conj_form
        passed = self._by_tags.get(tags)
        if passed is None:
            passed = 0
            for field, tag in zip(TAG_FIELDS, tags, strict=True):
                levels = tag.partition("+")[0].split("-")  # as `Test.holds` reads a tag
                for depth in range(len(levels)):
                    passed |= self._by_value.get((field, "-".join(levels[: depth + 1])), 0)
            self._by_tags[tags] = passed
        return passed

    def _passed_by_text(self, token: Token) -> int:
        """Return the tests of spelling, lemma, reading and `unknown` that the token passes."""
        values = [("reading", token.reading), ("unknown", "yes" if token.unknown else "no")]
        surfaces = case_variants(spelling(token.surface))
        lemmas = surfaces if token.lemma == token.surface else case_variants(spelling(token.lemma))
        bases = lemmas if token.base == token.lemma else case_variants(spelling(token.base))
        values += [("surface", word) for word in surfaces]
        values += [("lemma", word) for word in lemmas + bases]
        values += [("base", word) for word in bases]
        return reduce(or_, filter(None, map(self._by_value.get, values)), 0)

    def _number(self, pattern: TokenPattern) -> int:
        """Return the pattern's number. A new pattern is given one, after its parts."""
        number = self.numbers.get(pattern)
        if number is None:
            exclusions = [self._number(part) for part in pattern.exclusions]
            choices = [self._number(part) for part in pattern.choices]
            number = self.numbers[pattern] = len(self._depths)
            for parts, effects in ((exclusions, self._excludes), (choices, self._satisfies)):
                for part in parts:
                    effects[part] |= 1 << number
                    self._parts |= 1 << part
            self._depths.append(max((self._depths[p] + 1 for p in exclusions + choices), default=0))
            self._levels[self._depths[-1]] |= 1 << number
            if not choices:
                self._without_choices |= 1 << number
        return number


def _values_of(test: Test, segmenter: Segmenter) -> list[str]:
    """Return the values that pass a test.

    A lemma in kana also stands for its dictionary entry, so that できる finds 出来る.
    """
    words = list(test.values)
    for value in test.values if test.field == "lemma" else ():
        if is_hiragana(value):
            words += [t.lemma for t in segmenter.segment(value) if t.surface == t.base == value]
    return words
