"""Print the trees of a Keyaki file that a bundled model may learn from.

Those are the Diet's speeches and Wikipedia. The terms of the other texts name no exact licence.
"""

import gzip
import re
import sys
from collections.abc import Iterator

_OPEN_SOURCE = re.compile(r"\(ID \d+_(diet|wikipedia)_")


def open_trees(path: str) -> Iterator[str]:
    """Yield each such tree of a gzip file, as it is written there."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        yield from filter(_OPEN_SOURCE.search, file.read().split("\n\n"))


if __name__ == "__main__":
    print(*open_trees(sys.argv[1]), sep="\n\n")
