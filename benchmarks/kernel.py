"""The kernel and the fallback beside release 0.1.0. Exits 1 if the kernel misses a target.

Arguments name the tasks to run; without any, all run.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import Cost, atis_sentences, corpora, report, run_process
from jcky import kernel
from jcky.corpus.reading import read_corpus

RELEASE = "421aded"
HERE = Path(__file__).resolve().parent
LONG_LIST = "犬、猫と魚や" * 48 + "鳥がいる。"


class Side(NamedTuple):
    """One of the builds that are compared: a Python, and the environment to run it in."""

    python: str
    variables: dict[str, str]

    def run(self, *arguments: object, status: int = 0) -> Cost:
        command = [self.python, *map(str, arguments)]
        return run_process(command, status, os.environ | self.variables)


KERNEL = Side(sys.executable, {"JCKY_PURE": "0"})
FALLBACK = Side(sys.executable, {"JCKY_PURE": "1"})
NO_CACHE = Side(sys.executable, {"JCKY_PURE": "0", "JCKY_NO_CACHE": "1"})


def released() -> Side:
    """Return the side of the release, which is installed first unless RELEASE_PYTHON names it."""
    if not (python := os.environ.get("RELEASE_PYTHON")):
        subprocess.run([sys.executable, "-m", "venv", "release"], check=True)
        python, source = os.path.abspath("release/bin/python"), HERE.parent.as_uri()
        subprocess.run(
            [python, "-m", "pip", "install", "-q", f"git+{source}@{RELEASE}"], check=True
        )
    return Side(python, {})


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


def whole_process(sides: Sequence[Side], *arguments: object, status: int = 0) -> list[Cost]:
    """Return what a command costs each side, after a first run that fills the caches."""
    runs = [
        [side.run("-m", "jcky", *arguments, status=status) for side in sides] for _ in range(10)
    ]
    return medians(runs[1:])


def medians(rounds: list[list[Cost]]) -> list[Cost]:
    """Return each side's median time and peak memory over rounds in which they took turns."""
    return [
        max(runs, key=lambda run: run.megabytes)._replace(
            seconds=statistics.median(run.seconds for run in runs)
        )
        for runs in zip(*rounds, strict=True)
    ]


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
    """Time the best parses of GSD's development part, and GiNZA's if it is there."""
    texts = [sentence.text for sentence in read_corpus(folder / "gsd" / "dev.conllu.gz")]
    costs = best_parses(sides, "japanese", texts, rounds=3)
    yield compare(f"Best parses of {len(texts)} GSD sentences", costs, 4)
    if python := os.environ.get("GINZA_PYTHON"):
        one_core = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        command, data = [python, HERE / "ginza_peer.py"], json.dumps(texts).encode()
        peer = json.loads(subprocess.check_output(command, input=data, env=one_core))["seconds"]
        print(f"GiNZA takes {peer:.2f} s, {peer / costs[1].seconds:.1f} times the kernel's time")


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


TASKS = {task.__name__: task for task in (first, atis, long, gsd, treebank, training)}


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(TASKS):
        sys.exit(f"There is no task {min(unknown)}. The tasks are: {', '.join(TASKS)}.")
    if not kernel.ENABLED:
        sys.exit(f"There is no kernel to measure ({kernel.describe()}).")
    if folder := corpora():
        folder = folder.resolve()
        with tempfile.TemporaryDirectory() as scratch:
            os.chdir(scratch)  # or each side would import the jcky of the checkout
            os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
            os.environ["XDG_CACHE_HOME"] = scratch
            sides = released(), KERNEL, FALLBACK
            met = [each for name in sys.argv[1:] or TASKS for each in TASKS[name](sides, folder)]
        sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
