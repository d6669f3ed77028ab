"""Training a model on a corpus: the weights that rank parses, then the labeller of relations."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from jcky.cky.analysis import Analysis, Scorer
from jcky.cky.probabilities import ROOT
from jcky.corpus.gold import GoldSentence
from jcky.dependency.bunsetsu import read_bunsetsu
from jcky.dependency.heads import read_dependencies
from jcky.dependency.relations.conventions import Label, in_todays_terms, last_heads_list
from jcky.dependency.relations.learning import NO_TOKEN, Lesson, learn_labeller
from jcky.dependency.relations.sentence import TokenTraits, read_sentence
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


def with_relations(sentences: Iterable[GoldSentence]) -> list[GoldSentence]:
    """Return the sentences that have relations other than `dep`, each text once."""
    told = (
        s for s in sentences if any(w.relation not in ("dep", "root", "punct") for w in s.annotated)
    )
    return list({sentence.text: sentence for sentence in told}.values())


def relation_lessons(
    model: Model, analyse: Analyse, cnf: Cnf, sentences: Iterable[GoldSentence], jobs: int = 1
) -> Iterator[Lesson | None]:
    """Yield a lesson for the labeller from each sentence's best parse under this model.

    It is None for a sentence that cannot be parsed at all.
    """
    return ordered_map(partial(_lesson, analyse, Ranker(model, cnf)), sentences, jobs)


def with_labeller(model: Model, found: Iterable[Lesson | None], seed: int = 0) -> Model:
    """Return the model with a labeller learnt from the lessons, if there are any."""
    usable = [lesson for lesson in found if lesson]
    return replace(model, labeller=learn_labeller(usable, seed).to_bytes()) if usable else model


def _lesson(analyse: Analyse, ranker: Scorer, gold: GoldSentence) -> Lesson | None:
    """Parse one sentence, and pair each token with the gold label of the same span, if any."""
    try:
        analysis = replace(analyse(gold.text), scorer=ranker)
        phrases = analysis.best_phrases(partial=True)
    except InputError:  # past a limit
        return None
    if not (found := read_dependencies(analysis, phrases)):
        return None
    sentence = read_sentence(phrases, found, read_bunsetsu(analysis, phrases))
    ours = {(each.token.start, each.token.end): at for at, each in enumerate(found)}
    numbers = [ours.get((word.start, word.end), NO_TOKEN) for word in gold.annotated]
    words = [sentence.word(number) for number in numbers]
    labels: list[Label | None] = [None] * len(found)
    gold_labels = _gold_labels(gold, words, analysis.grammar.head)
    for number, label in zip(numbers, gold_labels, strict=True):
        if number != NO_TOKEN:
            labels[number] = label._replace(
                head=ROOT if label.head == ROOT else numbers[label.head]
            )
    return Lesson(sentence, labels)


def _gold_labels(gold: GoldSentence, words: Sequence[TokenTraits], side: str) -> list[Label]:
    """Return the treebank's labels as a grammar with heads on this side should learn them.

    `:outer` is left out, since it follows from the other subjects.
    """
    labels = [
        Label(ROOT if w.head is None else w.head, w.relation.removesuffix(":outer"), w.upos)
        for w in gold.annotated
    ]
    return in_todays_terms(last_heads_list(labels), words) if side == "last" else labels
