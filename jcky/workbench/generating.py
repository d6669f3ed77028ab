"""`jcky generate`: sentences of a grammar, at random or all of them. Each parses as it is written.

Derivations come from the parser's own CNF, in which features are written out and cycles unrolled,
so each is a parse and each walk ends. Their words are then written as text and read back.
"""

import math
import random
import warnings
from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from jcky.cky.forest import NOTHING, Edge, Forest
from jcky.cky.orders import GrammarOrder
from jcky.cky.table import Item, Table
from jcky.cky.tree import Tree
from jcky.cky.tree_builder import TreeBuilder
from jcky.cky.words.lattice import Lattice, build_lattice
from jcky.errors import GrammarError, GrammarWarning, InputError, LimitError
from jcky.grammar.bundled import own_files, own_rules
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.lint.findings import warning_text
from jcky.grammar.model import Rule, Terminal
from jcky.grammar.patterns import Pattern
from jcky.grammar.usage import unreachable_from, words_of
from jcky.parser import Parser
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese
from jcky.workbench.examples import wrong_examples

DEFAULT_LENGTH = 20
MAX_LENGTH = 300

_DRAWS = 500  # the most derivations that are drawn for one sentence
_MAX_MISREAD = 20_000  # a listing gives up after so many sentences in a row that do not parse
_NAMED = 8  # the most categories that a message names
_SETTLING_ROUNDS = 8  # of `_given_agreement`, after the last that reached a new nonterminal
# Where a writer gave examples, the patterns that only spell out their words are the unusual ones.
_BESIDE_EXAMPLES = 0.01


@dataclass(frozen=True, slots=True)
class Generated:
    """A generated sentence, with its words and a tree."""

    text: str
    words: tuple[str, ...]
    tree: Tree  # one of the parses of `text`


class _Node(NamedTuple):
    """One node of a derivation, which lists its nodes parent first and from left to right."""

    production: int
    word: str = ""


_Derivation = tuple[_Node, ...]
_Goal = tuple[int, int]  # a nonterminal and a number of words
_Listing = dict[tuple[str, ...], _Derivation]  # one derivation for each string of words


