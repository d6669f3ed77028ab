"""Sentences of a grammar: at random, or all of them. Each parses as it is written."""

import random
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

from jcky.cky.tree import Tree
from jcky.errors import GrammarError, GrammarWarning, InputError, LimitError
from jcky.grammar.loading import own_files
from jcky.grammar.model import Rule
from jcky.parser import Parser
from jcky.workbench.chances import can_write
from jcky.workbench.derivations import Derivation, Derivations
from jcky.workbench.wording import join_words, read_back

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
    text, starts, spaced = join_words(_words(derivation), parser.segmenter)
    if spaced and not allow_spaces:
        return None
    try:
        parser.limits.check_tokens(len({token.start for token in parser.tokenize(text)}))
    except LimitError:
        return None
    tree = read_back(parser, derivation, text, starts)
    return Generated(text, _words(derivation), tree) if tree else None


def _reparse(parser: Parser, derivation: Derivation) -> Generated | None:
    """A listing keeps one derivation of a sentence, and another may suit the analyser."""
    text, _, _ = join_words(_words(derivation), parser.segmenter)
    try:
        tree = parser.parse(text).best()
    except LimitError:
        return None
    return Generated(text, tuple(leaf.word for leaf in tree.leaves()), tree) if tree else None


def _derivations(parser: Parser, max_length: int, *, weighted: bool) -> Derivations:
    if not 1 <= max_length <= MAX_LENGTH:
        raise InputError(f"The greatest length is {max_length}. Give one from 1 to {MAX_LENGTH}.")
    derivations = Derivations(parser._cnf, parser._start, max_length, weighted=weighted)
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
    text, _, _ = join_words(_words(last), parser.segmenter)
    return GrammarError(
        f"None of {attempts:,} generated sentences parsed once written out; the last was {text}. "
        "Run `jcky explain` on it, and check that each pattern matches its own examples."
    )
