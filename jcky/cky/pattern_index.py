"""Finding the token patterns that a token matches, without trying them all."""

from collections.abc import Iterable

from jcky.grammar.patterns import TAG_FIELDS, Test, TokenPattern
from jcky.segment.token import Segmenter, Token


class PatternIndex:
    """Numbers token patterns, and sorts them by the tags that they ask for."""

    def __init__(self, patterns: Iterable[TokenPattern], segmenter: Segmenter) -> None:
        self.numbers = {pattern: at for at, pattern in enumerate(dict.fromkeys(patterns))}
        self._patterns = [_with_kanji_lemmas(pattern, segmenter) for pattern in self.numbers]
        self._by_tags: dict[tuple[str, str, str], list[tuple[int, TokenPattern]]] = {}
        self._distinct: dict[frozenset[int], frozenset[int]] = {}

    def matching(self, token: Token) -> frozenset[int]:
        tags = token.pos, token.conj_type, token.conj_form
        if tags not in self._by_tags:
            self._by_tags[tags] = [
                (number, _without_tags(pattern))
                for number, pattern in enumerate(self._patterns)
                if all(test.holds(token) for test in pattern.tests if test.field in TAG_FIELDS)
            ]
        found = frozenset(number for number, rest in self._by_tags[tags] if rest.matches(token))
        return self._distinct.setdefault(found, found)  # one object compares faster than two


def _without_tags(pattern: TokenPattern) -> TokenPattern:
    tests = tuple(test for test in pattern.tests if test.field not in TAG_FIELDS)
    return TokenPattern(tests, pattern.exclusions)


def _with_kanji_lemmas(pattern: TokenPattern, segmenter: Segmenter) -> TokenPattern:
    """Let a lemma in kana stand for its dictionary entry, so that できる also finds 出来る."""

    def widen(test: Test) -> Test:
        if test.field != "lemma":
            return test
        in_kana = (value for value in test.values if all("ぁ" <= char <= "ゖ" for char in value))
        analyses = ((value, segmenter.segment(value)) for value in in_kana)
        lemmas = (
            token.lemma
            for value, tokens in analyses
            for token in tokens
            if token.surface == token.base == value
        )
        return test._replace(values=tuple(dict.fromkeys((*test.values, *lemmas))))

    return TokenPattern(
        tuple(map(widen, pattern.tests)),
        tuple(_with_kanji_lemmas(exclusion, segmenter) for exclusion in pattern.exclusions),
    )
