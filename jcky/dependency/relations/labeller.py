"""Labelling a parse: its relations, its universal tags, and the arguments that decide some of them.

A relation is named by a rule, chosen by a model, or `dep`.
"""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from jcky.cky.analysis import Analysis
from jcky.cky.probabilities import ROOT
from jcky.dependency.arguments.finder import read_finder, read_predicates
from jcky.dependency.arguments.scene import Scene
from jcky.dependency.arguments.units import BARE, Unit, read_units
from jcky.dependency.arguments.values import Predicate
from jcky.dependency.bunsetsu import BunsetsuList, bunsetsu_of, with_confidence
from jcky.dependency.cut import Cut
from jcky.dependency.heads import Dependency, dependencies_of
from jcky.dependency.nodes import Phrases
from jcky.dependency.relations.conventions import Label, first_heads_list
from jcky.dependency.relations.sentence import read_sentence
from jcky.dependency.relations.storing import read_labeller
from jcky.japanese.tags import universal_tag
from jcky.segment.token import Token
from jcky.values import maker

_UNTOLD = ("dep", "punct", "root")  # relations that say nothing of a bunsetsu
_new = maker(Dependency)


class Labelling:
    """All that is read off one parse, or a sequence of phrases. Each part is worked out once."""

    def __init__(self, analysis: Analysis, phrases: Phrases) -> None:
        self.analysis = analysis
        self.cut = Cut(analysis, phrases)

    def steps(self) -> Iterator[None]:
        """Work out the relations, and yield after each step of that."""
        yield  # the cut was a step of its own
        _ = self._roles
        yield
        _ = self._labels
        yield

    @cached_property
    def dependencies(self) -> tuple[Dependency, ...]:
        """Each token's dependency, with its relation and its universal tag."""
        nodes, words = self.cut.nodes.all, self.cut.words
        tokens = [*[node.token for node in words], None]  # so that `tokens[ROOT]` is None
        learnt = {
            node: _new(node.token, tokens[head], node.phrase, relation, upos)
            for node, (head, relation, upos) in zip(
                words, first_heads_list(self._labels), strict=False
            )
        }
        if len(learnt) == len(nodes):
            return tuple(learnt.values())
        plain = zip(nodes, dependencies_of(nodes), strict=True)
        return tuple([learnt.get(node) or with_default_labels(each) for node, each in plain])

    @cached_property
    def bunsetsu(self) -> BunsetsuList:
        """The bunsetsu with their relations and their confidence.

        As in the tree, a member of a list depends on the next one.
        """
        return BunsetsuList(
            with_confidence(self.analysis, bunsetsu_of(self.cut, self._bunsetsu_relations()))
        )

    @cached_property
    def predicates(self) -> tuple[Predicate, ...]:
        """The predicates, each with its arguments."""
        finder = read_finder(self.analysis.arguments)
        return read_predicates(self.analysis, finder.settled(self._units), finder)

    def _bunsetsu_relations(self) -> dict[int, str]:
        """Return the relation of each bunsetsu that has one, by its number."""
        tops = list(map(self.cut.top, self.cut.joined))
        if not self._labels:
            return {at: top.relation for at, top in enumerate(tops)}
        numbers = {node: at for at, group in enumerate(self.cut.joined) for node in group}
        heads = [numbers[top.head] if top.head else ROOT for top in tops]
        owners = [numbers[node] for node in self.cut.words]
        return {
            owner: relation
            for owner, (head, relation, _) in zip(owners, self._labels, strict=True)
            if head != ROOT and owners[head] == heads[owner] and relation not in _UNTOLD
        }

    @cached_property
    def _units(self) -> list[Unit]:
        return read_units(self.cut)

    @cached_property
    def _roles(self) -> dict[int, str]:
        """The relation that its case gives to each token of a predicate's dependent, by number."""
        finder = read_finder(self.analysis.arguments)
        if finder.weights is None:
            return {}
        cases = Scene(self._units).choose_subjects_and_objects(finder.chooser())
        numbers = {node.start: at for at, node in enumerate(self.cut.words)}
        roles = {}
        for at, case in cases.items():
            role = _role(unit := self._units[at], case)
            for place in unit.places:
                roles[numbers[place]] = role
        return roles

    @cached_property
    def _labels(self) -> list[Label]:
        """The model's label for each token that is no markup; none if there is no model."""
        if not self.analysis.labeller or not self.cut.words:
            return []
        labeller = read_labeller(self.analysis.labeller)
        sentence = read_sentence(self.cut, labeller.edition)
        return labeller.label(sentence, {} if labeller.edition == 1 else self._roles)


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
