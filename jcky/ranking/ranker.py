"""Scoring a forest's edges with a model."""

from jcky import kernel
from jcky.cky.forest import Forest, Scores
from jcky.grammar.compiling.cnf import Cnf
from jcky.ranking.features import Featurizer, ForestClues
from jcky.ranking.hashing import native_templates
from jcky.ranking.model import Model


class Ranker:
    """An edge's score is the log of its rule's weight plus what the model makes of it."""

    def __init__(self, model: Model, cnf: Cnf) -> None:
        self._model = model
        self._featurizer = Featurizer(model.templates, model.bits, cnf)
        features = zip(cnf.productions, self._featurizer.rule_features, strict=True)
        self._rule_scores = [
            production.score + (0 if feature is None else model.scale * model.weights[feature])
            for production, feature in features
        ]

    def __call__(self, forest: Forest) -> Scores:
        weights, scale, rules = self._model.weights, self._model.scale, self._rule_scores
        if forest.native:
            templates = native_templates(self._model.templates, self._model.bits)
            clues = ForestClues(forest.table, self._featurizer)
            return kernel.native.score_edges(forest.native, templates, clues, rules, weights, scale)
        _, parts, of_edges = self._featurizer.features(forest)
        scores = [scale * sum([weights[feature] for feature in part]) for part in parts]
        return [
            [
                rules[edge[0]] + scores[words] + scores[spans]
                for edge, (words, spans) in zip(edges, own, strict=True)
            ]
            for edges, own in zip(forest.edges, of_edges, strict=True)
        ]
