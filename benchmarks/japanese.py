"""The grammar `japanese`: coverage, overgeneration, attachment and speed. Exits 1 on a miss.

GINZA_PYTHON names the Python of an environment with `ginza` and `ja-ginza`, to compare with.
"""

import os
import random
import statistics
import sys
from collections.abc import Iterator, Sequence
from functools import reduce
from pathlib import Path

import jcky
from benchmarks.measuring import JCKY, corpora, process_cost, report
from benchmarks.sides import run_pipeline
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import Alignment
from jcky.dependency.heads import Dependency
from jcky.errors import Location
from jcky.workbench.evaluation import Evaluation, evaluate
from training.frames_sources import raw_lines

# Of chat, keigo and GSD's training part, lines 5, 10, 15 and so on are never read to write rules.
SET_ASIDE = slice(4, None, 5)
SENTENCE = "私は昨日買った本を読んだ。"
LEARNER_ERRORS = Path(__file__).with_name("learner_errors.txt")
BRACKETS = "「」", "『』", "（）", "()"

Corpus = Sequence[GoldSentence]


def total(parser: jcky.Parser, sentences: Corpus) -> Evaluation:
    """Evaluate the parser on all the sentences."""
    return reduce(Evaluation.adding, evaluate(parser, sentences), Evaluation())


def at_least(what: str, percent: float | None, target: float, more: str = "") -> bool:
    """Report a percentage, and tell whether it reaches its target."""
    return report(what, f"{percent:.1f}%{more}", f"{target}%", (percent or 0) >= target)


def whole_processes(longest: str) -> Iterator[bool]:
    """Check the time and the memory of the command, on a short and on the longest sentence."""
    seconds = statistics.median(process_cost([JCKY, "parse", SENTENCE])[0] for _ in range(7))
    yield report("First sentence, whole process", f"{seconds:.2f} s", "0.5 s", seconds <= 0.5)
    seconds, megabytes = process_cost([JCKY, "parse", "-n", "1", longest])
    yield report(
        f"Longest sentence ({len(longest)} characters), whole process",
        f"{seconds:.2f} s, {megabytes:.0f} MB",
        "2 s, 300 MB",
        seconds <= 2 and megabytes <= 300,
    )


def shuffled(parser: jcky.Parser, tanaka: Corpus) -> Iterator[bool]:
    """Check that few sentences are accepted when their words are shuffled.

    The final full stop stays last: anywhere else it would reject a sentence by itself.
    """
    rng = random.Random(0)
    rows = ([token.surface for token in parser.tokenize(sentence.text)] for sentence in tanaka)
    texts = [
        "".join(rng.sample(row[:-1], len(row) - 1) + row[-1:]) for row in rows if len(row) >= 8
    ]
    share = 100 * sum(parser.parse(text).parsed for text in texts) / len(texts)
    yield report(
        "Tanaka shuffled, accepted", f"{share:.1f}% of {len(texts):,}", "under 7%", share < 7
    )


def beside_ginza(python: str, wac: Corpus) -> None:
    """Print the attachment of GiNZA, which this Python runs, and the time of its first sentence."""
    peer = run_pipeline(python, "ja_ginza", [sentence.text for sentence in wac])
    right = sum(map(ginza_attached, wac, peer["tokens"]))
    print(f"GiNZA's attachment, WAC dev: {100 * right / sum(s.attachments for s in wac):.1f}%")
    first = f"import spacy; spacy.load('ja_ginza', exclude=['ner'])({SENTENCE!r})"
    print(f"GiNZA's first sentence, whole process: {process_cost([python, '-c', first])[0]:.1f} s")


def ginza_attached(gold: GoldSentence, rows: list[tuple[int, int, int]]) -> int:
    """Count the bunsetsu that GiNZA attaches rightly, given each token's offsets and head."""
    tokens = [jcky.Token(gold.text[start:end], start, end) for start, end, _ in rows]
    found = (
        Dependency(tokens[at], None if head == at else tokens[head])
        for at, (_, _, head) in enumerate(rows)
        if not tokens[at].surface.isspace()
    )
    alignment = Alignment(gold)
    return sum(alignment.is_right(*arc) for arc in alignment.predicted_heads(found).items())


