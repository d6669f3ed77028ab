"""Values kept between runs, in the user's cache. Whatever goes wrong here is only a miss."""

import contextlib
import gc
import os
import re
import stat
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any
from zlib import crc32

from jcky.files.writing import write_whole

_MOST_BYTES = 100_000_000
# An entry, or the draft of one that a killed process left. Nothing else is ever deleted.
_OWN_NAME = r"jcky-[0-9a-f]{8}\.cache|\.jcky-[0-9a-f]{12}\.tmp"
_SEAL_BYTES = 32
_EARLY_LOADS = 8
_LOADS = count()
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def fetch(key: str, shared: Sequence[object] = ()) -> Any:
    """Return the value that this very code stored under the key, or None."""
    try:
        path = _entry_path(key)
        with open(path, "rb") as file:
            seal, data = file.read(_SEAL_BYTES), file.read(_MOST_BYTES)
        if seal != _seal(key, data):
            return None
        with contextlib.suppress(OSError):
            os.utime(path)  # so that what is in use is removed last
        from jcky.files.pickling import loads  # late, for start-up time

        with without_gc():
            return loads(data, shared)
    except Exception:  # unpickling can raise anything
        return None


def store(key: str, value: object, shared: Sequence[object] = ()) -> None:
    """Keep a value under the key, if that can be done, and remove old entries to make room.

    The `shared` objects are left out. `fetch` must be given them, or their equals.
    """
    from jcky.files.pickling import dumps  # late, for start-up time

    with contextlib.suppress(Exception):
        _make_private_folder(folder := _folder())
        path = _entry_path(key)
        if not os.access(folder, os.W_OK):
            return
        with without_gc():
            data = dumps(value, shared)
        if _SEAL_BYTES + len(data) <= _MOST_BYTES:
            write_whole(path, [_seal(key, data), data])
            _remove_least_used(folder)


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


def cache_home() -> str:
    """Return the folder of the user's caches, by XDG's rules, which ignore a relative one."""
    home = os.environ.get("XDG_CACHE_HOME", "")
    return home if os.path.isabs(home) else os.path.expanduser("~/.cache")


def _folder() -> str:
    """Return the cache's folder. Raise `OSError` if there is to be none."""
    home = cache_home()
    if os.environ.get("JCKY_NO_CACHE", "") not in ("", "0") or not os.path.isabs(home):
        raise FileNotFoundError
    return os.path.join(home, "jcky", "values")


def _make_private_folder(folder: str) -> None:
    """Make a folder and those above it that are missing, all for their owner alone."""
    parent = os.path.dirname(folder)
    if parent != folder and not os.path.exists(parent):
        _make_private_folder(parent)  # `makedirs` would give it the usual permissions
    os.makedirs(folder, 0o700, exist_ok=True)


def _entry_path(key: str) -> str:
    """Return the file for a key. Raise `OSError` if it would not be safe to use."""
    status = os.stat(folder := _folder())
    # A pickle can run code, so nobody else may be able to put one here.
    if os.name == "posix" and (status.st_uid != os.geteuid() or status.st_mode & 0o022):
        raise PermissionError
    path = os.path.join(folder, f"jcky-{crc32(ascii((_PACKAGE, key)).encode()):08x}.cache")
    # A link would lead to somebody's file, and a pipe would make the reader wait.
    if os.path.lexists(path) and not stat.S_ISREG(os.lstat(path).st_mode):
        raise PermissionError
    return path


def _remove_least_used(folder: str) -> None:
    """Delete the entries that were used longest ago, until the rest fit the limit."""
    entries = []
    for name in os.listdir(folder):
        with contextlib.suppress(FileNotFoundError):  # another process is doing the same
            status = os.lstat(path := os.path.join(folder, name))
            if re.fullmatch(_OWN_NAME, name) and stat.S_ISREG(status.st_mode):
                entries.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for _, size, path in sorted(entries, reverse=True):
        total += size
        if total > _MOST_BYTES:
            with contextlib.suppress(FileNotFoundError):
                os.unlink(path)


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
            if name.endswith((".py", ".pxi")):
                status = os.stat(os.path.join(folder, name))
                files.append((name, status.st_size, status.st_mtime_ns))
    return repr((sys.version, files))
