"""`jcky find` beside `jcky parse -n 1`: CPU time, and memory on a long file. Exits 1 on a miss."""

import gzip
import statistics
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.batch import FLAT, REJECTED
from benchmarks.measuring import JCKY, corpora, process_cost, report

MOST = 1.2  # times the cost of parsing
ROUNDS = 3
# From a few hits in the corpus to several in each sentence.
SEARCHES = (
    ("[NP [RelCl ...] [NP 人]]",),
    ("[VP [V {lemma: 飲む}] ...]",),
    ("PP[case=object]",),
    ("PP[case=object]", "-f", "csv"),
    ("[VP [PP ... {pos: 助詞}] [VP ...]]",),
    ("NP",),
)


def mixed_sentences(folder: Path) -> list[str]:
    """Return 1,500 short everyday sentences, and 500 from news and the web."""
    everyday = (folder / "tanaka" / "sentences.txt").read_text("utf-8").splitlines()
    with gzip.open(folder / "gsd" / "dev.conllu.gz", "rt", encoding="utf-8") as file:
        news = [line.partition("=")[2].strip() for line in file if line.startswith("# text =")]
    return everyday[:1500] + news[:500]


def speed(file: str) -> Iterator[bool]:
    """Check each search against parsing. The runs take turns, so that all meet the same load."""
    parse = [JCKY, "parse", "-n", "1", "-i", file]
    process_cost([JCKY, "parse", "猫が寝る。"])  # fills the cache
    rounds = [
        [
            process_cost(parse, REJECTED)[0],
            *(process_cost([JCKY, "find", *search, "-i", file])[0] for search in SEARCHES),
        ]
        for _ in range(ROUNDS)
    ]
    parsing, *searching = map(statistics.median, zip(*rounds, strict=True))
    for search, seconds in zip(SEARCHES, searching, strict=True):
        figures = f"{seconds:.2f} s, parsing {parsing:.2f} s, {seconds / parsing:.2f} times as long"
        yield report(" ".join(search), figures, f"{MOST:g}", seconds <= MOST * parsing)


def memory(short: str, long: str) -> Iterator[bool]:
    """Check that ten times the lines take no more memory than one process needs for the few.

    That is the measure for workers too. Each meets only half of the short file's words, so it has
    not yet read all their pages of MeCab's dictionary, nor cached them.
    """
    command = [JCKY, "find", "PP[case=object]", "-f", "csv"]
    peaks = {
        jobs: [process_cost([*command, "-j", jobs, "-i", file])[1] for file in (short, long)]
        for jobs in "12"
    }
    for jobs, (few, many) in peaks.items():
        figures = f"{few:.0f} MB for 2,000 lines, {many:.0f} MB for 20,000"
        most = FLAT * peaks["1"][0]
        yield report(f"Largest process, -j {jobs}", figures, f"{most:.0f} MB", many < most)


def main() -> None:
    folder = corpora()
    lines = [f"{sentence}\n" for sentence in mixed_sentences(folder)]
    with tempfile.TemporaryDirectory() as scratch:
        short, long = Path(scratch, "short.txt"), Path(scratch, "long.txt")
        short.write_text("".join(lines), "utf-8")
        long.write_text("".join(islice(cycle(lines), 10 * len(lines))), "utf-8")
        met = [*speed(str(short)), *memory(str(short), str(long))]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
