"""How many answers settle a sentence, and what they teach the ranker. Exits 1 on a miss.

A script plays the user on GSD dev. It answers the first question from the gold, even one whose
answer only confirms the parse. When no question is left, it corrects the first wrong arrow. It
stops when the parse that is shown has as many right attachments as any in the forest.
"""

import math
import statistics
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import jcky
from benchmarks.measuring import corpora, report
from jcky import answers
from jcky.answers import Parses
from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import read_bracket
from jcky.corpus.gold import GoldSentence
from jcky.corpus.oracle import most_attached
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import Alignment
from jcky.dependency.heads import best_dependencies
from jcky.ranking.model import Model, Ranker, load_model
from jcky.ranking.teaching import SettledSentence, teach
from jcky.workbench.settling.questions import HeadQuestion, Option

QUESTIONS = 3  # as many as the page shows
LONG = 15  # bunsetsu
TAUGHT = 10, 50  # corrected sentences


class Settled(NamedTuple):
    """One sentence after the script's answers."""

    gold: GoldSentence
    parses: Parses
    answers: float  # infinite if the best parse in the forest was not reached


def attached(result: jcky.Result, gold: GoldSentence) -> int:
    """Count the bunsetsu to which the best parse gives their gold head."""
    alignment = Alignment(gold)
    heads = alignment.predicted_heads(best_dependencies(result.analysis, partial=True))
    return sum(alignment.is_right(*arc) for arc in heads.items())


def gold_option(question: HeadQuestion, gold: GoldSentence) -> Option | None:
    """Return the likeliest option that the gold agrees with, if any.

    A stretch that ends inside a gold bunsetsu goes with the rest of that bunsetsu.
    """
    end = question.options[0].attachment.dependent[1]
    own = [each for each in gold.bunsetsu if each.start < end][-1]
    if any(map(str.isalnum, gold.text[end : own.end])):
        start, end = end, own.end
    elif own.head is None:
        return next((option for option in question.options if not option.attachment.head), None)
    else:
        start, end = gold.bunsetsu[own.head].start, gold.bunsetsu[own.head].end
    heads = ((option, option.attachment.head) for option in question.options)
    return next((option for option, at in heads if at and at[0] < end and start < at[1]), None)


def settle(parser: jcky.Parser, gold: GoldSentence) -> Settled | None:
    """Answer from the gold until the best parse in the forest is shown, if there is any."""
    parses, given = answers.parse(parser, gold.text), 0
    if not parses.whole.parsed:
        return None
    reachable = most_attached(parses.whole.analysis.forest, Alignment(gold))
    while attached(parses.kept, gold) < reachable:
        questions = answers.questions(parses, QUESTIONS)
        asked = filter(None, (gold_option(each, gold) for each in questions.heads))
        in_order = sorted(questions.open_heads, key=lambda each: each.bunsetsu)
        clicked = filter(None, (gold_option(each, gold) for each in in_order))
        option = next(chain(asked, (each for each in clicked if not each.is_shown)), None)
        if not option:
            return Settled(gold, parses, math.inf)
        parses, given = answers.pick(parses, (option.attachment,)), given + 1
    return Settled(gold, parses, given)


def figures(settled: Iterable[Settled]) -> tuple[float, str]:
    """Return the median number of answers, and a description of them all."""
    counts = sorted(each.answers for each in settled)
    median, within = statistics.median(counts), sum(count <= 3 for count in counts) / len(counts)
    return median, (
        f"median {median:g} over {len(counts)} sentences, {within:.0%} within 3, "
        f"{counts.count(math.inf)} never"
    )


def attachment(parser: jcky.Parser, model: Model, sentences: Sequence[GoldSentence]) -> float:
    """Return the percentage of right attachments under a model."""
    ranker = Ranker(model, parser.compiled.cnf)
    ranked = (jcky.Result(replace(parser.analyse(each.text), scorer=ranker)) for each in sentences)
    return 100 * sum(map(attached, ranked, sentences)) / sum(each.attachments for each in sentences)


def teaching(parser: jcky.Parser, wrong: Sequence[Settled], folder: Path) -> Iterator[bool]:
    """Teach the bundled model the first corrected sentences, and measure it on other text."""
    model, taught_texts = load_model(parser.grammar.model), set()
    models = []
    for number in TAUGHT:
        corrections = []
        for gold, (whole, kept, _), _ in wrong[:number]:
            tree = place(read_bracket(str(kept.best())), whole.analysis.lattice, exact=True)
            corrections.append(SettledSentence(whole.analysis.forest, tree))
            taught_texts.add(gold.text)
        taught = teach(model, parser.compiled.cnf, corrections)
        right = sum(taught.is_right)
        yield report(f"Of {number} corrected trees", f"{right} come first", "all", right == number)
        models.append(taught.model)
    for name in ("gsd/dev.conllu.gz", "wac/dev.knp.gz"):
        others = [each for each in read_corpus(folder / name) if each.text not in taught_texts]
        before, *after = (attachment(parser, each, others) for each in (model, *models))
        for number, share in zip(TAUGHT, after, strict=True):
            what, change = f"Attachment after {number}, {name}", f"{before:.2f} to {share:.2f}"
            yield report(what, change, "no fall of 0.2", share > before - 0.2)


def measures(parser: jcky.Parser, folder: Path) -> Iterator[bool]:
    """Settle GSD dev, and then learn from it."""
    sentences = list(read_corpus(folder / "gsd/dev.conllu.gz"))
    settled = [found for gold in sentences if (found := settle(parser, gold))]
    print(f"{len(settled)} of {len(sentences)} sentences of GSD dev have a parse.")
    for what, part in (
        ("all", settled),
        ("those that need any", [each for each in settled if each.answers]),
    ):
        median, text = figures(part)
        yield report(f"Answers, {what}", text, "3", median <= 3)
    long = (each for each in settled if len(each.gold.bunsetsu) >= LONG)
    print(f"Answers, those of {LONG} bunsetsu or more: {figures(long)[1]}")
    yield from teaching(parser, [each for each in settled if 0 < each.answers < math.inf], folder)


if __name__ == "__main__":
    found_folder = corpora()
    sys.exit(not all(list(measures(jcky.Parser(), found_folder))))
