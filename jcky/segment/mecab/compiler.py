"""Running MeCab's dictionary compiler, and rebuilding in UTF-8 what is in EUC-JP or Shift JIS.

The MeCab inside fugashi is built for UTF-8 alone: with another charset it cuts unknown words in
the middle of a character.
"""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable
from tempfile import TemporaryDirectory

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab.dictionaries import FILES, Dictionary, Entry, read_dictionary, read_entries

# The compiler ends its process at the first fault, so it gets one of its own.
_COMPILER = "import sys, fugashi; fugashi.build_dictionary(sys.argv[1])"


def run_compiler(options: list[str], folder: str, source: str, advice: str) -> None:
    """Run mecab-dict-index in `folder`. If it fails, raise an error that blames `source`."""
    command = shlex.join(["mecab-dict-index", "-f", "utf8", "-t", "utf8", *options])
    done = subprocess.run(
        [sys.executable, "-c", _COMPILER, command],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        cwd=folder,
    )
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().rpartition("] ")[2]
        raise SegmenterError(f"MeCab cannot compile this ({said}). {advice}", Location(source))


def write_csv(entries: Iterable[Entry], path: str) -> None:
    """Write entries as the CSV that the compiler reads."""
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        for surface, left, right, cost, features in entries:
            quoted = surface.replace('"', '""')
            file.write(f'"{quoted}",{left},{right},{cost},{features}\n')


def in_utf8(system: Dictionary) -> Dictionary:
    """Return a copy of the dictionary in UTF-8.

    Making it takes seconds, so it is kept in the user's cache for later runs.
    """
    cache = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(cache):  # XDG says to ignore a relative one
        cache = os.path.expanduser("~/.cache")
    files = (os.stat(os.path.join(system.folder, name)) for name in FILES)
    stamp = ascii([system.folder, *((file.st_size, file.st_mtime_ns) for file in files)])
    target = os.path.join(cache, "jcky", f"mecab-{hashlib.sha256(stamp.encode()).hexdigest()[:16]}")
    try:
        if not os.path.isdir(target):
            for folder in (cache, os.path.dirname(target)):
                os.makedirs(folder, 0o700, exist_ok=True)
            with TemporaryDirectory(dir=os.path.dirname(target)) as scratch:
                os.rename(_rebuild(system, scratch), target)
    except OSError as error:
        if not os.path.isdir(target):  # or else another process was quicker
            raise SegmenterError(
                f"Cannot write a UTF-8 copy of this dictionary to {target}: {error.strerror}. "
                "Set XDG_CACHE_HOME to a folder that can be written.",
                Location(system.folder),
            ) from None
    return read_dictionary(target)


def _rebuild(system: Dictionary, scratch: str) -> str:
    """Compile the dictionary again in UTF-8 under `scratch`, and return its new folder."""
    os.mkdir(folder := os.path.join(scratch, "dictionary"))
    for name in ("matrix.bin", "char.bin", "dicrc"):  # none of these depends on the charset
        shutil.copyfile(os.path.join(system.folder, name), os.path.join(folder, name))
    source, advice = os.path.join(folder, "words.csv"), "Build the dictionary again with -t utf8."
    # unk.dic has the format of sys.dic, and its own build step would need char.def.
    for name in ("unk.dic", "sys.dic"):
        write_csv(read_entries(os.path.join(system.folder, name), system.header.charset), source)
        run_compiler(["--build-sysdic", "-d", ".", "-o", "."], folder, system.folder, advice)
        os.replace(os.path.join(folder, "sys.dic"), os.path.join(folder, name))
    os.remove(source)
    return folder
