"""Relations and universal tags for a parse: named by its rules, chosen by a model, or `dep`."""

import json
import unicodedata
import zlib
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from types import MappingProxyType
from typing import NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.probabilities import ROOT
from jcky.dependency.bunsetsu import (
    Bunsetsu,
    BunsetsuList,
    read_bunsetsu,
    skipped_markup,
    unjoined_bunsetsu,
    with_confidence,
)
from jcky.dependency.heads import Dependency, Phrases, read_dependencies
from jcky.dependency.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.dependency.relations.conventions import Label, first_heads_list, one_subject_and_object
from jcky.dependency.relations.perceptron import Weights, best, scores
from jcky.dependency.relations.sentence import Arc, Sentence, State, attach, read_sentence
from jcky.dependency.relations.topics import with_topic_objects
from jcky.errors import InputError
from jcky.japanese.tags import universal_tag
from jcky.segment.token import Token
from jcky.text.characters import visible

_MOST_BYTES = 200_000_000

_UNTOLD = ("dep", "punct", "root")  # relations that say nothing of a bunsetsu


class Labeller(NamedTuple):
    """The weights of four classifiers, which together give Universal Dependencies."""

    arcs: Weights
    relations: Weights
    tags: Weights
    topics: Weights = MappingProxyType({})

    def label(self, sentence: Sentence) -> list[Label]:
        """Choose a head, a relation and a universal tag for each token."""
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
        """Return the weights as a model file stores them: compressed JSON."""
        text = json.dumps(self._asdict(), ensure_ascii=False, separators=(",", ":"))
        return zlib.compress(text.encode(errors="replace"), 9)

    def _likeliest(self, sentence: Sentence, state: State, arcs: Sequence[Arc]) -> Arc:
        """Return the arc with the highest score."""
        found = arc_scores(self.arcs, sentence, state, arcs)
        return max(arcs, key=found.__getitem__)


@lru_cache(maxsize=4)
def read_labeller(data: bytes) -> Labeller:
    """Read a labeller from its part of a model file.

    That takes a tenth of a second, so it waits until a relation is asked for.
    """
    try:
        labeller = Labeller(**json.loads(zlib.decompressobj().decompress(data, _MOST_BYTES)))
        rows = [row for weights in labeller for row in weights.values()]
        kinds = {type(weight) for row in rows for weight in row.values()}
        names = "".join(set().union(*rows))  # they are printed as relations and tags
        if kinds <= {int} and visible(names) == names:
            return labeller
    except (zlib.error, ValueError, TypeError, AttributeError, RecursionError):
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


def labelled_dependencies(analysis: Analysis, phrases: Phrases) -> list[Dependency]:
    """Return each token's dependency with its relation and its universal tag."""
    found = read_dependencies(analysis, phrases)
    if not analysis.labeller or not found:
        return list(map(with_default_labels, found))
    words, labels = _learnt_labels(analysis, phrases, found)
    learnt = {
        each.token: Dependency(
            each.token, None if head == ROOT else words[head].token, each.phrase, *rest
        )
        for each, (head, *rest) in zip(words, first_heads_list(labels), strict=True)
    }
    return [learnt.get(each.token) or with_default_labels(each) for each in found]


def labelled_bunsetsu(analysis: Analysis, phrases: Phrases) -> BunsetsuList:
    """Return the bunsetsu with their relations and their confidence.

    As in the tree, a member of a list depends on the next one.
    """
    found, bunsetsu = read_dependencies(analysis, phrases), read_bunsetsu(analysis, phrases)
    if analysis.labeller and found:
        words, labels = _learnt_labels(analysis, phrases, found)
        numbers = {token: number for number, each in enumerate(bunsetsu) for token in each.tokens}
        owners = [numbers[each.token] for each in words]
        relations = {
            owner: relation
            for owner, (head, relation, _) in zip(owners, labels, strict=True)
            if head != ROOT and owners[head] == bunsetsu[owner].head and relation not in _UNTOLD
        }
    else:
        named = {each.token: each.relation for each in found}
        relations = {
            at: named[each.head_token] for at, each in enumerate(bunsetsu) if each.head_token
        }
    labelled = [replace(each, relation=relations.get(at, "")) for at, each in enumerate(bunsetsu)]
    return BunsetsuList(with_confidence(analysis, labelled))


def with_default_labels(dependency: Dependency) -> Dependency:
    """Return the dependency with the relation and the tag that can be given without a model."""
    upos = _rough_upos(dependency.token)
    default = "punct" if upos == "PUNCT" else "dep"
    relation = (dependency.relation or default) if dependency.head else "root"
    return replace(dependency, relation=relation, upos=upos)


def _learnt_labels(
    analysis: Analysis, phrases: Phrases, found: Sequence[Dependency]
) -> tuple[Sequence[Dependency], list[Label]]:
    """Return the dependencies of the tokens that are not markup, and the model's label for each."""
    bunsetsu: Sequence[Bunsetsu] = unjoined_bunsetsu(analysis, phrases)
    if markup := skipped_markup(analysis, found):
        found = [each for each in found if each.token not in markup]
        bunsetsu = [
            replace(each, tokens=tuple(token for token in each.tokens if token not in markup))
            for each in bunsetsu
        ]
    return found, read_labeller(analysis.labeller).label(read_sentence(phrases, found, bunsetsu))


def _rough_upos(token: Token) -> str:
    """Guess a token's universal tag from the token alone."""
    if token.surface and all(unicodedata.category(char)[0] == "P" for char in token.surface):
        return "PUNCT"
    return universal_tag(token.pos)
