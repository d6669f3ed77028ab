"""The classifiers that choose each token's head, relation and universal tag."""

from collections.abc import Container, Mapping
from typing import TYPE_CHECKING

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.attaching import Arc, State
from jcky.dependency.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.dependency.relations.conventions import Label, one_subject, one_subject_and_object
from jcky.dependency.relations.endings import OF_ENDINGS, with_regular_endings
from jcky.dependency.relations.sentence import Sentence, TokenTraits
from jcky.dependency.relations.topics import with_topic_objects
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import QUOTATION_CATEGORY, TOPIC_KINDS

if TYPE_CHECKING:
    from jcky.dependency.weights import Weights

_NO_CHOICE = ("punct", "dep")  # for a word
_NO_ROLE = (*_NO_CHOICE, "nsubj", "csubj", "obj")  # for a phrase that fills neither が nor を
_new = tuple.__new__  # makes a named tuple in half the time


class Labeller:
    """The classifiers, which together give Universal Dependencies.

    The first edition sees bunsetsu unjoined, and tells subjects from objects by `topics`. The
    second sees no politeness, and is told the subjects and objects.
    """

    def __init__(
        self,
        arcs: "Weights",
        relations: "Weights",
        tags: "Weights",
        topics: "Weights",
        edition: int,
    ) -> None:
        self._arcs = arcs
        self._relations = relations
        self._tags = tags
        self._topics = topics
        self.edition = edition

    def label(self, sentence: Sentence, roles: dict[int, str]) -> list[Label]:
        """Choose a head, a relation and a universal tag for each token.

        `roles` has, for each token of a phrase that depends on a predicate, the relation that its
        case gives it: `nsubj`, `csubj`, `obj`, or an empty one if it is none of those.
        """
        state = State(sentence)
        heads, named = state.attach(self.likeliest), state.named
        arcs = Arcs(sentence, heads)
        relations = [
            "root" if head == ROOT else named.get(at) or self._relation(arcs, at, head, roles)
            for at, head in enumerate(heads)
        ]
        if self.edition > 1:
            heads, relations = with_regular_endings(sentence, heads, relations)
        labels = []
        for at in range(len(heads)):
            head, relation = heads[at], relations[at]
            upos = self._upos(arcs, at, relation)
            if upos == "PUNCT" and head != ROOT:  # UD allows it no other relation
                relation = named.get(at) or "punct"
            labels.append(_new(Label, (head, relation, upos)))
        if self.edition == 1:
            return one_subject_and_object(with_topic_objects(self._topics, sentence, labels, named))
        return one_subject(labels)

    def likeliest(self, state: State, arcs: list[Arc]) -> Arc:
        """Return the arc with the highest score, or the first of several."""
        scores = arc_scores(self._arcs, state, arcs)
        return arcs[scores.index(max(scores))]

    def _relation(self, arcs: Arcs, at: int, head: int, roles: dict[int, str]) -> str:
        """Return the best of the relations that a token may have to its head."""
        word = arcs.sentence.word(at)
        if not word.is_word:
            return best(self._relation_scores(arcs, at), "dep")
        if self.edition == 1:
            return best(self._relation_scores(arcs, at), "dep", ("punct",))
        is_inside = word.bunsetsu == arcs.sentence.word(head).bunsetsu
        if head < at and (word.leans or (is_inside and _is_helper(word))):
            found = self._relation_scores(arcs, at)
            of_endings = {name: score for name, score in found.items() if name in OF_ENDINGS}
            return best(of_endings, "aux" if word.shape else "mark")
        role = None if is_inside else roles.get(at)
        if role == "" and word.label == QUOTATION_CATEGORY:
            return "ccomp"
        if role == "" and word.tag.startswith(NOUNS) and word.tail.startswith(TOPIC_KINDS):
            return "obl"
        barred = _NO_CHOICE if role is None else _NO_ROLE
        return role or best(self._relation_scores(arcs, at), "dep", barred)

    def _relation_scores(self, arcs: Arcs, at: int) -> dict[str, int]:
        """Return the score of each relation from a token to its head."""
        return self._relations.scores(arcs.relation_clues(at))

    def _upos(self, arcs: Arcs, at: int, relation: str) -> str:
        """Return the best universal tag for a token that has this relation."""
        word = arcs.sentence.word(at)
        found = self._tags.scores(arcs.tag_clues(at) + clues_of_relation(word, relation))
        return best(found, "X", ("PUNCT",) if word.is_word else ())


def best(scores: dict[str, int], default: str, barred: Container[str] = ()) -> str:
    """Return the first class with the highest score that is not barred, or else `default`."""
    found, top, is_first = default, 0, True
    for name, score in scores.items():
        if (is_first or score > top) and name not in barred:
            found, top, is_first = name, score, False
    return found


def arc_scores(weights: "Weights", state: State, arcs: list[Arc]) -> list[int]:
    """Return the score of each arc that could be taken next."""
    by_pair: dict[int, Mapping[str, int]] = {}  # by the left token, since they are neighbours
    found = []
    for dependent, head in arcs:
        left, right = min(dependent, head), max(dependent, head)
        if left not in by_pair:
            by_pair[left] = weights.scores(pair_clues(state, left, right))
        found.append(by_pair[left].get(direction(dependent, head), 0))
    return found


def direction(dependent: int, head: int) -> str:
    """Return the class that an arc is scored as: > if its head comes later, and else <."""
    return ">" if dependent < head else "<"


def _is_helper(word: TokenTraits) -> bool:
    """Tell whether a word is a verb that the bundled grammar calls a suffix: (高)すぎる."""
    return (
        bool(word.shape) and word.category.rstrip("<>") == "Suffix" and word.tag.startswith("動詞")
    )
