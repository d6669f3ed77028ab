"""Learning a labeller from parses and the treebank's annotation of the same sentences."""

import random
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.attaching import Arc, State
from jcky.dependency.relations.classifiers import arc_scores, direction
from jcky.dependency.relations.clues import Arcs, clues_of_relation, pair_clues
from jcky.dependency.relations.conventions import Label
from jcky.dependency.relations.perceptron import Perceptron
from jcky.dependency.relations.sentence import Sentence, TokenTraits
from jcky.dependency.relations.storing import EDITION, StoredLabeller

_EPOCHS = 5
_MARGIN = 10
_LEAST_WEIGHT = 0.5

NO_TOKEN = -2  # the head of a token whose gold head is cut otherwise


class Lesson(NamedTuple):
    """A parse, and what the treebank says of each of its tokens."""

    sentence: Sentence
    gold: Sequence[Label | None]  # None for a token that is no word of the treebank


class _TokenExample(NamedTuple):
    """What the relation and the tag of one token are learnt from."""

    word: TokenTraits
    relation_clues: list[str]  # none if the tree keeps it from its gold head
    tag_clues: list[str]
    gold: Label


def learn_labeller(lessons: Sequence[Lesson], seed: int = 0) -> StoredLabeller:
    """Learn arcs, and then relations and tags."""
    shuffler = random.Random(seed)
    arcs, relations, tags = (Perceptron(_MARGIN) for _ in range(3))
    heads: dict[int, list[int]] = {}
    for _ in range(_EPOCHS):
        for number in shuffler.sample(range(len(lessons)), len(lessons)):
            lesson = lessons[number]
            heads[number] = State(lesson.sentence).attach(partial(_learn_arc, arcs, lesson))
    tokens = [
        token for number, own in heads.items() for token in _token_examples(lessons[number], own)
    ]
    for _ in range(_EPOCHS):
        for word, relation_clues, tag_clues, gold in shuffler.sample(tokens, len(tokens)):
            relation = gold.relation
            if relation_clues:
                relation = relations.learn(relation_clues, relation)
            tags.learn(tag_clues + clues_of_relation(word, relation), gold.upos)
    learnt = [each.averaged(_LEAST_WEIGHT) for each in (arcs, relations, tags)]
    return StoredLabeller(learnt[0], learnt[1], learnt[2], edition=EDITION)


def _token_examples(lesson: Lesson, heads: list[int]) -> list[_TokenExample]:
    """Return an example for each token that the treebank has, given the heads that were chosen."""
    arcs = Arcs(lesson.sentence, heads)
    return [
        _TokenExample(
            word,
            arcs.relation_clues(at) if heads[at] == gold.head != ROOT else [],
            arcs.tag_clues(at),
            gold,
        )
        for at, (word, gold) in enumerate(zip(lesson.sentence.words, lesson.gold, strict=True))
        if gold
    ]


def _learn_arc(learner: Perceptron, lesson: Lesson, state: State, arcs: list[Arc]) -> Arc:
    """Take the best-scored of the arcs that lose the fewest gold ones, and learn to prefer it."""
    losses = _losses(lesson.gold, state, arcs)
    fewest = min(losses.values())
    found = dict(zip(arcs, arc_scores(learner.weights, state, arcs), strict=True))
    right = max((arc for arc in arcs if losses[arc] == fewest), key=found.__getitem__)
    wrong = max((arc for arc in arcs if losses[arc] > fewest), key=found.__getitem__, default=None)
    learner.step += 1
    if wrong and found[right] < found[wrong] + learner.margin:
        for arc, change in ((right, 1), (wrong, -1)):
            learner.add(pair_clues(state, *sorted(arc)), direction(*arc), change)
    return right


def _losses(gold: Sequence[Label | None], state: State, arcs: Sequence[Arc]) -> dict[Arc, int]:
    """Count for each arc the gold arcs that taking it would lose.

    A token that is attached can get no other head, and no more dependents.
    """
    loose = (label for label, head in zip(gold, state.heads, strict=True) if head is None)
    waiting = Counter(label.head for label in loose if label)
    return {
        (dependent, head): waiting[dependent] + bool((own := gold[dependent]) and own.head != head)
        for dependent, head in arcs
    }
