"""Heads, relations and tags for the tokens of a parse, by a trained model."""

import json
import zlib
from collections.abc import Sequence
from functools import lru_cache, partial
from types import MappingProxyType
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.errors import InputError
from jcky.relations.attaching import Arc, State, attach
from jcky.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.relations.conventions import Label, one_subject_and_object
from jcky.relations.perceptron import Weights, best, scores
from jcky.relations.sentence import Sentence
from jcky.relations.topics import with_topic_objects

_MOST_BYTES = 200_000_000


class Labeller(NamedTuple):
    arcs: Weights
    relations: Weights
    tags: Weights
    topics: Weights = MappingProxyType({})

    def label(self, sentence: Sentence) -> list[Label]:
        heads, named = attach(sentence, partial(self._likeliest, sentence))
        arcs, labels = Arcs(sentence, heads), []
        for at, head in enumerate(heads):
            relation = "root" if head == ROOT else named.get(at)
            relation = relation or best(scores(self.relations, arcs.relation_clues(at)), "dep")
            clues = arcs.tag_clues(at) + clues_of_relation(sentence.words[at], relation)
            upos = best(scores(self.tags, clues), "X")
            if upos == "PUNCT" and head != ROOT:  # UD allows it no other relation
                relation = named.get(at) or "punct"
            labels.append(Label(head, relation, upos))
        return one_subject_and_object(with_topic_objects(self.topics, sentence, labels, named))

    def to_bytes(self) -> bytes:
        return zlib.compress(
            json.dumps(self._asdict(), ensure_ascii=False, separators=(",", ":")).encode(
                errors="replace"
            ),
            9,
        )

    def _likeliest(self, sentence: Sentence, state: State, arcs: Sequence[Arc]) -> Arc:
        found = arc_scores(self.arcs, sentence, state, arcs)
        return max(arcs, key=found.__getitem__)


@lru_cache(maxsize=4)
def read_labeller(data: bytes) -> Labeller:
    """It is read when it is first needed, which spares every other start a tenth of a second."""
    try:
        labeller = Labeller(**json.loads(zlib.decompressobj().decompress(data, _MOST_BYTES)))
        rows = (row for weights in labeller for row in weights.values())
        if {type(weight) for row in rows for weight in row.values()} <= {int}:
            return labeller
    except (zlib.error, ValueError, TypeError, AttributeError, RecursionError):
        pass
    raise InputError("The model's relations are damaged. Make it again with `jcky train`.")


def arc_scores(
    weights: Weights, sentence: Sentence, state: State, arcs: Sequence[Arc]
) -> dict[Arc, int]:
    pairs = {(min(arc), max(arc)) for arc in arcs}
    by_pair = {pair: scores(weights, pair_clues(sentence, state, *pair)) for pair in pairs}
    return {arc: by_pair[min(arc), max(arc)].get(direction(arc), 0) for arc in arcs}


def direction(arc: Arc) -> str:
    return ">" if arc.dependent < arc.head else "<"