def is_whole(sentence: GoldSentence) -> bool:
    """Tell whether it is a whole sentence. Keyaki also cuts inside quotations and at commas."""
    text = sentence.text
    balanced = all(text.count(left) == text.count(right) for left, right in BRACKETS)
    return balanced and not text.endswith(("、", ",", "，"))


def rejected(parser: jcky.Parser, what: str, suite: Path, target: float) -> bool:
    """Check the share of a suite's starred sentences that the parser rejects."""
    texts = [line[2:] for line in suite.read_text("utf-8").splitlines() if line.startswith("* ")]
    count = sum(not parser.parse(text).parsed for text in texts)
    return at_least(f"Rejected, {what}", 100 * count / len(texts), target, f" of {len(texts)}")


def keigo_sentences(folder: Path) -> list[GoldSentence]:
    """Return the sentences of the lines of keigo that are set aside. A line may have several."""
    lines = raw_lines(folder, "keigo")[SET_ASIDE]
    texts = (text for line in lines for text in jcky.split_sentences(line))
    return [GoldSentence(text, Location("keigo")) for text in texts]


def measure(folder: Path) -> Iterator[bool]:
    """Check every target, on the corpora in this folder."""

    def read(path: str) -> list[GoldSentence]:
        return list(read_corpus(folder / path))

    tanaka, wac, gsd = map(read, ("tanaka/sentences.txt", "wac/dev.knp.gz", "gsd/dev.conllu.gz"))
    texts = (sentence.text for sentence in (*wac, *gsd, *read("wac/train.knp.gz")))
    yield from whole_processes(max(texts, key=len))
    parser = jcky.Parser("japanese")
    on_wac, on_gsd = total(parser, wac), total(parser, gsd)
    on_keyaki = total(parser, [*filter(is_whole, read("keyaki/dev.psd.gz"))])
    for what, result, target in (
        ("chat, set aside", total(parser, read("chat/sentences.txt")[SET_ASIDE]), 98.5),
        ("keigo, set aside", total(parser, keigo_sentences(folder)), 98),
        ("Keyaki dev", on_keyaki, 96),
        ("GSD train, set aside", total(parser, read("gsd/train.conllu.gz")[SET_ASIDE]), 98),
        ("WAC dev", on_wac, 95),
        ("Tanaka", total(parser, tanaka), 97),
    ):
        yield at_least(f"Full parse, {what}", result.coverage, target, f" of {result.sentences:,}")
    yield at_least("No crossing bracket, Keyaki dev", on_keyaki.no_crossing, 56)
    on_everyday = total(parser, read("everyday/dev.psd.gz"))
    yield at_least("No crossing bracket, everyday dev", on_everyday.no_crossing, 90)
    yield at_least("Attachment, GSD dev", on_gsd.attachment, 88.5)
    yield at_least("Attachment, WAC dev", on_wac.attachment, 92.3)
    yield at_least("Best in forest, GSD dev", on_gsd.oracle, 97)
    print(f"Best in forest, WAC dev: {on_wac.oracle:.1f}%")
    yield from shuffled(parser, tanaka)
    yield rejected(parser, "learners' errors", LEARNER_ERRORS, 85)
    if reference := os.environ.get("JCKY_REFERENCE"):
        yield rejected(parser, "non-sentences", Path(reference, "ungrammatical.txt"), 100)
    else:
        print("Skipped the non-sentences: set JCKY_REFERENCE.")
        yield False
    if python := os.environ.get("GINZA_PYTHON"):
        beside_ginza(python, wac)
    else:
        print("Skipped GiNZA: set GINZA_PYTHON.")


def main() -> None:
    sys.exit(0 if all([*measure(corpora())]) else 1)


if __name__ == "__main__":
    main()
