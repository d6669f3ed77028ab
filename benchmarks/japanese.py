"""The grammar `japanese`: coverage, overgeneration, attachment and speed. Exits 1 on a miss.

GINZA_PYTHON names the Python of an environment with `ginza` and `ja-ginza`, to compare with.
`--folds` adds cross-validation on GSD, which trains five models.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import reduce
from pathlib import Path

import jcky
from benchmarks.measuring import JCKY, corpora, process_cost, report, report_ratio, timed
from jcky.cky.dependencies import Dependency
from jcky.corpus.attachment import Alignment
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.workbench.evaluating.evaluation import Evaluation, evaluate
from jcky.workbench.evaluating.training import examples, train

FOLDS = 5
# Of chat and of GSD's training part, sentences 5, 10, 15 and so on are never read to write rules.
SET_ASIDE = slice(4, None, 5)
SENTENCE = "私は昨日買った本を読んだ。"
GINZA_PEER = str(Path(__file__).with_name("ginza_peer.py"))

Corpus = Sequence[GoldSentence]


def total(parser: jcky.Parser, sentences: Corpus) -> Evaluation:
    return reduce(Evaluation.adding, evaluate(parser, sentences), Evaluation())


def at_least(what: str, percent: float | None, target: float, more: str = "") -> bool:
    return report(what, f"{percent:.1f}%{more}", f"{target}%", (percent or 0) >= target)


def whole_processes(longest: str) -> Iterator[bool]:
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
    """The final full stop stays last: anywhere else it would reject a sentence by itself."""
    rng = random.Random(0)
    rows = ([token.surface for token in parser.tokenize(sentence.text)] for sentence in tanaka)
    texts = [
        "".join(rng.sample(row[:-1], len(row) - 1) + row[-1:]) for row in rows if len(row) >= 8
    ]
    share = 100 * sum(parser.parse(text).parsed for text in texts) / len(texts)
    yield report(
        "Tanaka shuffled, accepted", f"{share:.1f}% of {len(texts):,}", "under 15%", share < 15
    )


def beside_ginza(python: str, wac: Corpus) -> Iterator[bool]:
    parser, texts = jcky.Parser("japanese"), [sentence.text for sentence in wac]
    ours, _ = timed(lambda: [parser.parse(text).best() for text in texts])
    one_core = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    command = [python, GINZA_PEER]
    peer = json.loads(
        subprocess.check_output(command, input=json.dumps(texts).encode(), env=one_core)
    )
    yield report_ratio(
        f"Best parses of {len(wac)} WAC sentences", ours, "GiNZA", peer["seconds"], 1
    )
    right = sum(map(ginza_attached, wac, peer["tokens"]))
    print(f"GiNZA's attachment, WAC dev: {100 * right / sum(s.attachments for s in wac):.1f}%")
    first = f"import spacy; spacy.load('ja_ginza', exclude=['ner'])({SENTENCE!r})"
    print(f"GiNZA's first sentence, whole process: {process_cost([python, '-c', first])[0]:.1f} s")


def ginza_attached(gold: GoldSentence, rows: list[tuple[int, int, int]]) -> int:
    tokens = [jcky.Token(gold.text[start:end], start, end) for start, end, _ in rows]
    found = (
        Dependency(tokens[at], None if head == at else tokens[head])
        for at, (_, _, head) in enumerate(rows)
        if not tokens[at].surface.isspace()
    )
    alignment = Alignment(gold)
    return sum(alignment.is_right(*arc) for arc in alignment.predicted_heads(found).items())


def cross_validation(wac_train: Corpus, gsd: Corpus) -> Iterator[bool]:
    """Each fold is scored by a model trained as the bundled one is, on all the rest."""
    plain = jcky.Parser("japanese", model=False)
    wac_lessons, gsd_lessons = list(examples(plain, wac_train, 0)), list(examples(plain, gsd, 0))
    attached = 0
    for fold in range(FOLDS):
        rest = [lesson for at, lesson in enumerate(gsd_lessons) if at % FOLDS != fold]
        model = train([lesson for lesson in (*wac_lessons, *rest, *rest) if lesson])
        with tempfile.NamedTemporaryFile() as file:
            file.write(model.to_bytes())
            file.flush()
            attached += total(jcky.Parser("japanese", model=file.name), gsd[fold::FOLDS]).attached
    percent = 100 * attached / sum(sentence.attachments for sentence in gsd)
    yield at_least("Attachment, GSD dev, by cross-validation", percent, 82)


def measure(folder: Path) -> Iterator[bool]:
    paths = ("tanaka/sentences.txt", "wac/dev.knp.gz", "gsd/dev.conllu.gz", "wac/train.knp.gz")
    tanaka, wac, gsd, wac_train = (list(read_corpus(folder / path)) for path in paths)
    yield from whole_processes(max((s.text for s in (*wac, *gsd, *wac_train)), key=len))
    parser = jcky.Parser("japanese")
    on_wac, on_gsd = total(parser, wac), total(parser, gsd)
    yield at_least("Full parse, Tanaka", total(parser, tanaka).coverage, 97)
    yield at_least("Full parse, WAC dev", on_wac.coverage, 95)
    yield at_least("Full parse, GSD dev", on_gsd.coverage, 92)
    yield at_least(
        "Attachment, WAC dev", on_wac.attachment, 88, f" (best in forest {on_wac.oracle:.1f}%)"
    )
    print(f"Best attachment in the forest, GSD dev: {on_gsd.oracle:.1f}%")
    yield from shuffled(parser, tanaka)
    if python := os.environ.get("GINZA_PYTHON"):
        yield from beside_ginza(python, wac)
    else:
        print("Skipped GiNZA: set GINZA_PYTHON.")
    if "--folds" in sys.argv:
        yield from cross_validation(wac_train, gsd)


def main() -> None:
    folder = corpora()
    sys.exit(0 if folder is None or all([*measure(folder)]) else 1)


if __name__ == "__main__":
    main()
