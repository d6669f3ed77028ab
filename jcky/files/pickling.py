"""Pickles for the cache: quick to load, and without the objects that the reader already has."""

import io
import pickle
from collections.abc import Sequence
from typing import Any


def dumps(value: object, shared: Sequence[object]) -> bytes:
    """Pickle a value, with a number in place of each of the `shared` objects."""
    _Pickler(data := io.BytesIO(), shared).dump(value)
    return data.getvalue()


def loads(data: bytes, shared: Sequence[object]) -> Any:
    """Read what `dumps` wrote, given the same `shared` objects or their equals."""
    return _Unpickler(io.BytesIO(data), shared).load()


class _Unpickler(pickle.Unpickler):
    """Puts the shared objects back in place of their numbers."""

    def __init__(self, file: io.BytesIO, shared: Sequence[object]) -> None:
        super().__init__(file)
        self._shared = [tuple.__new__, *shared]

    # A method, since Python 3.13.0 lets nothing be assigned to this name.
    def persistent_load(self, number: int) -> object:
        """Return the shared object that has this number."""
        return self._shared[number]


class _Pickler(pickle.Pickler):
    """Writes named tuples and frozen dataclasses so that they load three times as fast."""

    def __init__(self, file: io.BytesIO, shared: Sequence[object]) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)
        self._numbers = {id(each): at for at, each in enumerate([tuple.__new__, *shared])}

    def persistent_id(self, value: object) -> int | None:
        """Return the number of a shared object, or None for one that must be written out."""
        return self._numbers.get(id(value))

    def reducer_override(self, value: Any) -> Any:
        """Tell pickle to rebuild a named tuple or a dataclass with a single call."""
        kind = type(value)
        if hasattr(kind, "_fields"):
            return tuple.__new__, (kind, tuple(value))
        names = getattr(kind, "__match_args__", ())
        if names and names == getattr(kind, "__slots__", ()):
            return kind, tuple([getattr(value, name) for name in names])
        return NotImplemented
