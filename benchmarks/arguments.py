"""Who does what: arguments on WAC dev, and hidden ones in Keyaki's fiction. Exits 1 on a miss."""

import gzip
import re
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import jcky
from benchmarks.measuring import corpora, report
from jcky.corpus.argument_scoring import (
    KINDS,
    ArgumentScores,
    arguments_of,
    is_among,
    score_arguments,
    scored_predicates,
)
from jcky.corpus.gold import GoldArgument, GoldPredicate, GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.japanese.frames import first_predicate
from jcky.japanese.voice import marks_object_with_ga
from jcky.ranking.calibration import Guess, calibration_error

FICTION = re.compile(r"\(ID \d+_(aozora|fiction)_")
HIDING = re.compile(r"\W*(は|も|しか|さえ)")


class Role(NamedTuple):
    """What jcky calls a role of Keyaki's, and the share of its hidden phrases that it must find."""

    name: str
    case: str
    relations: tuple[str, ...]
    target: int


ROLES = {
    "OB1": Role("objects", "を", ("obj",), 65),
    "SBJ": Role("subjects", "が", ("nsubj", "csubj"), 93),
}


def wac(parser: jcky.Parser, path: Path) -> Iterator[bool]:
    """Check the F1 and the confidence of the arguments of a KNP corpus, and time them."""
    total, guesses, seconds = ArgumentScores(), [], 0.0
    sentences = list(read_corpus(path))
    parser.parse(sentences[0].text).predicates()  # reads the weights
    for gold in sentences:
        result = parser.parse(gold.text)
        result.analysis.best_phrases(partial=True)
        start = time.process_time()
        found = result.predicates(partial=True)
        seconds += time.process_time() - start
        total += score_arguments(found, gold)
        guesses += judged(found, gold)
    kinds = ", ".join(f"{kind} {getattr(total, kind).f1:.1f}" for kind in KINDS)
    f1, error = total.total.f1, calibration_error(guesses)
    yield report("F1 of が, を and に, WAC dev", f"{f1:.1f} ({kinds})", "88", f1 >= 88)
    figures = f"{error:.1f} points over {len(guesses):,} arguments"
    yield report("Calibration error, WAC dev", figures, "under 5", error < 5)
    print(f"Time for a sentence's arguments: {1000 * seconds / len(sentences):.2f} ms")


def judged(found: Sequence[jcky.Predicate], gold: GoldSentence) -> Iterator[Guess]:
    """Yield the confidence of each argument of a gold predicate, and whether it is right."""
    for predicate in scored_predicates(gold):
        for ours in arguments_of(found, predicate):
            spans = [
                s for each in predicate.arguments if ours.case in each.cases for s in each.spans
            ]
            yield Guess(ours.confidence, is_among(ours.end, spans))


def fiction(folder: Path) -> list[GoldSentence]:
    """Read Keyaki's fiction and Aozora files, of which no bundled model has seen any part."""
    parts = (gzip.decompress((folder / f"{part}.psd.gz").read_bytes()) for part in ("train", "dev"))
    trees = (tree for part in parts for tree in part.decode().split("\n\n") if FICTION.search(tree))
    with TemporaryDirectory() as scratch:
        (path := Path(scratch, "fiction.psd")).write_text("\n\n".join(trees), "utf-8")
        return list(read_corpus(path))


def hidden_arguments(gold: GoldSentence) -> Iterator[tuple[GoldPredicate, GoldArgument, str]]:
    """Yield each subject and object of a verb that has only は, も, しか, さえ or nothing."""
    for predicate in gold.predicates:
        for argument in predicate.arguments if predicate.kind == "verb" else ():
            role, _, marking = argument.label.partition(" ")
            is_hidden = marking == "hidden" and HIDING.match(gold.text, argument.spans[0][1])
            if role in ROLES and (is_hidden or marking == "bare"):
                yield predicate, argument, role


def takes_ga(predicate: GoldPredicate, result: jcky.Result) -> bool:
    """Tell whether a gold verb is one whose object may take が."""
    tokens = [token for token in result.tokens if token.end > predicate.start]
    key = first_predicate(tokens, 0, sum(token.start < predicate.end for token in tokens))
    return key is not None and marks_object_with_ga(key)


def outcomes(result: jcky.Result, gold: GoldSentence) -> Iterator[tuple[str, bool, bool]]:
    """Yield each hidden argument's role, whether its phrase has it, and whether its verb has it."""
    found, bunsetsu = result.predicates(partial=True), result.bunsetsu(partial=True)
    for predicate, argument, role in hidden_arguments(gold):
        if role == "OB1" and takes_ga(predicate, result):
            continue
        case, relations = ROLES[role].case, ROLES[role].relations
        phrases = (each for each in bunsetsu if each.start < argument.spans[0][1] <= each.end)
        ours = (each for each in arguments_of(found, predicate) if each.case == case)
        yield (
            role,
            any(each.relation.startswith(relations) for each in phrases),
            any(is_among(each.end, argument.spans) for each in ours),
        )


def keyaki(parser: jcky.Parser, folder: Path) -> Iterator[bool]:
    """Check the share of hidden objects and subjects whose phrases get that role."""
    sentences = (gold for gold in fiction(folder) if any(hidden_arguments(gold)))
    found = [each for gold in sentences for each in outcomes(parser.parse(gold.text), gold)]
    for label, role in ROLES.items():
        own = [each[1:] for each in found if each[0] == label]
        share, of_verb = (100 * sum(column) / len(own) for column in zip(*own, strict=True))
        figures = f"{share:.1f} of {len(own):,}; {of_verb:.1f} with the right verb too"
        what = f"Hidden {role.name}, Keyaki's fiction"
        yield report(what, figures, str(role.target), share >= role.target)


if __name__ == "__main__":
    root = corpora()
    bundled = jcky.Parser()
    sys.exit(not all([*wac(bundled, root / "wac/dev.knp.gz"), *keyaki(bundled, root / "keyaki")]))
