"""Labelling a parse: its relations, its universal tags, and the arguments that decide some of them.

A relation is named by a rule, chosen by a model, or `dep`.
"""

import unicodedata
from dataclasses import replace
from functools import cached_property

from jcky.cky.analysis import Analysis
from jcky.cky.probabilities import ROOT
from jcky.dependency.arguments.finder import read_finder, read_predicates
from jcky.dependency.arguments.scene import Scene
from jcky.dependency.arguments.units import BARE, Unit, read_units
from jcky.dependency.arguments.values import Predicate
from jcky.dependency.bunsetsu import BunsetsuList, Cut, with_confidence
from jcky.dependency.heads import Dependency, Phrases
from jcky.dependency.relations.classifiers import read_labeller
from jcky.dependency.relations.conventions import Label, first_heads_list
from jcky.dependency.relations.sentence import read_sentence
from jcky.japanese.tags import universal_tag
from jcky.segment.token import Token

_UNTOLD = ("dep", "punct", "root")  # relations that say nothing of a bunsetsu


class Labelling:
    """All that is read off one parse, or a sequence of phrases. Each part is worked out once."""

    def __init__(self, analysis: Analysis, phrases: Phrases) -> None:
        self.analysis = analysis
        self.cut = Cut(analysis, phrases)

    @cached_property
    def dependencies(self) -> tuple[Dependency, ...]:
        """Each token's dependency, with its relation and its universal tag."""
        words = self.cut.words
        learnt = {
            each.token: Dependency(
                each.token, None if head == ROOT else words[head].token, each.phrase, *rest
            )
            for each, (head, *rest) in zip(words, first_heads_list(self._labels), strict=False)
        }
        return tuple(learnt.get(each.token) or with_default_labels(each) for each in self.cut.found)

    @cached_property
    def bunsetsu(self) -> BunsetsuList:
        """The bunsetsu with their relations and their confidence.

        As in the tree, a member of a list depends on the next one.
        """
        bunsetsu = self.cut.bunsetsu
        if self._labels:
            numbers = {t.start: at for at, each in enumerate(bunsetsu) for t in each.tokens}
            owners = [numbers[each.token.start] for each in self.cut.words]
            relations = {
                owner: relation
                for owner, (head, relation, _) in zip(owners, self._labels, strict=True)
                if head != ROOT and owners[head] == bunsetsu[owner].head and relation not in _UNTOLD
            }
        else:
            named = {each.token: each.relation for each in self.cut.found}
            relations = {
                at: named[each.head_token] for at, each in enumerate(bunsetsu) if each.head_token
            }
        labelled = [replace(b, relation=relations.get(at, "")) for at, b in enumerate(bunsetsu)]
        return BunsetsuList(with_confidence(self.analysis, labelled))

    @cached_property
    def predicates(self) -> tuple[Predicate, ...]:
        """The predicates, each with its arguments."""
        return read_predicates(self.analysis, self._scene, read_finder(self.analysis.arguments))

    @cached_property
    def _scene(self) -> Scene:
        return read_finder(self.analysis.arguments).settled(read_units(self.cut))

    @cached_property
    def _labels(self) -> list[Label]:
        """The model's label for each token that is no markup; none if there is no model."""
        if not self.analysis.labeller or not self.cut.found:
            return []
        labeller = read_labeller(self.analysis.labeller)
        sentence = read_sentence(self.cut, labeller.edition)
        if labeller.edition == 1 or not read_finder(self.analysis.arguments).weights:
            return labeller.label(sentence, {})
        roles = {
            place: _role(unit, case)
            for unit, case in self._scene.dependents_with_cases()
            for place in unit.places
        }
        places = (each.token.start for each in self.cut.words)
        return labeller.label(sentence, {at: roles[p] for at, p in enumerate(places) if p in roles})


def _role(unit: Unit, case: str) -> str:
    """Return the relation that a case gives to a predicate's dependent, if it gives one."""
    if case == "が":
        return "csubj" if unit.verbal and unit.verbal.kind != BARE else "nsubj"
    return "obj" if case == "を" else ""


def labelled_bunsetsu(analysis: Analysis, phrases: Phrases) -> BunsetsuList:
    """Return the bunsetsu of any parse, with their relations and their confidence."""
    return Labelling(analysis, phrases).bunsetsu


def with_default_labels(dependency: Dependency) -> Dependency:
    """Return the dependency with the relation and the tag that can be given without a model."""
    upos = _rough_upos(dependency.token)
    default = "punct" if upos == "PUNCT" else "dep"
    relation = (dependency.relation or default) if dependency.head else "root"
    return replace(dependency, relation=relation, upos=upos)


def _rough_upos(token: Token) -> str:
    """Guess a token's universal tag from the token alone."""
    if token.surface and all(unicodedata.category(char)[0] == "P" for char in token.surface):
        return "PUNCT"
    return universal_tag(token.pos)
