"""Predicates and their arguments, as the public API gives them."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Argument:
    """A noun that fills a case of a predicate. Its text is its head noun, as a whole compound."""

    case: str  # the particle that it would have with the predicate as it stands
    active_case: str  # the same with the plain active verb; empty if that has no place for it
    text: str
    start: int
    end: int
    confidence: float  # how often an argument like this one is right


@dataclass(frozen=True, slots=True)
class Predicate:
    """A verb, an adjective or a noun with the copula. Its text includes its auxiliaries."""

    text: str
    start: int
    end: int
    base: str  # the dictionary form: 食べる, 勉強する, 静かだ
    voice: str  # active, passive, causative, causative-passive or potential
    arguments: tuple[Argument, ...] = ()  # in the order of the sentence
    stem_end: int = field(default=0, repr=False)  # where its endings start, to line it up with gold
