"""Sentences of a grammar: at random, or all of them. Each parses as it is written."""

import random
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from jcky.cky.forest import NOTHING, Edge, Forest, Item
from jcky.cky.orders import GrammarOrder
from jcky.cky.table import Table
from jcky.cky.tree import Tree
from jcky.cky.tree_builder import TreeBuilder
from jcky.cky.words.lattice import Lattice, build_lattice
from jcky.errors import GrammarError, GrammarWarning, InputError, LimitError
from jcky.grammar.model import Rule
from jcky.grammar.reading.loading import own_files
from jcky.parser import Parser
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese
from jcky.workbench.generating.derivations import Derivation, Derivations
from jcky.workbench.generating.rule_probabilities import can_write

DEFAULT_LENGTH = 20
MAX_LENGTH = 300

_DRAWS = 500  # for one sentence
_MAX_MISREAD = 20_000  # in a row, when listing
_NAMED = 8


@dataclass(frozen=True, slots=True)
class Generated:
    text: str
    words: tuple[str, ...]
    tree: Tree  # one of the parses of `text`


def random_sentences(
    parser: Parser, *, seed: int | None = None, max_length: int = DEFAULT_LENGTH
) -> Iterator[Generated]:
    """Sentences of up to `max_length` words, without end, as likely as the weights make them."""
    derivations, rng = _derivations(parser, max_length, weighted=True), random.Random(seed)
    return iter(lambda: _draw(parser, derivations, rng), None)


def all_sentences(parser: Parser, *, max_length: int = DEFAULT_LENGTH) -> Iterator[Generated]:
    """Each sentence of up to `max_length` words once, those with the fewest words first."""
    return _list(parser, _derivations(parser, max_length, weighted=False))


