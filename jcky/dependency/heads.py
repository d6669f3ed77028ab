"""Dependencies between tokens, read off the heads of a tree."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from jcky.dependency.nodes import Node, Nodes, Phrases, flat_root
from jcky.grammar.model import HeadSide
from jcky.segment.token import Token

if TYPE_CHECKING:
    from jcky.cky.analysis import Analysis


@dataclass(frozen=True, slots=True)
class Dependency:
    """A token and the token that it depends on."""

    token: Token
    head: Token | None  # None for the root
    phrase: str = ""  # the largest phrase that the token heads
    relation: str = ""  # to its head
    upos: str = ""  # the universal part of speech


def best_dependencies(analysis: "Analysis", *, partial: bool) -> list[Dependency]:
    """Return the dependencies of the best parse; with `partial`, else those of the best phrases."""
    return read_dependencies(analysis, analysis.best_phrases(partial=partial))


def read_dependencies(analysis: "Analysis", phrases: Phrases) -> list[Dependency]:
    """Return a dependency for each token of the sentence, or none if there are no phrases."""
    return dependencies_of(Nodes(phrases, analysis.lattice.all_tokens, analysis.grammar.head).all)


def dependencies_of(nodes: Iterable[Node]) -> list[Dependency]:
    """Return the dependency of each node.

    Only the relations that the rules name are filled in; `relations/` does the rest.
    """
    return [
        Dependency(each.token, each.head.token if each.head else None, each.phrase, each.relation)
        for each in nodes
    ]


def flat_dependencies(tokens: Sequence[Token], side: HeadSide) -> list[Dependency]:
    """Make every token depend on the first or the last word, for a sentence with no phrase."""
    root = flat_root(tokens, side)
    return [Dependency(token, None if token is root else root) for token in tokens]
