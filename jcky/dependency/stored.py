"""How a model file stores the weights of relations and of arguments: as compressed JSON."""

import json
import zlib
from collections.abc import Mapping
from typing import Any

_MOST_BYTES = 200_000_000


def pack(parts: Mapping[str, object]) -> bytes:
    """Return named parts as a model file stores them."""
    # Sorted features compress better.
    text = json.dumps(parts, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return zlib.compress(text.encode(errors="replace"), 9)


def unpack(data: bytes) -> Any:
    """Return what was packed, or raise ValueError if the data is damaged."""
    try:
        return json.loads(zlib.decompressobj().decompress(data, _MOST_BYTES))
    except (zlib.error, RecursionError) as error:
        raise ValueError(str(error)) from None
