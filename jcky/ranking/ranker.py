"""Scoring a forest's edges with a model."""

from jcky.cky.forest import Forest, Scores
from jcky.grammar.compiling.binary import Production
from jcky.grammar.compiling.cnf import Cnf
from jcky.ranking.features import Featurizer, head_tokens
from jcky.ranking.hashing import single_feature
from jcky.ranking.model import Model


class Ranker:
    """An edge's score is the log of its rule's weight plus what the model makes of it."""

    def __init__(self, model: Model, cnf: Cnf) -> None:
        self._model = model
        self._cnf = cnf
        self._featurizer = Featurizer(model.templates, model.bits)
        self._rule_scores: dict[int, float] = {}

    def __call__(self, forest: Forest) -> Scores:
        parts, of_edges = self._featurizer.features(forest, head_tokens(forest))
        weights, scale = self._model.weights, self._model.scale
        scores = [scale * sum([weights[feature] for feature in part]) for part in parts]
        rules = self._rule_scores
        for number in {edge[0] for edges in forest.edges for edge in edges}.difference(rules):
            production = self._cnf.productions[number]
            feature = rule_feature(production, self._model.bits)
            rules[number] = production.score + (0 if feature is None else scale * weights[feature])
        return [
            [
                rules[edge[0]] + scores[words] + scores[spans]
                for edge, (words, spans) in zip(edges, own, strict=True)
            ]
            for edges, own in zip(forest.edges, of_edges, strict=True)
        ]


def rule_feature(production: Production, bits: int) -> int | None:
    """A rule is known by its text. One that is new or edited starts from a weight of about 0."""
    return single_feature(str(production.source), bits) if production.source else None
