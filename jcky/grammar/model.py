"""A grammar as its writer wrote it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from jcky.errors import Location
from jcky.grammar.features.values import Features as Features
from jcky.grammar.features.values import show_features as show_features
from jcky.grammar.patterns import Pattern
from jcky.segment.analogy import Analogy

if TYPE_CHECKING:
    from jcky.grammar.reading.draft import Draft

EPSILON = "ε"

HeadSide = Literal["first", "last"]


class Category(NamedTuple):
    name: str
    features: Features = ()

    def __str__(self) -> str:
        return self.name + show_features(self.features)


class Slashed(Category):
    """`VP[form=te]/NP[case=o]` has the name `VP/NP`, and the features `form` and `/case`."""

    __slots__ = ()

    def parts(self) -> list[Category]:
        """The phrase and its gaps."""
        return [
            Category(name, tuple((k[at:], v) for k, v in self.features if k.count("/") == at))
            for at, name in enumerate(self.name.split("/"))
        ]

    def __str__(self) -> str:
        return "/".join(map(str, self.parts()))


def unslashed(category: Category) -> Category:
    """As if a slash were just part of the name, and all the features the category's own."""
    if not isinstance(category, Slashed):
        return category
    return Category(category.name, tuple(sorted((k.lstrip("/"), v) for k, v in category.features)))


@dataclass(frozen=True, slots=True)
class Word:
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
        """The left side, and those on the right."""
        return [symbol for symbol in (self.lhs, *self.rhs) if isinstance(symbol, Category)]

    def with_categories(self, change: Callable[[Category], Category]) -> "Rule":
        rhs = tuple(change(s) if isinstance(s, Category) else s for s in self.rhs)
        return replace(self, lhs=change(self.lhs), rhs=rhs)

    @property
    def is_lexical(self) -> bool:
        return len(self.rhs) == 1 and not isinstance(self.rhs[0], Category)


class Doubt(NamedTuple):
    """Something in a file that may not have been read as its writer meant."""

    location: Location
    message: str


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
    doubts: tuple[Doubt, ...] = field(default=(), compare=False)
    # What was linked. It is not an argument, so that `dataclasses.replace` leaves it behind.
    drafts: "tuple[Draft, ...]" = field(default=(), init=False, compare=False)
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
        return any(isinstance(s, Category) and s.features for rule in self.rules for s in rule.rhs)

    @cached_property
    def is_weighted(self) -> bool:
        return any(rule.weight != 1 for rule in self.rules)
