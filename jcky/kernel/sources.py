"""Telling whether the kernel was built from the sources beside it. The build runs this file too."""

import os
from zlib import crc32


def checksum() -> int:
    """Return a checksum of the kernel's source files."""
    folder, total = os.path.dirname(__file__), 0
    for name in sorted(os.listdir(folder)):
        if name.endswith((".pyx", ".pxi")):
            with open(os.path.join(folder, name), "rb") as file:
                total = crc32(file.read(), total)
    return total
