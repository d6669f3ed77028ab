"""Training a ranking model on a corpus."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from jcky.corpus.gold import GoldSentence
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.ranking.examples import Example, make_example
from jcky.ranking.features import Featurizer
from jcky.ranking.learning import learn_weights
from jcky.ranking.model import Model
from jcky.ranking.templates import TEMPLATES

EPOCHS = 5
_BITS = 21


def examples(
    parser: Parser, sentences: Iterable[GoldSentence], jobs: int = 1
) -> "Iterator[Example | None]":
    """An example for each sentence, or None where it offers no choice between parses."""
    featurizer = Featurizer(TEMPLATES, _BITS, parser.compiled.cnf)
    return ordered_map(partial(_example, parser, featurizer), sentences, jobs)


def train(
    lessons: Sequence[Example],
    *,
    epochs: int = EPOCHS,
    seed: int = 0,
    about: str = "",
    watch: Callable[[list[Example]], Iterable[Example]] = iter,
) -> Model:
    """The same examples and seed give the same model. `watch` may wrap the steps to show them."""
    if not lessons:
        raise InputError(
            "There is nothing to learn from: no sentence with gold heads has more than one parse. "
            "See what the grammar covers with `jcky eval`."
        )
    shuffler = random.Random(seed)
    steps = [lesson for _ in range(epochs) for lesson in shuffler.sample(lessons, len(lessons))]
    return Model(TEMPLATES, *learn_weights(watch(steps), _BITS), about)


def _example(parser: Parser, featurizer: Featurizer, gold: GoldSentence) -> "Example | None":
    try:
        result = parser.parse(gold.text)
    except InputError:  # past a limit
        return None
    if result.count < 2 or not gold.attachments:
        return None
    return make_example(result.analysis.forest, gold, featurizer)
