"""Prints the table of docs/segmenters.md. Run `python -m benchmarks.segmenters`."""

import sys

from benchmarks.measuring import corpora, report
from jcky import Parser
from jcky.corpus.reading import read_corpus
from jcky.segment.catalogue import installed_analysers
from jcky.workbench.comparison import compare_corpus, compare_gold

# Word F1 on the GSD development set, measured on the analysers without jcky.
DIRECT_F1 = {"unidic": 98.7, "sudachi-a": 97.8, "sudachi-c": 93.7, "ipadic": 92.1, "janome": 92.1}
F1_TOLERANCE = 0.3
COVERAGE = 90


def main() -> int:
    folder = corpora()
    sentences = [gold.text for gold in read_corpus(folder / "tanaka" / "sentences.txt")]
    analysers = installed_analysers()
    unions = ["unidic+ipadic"] if "ipadic" in analysers else []
    print("| Segmenter | F1 | Coverage | Segmenting | Parsing |\n|---|--:|--:|--:|--:|")
    figures = {}
    for name in [*analysers, *unions, "script"]:
        score = compare_gold(folder / "gsd" / "dev.conllu.gz", [name]).segmenters[0].score
        has_tags = name != "script"
        candidate = Parser("japanese", segmenter=name, model=False) if has_tags else name
        (run,) = compare_corpus(sentences, [candidate]).segmenters
        coverage = f"{run.coverage:.1f}%" if has_tags else "-"
        speeds = " | ".join(map(_speed, (run.segmenting_speed, run.parsing_speed)))
        print(f"| `{name}` | {score.f1:.1f} | {coverage} | {speeds} |", flush=True)
        figures[name] = score.f1, run.coverage
    print()
    met = [_check(name, *figures[name]) for name in DIRECT_F1 if name in figures]
    return 0 if all(met) else 1


def _speed(rate: float | None) -> str:
    """Write a speed with two significant digits."""
    return f"{float(f'{rate:.2g}'):,.0f}" if rate else "-"


def _check(name: str, f1: float, coverage: float) -> bool:
    """Report a segmenter's F1 and coverage, and tell whether they meet their targets."""
    target = f"F1 {DIRECT_F1[name]} ± {F1_TOLERANCE} and coverage {COVERAGE}%"
    met = abs(f1 - DIRECT_F1[name]) <= F1_TOLERANCE and coverage >= COVERAGE
    return report(name, f"F1 {f1:.2f}, coverage {coverage:.1f}%", target, met)


if __name__ == "__main__":
    sys.exit(main())
