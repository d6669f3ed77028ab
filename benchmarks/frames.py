"""Case frames: `takes` against JMdict and against labelled verbs, and the cost of a look-up."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.measuring import timed
from jcky.japanese.frames import ACTIVE, INTRANSITIVE, TABLE, TRANSITIVE, Frame, Key, frame_of

LABELLED = Path(__file__).with_suffix(".txt")
LEAST_PHRASES = 20  # for a verb's counts to be compared with JMdict
LOOK_UPS = 100_000


def frame(name: str) -> Frame:
    """Return the active frame of a predicate, by the table's name for it."""
    return frame_of(Key(name, (name,)))


def labelled_verbs() -> Iterator[tuple[str, list[str]]]:
    """Yield each labelled verb, with the cases that it takes."""
    for line in LABELLED.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            cases, _, verbs = line.partition(":")
            yield from ((verb, cases.split()) for verb in verbs.split())


def against_jmdict() -> Iterator[tuple[bool, bool]]:
    """Yield whether each common verb takes を by its counts alone, and whether JMdict says so."""
    for line in TABLE.read_text(encoding="utf-8").splitlines():
        name, *cells = line.split("\t")
        if cells[:2] in ([ACTIVE, TRANSITIVE], [ACTIVE, INTRANSITIVE]):
            full = frame(name)
            if full.total >= LEAST_PHRASES:
                counted = Frame(name, ACTIVE, "", full.uses, full.slots)
                yield counted.takes("を"), full.transitivity == TRANSITIVE


def show(what: str, verdicts: Iterable[tuple[bool, bool]]) -> None:
    """Print how well our answers agree with the wanted ones."""
    counts = Counter(verdicts)
    both, total = counts[True, True], counts.total()
    print(
        f"{what}: {(both + counts[False, False]) / total:.1%} of {total:,} agree, "
        f"precision {both / (both + counts[True, False]):.1%}, "
        f"recall {both / (both + counts[False, True]):.1%}"
    )


def main() -> None:
    key = Key("会う", ("会う",))
    print(f"First look-up: {timed(lambda: frame_of(key))[0] * 1e3:.1f} ms")
    seconds, _ = timed(lambda: [frame_of(key) for _ in range(LOOK_UPS)])
    print(f"Cached look-up: {seconds / LOOK_UPS * 1e6:.2f} µs")
    show("を by counts alone, against JMdict", against_jmdict())
    for case in ("を", "に"):
        verdicts = ((frame(verb).takes(case), case in cases) for verb, cases in labelled_verbs())
        show(f"takes: {case}, against the labels", verdicts)


if __name__ == "__main__":
    main()
