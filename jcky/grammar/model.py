"""The model of a grammar: symbols, rules, what one file says, and the whole."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from jcky.errors import Location
from jcky.grammar.features.values import Features as Features
from jcky.grammar.features.values import show_features as show_features
from jcky.grammar.patterns import Pattern, Step
from jcky.segment.analogy import Analogy

if TYPE_CHECKING:
    from jcky.grammar.lint.findings import Finding

EPSILON = "ε"

HeadSide = Literal["first", "last"]


class Category(NamedTuple):
    """A nonterminal symbol: a name, and perhaps features."""

    name: str
    features: Features = ()

    def __str__(self) -> str:
        return self.name + show_features(self.features)


class Slashed(Category):
    """A slash category that has features.

    `VP[form=te]/NP[case=o]` has the name `VP/NP`, and the features `form` and `/case`.
    """

    __slots__ = ()

    def parts(self) -> list[Category]:
        """Return the phrase and each of its gaps as a category with its own features."""
        return [
            Category(name, tuple((k[at:], v) for k, v in self.features if k.count("/") == at))
            for at, name in enumerate(self.name.split("/"))
        ]

    def __str__(self) -> str:
        return "/".join(map(str, self.parts()))


def unslashed(category: Category) -> Category:
    """Return the category with its slash as part of the name, and its gap's features as its own."""
    if not isinstance(category, Slashed):
        return category
    return Category(category.name, tuple(sorted((k.lstrip("/"), v) for k, v in category.features)))


@dataclass(frozen=True, slots=True)
class Word:
    """A terminal symbol that matches text by its spelling."""

    text: str

    def __str__(self) -> str:
        return f'"{self.text}"' if "'" in self.text else f"'{self.text}'"


Terminal = Word | Pattern
Symbol = Category | Word | Pattern


@dataclass(frozen=True, slots=True)
class Rule:
    """One alternative of a category. A lexicon entry is a rule whose only child is a terminal."""

    lhs: Category
    rhs: tuple[Symbol, ...]
    weight: float = 1.0
    head: int | None = None  # the position marked with ^
    optional: frozenset[int] = frozenset()  # the positions marked with ?
    location: Location | None = field(default=None, compare=False)
    # Each symbol's relation to the head, or none at all. Not in its text, which models hash.
    relations: tuple[str, ...] = field(default=(), compare=False)

    def __str__(self) -> str:
        symbols = [self.marked(at, str(symbol)) for at, symbol in enumerate(self.rhs)]
        return f"{self.lhs} -> {' '.join(symbols) or EPSILON}"

    def marked(self, at: int, text: str) -> str:
        """Return the text of the symbol at a position, with ^ if it is the head, ? if optional."""
        if at == self.head:
            text = f"^{text}"
        return f"{text}?" if at in self.optional else text

    def categories(self) -> list[Category]:
        """Return the left side, and then the categories on the right side."""
        return [symbol for symbol in (self.lhs, *self.rhs) if isinstance(symbol, Category)]

    def with_categories(self, change: Callable[[Category], Category]) -> "Rule":
        """Return the rule with `change` applied to each of its categories."""
        rhs = tuple(change(s) if isinstance(s, Category) else s for s in self.rhs)
        return replace(self, lhs=change(self.lhs), rhs=rhs)

    @property
    def is_lexical(self) -> bool:
        """Whether the right side is one word or one token pattern."""
        return len(self.rhs) == 1 and not isinstance(self.rhs[0], Category)

    @property
    def has_conditions(self) -> bool:
        """Whether features can keep the rule from applying."""
        return any(isinstance(symbol, Category) and symbol.features for symbol in self.rhs)


class NamedPattern(NamedTuple):
    """A token pattern, or a sequence of them, that has a name under `patterns:`."""

    name: str
    steps: tuple[Step, ...]
    location: Location


class Removal(NamedTuple):
    """One item under `remove:`."""

    item: Category | Rule
    location: Location


