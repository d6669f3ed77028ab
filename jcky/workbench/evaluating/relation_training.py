"""Adding Universal Dependencies to a ranking model, from the sentences that have them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from jcky.bunsetsu.attachments import read_bunsetsu
from jcky.cky.analysis import Scorer
from jcky.cky.probabilities import ROOT
from jcky.corpus.gold import GoldSentence
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.ranking.model import Model
from jcky.ranking.ranker import Ranker
from jcky.relations.conventions import Label, in_todays_terms, last_heads_list
from jcky.relations.learning import NO_TOKEN, Lesson, learn_labeller
from jcky.relations.sentence import Word, read_sentence


def with_relations(sentences: Iterable[GoldSentence]) -> list[GoldSentence]:
    """Each once, of those that say more than `dep`."""
    told = (
        s for s in sentences if any(w.relation not in ("dep", "root", "punct") for w in s.annotated)
    )
    return list({sentence.text: sentence for sentence in told}.values())


def lessons(
    model: Model, parser: Parser, sentences: Iterable[GoldSentence], jobs: int = 1
) -> Iterator[Lesson | None]:
    """The labeller learns on the parses that this model puts first."""
    return ordered_map(
        partial(_lesson, parser, Ranker(model, parser.compiled.cnf)), sentences, jobs
    )


def with_labeller(model: Model, found: Iterable[Lesson | None], seed: int = 0) -> Model:
    usable = [lesson for lesson in found if lesson]
    return replace(model, labeller=learn_labeller(usable, seed).to_bytes()) if usable else model


def _lesson(parser: Parser, ranker: Scorer, gold: GoldSentence) -> Lesson | None:
    try:
        analysis = replace(parser.parse(gold.text).analysis, scorer=ranker)
        phrases = analysis.best_phrases(partial=True)
    except InputError:  # past a limit
        return None
    if not (found := analysis.dependencies_of(phrases)):
        return None
    sentence = read_sentence(phrases, found, read_bunsetsu(analysis, phrases))
    ours = {(each.token.start, each.token.end): at for at, each in enumerate(found)}
    numbers = [ours.get((word.start, word.end), NO_TOKEN) for word in gold.annotated]
    words = [sentence.word(number) for number in numbers]
    labels: list[Label | None] = [None] * len(found)
    for number, label in zip(numbers, _gold_labels(gold, words, parser.grammar.head), strict=True):
        if number != NO_TOKEN:
            labels[number] = label._replace(
                head=ROOT if label.head == ROOT else numbers[label.head]
            )
    return Lesson(sentence, labels)


def _gold_labels(gold: GoldSentence, words: Sequence[Word], side: str) -> list[Label]:
    """`:outer` is left out, since it follows from the other subjects."""
    labels = [
        Label(ROOT if w.head is None else w.head, w.relation.removesuffix(":outer"), w.upos)
        for w in gold.annotated
    ]
    return in_todays_terms(last_heads_list(labels), words) if side == "last" else labels
