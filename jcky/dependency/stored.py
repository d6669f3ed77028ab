"""How a model file stores the weights of relations and of arguments: as compressed JSON."""

import json
import zlib
from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from typing import Any, TypeVar

from jcky import kernel
from jcky.files.cache import fetch, store, without_gc

_Value = TypeVar("_Value")

_MOST_BYTES = 200_000_000
_FEWEST_BYTES = 50_000  # fewer are read as fast as they are fetched from the cache
_MOST_WEIGHT = 2**31 - 1


def pack(parts: Mapping[str, object]) -> bytes:
    """Return named parts as a model file stores them."""
    # Sorted features compress better.
    text = json.dumps(parts, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return zlib.compress(text.encode(errors="replace"), 9)


def unpack(data: bytes) -> Any:
    """Return what was packed, or raise ValueError if the data is damaged."""
    try:
        with without_gc():
            return json.loads(zlib.decompressobj().decompress(data, _MOST_BYTES))
    except (zlib.error, RecursionError) as error:
        raise ValueError(str(error)) from None


def are_weights(rows: Iterable[Mapping[str, object]], most: float = _MOST_WEIGHT) -> bool:
    """Tell whether all values of the rows are whole numbers, and less than `most` in size."""
    values: list[Any] = list(chain.from_iterable([row.values() for row in rows]))
    return set(map(type, values)) <= {int} and max(map(abs, values), default=0) < most


def cached(data: bytes, read: Callable[[bytes], _Value]) -> _Value:
    """Return what `read` makes of packed data, from the user's cache if that is quicker.

    It is with the kernel, whose weights are one block of memory.
    """
    if not kernel.ENABLED or len(data) < _FEWEST_BYTES:
        return read(data)
    from hashlib import sha256

    key = f"{read.__module__} {sha256(data).hexdigest()}"
    value: _Value | None = fetch(key)
    if value is None:
        store(key, value := read(data))
    return value
