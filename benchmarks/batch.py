"""`jcky parse` on a long file: memory, and two processes against one. Exits 1 on a miss."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path

from benchmarks.measuring import JCKY, corpora, process_cost, report, report_ratio

REJECTED = 1  # the exit status, since a few of the sentences have no parse
FLAT = 1.1  # the most that ten times the lines may multiply memory by


def parse(file: str, jobs: str) -> list[str]:
    """Return the command that parses a file on so many processes."""
    return [JCKY, "parse", "-f", "json", "-n", "1", "-j", jobs, "-i", file]


def wall_seconds(command: Sequence[str]) -> float:
    """Run a command, and return how long it took by the clock."""
    start = time.perf_counter()
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode != REJECTED:
        sys.exit(f"{command} failed.")
    return time.perf_counter() - start


def memory(short: str, long: str) -> Iterator[bool]:
    """Check that ten times the lines take no more memory."""
    for jobs in ("1", "2"):
        few, many = (process_cost(parse(file, jobs), REJECTED)[1] for file in (short, long))
        figures = f"{few:.0f} MB for 10,000 lines, {many:.0f} MB for 100,000"
        yield report(f"Largest process, -j {jobs}", figures, "flat", many < FLAT * few)


def speed(file: str) -> Iterator[bool]:
    """Check that two processes are faster than one."""
    runs = [[wall_seconds(parse(file, jobs)) for jobs in "12"] for _ in range(3)]
    one, two = map(statistics.median, zip(*runs, strict=True))
    yield report_ratio("10,000 lines with -j 2, by the clock", two, "-j 1", one, 1.6)


def main() -> None:
    folder = corpora()
    lines = (folder / "tanaka" / "sentences.txt").read_bytes().splitlines(keepends=True)
    with tempfile.TemporaryDirectory() as scratch:
        short, long = Path(scratch, "short.txt"), Path(scratch, "long.txt")
        short.write_bytes(b"".join(islice(cycle(lines), 10_000)))
        long.write_bytes(b"".join(islice(cycle(lines), 100_000)))
        met = [*speed(str(short)), *memory(str(short), str(long))]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
