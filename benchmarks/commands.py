"""`jcky parse` on a corpus, beside the last release and GiNZA. Exits 1 if a target is missed.

Each side has its own grammar and model. GINZA_PYTHON names the Python of an environment with GiNZA.
Arguments name the tasks to run; without any, all run.
"""

import os
import sys
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from benchmarks.measuring import Cost, chosen_tasks, corpora, report
from benchmarks.sides import (
    FALLBACK,
    KERNEL,
    Side,
    medians,
    released,
    run_pipeline,
    scratch_folder,
    whole_process,
)
from jcky.corpus.reading import read_corpus

RELEASE = "cb72097"
ROUNDS = 3
# For each format, how many times as fast as the release it should be.
TARGETS = {"conllu": 4.5, "json -n 1": 4.5, "cabocha": 5, "bracket -n 1": 2}
TIMES_GINZA = 10
# Wikipedia, news and the web: how many sentences are taken from the start of each file.
SOURCES = {
    "gsd/dev.conllu.gz": 507,
    "wac/dev.knp.gz": 248,
    "gsd/train.conllu.gz": 1400,
    "wac/train.knp.gz": 825,
}
SOME_REJECTED = 1  # the exit status


def read_texts(folder: Path) -> list[str]:
    """Return the sentences that are timed."""
    parts = (islice(read_corpus(folder / name), count) for name, count in SOURCES.items())
    return [sentence.text for part in parts for sentence in part]


def parse_once(side: Side, options: str, texts: Sequence[str]) -> Cost:
    """Return what a side's whole command costs, once its caches are filled."""
    command = "-m", "jcky", "parse", "-f", *options.split()
    Path("texts.txt").write_text("\n".join(texts), "utf-8")
    side.run(*command, texts[0])
    return side.run(*command, "-i", "texts.txt", status=SOME_REJECTED)


def compare(what: str, peer: str, rounds: list[list[Cost]], size: int, target: float) -> bool:
    """Report the medians of a peer and of jcky, in that order, and the range of their ratio."""
    theirs, ours = (cost.seconds for cost in medians(rounds))
    ratios = [old.seconds / new.seconds for old, new in rounds]
    figures = (
        f"jcky {1000 * ours / size:.2f} ms a sentence, {peer} {1000 * theirs / size:.2f}, "
        f"{theirs / ours:.2f} times as fast ({min(ratios):.2f} to {max(ratios):.2f})"
    )
    return report(what, figures, f"{target:g}", theirs / ours >= target)


def kernel(release: Side, texts: Sequence[str]) -> Iterator[bool]:
    """Time each format with the kernel."""
    for options, target in TARGETS.items():
        rounds = [[parse_once(s, options, texts) for s in (release, KERNEL)] for _ in range(ROUNDS)]
        yield compare(f"-f {options}", "release", rounds, len(texts), target)


def fallback(release: Side, texts: Sequence[str]) -> Iterator[bool]:
    """Time each format without the kernel, on every third sentence."""
    sides, texts = (release.without_kernel(), FALLBACK), texts[::3]
    for options in TARGETS:
        rounds = [[parse_once(side, options, texts) for side in sides] for _ in range(ROUNDS)]
        yield compare(f"-f {options}, without the kernel", "release", rounds, len(texts), 1)


def first(release: Side, _: Sequence[str]) -> Iterator[bool]:
    """Time the command on one sentence, with its relations."""
    costs = whole_process([release, KERNEL], "parse", "-f", "conllu", "彼が鉛筆で手紙を書く。")
    yield compare("The first sentence, with relations", "release", [costs], 1, 1)


def ginza(_: Side, texts: Sequence[str]) -> Iterator[bool]:
    """Time the way from raw text to heads and relations, by the command and through spaCy.

    The command's time includes its start and its output. The pipelines' times leave loading out.
    """
    if not (python := os.environ.get("GINZA_PYTHON")):
        print("Skipped GiNZA: set GINZA_PYTHON, as docs/development.md describes.")
        return

    def pipeline(python: str, name: str) -> Cost:
        return Cost(run_pipeline(python, name, texts)["seconds"], 0, "")

    by_command, by_spacy = [], []
    for _ in range(ROUNDS):
        command, peer = parse_once(KERNEL, "conllu", texts), pipeline(python, "ja_ginza")
        by_command.append([peer, command])
        by_spacy.append([peer, pipeline(sys.executable, "jcky")])
    yield compare("-f conllu", "GiNZA", by_command, len(texts), TIMES_GINZA)
    yield compare("jcky.spacy_pipeline()", "GiNZA", by_spacy, len(texts), 1)


def main() -> None:
    tasks, texts = chosen_tasks(kernel, fallback, first, ginza), read_texts(corpora())
    with scratch_folder():
        release = released(RELEASE)
        met = [each for task in tasks for each in task(release, texts)]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
