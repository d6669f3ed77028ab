"""The token patterns of a query. They are read and matched as a lexicon's are."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.cky.table import Span
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import EDGE_OF_SENTENCE, token_patterns
from jcky.cky.words.pattern_automaton import PatternAutomaton, TokenKind
from jcky.cky.words.pattern_index import PatternIndex
from jcky.errors import GrammarError, InputError
from jcky.grammar.lint.entries import multi_token_values
from jcky.grammar.model import Category, Draft, Grammar, Rule
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.lexicon_reader import read_entries
from jcky.grammar.reading.named_patterns import write_out_names
from jcky.grammar.reading.yaml_nodes import Mapping, Node, Scalar, read_yaml
from jcky.segment.token import Segmenter, Token

_FILE = "<query>"


class Tokens(NamedTuple):
    """What a query has between braces: a run of tokens that fits a pattern."""

    pattern: Pattern
    optional: bool = False  # whether no token at all will do too


def read_tokens(text: str, grammar: Grammar) -> Tokens:
    """Read a token pattern in braces, which may use the names that the grammar defines."""
    try:
        written = read_yaml(text, _FILE)
        required = _with_a_token_required(written)
        draft = Draft(_FILE, (_as_rule(required),), uses_names=True)
        (pattern,) = write_out_names([*grammar.drafts, draft])[-1].rules[0].rhs
    except GrammarError as error:
        raise InputError(f"In {text}: {error.message}") from None
    if not isinstance(pattern, Pattern):
        raise InputError(f"In {text}: Write a word with no braces round it.")
    return Tokens(pattern, optional=required != written)


def cut_words(text: str, segmenter: Segmenter) -> list[str]:
    """Return the words that a valid pattern takes for one token, and the segmenter always cuts.

    The grammar's named patterns are not looked into, since they may serve other segmenters too.
    """
    rule = _as_rule(_with_a_token_required(read_yaml(text, _FILE)))
    return [finding.subject for finding in multi_token_values([rule], segmenter)]


def _as_rule(pattern: Node) -> Rule:
    """Read a pattern as the only entry of a lexicon."""
    ((entry, _, _),) = read_entries(pattern)
    return Rule(Category(_FILE), (entry,))


def _with_a_token_required(node: Node) -> Node:
    """Return the pattern with a `repeat` from 1 in place of one from 0, which a lexicon refuses."""
    if not isinstance(node, Mapping):
        return node
    repeat = node.get("repeat")
    if not isinstance(repeat, Scalar) or not repeat.text.startswith(("0+", "0-")):
        return node
    from_one = repeat._replace(text=f"1{repeat.text[1:]}")
    pairs = ((key, from_one if value is repeat else value) for key, value in node.pairs)
    return node._replace(pairs=tuple(pairs))


class TokenFinder:
    """Finds where in a sentence some token patterns fit."""

    def __init__(self, wanted: Sequence[Tokens], segmenter: Segmenter) -> None:
        self._wanted = wanted
        numbers: dict[Pattern, list[int]] = {}
        for number, each in enumerate(wanted):
            numbers.setdefault(each.pattern, []).append(number)
        self._index = PatternIndex((t for each in numbers for t in token_patterns(each)), segmenter)
        self._automaton = PatternAutomaton(numbers, self._index.numbers)
        self._kinds: dict[int, TokenKind] = {}  # by the token patterns that a token matches
        self._edge = self._kind(EDGE_OF_SENTENCE)

    def spans(self, lattice: Lattice) -> Iterator[tuple[int, Span]]:
        """Yield the number of a pattern with each span that it fits.

        Punctuation that the parser skips has no span, so it fits no pattern by itself.
        """
        kinds = list(map(self._kind, lattice.tokens))
        for run, numbers in self._automaton.runs(kinds, lattice.following, self._edge):
            start, end = lattice.spans[run[0]][0], lattice.spans[run[-1]][1]
            for number in numbers if start < end else ():
                pattern = self._wanted[number].pattern
                if not (pattern.exceptions and pattern.excepts([lattice.tokens[at] for at in run])):
                    yield number, (start, end)
        for number, each in enumerate(self._wanted):
            if each.optional:
                yield from ((number, (at, at)) for at in range(lattice.size + 1))

    def _kind(self, token: Token) -> TokenKind:
        """Return what the automaton needs to know of a token."""
        patterns = self._index.matching(token)
        if patterns not in self._kinds:
            self._kinds[patterns] = self._automaton.kind(patterns)
        return self._kinds[patterns]