def _draw(parser: Parser, derivations: Derivations, rng: random.Random) -> Generated:
    for attempt in range(_DRAWS):
        derivation = derivations.draw(rng)
        # A space inside Japanese is the last resort.
        if found := _write(parser, derivation, allow_spaces=attempt >= _DRAWS // 2):
            return found
    raise _misread(parser, _DRAWS, derivation)


def _list(parser: Parser, derivations: Derivations) -> Iterator[Generated]:
    seen: set[str] = set()
    misread = 0
    for length in derivations.lengths():
        for derivation in derivations.every(length):
            found = _write(parser, derivation, allow_spaces=True) or _reparse(parser, derivation)
            misread = 0 if found else misread + 1
            if misread == _MAX_MISREAD:
                raise _misread(parser, misread, derivation)
            if found and found.text not in seen:
                seen.add(found.text)
                yield found
    if not seen:
        raise _misread(parser, misread, derivation)


def _words(derivation: Derivation) -> tuple[str, ...]:
    return tuple(step.word for step in derivation if step.word)


def _write(parser: Parser, derivation: Derivation, *, allow_spaces: bool) -> Generated | None:
    text, starts, spaced = _join_words(_words(derivation), parser.segmenter)
    if spaced and not allow_spaces:
        return None
    try:
        parser.limits.check_tokens(len({token.start for token in parser.tokenize(text)}))
    except LimitError:
        return None
    tree = _read_back(parser, derivation, text, starts)
    return Generated(text, _words(derivation), tree) if tree else None


def _reparse(parser: Parser, derivation: Derivation) -> Generated | None:
    """A listing keeps one derivation of a sentence, and another may suit the analyser."""
    text, _, _ = _join_words(_words(derivation), parser.segmenter)
    try:
        tree = parser.parse(text).best()
    except LimitError:
        return None
    return Generated(text, tuple(leaf.word for leaf in tree.leaves()), tree) if tree else None


def _derivations(parser: Parser, max_length: int, *, weighted: bool) -> Derivations:
    if not 1 <= max_length <= MAX_LENGTH:
        raise InputError(f"The greatest length is {max_length}. Give one from 1 to {MAX_LENGTH}.")
    derivations = Derivations(
        parser.compiled.cnf, parser.compiled.start, max_length, weighted=weighted
    )
    wordless = _wordless(parser)
    names = ", ".join(list(wordless)[:_NAMED]) + ", …" * (len(wordless) > _NAMED)
    verb = "has" if len(wordless) == 1 else "have"
    advice = (
        f"{names} {verb} only token patterns, and so no words to generate. Give a pattern example "
        "words, as in {pos: 名詞, examples: [猫, 本]}."
    )
    location = next((rule.location for rule in wordless.values()), None)
    if not derivations.lengths():
        problem = f"The grammar has no sentence of 1 to {max_length} words to generate."
        raise GrammarError(f"{problem} {advice if wordless else 'Raise --max-length.'}", location)
    if wordless:
        warnings.warn(str(GrammarError(advice, location)), GrammarWarning, stacklevel=3)
    return derivations


def _wordless(parser: Parser) -> dict[str, Rule]:
    """The first rule of each category that has only patterns without examples.

    Variants count apart in a user's own files. The bundled ones leave rare variants out on purpose.
    """
    own = own_files(parser.grammar)
    usable = {rule.lhs for rule in parser.grammar.rules if can_write(rule.rhs)}
    names = {category.name for category in usable}
    wordless: dict[str, Rule] = {}
    for rule in parser.grammar.rules:
        if rule.lhs.name not in names:
            wordless.setdefault(rule.lhs.name, rule)
        elif rule.lhs not in usable and rule.location and rule.location.file in own:
            wordless.setdefault(str(rule.lhs), rule)
    return wordless


def _misread(parser: Parser, attempts: int, last: Derivation) -> GrammarError:
    text, _, _ = _join_words(_words(last), parser.segmenter)
    return GrammarError(
        f"None of {attempts:,} generated sentences parsed once written out; the last was {text}. "
        "Run `jcky explain` on it, and check that each pattern matches its own examples."
    )


def _join_words(words: Sequence[str], segmenter: Segmenter) -> tuple[str, list[int], bool]:
    """The words with a space wherever the segmenter would not cut by itself.

    Also gives the offset of each word, and whether an analyser needed a space inside Japanese.
    """
    spaced = [False] * len(words)  # after each word
    while True:
        pieces = [word + " " * space for word, space in zip(words, spaced, strict=True)]
        text, starts = "".join(pieces), list(accumulate(map(len, pieces[:-1]), initial=0))
        tokens = tokenize(segmenter, text)
        cuts = {token.start for token in tokens}
        uncut = [at for at, start in enumerate(starts[1:]) if start not in cuts and not spaced[at]]
        if not uncut:
            joints = (words[at][-1] + words[at + 1][0] for at, space in enumerate(spaced) if space)
            tagged = any(token.pos for token in tokens)
            return text, starts, tagged and any(map(has_japanese, joints))
        for at in uncut:
            spaced[at] = True


def _read_back(parser: Parser, derivation: Derivation, text: str, starts: list[int]) -> Tree | None:
    """The derivation as a tree of the text; None if the lexicon reads some word otherwise."""
    compiled = parser.compiled
    lattice = build_lattice(text, parser.tokenize(text), compiled.lexicon.skips)
    table = Table(compiled.index, lattice, compiled.lexicon.match(lattice), ())
    cuts = _positions(lattice, starts)
    items: list[Item] = [(-1, 0, 0)]
    edges: list[list[Edge]] = [[]]
    built: list[int] = []
    for number, word in reversed(derivation):
        production = table.cnf.productions[number]
        children = [built.pop() for _ in production.children]
        end = items[children[-1]][2] if children else cuts[-1]
        if word:
            cuts.pop()
        item = production.parent, cuts[-1], end
        if word and item not in table.matches:
            return None
        left, right, *_ = *children, NOTHING, NOTHING
        built.append(len(items))
        items.append(item)
        edges.append([(number, left, right)])
    forest = Forest(table, items, edges, range(1, len(items)), (len(items) - 1,))
    return next(TreeBuilder(forest, GrammarOrder(forest)).trees())


def _positions(lattice: Lattice, starts: list[int]) -> list[int]:
    """The lattice position at the start of each word, and at the end of the last."""
    at = {token.start: span[0] for token, span in zip(lattice.tokens, lattice.spans, strict=True)}
    return [0, *(at.get(start, -1) for start in starts[1:]), lattice.size]