class _Derivations:
    """The derivations of up to `longest` words, to be drawn at random or listed."""

    def __init__(self, cnf: Cnf, start: Sequence[int], longest: int, *, weighted: bool) -> None:
        self._cnf = cnf
        self._start = start
        self._longest = longest
        self._own: dict[int, list[int]] = defaultdict(list)
        for number, production in enumerate(cnf.productions):
            self._own[production.parent].append(number)
        self._chances = _rule_chances(cnf) if weighted else _possibilities(cnf)
        # For each nonterminal and number of words, the chance that it derives that many.
        self._mass: list[list[float]] = [[] for _ in cnf.nonterminals]
        for length in range(longest + 1):
            self._add_length(length)

    def lengths(self) -> list[int]:
        """Return the numbers of words that a sentence can have, apart from none."""
        possible = range(1, self._longest + 1)
        return [n for n in possible if any(self._mass[symbol][n] for symbol in self._start)]

    def draw(self, rng: random.Random) -> _Derivation:
        """Draw a derivation at random, each as likely as its rules make it."""
        roots = [(symbol, n) for symbol in self._start for n in range(1, self._longest + 1)]
        stack = rng.choices(roots, [self._mass[symbol][n] for symbol, n in roots])
        steps = []
        while stack:
            ways = list(self._ways(*stack.pop()))
            ((_, number, children),) = rng.choices(ways, [way[0] for way in ways])
            terminal = self._cnf.productions[number].terminal
            steps.append(_Node(number, rng.choice(words_of(terminal)) if terminal else ""))
            stack += reversed(children)
        return tuple(steps)

    def every(self, length: int) -> Iterator[_Derivation]:
        """Yield one derivation for each sentence of this length.

        Lists are cut short, and made again at a greater size once they run out, so that the first
        sentences come at once however many there are.
        """
        given: set[tuple[str, ...]] = set()
        for symbol in self._start:
            most = 32
            while True:
                listing = self._list_goal((symbol, length), most)
                yield from (listing[words] for words in listing if words not in given)
                given.update(listing)
                if len(listing) < most:
                    break
                most *= 4

    def _add_length(self, length: int) -> None:
        """Work out each nonterminal's chance to derive `length` words, after all fewer."""
        mass, productions = self._mass, self._cnf.productions
        for row in mass:
            row.append(0.0)
        for symbol, row in enumerate(mass):  # a child on its parent's span comes first
            total = 0.0
            for number in self._own.get(symbol, ()):
                _, children, terminal, *_ = productions[number]
                if len(children) == 2:
                    inside = sum(map(mul, mass[children[0]], reversed(mass[children[1]])))
                elif children:
                    inside = mass[children[0]][length]
                else:
                    inside = 1.0 if length == (1 if terminal else 0) else 0.0
                total += self._chances[number] * inside
            # Only whether a mass is zero matters where weights are not followed; keep it finite.
            row[length] = min(total, 1e100)

    def _ways(self, symbol: int, length: int) -> Iterator[tuple[float, int, tuple[_Goal, ...]]]:
        """Yield the chance, the production and the children of each way to derive so many words."""
        for number in self._own.get(symbol, ()):
            _, children, terminal, *_ = self._cnf.productions[number]
            splits: list[tuple[_Goal, ...]]
            if len(children) == 2:
                splits = [((children[0], n), (children[1], length - n)) for n in range(length + 1)]
            elif children:
                splits = [((children[0], length),)]
            else:
                splits = [()] if length == (1 if terminal else 0) else []
            for goals in splits:
                if chance := self._chances[number] * math.prod(self._mass[s][n] for s, n in goals):
                    yield chance, number, goals

    def _list_goal(self, goal: _Goal, most: int) -> _Listing:
        """List up to `most` strings of words for a goal, each with one derivation."""
        known: dict[_Goal, _Listing] = {}
        stack = [self._listing(goal, most, known)]
        while stack:
            if (needed := next(stack[-1], None)) is None:
                stack.pop()
            elif needed not in known:
                stack.append(self._listing(needed, most, known))
        return known[goal]

    def _listing(
        self, goal: _Goal, most: int, known: dict[_Goal, _Listing]
    ) -> Generator[_Goal, None, None]:
        """Fill `known[goal]`, pausing to name each child whose listing it needs first."""
        listing = known[goal] = {}
        for _, number, children in self._ways(*goal):
            yield from children
            for words, steps in self._joined(number, [known[child] for child in children]):
                listing.setdefault(words, steps)
                if len(listing) == most:
                    return

    def _joined(
        self, number: int, children: list[_Listing]
    ) -> Iterator[tuple[tuple[str, ...], _Derivation]]:
        """Yield the words and the derivation that a production makes of each choice of children."""
        if terminal := self._cnf.productions[number].terminal:
            yield from (((word,), (_Node(number, word),)) for word in words_of(terminal))
            return
        nothing: _Listing = {(): ()}
        left, right, *_ = *children, nothing, nothing
        for first, first_steps in left.items():
            for second, second_steps in right.items():
                yield first + second, (_Node(number), *first_steps, *second_steps)


def random_sentences(
    parser: Parser, *, seed: int | None = None, max_length: int = DEFAULT_LENGTH
) -> Iterator[Generated]:
    """Yield sentences of up to `max_length` words without end, as likely as their weights say."""
    derivations, rng = _prepare_derivations(parser, max_length, weighted=True), random.Random(seed)
    return iter(lambda: _draw_sentence(parser, derivations, rng), None)


def all_sentences(parser: Parser, *, max_length: int = DEFAULT_LENGTH) -> Iterator[Generated]:
    """Yield each sentence of up to `max_length` words once, those with the fewest words first."""
    return _list_sentences(parser, _prepare_derivations(parser, max_length, weighted=False))


