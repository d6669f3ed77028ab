"""Universal Dependencies from raw text on GSD dev, beside GiNZA, by UD's own scorer and validator.

Exits 1 if a target is missed. GINZA_PYTHON names the Python of an environment with GiNZA.
"""

import gzip
import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from udtools import udeval

from benchmarks.measuring import JCKY, corpora, report
from jcky.corpus.reading import read_corpus

TARGETS = {"UPOS": 97, "UAS": 90.5, "LAS": 90.5}
VALIDATOR = str(Path(sys.executable).with_name("udvalidate"))
# Short units, as in GSD, and each line kept as one sentence.
GINZA_OPTIONS = ("--split-mode", "A", "--disable-sentencizer")


def written(path: Path, command: list[str], text: str) -> Path:
    """Run a command on the text, write its output to `path`, and return that."""
    done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE)
    if done.returncode > 1 or not done.stdout:  # jcky's 1 says that some sentence has no parse
        sys.exit(f"{command[0]} failed.")
    path.write_bytes(done.stdout)
    return path


def scores(gold: Path, found: Path) -> dict[str, float]:
    """Return each of udeval's F1 scores, in percent."""
    files = (udeval.load_conllu_file(str(path)) for path in (gold, found))
    return {name: 100 * score.f1 for name, score in udeval.evaluate(*files).items()}


def validator_findings(path: Path, level: int) -> Counter[str]:
    """Count the errors that UD's validator finds at this level, by kind."""
    command = [VALIDATOR, "--lang", "ja", "--level", str(level), "--max-err", "0", str(path)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    found = Counter(re.findall(r"\[L\d (?!WARNING)\w+ ([\w-]+)\]", done.stdout + done.stderr))
    if done.returncode and not found:
        sys.exit(f"The validator failed: {done.stderr}")
    return found


def measure(corpus: Path, folder: Path) -> Iterator[bool]:
    """Check jcky's scores on a corpus, and GiNZA's if it is there. Files go into `folder`."""
    gold = folder / "gold.conllu"
    gold.write_bytes(gzip.decompress(corpus.read_bytes()))
    text = "".join(f"{sentence.text}\n" for sentence in read_corpus(gold))
    ours = written(folder / "jcky.conllu", [JCKY, "parse", "-f", "conllu", "--partial"], text)
    own, peer = scores(gold, ours), {}
    if python := os.environ.get("GINZA_PYTHON"):
        ginza = [str(Path(python).with_name("ginza")), *GINZA_OPTIONS]
        peer = scores(gold, written(folder / "ginza.conllu", ginza, text))
    else:
        print("Skipped GiNZA: set GINZA_PYTHON, as docs/development.md describes.")
    for name, target in TARGETS.items():
        figures = f"jcky {own[name]:.2f}" + (f", GiNZA {peer[name]:.2f}" if peer else "")
        yield report(name, figures, f"{target:g}", own[name] >= target)
    errors = validator_findings(ours, 2).total()
    yield report("Validator, level 2", f"{errors} errors", "0", not errors)
    tally = (f"{count} {name}" for name, count in validator_findings(ours, 3).most_common())
    print("Validator, level 3:", ", ".join(tally) or "no errors")


def main() -> None:
    folder = corpora()
    with TemporaryDirectory() as scratch:
        met = list(measure(folder / "gsd/dev.conllu.gz", Path(scratch)))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
