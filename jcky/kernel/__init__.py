"""The inner loops in Cython: twins of Python code elsewhere, which give the very same results.

The kernel knows numbers, tuples of strings and callbacks, and nothing else of jcky. `_native.pyi`
is its whole interface. Use `native` only if `ENABLED`, or with what it has made.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from jcky.kernel.sources import checksum

__all__ = ["ENABLED", "describe", "native"]


def _load() -> tuple[object, str]:
    """Return the compiled module, or else None and the reason why it cannot be used."""
    if os.environ.get("JCKY_PURE", "") not in ("", "0"):
        return None, "JCKY_PURE is set"
    try:
        module = import_module("jcky.kernel._native")
    except ImportError:
        return None, "the kernel is not built; install jcky again with a C compiler"
    if checksum() != module.CHECKSUM:
        return None, "the kernel's source has changed; install jcky again"
    return module, ""


_module, _obstacle = _load()
ENABLED = _module is not None

if TYPE_CHECKING:
    from jcky.kernel import _native as native
else:
    native = _module


def describe() -> str:
    """Say whether the kernel or pure Python runs, for `jcky --version`."""
    return "compiled kernel" if ENABLED else f"pure Python: {_obstacle}"
