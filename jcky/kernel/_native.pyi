"""All that the kernel offers. Each name means what its twin in Python does."""

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, Protocol, TypeVar, overload

_Item = tuple[int, int, int]  # symbol, start, end

# Gives the indexes of the tokens of an item's word, its head first; none if it is no word.
_MatchedTokens = Callable[[_Item], Sequence[int]]

class Rules:
    def __init__(
        self,
        # Parent, children (None for a word), score, and which child is the head.
        # An empty child is the head only if both are empty.
        productions: Iterable[tuple[int, tuple[int, ...] | None, float, int]],
        empty: list[bool],  # by symbol
        check: Callable[[], None],  # called now and then, and may raise
    ) -> None: ...

class Table:
    # A match is its production, and then the indexes of its tokens.
    def __init__(self, rules: Rules, size: int, matches: Mapping[_Item, Sequence[Any]]) -> None: ...
    def rows(self) -> Sequence[dict[int, int]]: ...
    def derives(self, symbol: int, start: int, end: int) -> bool: ...

class Forest:
    roots: tuple[int, ...]
    def __init__(self, table: Table, roots: Iterable[_Item], most_stored: int) -> None: ...
    def items(self) -> Sequence[_Item]: ...
    def edges(self) -> Sequence[Sequence[tuple[int, int, int]]]: ...
    def order(self) -> Sequence[int]: ...
    def outline(
        self,
        root: int,
        shown: Sequence[object],  # a list, by symbol; true for those that trees show
        relations: list[tuple[str, ...]],
        scores: list[float],
        choices: list[int],
    ) -> list[Any]:
        """List the words and phrases of the tree that takes each node's choice of edge.

        Children come first, and no phrase may be empty. A word is an item. A phrase is its symbol,
        number of children, head child, score and marks.
        """
    def count(self) -> int: ...
    def counts(self) -> list[int]: ...
    def heads(self, matched_tokens: _MatchedTokens) -> list[int]: ...

class Scores(Sequence[Sequence[float]]):
    def __init__(self, forest: Forest) -> None:
        """Give each edge the score of its production."""
    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, node: int) -> Sequence[float]: ...
    @overload
    def __getitem__(self, nodes: slice) -> Sequence[Sequence[float]]: ...
    def viterbi(self) -> tuple[list[float], list[int]]: ...
    def inside(self, temperature: float) -> list[float]: ...

class Outside:
    def __init__(
        self,
        scores: Scores,
        temperature: float,
        inside: list[float],
        tokens: int,  # how many
        matched_tokens: _MatchedTokens,
        shown: Sequence[object],  # as for `Forest.outline`
    ) -> None: ...
    def heads(self, root_shares: Sequence[float]) -> dict[int, dict[int, float]]: ...

class Templates:
    def __init__(
        self,
        seeds: Sequence[int],  # by template
        of_words: int,  # how many templates, from the first, look at no spans
        # For the dependent, the head, between, reach and join: clue, template and factor.
        groups: Sequence[Sequence[tuple[int, int, int]]],
        bits: int,
    ) -> None: ...

class _Clues(Protocol):
    labels: list[int]  # by symbol
    ranked: list[bool]  # by token
    places: list[int]  # by token
    @property
    def matched_tokens(self) -> _MatchedTokens: ...
    def side(self, token: int) -> tuple[str, ...]: ...
    def between(self, dependent: int, head: int) -> tuple[str, ...]: ...
    def reach(self, start: int, end: int) -> tuple[str, ...]: ...
    def mirror(self, start: int, end: int) -> int: ...
    def join(self, label: int, head_label: int, lead: int) -> tuple[str, ...]: ...

def score_edges(
    forest: Forest,
    templates: Templates,
    clues: _Clues,
    rule_scores: list[float],  # by production
    weights: array[int],
    scale: float,
) -> Scores: ...

class _Losses(Protocol):
    has_brackets: bool
    def of_word(self, item: _Item, head: int) -> float: ...
    def of_arc(self, dependent: int, head: int) -> float: ...
    def of_phrase(self, item: _Item, dependent: _Item) -> float: ...

class Example: ...

def make_example(
    forest: Forest,
    templates: Templates,
    clues: _Clues,
    rule_features: list[int | None],  # by production
    priors: list[float],  # likewise
    losses: _Losses,
) -> Example: ...

class Learner:
    def __init__(self, bits: int, settings: Sequence[float]) -> None: ...
    def learn(self, example: Example) -> None: ...
    def averages(self) -> tuple[bytes, float]: ...

class Weights:
    def __init__(self, rows: Mapping[str, Mapping[str, int]]) -> None: ...
    def __contains__(self, feature: str) -> bool: ...
    def scores(self, features: list[str]) -> dict[str, int]: ...

_Value = TypeVar("_Value")

class Maker(Generic[_Value]):
    def __init__(self, kind: type[_Value], fields: tuple[str, ...]) -> None: ...
    def __call__(self, *values: object) -> _Value: ...