class Draft(NamedTuple):
    """What one file says, before it is joined to the others.

    What it calls categories may turn out to be words.
    """

    file: str
    rules: tuple[Rule, ...]
    quotes_words: bool = False  # as NLTK's files do; a bare symbol is then always a category
    start: tuple[tuple[Category, Location], ...] = ()
    inline: tuple[tuple[str, Location], ...] = ()
    includes: tuple[tuple[str, Location], ...] = ()
    segmenter: str | None = None
    ignore: tuple[str, ...] | None = None
    head: HeadSide | None = None
    model: str | None = None
    syntax: str = "text"  # the name of the one that it was read in
    patterns: tuple[NamedPattern, ...] = ()
    removals: tuple[Removal, ...] = ()
    like: tuple[Analogy, ...] = ()
    doubts: "tuple[Finding, ...]" = ()
    uses_names: bool = False  # whether a rule may have `is`, which linking then writes out
    included_by: tuple[str, ...] = ()  # the files that led to this one, the outermost first

    def undefined(self, defined: set[str]) -> set[str]:
        """Return the bare symbols on its right sides that are not among the `defined` names."""
        return {s.name for r in self.rules for s in r.rhs if isinstance(s, Category)} - defined

    @property
    def chain(self) -> tuple[str, ...]:
        """The files that included this one, the outermost first, and then this file."""
        return (*self.included_by, self.file)


@dataclass(frozen=True, repr=False)
class Grammar:
    """Rules and settings. Get one from `load_grammar` or `read_grammar`."""

    rules: tuple[Rule, ...]
    start: tuple[Category, ...]
    segmenter: str = "whitespace"
    ignore: tuple[str, ...] | None = None  # None: the punctuation that the grammar has no use for
    inline: frozenset[str] = frozenset()
    head: HeadSide = "first"
    has_heads: bool = False  # whether the writer said anything about heads
    model: str | None = None  # the path of a ranking model
    name: str = "grammar"
    files: tuple[str, ...] = ()  # every file that was read, included ones too
    like: tuple[Analogy, ...] = ()  # words for the segmenter to learn
    # The rest is for jcky's own packages, and may change.
    schemata: tuple[Rule, ...] = ()  # the rules before `VP/?x` was written out, if they have any
    removed: frozenset[str] = frozenset()  # categories of which `remove` left nothing
    doubts: "tuple[Finding, ...]" = field(default=(), compare=False)  # what may have been misread
    # What was linked. It is not an argument, so that `dataclasses.replace` leaves it behind.
    drafts: tuple[Draft, ...] = field(default=(), init=False, compare=False)
    # Of its files, if it is in the cache. It is left behind in the same way.
    fingerprint: str = field(default="", init=False, compare=False)

    def __repr__(self) -> str:
        return f"<Grammar {self.name}: {len(self.rules)} rules>"

    @cached_property
    def categories(self) -> tuple[str, ...]:
        """The names that have rules, in the order written."""
        return tuple(dict.fromkeys(rule.lhs.name for rule in self.rules))

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The words that the rules and the lexicon spell out, in the order written."""
        symbols = (symbol for rule in self.rules for symbol in rule.rhs)
        return tuple(dict.fromkeys(symbol.text for symbol in symbols if isinstance(symbol, Word)))

    @cached_property
    def kinds_of_values(self) -> frozenset[type]:
        """The classes of its features' values: none without features, and `str` for flat ones."""
        symbols = (symbol for rule in self.rules for symbol in (rule.lhs, *rule.rhs))
        return frozenset(
            {type(v) for s in symbols if isinstance(s, Category) for _, v in s.features}
        )

    @cached_property
    def has_conditions(self) -> bool:
        """Whether features can keep some rule from applying."""
        return any(rule.has_conditions for rule in self.rules)

    @cached_property
    def is_weighted(self) -> bool:
        """Whether some rule or word has a weight other than 1."""
        return any(rule.weight != 1 for rule in self.rules)
