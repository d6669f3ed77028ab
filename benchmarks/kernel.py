"""The kernel and the fallback beside release 0.1.0. Exits 1 if the kernel misses a target.

Arguments name the tasks to run; without any, all run.
"""

import json
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.measuring import Cost, atis_sentences, chosen_tasks, corpora, report
from benchmarks.sides import (
    FALLBACK,
    HERE,
    KERNEL,
    NO_CACHE,
    Side,
    medians,
    released,
    scratch_folder,
    whole_process,
)
from jcky.corpus.reading import read_corpus

RELEASE = "421aded"
LONG_LIST = "犬、猫と魚や" * 48 + "鳥がいる。"


def compare(what: str, costs: Sequence[Cost], target: float, megabytes: float = 0) -> bool:
    """Report each side's cost, and tell whether the kernel meets its targets.

    The costs are those of the release, the kernel, the fallback and perhaps of no cache.
    """
    old, new, *_ = costs
    figures = ", ".join(
        f"{name} {cost.seconds:.2f} s, {cost.megabytes:.0f} MB ({old.seconds / cost.seconds:.1f}×)"
        for name, cost in zip(("release", "kernel", "fallback", "no cache"), costs, strict=False)
    )
    met = old.seconds / new.seconds >= target and (not megabytes or new.megabytes <= megabytes)
    memory = f" in {megabytes} MB" if megabytes else ""
    return report(what, figures, f"{target:g}×{memory}", met)


def best_parses(
    sides: Sequence[Side], grammar: str, sentences: Sequence[Sequence[str]], rounds: int = 1
) -> list[Cost]:
    """Return what the best parses cost each side. Only the megabytes include loading."""
    Path("work.json").write_text(json.dumps([grammar, sentences]))

    def once(side: Side) -> Cost:
        cost = side.run(HERE / "workload.py", "work.json")
        found = json.loads(cost.output)
        return Cost(found["seconds"], cost.megabytes, json.dumps(found["scores"]))

    costs = medians([[once(side) for side in sides] for _ in range(rounds)])
    same_grammar = costs[1:] if grammar == "japanese" else costs
    if len({cost.output for cost in same_grammar}) > 1:
        sys.exit(f"The best scores with {grammar} differ.")
    return costs


def first(sides: Sequence[Side], _: Path) -> Iterator[bool]:
    """Time the command on one sentence."""
    costs = whole_process([*sides, NO_CACHE], "parse", "彼が鉛筆で手紙を書く。")
    yield compare("The first sentence, whole process", costs, 1.5)


def atis(sides: Sequence[Side], folder: Path) -> Iterator[bool]:
    """Time counting the parses of the ATIS sentences."""
    Path("atis.txt").write_text("\n".join(atis_sentences(folder)))
    arguments = "-g", folder / "large-grammars" / "atis.cfg", "-n", 0, "-i", "atis.txt"
    costs = whole_process([*sides, NO_CACHE], "parse", *arguments, status=1)
    yield compare("ATIS counted, whole process", costs, 2)


def long(sides: Sequence[Side], _: Path) -> Iterator[bool]:
    """Time the best parse of a long list of nouns."""
    yield compare("A list of 145 nouns", best_parses(sides, "japanese", [LONG_LIST]), 10, 250)


def gsd(sides: Sequence[Side], folder: Path) -> Iterator[bool]:
    """Time the best parses of GSD's development part."""
    texts = [sentence.text for sentence in read_corpus(folder / "gsd" / "dev.conllu.gz")]
    costs = best_parses(sides, "japanese", texts, rounds=3)
    yield compare(f"Best parses of {len(texts)} GSD sentences", costs, 4)


def first_of_each_length(path: Path, lengths: Sequence[int]) -> list[list[str]]:
    """Return the words of a corpus's first sentence of each length."""
    trees = list(read_corpus(path))
    chosen = (next(gold for gold in trees if len(gold.words) == length) for length in lengths)
    return [[gold.text[start:end] for start, end in gold.words] for gold in chosen]


def treebank(sides: Sequence[Side], folder: Path) -> Iterator[bool]:
    """Time best parses with a plain PCFG read off Keyaki.

    The release reads no named patterns, so the sentences are some whose words are all known.
    """
    path = folder / "keyaki" / "train.psd.gz"
    KERNEL.run("-m", "jcky", "induce", "--plain", "--no-patterns", path, "-o", "plain.yaml")
    with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts from that of its parent
        sentences = pool.submit(first_of_each_length, path, (25, 30, 35, 40)).result()
    costs = best_parses(sides, "plain.yaml", sentences, rounds=3)
    yield compare("Best parses of 25 to 40 words, plain PCFG of Keyaki", costs, 30, 200)


def training(sides: Sequence[Side], folder: Path) -> Iterator[bool]:
    """Time training on the corpora of the release's model, and like it without relations."""
    paths = [folder / "wac" / "train.knp.gz", *[folder / "gsd" / "dev.conllu.gz"] * 2]
    command = "-m", "jcky", "train", "-o", "new.model", *paths
    costs = [sides[0].run(*command), *(side.run(*command, "--no-relations") for side in sides[1:])]
    yield compare("Training, whole process", costs, 4)


def main() -> None:
    tasks, folder = chosen_tasks(first, atis, long, gsd, treebank, training), corpora()
    with scratch_folder():
        sides = released(RELEASE), KERNEL, FALLBACK
        met = [each for task in tasks for each in task(sides, folder)]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
