"""Finding the token patterns that a token matches, without trying them all."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from jcky.grammar.patterns import TAG_FIELDS, Test, TokenPattern, regex_texts
from jcky.grammar.regexes import matcher
from jcky.segment.token import Segmenter, Token
from jcky.text.normalising import case_variants, spelling


class _Needs(NamedTuple):
    """What a numbered pattern asks for. Its parts have lower numbers."""

    number: int
    tests: int
    exclusions: frozenset[int]
    choices: frozenset[int]


class _Tagged(NamedTuple):
    """What a token's tags decide, and what they leave open."""

    passed: int
    candidates: list[_Needs]
    regexes: list[tuple[Callable[[str], object], int]]  # those that some candidate asks about


class PatternIndex:
    """Each distinct test is one bit, so a token is tested once for all the patterns."""

    def __init__(self, patterns: Iterable[TokenPattern], segmenter: Segmenter) -> None:
        self.numbers: dict[TokenPattern, int] = {}
        self._bits: dict[Test, int] = {}
        self._needs: list[_Needs] = []
        for pattern in patterns:
            self._number(pattern)
        self._by_value: dict[tuple[str, str], int] = defaultdict(int)
        self._on_tags = 0
        self._regexes: list[tuple[str, int]] = []
        for test, bit in self._bits.items():
            if test.field == "regex":
                self._regexes += [(regex, bit) for regex in test.values]
                continue
            if test.field in TAG_FIELDS:
                self._on_tags |= bit
            for value in _values_of(test, segmenter):
                self._by_value[test.field, value] |= bit
        self._by_tags: dict[tuple[str, str, str], _Tagged] = {}
        self._kinds: dict[int, frozenset[int]] = {}

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_by_tags": {}}  # some matchers do not pickle

    def matching(self, token: Token) -> frozenset[int]:
        tags = token.pos, token.conj_type, token.conj_form
        tagged = self._by_tags.get(tags) or self._by_tags.setdefault(tags, self._tagged(tags))
        passed = tagged.passed | self._passed(token)
        for text in regex_texts(token.surface) if tagged.regexes else ():
            for matches, bit in tagged.regexes:
                if matches(text):
                    passed |= bit
        if passed not in self._kinds:
            found: set[int] = set()
            for number, tests, exclusions, choices in tagged.candidates:
                if (
                    tests & passed == tests
                    and found.isdisjoint(exclusions)
                    and not (choices and found.isdisjoint(choices))
                ):
                    found.add(number)
            self._kinds[passed] = frozenset(found)
        return self._kinds[passed]

    def _tagged(self, tags: tuple[str, str, str]) -> _Tagged:
        passed = asked = 0
        for field, tag in zip(TAG_FIELDS, tags, strict=True):
            levels = tag.partition("+")[0].split("-")  # as `Test.holds` reads a tag
            for depth in range(len(levels)):
                passed |= self._by_value.get((field, "-".join(levels[: depth + 1])), 0)
        failed = self._on_tags & ~passed
        candidates = [needs for needs in self._needs if not needs.tests & failed]
        for needs in candidates:
            asked |= needs.tests
        regexes = [(matcher(regex), bit) for regex, bit in self._regexes if bit & asked]
        return _Tagged(passed, candidates, regexes)

    def _passed(self, token: Token) -> int:
        """The tests that hold among those on words."""
        bits = self._by_value.get
        passed = bits(("reading", token.reading), 0)
        passed |= bits(("unknown", "yes" if token.unknown else "no"), 0)
        for word in case_variants(spelling(token.surface)):
            passed |= bits(("surface", word), 0)
        for word in case_variants(spelling(token.lemma)):
            passed |= bits(("lemma", word), 0)
        for word in case_variants(spelling(token.base)):
            passed |= bits(("lemma", word), 0) | bits(("base", word), 0)
        return passed

    def _number(self, pattern: TokenPattern) -> int:
        number = self.numbers.get(pattern)
        if number is None:
            exclusions = frozenset(map(self._number, pattern.exclusions))
            choices = frozenset(map(self._number, pattern.choices))
            tests = sum({self._bits.setdefault(t, 1 << len(self._bits)) for t in pattern.tests})
            number = self.numbers[pattern] = len(self._needs)
            self._needs.append(_Needs(number, tests, exclusions, choices))
        return number


def _values_of(test: Test, segmenter: Segmenter) -> list[str]:
    """A lemma in kana also stands for its dictionary entry, so that できる finds 出来る."""
    words = list(test.values)
    for value in test.values if test.field == "lemma" else ():
        if all("ぁ" <= char <= "ゖ" for char in value):
            words += [t.lemma for t in segmenter.segment(value) if t.surface == t.base == value]
    return words
