"""The compiled part of jcky, which gives the very same results as the Python that it stands for.

It has two halves. `native` is written in Cython: the inner loops, as twins of Python code
elsewhere. It knows numbers, strings and callbacks, and nothing else of jcky. `_native.pyi` is its
whole interface. Use it only if `ENABLED`, or with what it has made.

The other half is every ordinary module that has a `.pxd` file beside it, which declares its types
for Cython. Importing this package makes Python load those modules compiled, all of them or none.
"""

import os
import sys
from collections.abc import Collection
from importlib import import_module
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from typing import TYPE_CHECKING

from jcky.kernel.sources import BUILT, NATIVE, RECORD, SUFFIX, checksum

__all__ = ["ENABLED", "describe", "native"]

_NOT_BUILT = "the kernel is not built; install jcky again with a C compiler"


class _Finder:
    """Tells Python's import system where the compiled modules are."""

    def __init__(self, modules: Collection[str]) -> None:
        self._modules = modules

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        """Return how to load a module that is compiled, or None for any other."""
        if name not in self._modules:
            return None
        path = os.path.join(BUILT, name + SUFFIX)
        spec = ModuleSpec(name, ExtensionFileLoader(name, path), origin=path)
        spec.has_location = True
        return spec


def _load() -> tuple[object, str]:
    """Turn the compiled modules on and return `native`, or return None and the reason why not."""
    if os.environ.get("JCKY_PURE", "") not in ("", "0"):
        return None, "JCKY_PURE is set"
    try:
        with open(os.path.join(BUILT, RECORD), encoding="ascii") as file:
            built_from, *modules = file.read().split()
    except (OSError, ValueError):
        return None, _NOT_BUILT
    if not _is_current(built_from, modules):
        return None, "the kernel's source has changed; install jcky again"
    sys.meta_path.insert(0, finder := _Finder(frozenset(modules)))
    try:
        return import_module(NATIVE), ""
    except ImportError:
        sys.meta_path.remove(finder)
        return None, _NOT_BUILT


def _is_current(built_from: str, modules: Collection[str]) -> bool:
    """Tell whether the sources of the modules still have the checksum that they were built from."""
    try:
        return checksum(modules) == built_from
    except OSError:
        return False


_module, _obstacle = _load()
ENABLED = _module is not None

if TYPE_CHECKING:
    from jcky.kernel import _native as native
else:
    native = _module


def describe() -> str:
    """Say whether the kernel or pure Python runs, for `jcky --version`."""
    return "compiled kernel" if ENABLED else f"pure Python: {_obstacle}"
