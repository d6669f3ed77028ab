"""Matching the grammar's words and token patterns against a lattice of tokens."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.cky.words.marks import Marks
from jcky.cky.words.overriding import overridden
from jcky.cky.words.pattern_automaton import Found, Kind, PatternAutomaton, Run
from jcky.cky.words.pattern_index import PatternIndex
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Word
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.limits import check_time
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import has_japanese
from jcky.text.normalising import case_variants, spelling

PUNCTUATION = "。、，．！？.,!?"
_CACHED_TOKENS = 20_000
_new = tuple.__new__  # makes a named tuple in half the time

# Stands before the first token and after the last, for `previous` and `next` to look at.
_EDGE_OF_SENTENCE = Token("", 0, 0)


class Match(NamedTuple):
    production: int
    tokens: Run


# By nonterminal, start and end. However many entries fit there, they build one tree.
Matches = dict[tuple[int, int, int], Match]


class _Facts(NamedTuple):
    """What the lexicon says of a token, wherever it stands."""

    kind: Kind
    skipped: bool
    may_spell: bool  # it is one of the grammar's words, or starts one


class Lexicon:
    def __init__(self, cnf: Cnf, segmenter: Segmenter) -> None:
        self._cnf = cnf
        self.marks = Marks(cnf)
        self._words: dict[str, list[int]] = {spelling(word): [] for word in cnf.grammar.words}
        patterns: dict[Pattern, list[int]] = defaultdict(list)
        for number, production in enumerate(cnf.productions):
            if isinstance(production.terminal, Word):
                self._words[spelling(production.terminal.text)].append(number)
            elif production.terminal:
                patterns[production.terminal].append(number)
        self._excepting = {n: p for p, numbers in patterns.items() if p.exceptions for n in numbers}
        self._overridden = overridden(cnf)
        lower_case = [word.lower() for word in self._words]
        self._prefixes = {word[:end] for word in lower_case for end in range(1, len(word))}
        self._index = PatternIndex((t for p in patterns for t in _token_patterns(p)), segmenter)
        self._automaton = PatternAutomaton(patterns, self._index.numbers)
        self._naming = sum(
            {1 << self._index.numbers[p.steps[0].pattern] for p in patterns if _names(p)}
        )
        marks = cnf.grammar.ignore
        self._ignore = {spelling(mark) for mark in (PUNCTUATION if marks is None else marks)}
        self._ignores_letters = any(char.isalnum() for mark in self._ignore for char in mark)
        self._kinds: dict[int, Kind] = {}
        self._cache: dict[tuple[object, ...], _Facts] = {}

    @cached_property
    def needs_tags(self) -> bool:
        return self._cnf.needs_tags

    def skips(self, token: Token) -> bool:
        """Whether the parser passes over the token."""
        return (self._ignores_letters or not token.surface.isalnum()) and self._facts(token).skipped

    def match(self, lattice: Lattice) -> Matches:
        productions, spans, excepting = self._cnf.productions, lattice.spans, self._excepting
        facts = [self._facts(token) for token in lattice.tokens]
        matches: Matches = {}
        for run, numbers in self._spelt(lattice, facts) + self._matching_patterns(lattice, facts):
            start, end = spans[run[0]][0], spans[run[-1]][1]
            if start == end:
                continue
            for number in self._without_exceptions(numbers, run, lattice) if excepting else numbers:
                key = productions[number].parent, start, end
                rival = matches.get(key)
                if rival is None or productions[number].score > productions[rival.production].score:
                    matches[key] = _new(Match, (number, run))
        return self._without_overridden(matches) if self._overridden else matches

    def _without_overridden(self, matches: Matches) -> Matches:
        gone: dict[tuple[int, int], set[int]] = defaultdict(set)
        for (_, start, end), match in matches.items():
            gone[start, end].update(self._overridden.get(match.production, ()))
        return {key: each for key, each in matches.items() if each.production not in gone[key[1:]]}

    def _without_exceptions(self, numbers: list[int], run: Run, lattice: Lattice) -> list[int]:
        tokens, patterns = [lattice.tokens[index] for index in run], self._excepting
        return [n for n in numbers if n not in patterns or not patterns[n].excepts(tokens)]

    def _spelt(self, lattice: Lattice, facts: list[_Facts]) -> list[Found]:
        found: list[Found] = []
        for first, (_, _, may_spell) in enumerate(facts):
            if may_spell:
                # Longest first: `Yahoo!` and `Yahoo` have one span when the ! is skipped.
                found += reversed(list(self._spelt_from(first, lattice)))
        return found

    def _matching_patterns(self, lattice: Lattice, facts: list[_Facts]) -> list[Found]:
        if not self._index.numbers:
            return []
        kinds, edge = [each.kind for each in facts], self._facts(_EDGE_OF_SENTENCE).kind
        return self._automaton.runs(kinds, lattice.following, edge)

    def _spelt_from(self, first: int, lattice: Lattice) -> Iterator[Found]:
        """The grammar's words that some run of tokens from `first` spells."""
        tokens = lattice.tokens
        agenda: list[tuple[Run, str]] = [((first,), spelling(tokens[first].surface))]
        for run, text in agenda:
            for variant in case_variants(text):
                if variant in self._words:
                    yield run, self._words[variant]
                    break
            if text.lower() in self._prefixes:
                check_time()
                agenda += [
                    ((*run, index), text + joint + spelling(tokens[index].surface))
                    for index in lattice.following[run[-1]]
                    for joint in _joints(tokens[run[-1]], tokens[index], lattice)
                ]

    def _facts(self, token: Token) -> _Facts:
        key = (token.surface, token.pos, token.lemma, token.base, token.conj_type, token.conj_form,
               token.reading, token.unknown)  # fmt: skip
        if facts := self._cache.get(key):
            return facts
        check_time()
        patterns, text = self._index.matching(token), spelling(token.surface)
        if patterns not in self._kinds:
            self._kinds[patterns] = self._automaton.kind(patterns)
        is_word = not self._words.keys().isdisjoint(case_variants(text))
        may_spell = is_word or text.lower() in self._prefixes
        facts = _Facts(self._kinds[patterns], self._is_ignored(text, patterns), may_spell)
        if len(self._cache) >= _CACHED_TOKENS:
            self._cache.clear()
        self._cache[key] = facts
        return facts

    def _is_ignored(self, text: str, patterns: int) -> bool:
        # An analyser may make one token of a run of marks, such as 。。。
        if text not in self._ignore and not self._ignore.issuperset(text):
            return False
        if self._cnf.grammar.ignore is not None:
            return text in self._ignore or not text.isalnum()
        return text not in self._words and not self._naming & patterns


def _token_patterns(pattern: Pattern) -> list[TokenPattern]:
    neighbours = filter(None, (pattern.previous, pattern.next))
    return [*(step.pattern for step in pattern.steps), *neighbours]


def _names(pattern: Pattern) -> bool:
    """Whether the pattern asks for a token outright, and does not just fail to exclude it."""
    tests = pattern.steps[0].pattern.wanted_tests()
    return len(pattern.steps) == 1 and any(test.field != "unknown" for test in tests)


def _joints(left: Token, right: Token, lattice: Lattice) -> tuple[str, ...]:
    """What may stand between two tokens in the spelling of one word."""
    if not any(map(str.isspace, lattice.plain(left.end, right.start))):
        return ("",)
    # Japanese is written without spaces, so those in an analyser's input carry no meaning.
    meaningless = left.pos and has_japanese(left.surface[-1] + right.surface[0])
    return (" ", "") if meaningless else (" ",)