def _draw_sentence(parser: Parser, derivations: _Derivations, rng: random.Random) -> Generated:
    """Draw derivations until one parses as it is written, and return its sentence."""
    for attempt in range(_DRAWS):
        derivation = derivations.draw(rng)
        # A space inside Japanese is the last resort.
        if found := _write_sentence(parser, derivation, allow_spaces=attempt >= _DRAWS // 2):
            return found
    raise _misread_error(parser, _DRAWS, derivation)


def _list_sentences(parser: Parser, derivations: _Derivations) -> Iterator[Generated]:
    """Yield the sentence of every derivation that parses as it is written, each text once."""
    seen: set[str] = set()
    misread = 0
    for length in derivations.lengths():
        for derivation in derivations.every(length):
            found = _write_sentence(parser, derivation, allow_spaces=True)
            found = found or _reparse(parser, derivation)
            misread = 0 if found else misread + 1
            if misread == _MAX_MISREAD:
                raise _misread_error(parser, misread, derivation)
            if found and found.text not in seen:
                seen.add(found.text)
                yield found
    if not seen:
        raise _misread_error(parser, misread, derivation)


def _words(derivation: _Derivation) -> tuple[str, ...]:
    """Return the words of a derivation, from left to right."""
    return tuple(step.word for step in derivation if step.word)


def _write_sentence(
    parser: Parser, derivation: _Derivation, *, allow_spaces: bool
) -> Generated | None:
    """Write a derivation as a sentence. Return None if the text would not parse that way."""
    text, starts, spaced = _join_words(_words(derivation), parser.segmenter)
    if spaced and not allow_spaces:
        return None
    try:
        parser.limits.check_tokens(len({token.start for token in parser.tokenize(text)}))
    except LimitError:
        return None
    tree = _read_back(parser, derivation, text, starts)
    return Generated(text, _words(derivation), tree) if tree else None


def _reparse(parser: Parser, derivation: _Derivation) -> Generated | None:
    """Parse a derivation's words afresh, and return the sentence if it has any parse.

    A listing keeps one derivation of a sentence, and another may suit the analyser.
    """
    text, _, _ = _join_words(_words(derivation), parser.segmenter)
    try:
        tree = parser.parse(text).best()
    except LimitError:
        return None
    return Generated(text, tuple(leaf.word for leaf in tree.leaves()), tree) if tree else None


def _prepare_derivations(parser: Parser, max_length: int, *, weighted: bool) -> _Derivations:
    """Return the grammar's derivations, with warnings on missing and wrong example words.

    It is an error if no sentence is short enough.
    """
    if not 1 <= max_length <= MAX_LENGTH:
        raise InputError(f"The greatest length is {max_length}. Give one from 1 to {MAX_LENGTH}.")
    derivations = _Derivations(
        parser.compiled.cnf, parser.compiled.start, max_length, weighted=weighted
    )
    unreachable = unreachable_from(parser.grammar, parser.compiled.start_categories)
    own = [rule for rule in own_rules(parser.grammar) if rule.lhs.name not in unreachable]
    for finding in wrong_examples(own, parser.segmenter):
        warnings.warn(warning_text(finding), GrammarWarning, stacklevel=3)
    wordless = _wordless(parser, unreachable)
    names = ", ".join(list(wordless)[:_NAMED]) + (", …" if len(wordless) > _NAMED else "")
    verb = "has" if len(wordless) == 1 else "have"
    advice = (
        f"{names} {verb} only token patterns, and so no words to generate. Give a pattern example "
        "words, as in {pos: 名詞, examples: [猫, 本]}."
    )
    location = next((rule.location for rule in wordless.values()), None)
    if not derivations.lengths():
        lengths = "1 word" if max_length == 1 else f"1 to {max_length} words"
        problem = f"The grammar has no sentence of {lengths} to generate."
        raise GrammarError(f"{problem} {advice if wordless else 'Raise --max-length.'}", location)
    if wordless:
        warnings.warn(str(GrammarError(advice, location)), GrammarWarning, stacklevel=3)
    return derivations


def _wordless(parser: Parser, unreachable: set[str]) -> dict[str, Rule]:
    """Return the first rule of each reachable category that has only patterns without examples.

    Variants count apart in a user's own files. The bundled ones leave rare variants out on purpose.
    """
    own = own_files(parser.grammar)
    usable = {rule.lhs for rule in parser.grammar.rules if _can_write(rule.rhs)}
    names = {category.name for category in usable}
    wordless: dict[str, Rule] = {}
    for rule in (each for each in parser.grammar.rules if each.lhs.name not in unreachable):
        if rule.lhs.name not in names:
            wordless.setdefault(rule.lhs.name, rule)
        elif rule.lhs not in usable and rule.location and rule.location.file in own:
            wordless.setdefault(str(rule.lhs), rule)
    return wordless


def _misread_error(parser: Parser, attempts: int, last: _Derivation) -> GrammarError:
    """Return the error for a grammar whose generated sentences do not parse."""
    text, _, _ = _join_words(_words(last), parser.segmenter)
    return GrammarError(
        f"None of {attempts:,} generated sentences parsed once written out; the last was {text}. "
        "Run `jcky explain` on it, and check that each pattern matches its own examples."
    )


def _join_words(words: Sequence[str], segmenter: Segmenter) -> tuple[str, list[int], bool]:
    """Join the words, with a space wherever the segmenter would not cut by itself.

    Return the text, the offset of each word, and whether an analyser needed a space inside
    Japanese.
    """
    spaced = [False] * len(words)  # after each word
    while True:
        pieces = [f"{word} " if space else word for word, space in zip(words, spaced, strict=True)]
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


def _read_back(
    parser: Parser, derivation: _Derivation, text: str, starts: list[int]
) -> Tree | None:
    """Return the derivation as a tree of the text; None if the lexicon reads a word otherwise."""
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
    """Return the lattice position at the start of each word, and at the end of the last."""
    at = {token.start: span[0] for token, span in zip(lattice.tokens, lattice.spans, strict=True)}
    return [0, *(at.get(start, -1) for start in starts[1:]), lattice.size]


def _can_write(symbols: Iterable[object]) -> bool:
    """Tell whether every terminal among the symbols has words to generate."""
    return all(words_of(symbol) for symbol in symbols if isinstance(symbol, Terminal))


def _possibilities(cnf: Cnf) -> list[float]:
    """Return 1 for each production, but 0 for a pattern that has no words."""
    return [float(_can_write([production.terminal])) for production in cnf.productions]


def _rule_chances(cnf: Cnf) -> list[float]:
    """Return for each production its rule's share of the weight of its category's usable rules."""
    rules = cnf.grammar.rules
    shown = {rule.lhs.name for rule in rules if any(p.examples for p in _patterns(rule))}

    def weight(rule: Rule) -> float:
        """Return a rule's weight, lowered if other patterns of its category have examples."""
        passed_over = rule.lhs.name in shown and any(not p.examples for p in _patterns(rule))
        return rule.weight * (_BESIDE_EXAMPLES if passed_over else 1)

    totals: dict[str, float] = defaultdict(float)
    for rule in dict.fromkeys(rules):
        totals[rule.lhs.name] += weight(rule) if _can_write(rule.rhs) else 0.0
    shares = _possibilities(cnf)
    for number, production in enumerate(cnf.productions):
        if source := production.source:
            share = weight(source) / (totals[source.lhs.name] or 1)
            shares[number] *= share / 2 ** len(source.optional)
    return _given_agreement(cnf, shares) if cnf.grammar.has_conditions else shares


def _patterns(rule: Rule) -> list[Pattern]:
    """Return the token patterns on a rule's right side."""
    return [symbol for symbol in rule.rhs if isinstance(symbol, Pattern)]


def _given_agreement(cnf: Cnf, shares: list[float]) -> list[float]:
    """Scale each rule up by the odds against its children's having the features it asks for.

    Without this a rule would lose its share for being particular, and a grammar rich in features
    would give little but its shortest sentences. The odds and the scales depend on each other, so
    they are worked out in rounds.
    """
    numbers: dict[Rule | None, int] = {None: 0}
    groups = [numbers.setdefault(p.source, len(numbers)) for p in cnf.productions]
    choices = [2 ** len(rule.optional) if rule else 1 for rule in numbers]
    mass, scaled = [0.0] * len(cnf.nonterminals), shares
    reached, rounds = -1, 0
    while rounds < _SETTLING_ROUNDS:
        inside = [math.prod([mass[child] for child in p.children]) for p in cnf.productions]
        odds = [0.0] * len(numbers)
        for group, value in zip(groups, inside, strict=True):
            odds[group] += value / choices[group]
        odds[0] = 1.0  # a helper makes no choice of its own
        scaled = [share / max(odds[g], 1e-30) for share, g in zip(shares, groups, strict=True)]
        mass = [0.0] * len(mass)
        for production, chance, value in zip(cnf.productions, scaled, inside, strict=True):
            mass[production.parent] += chance * value
        now = sum(map(bool, mass))
        reached, rounds = max(now, reached), rounds + 1 if now <= reached else 0
    return scaled
