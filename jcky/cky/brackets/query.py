"""A query, checked against a grammar and made ready to search with."""

from collections.abc import Collection
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from jcky.cky.brackets.checking import can_be_empty, check_bracket
from jcky.cky.brackets.doubts import in_any_form
from jcky.cky.brackets.locating import letters
from jcky.cky.brackets.reading import ANY_LABEL, ANY_WORDS, Bracket, Wildcard, read_query
from jcky.errors import InputError
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Grammar
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese

if TYPE_CHECKING:
    from jcky.cky.brackets.token_patterns import TokenFinder

# A part of a bracket's text: letters, the number of a token pattern, or None for any words.
Piece = str | int | None


class QueryBracket(NamedTuple):
    """One bracket of a query."""

    label: str | None  # None for any
    features: frozenset[tuple[str, str]]
    inner: tuple[int, ...]  # the numbers of the brackets directly inside it
    texts: tuple[tuple[Piece, ...], ...]  # what stands before each of those, and after the last


class Query(NamedTuple):
    """What to search for. It can be pickled, so other processes can share it."""

    brackets: tuple[QueryBracket, ...]  # each after those inside it, so the whole query is the last
    offset: int | None  # the character at which a hit must start
    words: frozenset[str]  # the pieces that are letters
    patterns: int  # how many token patterns it has
    finder: "TokenFinder | None"  # finds those patterns in a sentence


def compile_query(text: str, cnf: Cnf, start: Collection[int], segmenter: Segmenter) -> Query:
    """Read a query for a grammar whose parses are headed by `start`.

    A query that no tree could match, such as one with an unknown label, is an error.
    """
    whole = read_query(text)
    _check(whole, cnf, start, segmenter)
    brackets: list[QueryBracket] = []
    patterns: dict[str, int] = {}
    stack: list[tuple[Bracket, list[int]]] = []  # the open brackets, with their inner ones so far
    for part in whole.walk():
        if isinstance(part, Bracket):
            stack.append((part, []))
        elif part is None:
            done, inner = stack.pop()
            if stack:
                stack[-1][1].append(len(brackets))
            label = None if done.label is ANY_LABEL else done.label
            texts = _texts(done, patterns)
            brackets.append(QueryBracket(label, frozenset(done.features), tuple(inner), texts))
    pieces = (piece for bracket in brackets for text in bracket.texts for piece in text)
    words = frozenset(piece for piece in pieces if isinstance(piece, str))
    finder = _finder(patterns, cnf.grammar, segmenter) if patterns else None
    return Query(tuple(brackets), whole.offset, words, len(patterns), finder)


def _check(whole: Bracket, cnf: Cnf, start: Collection[int], segmenter: Segmenter) -> None:
    """Raise an error if the query names something that the grammar's trees cannot have."""
    is_bare_word = whole.written == whole.label and has_japanese(whole.label)
    if is_bare_word and whole.label not in cnf.grammar.categories:
        word = whole.label
        raise InputError(
            f"The grammar has no category '{word}'. To find the word, write [_ {word}]."
            f"{_advice_for_all_forms(word, segmenter)}"
        )
    check_bracket(whole, cnf, start, any_words=ANY_WORDS)
    for part in whole.walk():
        if isinstance(part, Bracket) and not part.children and not can_be_empty(part.label, cnf):
            raise InputError(
                f"In {whole}: {part} is a phrase with no words, which no tree has. "
                f"For one with any words, write {part.written[:-1].rstrip()} ...]."
            )


def _advice_for_all_forms(word: str, segmenter: Segmenter) -> str:
    """Return how to find a word in all its forms, led by a space, or '' if that is not known."""
    tokens = tokenize(segmenter, word)
    if len(tokens) == 1:
        return f" For all its forms, write [_ {{lemma: {word}}}]."
    if tokens and tokens[-1].conj_form:
        return f" For all its forms, write [_ {in_any_form(tokens)} ...]."
    return ""


def _texts(bracket: Bracket, patterns: dict[str, int]) -> tuple[tuple[Piece, ...], ...]:
    """Return the text before each inner bracket, and after the last. New patterns get a number."""
    texts: list[list[Piece]] = [[]]
    for kind, children in groupby(bracket.children, type):
        if kind is Bracket:
            texts += ([] for _ in children)
        elif kind is Wildcard:
            texts[-1] += (
                None if each is ANY_WORDS else patterns.setdefault(str(each), len(patterns))
                for each in children
            )
        else:  # spaces between words do not matter
            texts[-1].append("".join(letters(str(word)) for word in children))
    return tuple(map(tuple, texts))


def _finder(patterns: Collection[str], grammar: Grammar, segmenter: Segmenter) -> "TokenFinder":
    """Read the token patterns, and return what finds them in a sentence."""
    # Late, since the reader of YAML is slow to import.
    from jcky.cky.brackets.token_patterns import TokenFinder, read_tokens

    return TokenFinder([read_tokens(text, grammar) for text in patterns], segmenter)
