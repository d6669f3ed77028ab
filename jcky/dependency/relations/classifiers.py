"""The classifiers that choose each token's head, relation and universal tag."""

from collections.abc import Container, Mapping, Sequence
from functools import lru_cache, partial
from types import MappingProxyType
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.dependency.relations.conventions import Label, one_subject, one_subject_and_object
from jcky.dependency.relations.endings import OF_ENDINGS, with_regular_endings
from jcky.dependency.relations.perceptron import Weights, best, scores
from jcky.dependency.relations.sentence import Arc, Sentence, State, TokenTraits, attach
from jcky.dependency.relations.topics import with_topic_objects
from jcky.dependency.stored import pack, unpack
from jcky.errors import InputError
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import QUOTATION_CATEGORY, TOPIC_KINDS
from jcky.text.characters import visible

EDITION = 2  # of the labellers that `jcky train` makes now

_NO_CHOICE = ("punct", "dep")  # for a word
_NO_ROLE = (*_NO_CHOICE, "nsubj", "csubj", "obj")  # for a phrase that fills neither が nor を


class Labeller(NamedTuple):
    """The weights of the classifiers, which together give Universal Dependencies.

    The first edition sees bunsetsu unjoined, and tells subjects from objects by `topics`. The
    second sees no politeness, and is told the subjects and objects.
    """

    arcs: Weights
    relations: Weights
    tags: Weights
    topics: Weights = MappingProxyType({})
    edition: int = 1

    def label(self, sentence: Sentence, roles: Mapping[int, str]) -> list[Label]:
        """Choose a head, a relation and a universal tag for each token.

        `roles` has, for each token of a phrase that depends on a predicate, the relation that its
        case gives it: `nsubj`, `csubj`, `obj`, or an empty one if it is none of those.
        """
        heads, named = attach(sentence, partial(self._likeliest, sentence))
        arcs, labels = Arcs(sentence, heads), []
        relations = [
            "root"
            if head == ROOT
            else named.get(at) or self._relation(sentence, arcs, at, head, roles)
            for at, head in enumerate(heads)
        ]
        if self.edition > 1:
            heads, relations = with_regular_endings(sentence, heads, relations)
        for at, (word, head, relation) in enumerate(
            zip(sentence.words, heads, relations, strict=True)
        ):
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
        self, sentence: Sentence, arcs: Arcs, at: int, head: int, roles: Mapping[int, str]
    ) -> str:
        """Return the best of the relations that a token may have to its head."""
        word, found = sentence.words[at], scores(self.relations, arcs.relation_clues(at))
        if not word.is_word:
            return best(found, "dep")
        if self.edition == 1:
            return best(_without(found, ("punct",)), "dep")
        is_inside = sentence.bunsetsu[at] == sentence.bunsetsu[head]
        if head < at and (at in sentence.leaning or (is_inside and _is_helper(word))):
            return best(_only(found, OF_ENDINGS), "aux" if word.shape else "mark")
        role = None if is_inside else roles.get(at)
        if role == "" and sentence.labels[at] == QUOTATION_CATEGORY:
            return "ccomp"
        if role == "" and word.tag.startswith(NOUNS) and word.tail.startswith(TOPIC_KINDS):
            return "obl"
        return role or best(_without(found, _NO_CHOICE if role is None else _NO_ROLE), "dep")

    def _likeliest(self, sentence: Sentence, state: State, arcs: Sequence[Arc]) -> Arc:
        """Return the arc with the highest score."""
        found = arc_scores(self.arcs, sentence, state, arcs)
        return max(arcs, key=found.__getitem__)


def _is_helper(word: TokenTraits) -> bool:
    """Tell whether a word is a verb that the bundled grammar calls a suffix: (高)すぎる."""
    return (
        bool(word.shape) and word.category.rstrip("<>") == "Suffix" and word.tag.startswith("動詞")
    )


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
