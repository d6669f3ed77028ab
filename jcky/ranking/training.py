"""Training a model on a corpus: the weights that rank parses, then relations and arguments."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from zlib import crc32

from jcky.cky.analysis import Analysis, Scorer
from jcky.corpus.gold import GoldSentence
from jcky.corpus.lessons import argument_lesson, relation_lesson
from jcky.dependency.arguments import learning as arguments
from jcky.dependency.arguments.finder import arc_probabilities
from jcky.dependency.cut import Cut
from jcky.dependency.relations import learning as relations
from jcky.errors import InputError
from jcky.grammar.compiling.cnf import Cnf
from jcky.processes import ordered_map
from jcky.ranking.features import Featurizer
from jcky.ranking.learning import Example, learn_weights, make_example
from jcky.ranking.model import Model, Ranker
from jcky.ranking.templates import TEMPLATES

Analyse = Callable[[str], Analysis]  # parses a sentence; it must pickle, to run on several cores

EPOCHS = 5
_BITS = 21
_ONE_IN = 25  # more sentences calibrate the arguments, since few that ranking leaves out mark any


def ranking_examples(
    analyse: Analyse, cnf: Cnf, sentences: Iterable[GoldSentence], jobs: int = 1
) -> "Iterator[Example | None]":
    """Parse each sentence, and yield its example, or None if it has no parses to choose from."""
    featurizer = Featurizer(TEMPLATES, _BITS, cnf)
    return ordered_map(partial(_example, analyse, featurizer), sentences, jobs)


def train(
    examples: Sequence[Example],
    *,
    epochs: int = EPOCHS,
    seed: int = 0,
    about: str = "",
    watch: Callable[[list[Example]], Iterable[Example]] = iter,
) -> Model:
    """Learn a model from examples. The same examples and seed give the same model.

    `watch` may wrap the steps, to show how far learning has come.
    """
    if not examples:
        raise InputError(
            "There is nothing to learn from: no sentence with gold heads or brackets has more "
            "than one parse. "
            "See what the grammar covers with `jcky eval`."
        )
    shuffler = random.Random(seed)
    steps = [each for _ in range(epochs) for each in shuffler.sample(examples, len(examples))]
    return Model(TEMPLATES, *learn_weights(watch(steps), _BITS), about)


def _example(analyse: Analyse, featurizer: Featurizer, gold: GoldSentence) -> "Example | None":
    """Parse one sentence, and return its example if there is anything to learn from it."""
    try:
        forest = analyse(gold.text).forest
    except InputError:  # past a limit
        return None
    if forest.count < 2 or not (gold.attachments or gold.tree):
        return None
    return make_example(forest, gold, featurizer)


class Lessons(NamedTuple):
    """What one sentence teaches beside ranking. Each is None if its corpus does not annotate it."""

    of_relations: relations.Lesson | None = None
    of_arguments: arguments.Lesson | None = None
    is_unseen: bool = False  # whether it is kept to calibrate the arguments on


def with_labels(sentences: Iterable[GoldSentence]) -> list[GoldSentence]:
    """Return the sentences that have relations or arguments, each once."""
    told = (each for each in sentences if each.predicates or _has_relations(each))
    return list({(each.text, bool(each.predicates)): each for each in told}.values())


def _has_relations(gold: GoldSentence) -> bool:
    return any(word.relation not in ("dep", "root", "punct") for word in gold.annotated)


def label_lessons(
    model: Model,
    analyse: Analyse,
    cnf: Cnf,
    sentences: Iterable[GoldSentence],
    unseen: Iterable[GoldSentence],
    jobs: int = 1,
) -> Iterator[Lessons]:
    """Yield what each sentence teaches, given its best parse under this model.

    `unseen` are those of them that the model was not trained on.
    """
    texts = frozenset(each.text for each in unseen)
    return ordered_map(
        partial(_lessons, analyse, Ranker(model, cnf), model.temperature, texts), sentences, jobs
    )


def with_labellers(model: Model, found: Iterable[Lessons], seed: int = 0) -> Model:
    """Return the model with relations and arguments learnt from the lessons, if there are any."""
    lessons = list(found)
    of_relations = [each.of_relations for each in lessons if each.of_relations]
    seen = [each.of_arguments for each in lessons if each.of_arguments and not each.is_unseen]
    unseen = [each.of_arguments for each in lessons if each.of_arguments and each.is_unseen]
    if not (of_relations or seen):
        return model
    return replace(
        model,
        labeller=relations.learn_labeller(of_relations, seed).to_bytes() if of_relations else b"",
        arguments=arguments.calibrated(arguments.learn_finder(seen, seed), unseen).to_bytes(),
    )


def _lessons(
    analyse: Analyse, ranker: Scorer, temperature: float, unseen: frozenset[str], gold: GoldSentence
) -> Lessons:
    """Parse one sentence, and line its annotation up with the best parse."""
    try:
        analysis = replace(analyse(gold.text), scorer=ranker, temperature=temperature)
        cut = Cut(analysis, analysis.best_phrases(partial=True))
        if not cut.words:
            return Lessons()
        lesson = argument_lesson(cut, gold)
        is_spare = bool(unseen) and crc32(gold.text.encode(errors="replace")) % _ONE_IN == 0
        if is_unseen := is_spare or gold.text in unseen:
            lesson = lesson._replace(arcs=arc_probabilities(analysis, lesson.units))
    except InputError:  # past a limit
        return Lessons()
    return Lessons(relation_lesson(cut, gold) if _has_relations(gold) else None, lesson, is_unseen)
