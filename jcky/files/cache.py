"""Values kept between runs, in the user's cache. Whatever goes wrong here is only a miss."""

import contextlib
import gc
import io
import os
import pickle
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import sha256
from itertools import count
from typing import Any

from jcky.errors import InputError
from jcky.files.writing import write_whole

_MOST_ENTRIES = 40
_EARLY_LOADS = 8
_LOADS = count()
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def fetch(key: str, shared: Sequence[object] = ()) -> Any:
    """The value that this very code stored under the key, or None."""
    try:
        with open(_path(key), "rb") as file:
            seal, data = file.read(sha256().digest_size), file.read()
        if seal != _seal(key, data):
            return None
        unpickler = pickle.Unpickler(io.BytesIO(data))
        unpickler.persistent_load = [tuple.__new__, *shared].__getitem__  # type: ignore
        with without_gc():
            return unpickler.load()
    except OSError:
        return None


def store(key: str, value: object, shared: Sequence[object] = ()) -> None:
    """The `shared` objects are left out. `fetch` must be given them, or their equals."""
    with contextlib.suppress(OSError, InputError, RecursionError, pickle.PicklingError):
        path = _path(key)
        if os.access(folder := os.path.dirname(path), os.W_OK):
            with without_gc():
                _Pickler(data := io.BytesIO(), shared).dump(value)
            write_whole(path, [_seal(key, data.getvalue()), data.getvalue()])
            entries = sorted(os.scandir(folder), key=lambda entry: entry.stat().st_mtime)
            for entry in entries[:-_MOST_ENTRIES]:
                os.unlink(entry)


@contextlib.contextmanager
def without_gc() -> Iterator[None]:
    """While many objects are made and all are kept, looking for garbage only takes time."""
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


def _path(key: str) -> str:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if os.environ.get("JCKY_NO_CACHE", "") not in ("", "0") or not os.path.isabs(home):
        raise FileNotFoundError
    folder = os.path.join(home, "jcky", "values")
    os.makedirs(folder, 0o700, exist_ok=True)
    status = os.stat(folder)
    # A pickle can run code, so nobody else may be able to put one here.
    if os.name == "posix" and (status.st_uid != os.geteuid() or status.st_mode & 0o022):
        raise PermissionError
    return os.path.join(folder, sha256(ascii((_PACKAGE, key)).encode()).hexdigest()[:32])


def _seal(key: str, data: bytes) -> bytes:
    """Damage changes it, and so does any change to jcky or Python."""
    return sha256(ascii((key, _code())).encode() + data).digest()


@cache
def _code() -> str:
    files = []
    for folder, inner, names in os.walk(_PACKAGE):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith(".py"):
                status = os.stat(os.path.join(folder, name))
                files.append((name, status.st_size, status.st_mtime_ns))
    return repr((sys.version, files))


class _Pickler(pickle.Pickler):
    """Writes named tuples and frozen dataclasses so that they load three times as fast."""

    def __init__(self, file: io.BytesIO, shared: Sequence[object]) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)
        self._numbers = {id(each): at for at, each in enumerate([tuple.__new__, *shared])}

    def persistent_id(self, value: object) -> int | None:
        return self._numbers.get(id(value))

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        if hasattr(kind, "_fields"):
            return tuple.__new__, (kind, tuple(value))
        if (names := getattr(kind, "__match_args__", ())) and names == getattr(
            kind, "__slots__", ()
        ):
            return kind, tuple([getattr(value, name) for name in names])
        return NotImplemented
