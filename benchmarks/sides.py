"""The builds of jcky that are timed against each other, and GiNZA."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.measuring import Cost, run_process
from jcky import kernel

HERE = Path(__file__).resolve().parent


class Side(NamedTuple):
    """One of the builds that are compared: a Python, and the environment to run it in."""

    python: str
    variables: dict[str, str]

    def run(self, *arguments: object, status: int = 0) -> Cost:
        command = [self.python, *map(str, arguments)]
        return run_process(command, status, os.environ | self.variables)

    def without_kernel(self) -> "Side":
        return Side(self.python, self.variables | {"JCKY_PURE": "1"})


KERNEL = Side(sys.executable, {"JCKY_PURE": "0"})
FALLBACK = KERNEL.without_kernel()
NO_CACHE = Side(sys.executable, {"JCKY_PURE": "0", "JCKY_NO_CACHE": "1"})


@contextmanager
def scratch_folder() -> Iterator[None]:
    """Work in an empty folder with an empty cache, or exit if there is no kernel to measure."""
    if not kernel.ENABLED:
        sys.exit(f"There is no kernel to measure ({kernel.describe()}).")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)  # or each side would import the jcky of the checkout
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["XDG_CACHE_HOME"] = scratch
        yield


def released(commit: str) -> Side:
    """Return the side of a release, which is installed first unless RELEASE_PYTHON names it."""
    if not (python := os.environ.get("RELEASE_PYTHON")):
        subprocess.run([sys.executable, "-m", "venv", "release"], check=True)
        python, source = os.path.abspath("release/bin/python"), HERE.parent.as_uri()
        subprocess.run([python, "-m", "pip", "install", "-q", f"git+{source}@{commit}"], check=True)
    return Side(python, {"JCKY_PURE": "0"})


def medians(rounds: list[list[Cost]]) -> list[Cost]:
    """Return each side's median time and peak memory over rounds in which they took turns."""
    return [
        max(runs, key=lambda run: run.megabytes)._replace(
            seconds=statistics.median(run.seconds for run in runs)
        )
        for runs in zip(*rounds, strict=True)
    ]


def whole_process(sides: Sequence[Side], *arguments: object, status: int = 0) -> list[Cost]:
    """Return what a short command costs each side, after a first run that fills the caches."""
    runs = [
        [side.run("-m", "jcky", *arguments, status=status) for side in sides] for _ in range(10)
    ]
    return medians(runs[1:])


def run_pipeline(python: str, name: str, texts: Sequence[str]) -> dict[str, Any]:
    """Run the spaCy pipeline `ja_ginza` or `jcky` on one core, as `pipeline.py` describes."""
    one_core = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    command, data = [python, str(HERE / "pipeline.py"), name], json.dumps(texts).encode()
    return json.loads(subprocess.check_output(command, input=data, env=one_core))
