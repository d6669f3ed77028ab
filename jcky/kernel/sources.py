"""Which files the kernel is built from, and where the build goes. The build runs this file too."""

import os
from collections.abc import Iterable
from importlib.machinery import EXTENSION_SUFFIXES
from zlib import crc32

NATIVE = "jcky.kernel._native"
BUILT = os.path.join(os.path.dirname(__file__), "built")
SUFFIX = EXTENSION_SUFFIXES[0]  # it names this Python, so several can share one checkout
# A build's checksum, and then the names of its modules.
RECORD = f"modules{SUFFIX}.txt"

_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))


def source_of(module: str) -> str:
    """Return the file that Cython translates to make a module."""
    return os.path.join(_ROOT, *module.split(".")) + (".pyx" if module == NATIVE else ".py")


def checksum(modules: Iterable[str]) -> str:
    """Return a checksum of the source files of these modules."""
    total = 0
    for path in (path for module in modules for path in _files_of(module)):
        with open(path, "rb") as file:
            total = crc32(file.read(), total)
    return f"{total:08x}"


def _files_of(module: str) -> list[str]:
    """Return a module's source, and the files that it includes or that declare its types."""
    source = source_of(module)
    if module != NATIVE:
        return [source, source.removesuffix(".py") + ".pxd"]
    folder = os.path.dirname(source)
    parts = sorted(name for name in os.listdir(folder) if name.endswith(".pxi"))
    return [source, *(os.path.join(folder, name) for name in parts)]
