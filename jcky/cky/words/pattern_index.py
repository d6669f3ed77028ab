"""Finding the token patterns that a token matches, without trying them all."""

from collections import defaultdict
from collections.abc import Iterable

from jcky.grammar.patterns import TAG_FIELDS, Test, TokenPattern, regex_texts
from jcky.grammar.regexes import matcher
from jcky.segment.token import Segmenter, Token
from jcky.text.normalising import case_variants, spelling

_WORD_FIELDS = ("surface", "lemma", "base")


class PatternIndex:
    """Each distinct test is one bit, so a token is tested once for all the patterns."""

    def __init__(self, patterns: Iterable[TokenPattern], segmenter: Segmenter) -> None:
        self.numbers: dict[TokenPattern, int] = {}
        self._bits: dict[Test, int] = {}
        # By number, parts first: the tests that must hold, the exclusions, and the choices.
        self._needs: list[tuple[int, frozenset[int], frozenset[int]]] = []
        for pattern in patterns:
            self._number(pattern)
        self._by_word: dict[tuple[str, str], int] = defaultdict(int)
        self._on_tags: list[tuple[Test, int]] = []
        self._regexes: list[tuple[str, int]] = []
        self._others: list[tuple[Test, int]] = []
        for test, bit in self._bits.items():
            if test.field in _WORD_FIELDS:
                for word in _words_of(test, segmenter):
                    self._by_word[test.field, word] |= bit
            elif test.field == "regex":
                self._regexes += [(regex, bit) for regex in test.values]
            else:
                (self._on_tags if test.field in TAG_FIELDS else self._others).append((test, bit))
        self._by_tags: dict[tuple[str, str, str], int] = {}
        self._kinds: dict[int, frozenset[int]] = {}

    def matching(self, token: Token) -> frozenset[int]:
        passed = self._passed(token)
        if passed not in self._kinds:
            found: set[int] = set()
            for number, (tests, exclusions, choices) in enumerate(self._needs):
                if (
                    tests & passed == tests
                    and found.isdisjoint(exclusions)
                    and not (choices and found.isdisjoint(choices))
                ):
                    found.add(number)
            self._kinds[passed] = frozenset(found)
        return self._kinds[passed]

    def _passed(self, token: Token) -> int:
        tags = token.pos, token.conj_type, token.conj_form
        if tags not in self._by_tags:
            self._by_tags[tags] = sum(bit for test, bit in self._on_tags if test.holds(token))
        passed = self._by_tags[tags] | sum(bit for test, bit in self._others if test.holds(token))
        for text in regex_texts(token.surface):
            for regex, bit in self._regexes:
                if matcher(regex)(text):
                    passed |= bit
        for field, word in (
            ("surface", token.surface),
            ("lemma", token.lemma),
            ("lemma", token.base),
            ("base", token.base),
        ):
            for variant in case_variants(spelling(word)):
                passed |= self._by_word.get((field, variant), 0)
        return passed

    def _number(self, pattern: TokenPattern) -> int:
        number = self.numbers.get(pattern)
        if number is None:
            exclusions = frozenset(map(self._number, pattern.exclusions))
            choices = frozenset(map(self._number, pattern.choices))
            tests = sum({self._bits.setdefault(t, 1 << len(self._bits)) for t in pattern.tests})
            number = self.numbers[pattern] = len(self._needs)
            self._needs.append((tests, exclusions, choices))
        return number


def _words_of(test: Test, segmenter: Segmenter) -> list[str]:
    """A lemma in kana also stands for its dictionary entry, so that できる finds 出来る."""
    words = list(test.values)
    for value in test.values if test.field == "lemma" else ():
        if all("ぁ" <= char <= "ゖ" for char in value):
            words += [t.lemma for t in segmenter.segment(value) if t.surface == t.base == value]
    return words
