"""Values kept between runs, in the user's cache. Whatever goes wrong here is only a miss."""

import contextlib
import gc
import os
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any
from zlib import crc32

from jcky.errors import InputError
from jcky.files.writing import write_whole

_MOST_ENTRIES = 60
_SEAL_BYTES = 32
_EARLY_LOADS = 8
_LOADS = count()
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def fetch(key: str, shared: Sequence[object] = ()) -> Any:
    """Return the value that this very code stored under the key, or None."""
    try:
        with open(_entry_path(key), "rb") as file:
            seal, data = file.read(_SEAL_BYTES), file.read()
        if seal != _seal(key, data):
            return None
        from jcky.files.pickling import loads

        with without_gc():
            return loads(data, shared)
    except OSError:
        return None


def store(key: str, value: object, shared: Sequence[object] = ()) -> None:
    """Keep a value under the key, if that can be done, and remove the oldest entries.

    The `shared` objects are left out. `fetch` must be given them, or their equals.
    """
    from jcky.files.pickling import dumps

    with contextlib.suppress(OSError, InputError, RecursionError):
        path = _entry_path(key)
        if os.access(folder := os.path.dirname(path), os.W_OK):
            with without_gc():
                data = dumps(value, shared)
            write_whole(path, [_seal(key, data), data])
            entries = sorted(os.scandir(folder), key=lambda entry: entry.stat().st_mtime)
            for entry in entries[:-_MOST_ENTRIES]:
                os.unlink(entry)


@contextlib.contextmanager
def without_gc() -> Iterator[None]:
    """Pause garbage collection, which only takes time while many objects are made and kept."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            # This makes the objects old without a look at them. It also puts off the next full
            # collection, so a process that goes on loading grammars must not go on doing it.
            if next(_LOADS) < _EARLY_LOADS and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def _entry_path(key: str) -> str:
    """Return the file for a key. Raise `OSError` if there is no cache that is safe to use."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if os.environ.get("JCKY_NO_CACHE", "") not in ("", "0") or not os.path.isabs(home):
        raise FileNotFoundError
    folder = os.path.join(home, "jcky", "values")
    os.makedirs(folder, 0o700, exist_ok=True)
    status = os.stat(folder)
    # A pickle can run code, so nobody else may be able to put one here.
    if os.name == "posix" and (status.st_uid != os.geteuid() or status.st_mode & 0o022):
        raise PermissionError
    return os.path.join(folder, f"{crc32(ascii((_PACKAGE, key)).encode()):08x}")


def _seal(key: str, data: bytes) -> bytes:
    """Return an entry's checksum, which also covers its key and the version of the code."""
    from hashlib import sha256

    return sha256(ascii((key, _code_version())).encode() + data).digest()


@cache
def _code_version() -> str:
    """Return a text that changes whenever Python or any source file of jcky does."""
    files = []
    for folder, inner, names in os.walk(_PACKAGE):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith(".py"):
                status = os.stat(os.path.join(folder, name))
                files.append((name, status.st_size, status.st_mtime_ns))
    return repr((sys.version, files))
