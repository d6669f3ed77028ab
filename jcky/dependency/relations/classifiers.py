"""The classifiers that choose each token's head, relation and universal tag."""

from collections.abc import Container, Mapping, Sequence
from functools import lru_cache, partial
from types import MappingProxyType
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.dependency.relations.conventions import Label, one_subject, one_subject_and_object
from jcky.dependency.relations.perceptron import Weights, best, scores
from jcky.dependency.relations.sentence import Arc, Sentence, State, TokenTraits, attach
from jcky.dependency.relations.topics import with_topic_objects
from jcky.dependency.stored import pack, unpack
from jcky.errors import InputError
from jcky.text.characters import visible

EDITION = 2  # of the labellers that `jcky train` makes now

_SUBJECTS = ("nsubj", "csubj")
_CORE = (*_SUBJECTS, "obj")
_OF_FUNCTION_WORDS = ("aux", "cop", "case", "mark", "fixed", "cc")


class Labeller(NamedTuple):
    """The weights of the classifiers, which together give Universal Dependencies.

    The first edition sees bunsetsu unjoined, and tells subjects from objects by `topics`. The
    second sees no politeness, and is told the cases of the arguments.
    """

    arcs: Weights
    relations: Weights
    tags: Weights
    topics: Weights = MappingProxyType({})
    edition: int = 1

    def label(self, sentence: Sentence, cases: Mapping[int, str]) -> list[Label]:
        """Choose a head, a relation and a universal tag for each token.

        `cases` has, for each token of a phrase that depends on a predicate, the case that the
        phrase fills there. It is empty for a phrase that fills none.
        """
        heads, named = attach(sentence, partial(self._likeliest, sentence))
        arcs, labels = Arcs(sentence, heads), []
        for at, (word, head) in enumerate(zip(sentence.words, heads, strict=True)):
            relation = "root" if head == ROOT else named.get(at)
            if not relation:
                leads_out = sentence.bunsetsu[at] != sentence.bunsetsu[head]
                found = scores(self.relations, arcs.relation_clues(at))
                relation = self._relation(
                    found, word, head < at, cases.get(at) if leads_out else None
                )
            tags = scores(self.tags, arcs.tag_clues(at) + clues_of_relation(word, relation))
            upos = best(_without(tags, ("PUNCT",)) if word.is_word else tags, "X")
            if upos == "PUNCT" and head != ROOT:  # UD allows it no other relation
                relation = named.get(at) or "punct"
            labels.append(Label(head, relation, upos))
        if self.edition == 1:
            return one_subject_and_object(with_topic_objects(self.topics, sentence, labels, named))
        return one_subject(labels)

    def to_bytes(self) -> bytes:
        """Return the weights as a model file stores them."""
        return pack(self._replace(topics=dict(self.topics))._asdict())

    def _relation(
        self, found: Mapping[str, int], word: TokenTraits, is_leftward: bool, case: str | None
    ) -> str:
        """Return the best of the scored relations that a token may have."""
        if not word.is_word:
            return best(found, "dep")
        if self.edition == 1:
            return best(_without(found, ("punct",)), "dep")
        if case == "を":
            return "obj"
        if case == "が":
            return best(_only(found, _SUBJECTS), "nsubj")
        if word.is_function and is_leftward:
            return best(_only(found, _OF_FUNCTION_WORDS), "dep")
        return best(_without(found, ("punct", "dep", *(() if case is None else _CORE))), "dep")

    def _likeliest(self, sentence: Sentence, state: State, arcs: Sequence[Arc]) -> Arc:
        """Return the arc with the highest score."""
        found = arc_scores(self.arcs, sentence, state, arcs)
        return max(arcs, key=found.__getitem__)


def _only(found: Mapping[str, int], names: Container[str]) -> dict[str, int]:
    return {name: score for name, score in found.items() if name in names}


def _without(found: Mapping[str, int], names: Container[str]) -> dict[str, int]:
    return {name: score for name, score in found.items() if name not in names}


@lru_cache(maxsize=4)
def read_labeller(data: bytes) -> Labeller:
    """Read a labeller from its part of a model file.

    That takes a tenth of a second, so it waits until a relation is asked for.
    """
    try:
        labeller = Labeller(**unpack(data))
        tables = labeller.arcs, labeller.relations, labeller.tags, labeller.topics
        rows = [row for weights in tables for row in weights.values()]
        kinds = {type(weight) for row in rows for weight in row.values()}
        names = "".join(set().union(*rows))  # they are printed as relations and tags
        if kinds <= {int} and visible(names) == names and labeller.edition in (1, EDITION):
            return labeller
    except (ValueError, TypeError, AttributeError):
        pass
    raise InputError("The model's relations are damaged. Make it again with `jcky train`.")


def arc_scores(
    weights: Weights, sentence: Sentence, state: State, arcs: Sequence[Arc]
) -> dict[Arc, int]:
    """Return the score of each arc that could be taken next."""
    pairs = {(min(arc), max(arc)) for arc in arcs}
    by_pair = {pair: scores(weights, pair_clues(sentence, state, *pair)) for pair in pairs}
    return {arc: by_pair[min(arc), max(arc)].get(direction(arc), 0) for arc in arcs}


def direction(arc: Arc) -> str:
    """Return the class that an arc is scored as: > if its head comes later, and else <."""
    return ">" if arc.dependent < arc.head else "<"
