"""Matching the grammar's words and token patterns against a lattice of tokens."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.cky.words.marks import Marks
from jcky.cky.words.pattern_automaton import Found, PatternAutomaton, Run, TokenKind
from jcky.cky.words.pattern_index import PatternIndex
from jcky.grammar.bundled import own_files
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Category, Word
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.limits import check_time
from jcky.segment.language import PUNCTUATION
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import has_japanese
from jcky.text.normalising import case_variants, spelling

_CACHED_TOKENS = 20_000
_new = tuple.__new__  # makes a named tuple in half the time

# Stands before the first token and after the last, for `previous` and `next` to look at.
EDGE_OF_SENTENCE = Token("", 0, 0)


class Match(NamedTuple):
    """A word of the grammar in the sentence: the production that has it, and its tokens."""

    production: int
    tokens: Run


# By nonterminal, start and end. However many entries fit there, they build one tree.
Matches = dict[tuple[int, int, int], Match]


class _Facts(NamedTuple):
    """What the lexicon says of a token, wherever it stands."""

    kind: TokenKind
    skipped: bool
    may_spell: bool  # it is one of the grammar's words, or starts one


class Lexicon:
    """A grammar's words and token patterns, indexed to find them in a sentence."""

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
        self._overridden = _overridden_entries(cnf)
        lower_case = [word.lower() for word in self._words]
        self._prefixes = {word[:end] for word in lower_case for end in range(1, len(word))}
        self._index = PatternIndex((t for p in patterns for t in token_patterns(p)), segmenter)
        self._automaton = PatternAutomaton(patterns, self._index.numbers)
        # As bits, the token patterns that keep a punctuation mark from being skipped.
        self._naming_patterns = sum(
            {1 << self._index.numbers[p.steps[0].pattern] for p in patterns if _names_one_token(p)}
        )
        marks = cnf.grammar.ignore
        self._ignore = {spelling(mark) for mark in (PUNCTUATION if marks is None else marks)}
        self._ignores_letters = any(char.isalnum() for mark in self._ignore for char in mark)
        self._kinds: dict[int, TokenKind] = {}
        self._cache: dict[tuple[object, ...], _Facts] = {}

    @cached_property
    def needs_tags(self) -> bool:
        """Whether some word can only be matched by tokens that an analyser has tagged."""
        return self._cnf.needs_tags

    def skips(self, token: Token) -> bool:
        """Tell whether the parser passes over the token, as it does most punctuation."""
        return (self._ignores_letters or not token.surface.isalnum()) and self._facts(token).skipped

    def match(self, lattice: Lattice) -> Matches:
        """Find all of the grammar's words in a lattice.

        Where several entries give one nonterminal over one span, the heaviest is kept.
        """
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
        """Drop the matches of bundled entries that a user's entry stands in for on that span."""
        gone: dict[tuple[int, int], set[int]] = defaultdict(set)
        for (_, start, end), match in matches.items():
            gone[start, end].update(self._overridden.get(match.production, ()))
        return {key: each for key, each in matches.items() if each.production not in gone[key[1:]]}

    def _without_exceptions(self, numbers: list[int], run: Run, lattice: Lattice) -> list[int]:
        """Drop the productions whose pattern lists these tokens as an exception."""
        tokens, patterns = [lattice.tokens[index] for index in run], self._excepting
        return [n for n in numbers if n not in patterns or not patterns[n].excepts(tokens)]

    def _spelt(self, lattice: Lattice, facts: list[_Facts]) -> list[Found]:
        """Find each run of tokens that spells one of the grammar's words."""
        found: list[Found] = []
        for first, (_, _, may_spell) in enumerate(facts):
            if may_spell:
                # Longest first: `Yahoo!` and `Yahoo` have one span when the ! is skipped.
                found += reversed(list(self._spelt_from(first, lattice)))
        return found

    def _matching_patterns(self, lattice: Lattice, facts: list[_Facts]) -> list[Found]:
        """Find each run of tokens that matches one of the grammar's patterns."""
        if not self._index.numbers:
            return []
        kinds, edge = [each.kind for each in facts], self._facts(EDGE_OF_SENTENCE).kind
        return self._automaton.runs(kinds, lattice.following, edge)

    def _spelt_from(self, first: int, lattice: Lattice) -> Iterator[Found]:
        """Yield the runs of tokens that start at `first` and spell a word, shortest first."""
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
        """Return what the lexicon says of a token, from a cache if it has been seen before."""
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
        """Tell whether a token with this text, which matches these token patterns, is skipped.

        Unless the grammar lists what to ignore, that is the punctuation that it has no use for.
        """
        # An analyser may make one token of a run of marks, such as 。。。
        if text not in self._ignore and not self._ignore.issuperset(text):
            return False
        if self._cnf.grammar.ignore is not None:
            return text in self._ignore or not text.isalnum()
        return text not in self._words and not self._naming_patterns & patterns


def token_patterns(pattern: Pattern) -> list[TokenPattern]:
    """Return the token patterns of a pattern's steps and of its neighbours."""
    neighbours = filter(None, (pattern.previous, pattern.next))
    return [*(step.pattern for step in pattern.steps), *neighbours]


def _names_one_token(pattern: Pattern) -> bool:
    """Tell whether the pattern asks for one token outright, and not just by excluding others."""
    tests = pattern.steps[0].pattern.wanted_tests()
    return len(pattern.steps) == 1 and any(test.field != "unknown" for test in tests)


def _joints(left: Token, right: Token, lattice: Lattice) -> tuple[str, ...]:
    """Return what may stand between two tokens in the spelling of one word: a space, or nothing."""
    if not any(map(str.isspace, lattice.plain(left.end, right.start))):
        return ("",)
    # Japanese is written without spaces, so those in an analyser's input carry no meaning.
    meaningless = left.pos and has_japanese(left.surface[-1] + right.surface[0])
    return (" ", "") if meaningless else (" ",)


def _overridden_entries(cnf: Cnf) -> dict[int, set[int]]:
    """Map each entry of the user's own to the bundled entries that only add features to it.

    `V[form=plain]: 走る` fits wherever the bundled `V[form=plain, +affirmative]` does, so the
    second could only repeat its trees. A bundled grammar can then gain features without
    doubling the parses of the grammars that extend it. Entries are given as productions.
    """
    own = own_files(cnf.grammar)
    if not own or own.issuperset(cnf.grammar.files):
        return {}
    users: dict[Category, list[int]] = defaultdict(list)
    bundled: dict[Category, set[int]] = defaultdict(set)
    for number, production in enumerate(cnf.productions):
        rule, head = production.source, cnf.category(production.parent)
        if head and production.terminal and rule and rule.location:
            if rule.location.file in own:
                users[head].append(number)
            else:
                bundled[head].add(number)
    found: dict[int, set[int]] = {}
    for head, numbers in users.items():
        narrower = (
            theirs
            for other, theirs in bundled.items()
            if other.name == head.name and set(head.features) < set(other.features)
        )
        if theirs := set().union(*narrower):
            found |= dict.fromkeys(numbers, theirs)
    return found
