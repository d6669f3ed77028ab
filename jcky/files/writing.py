"""Writing a file so that no reader, and no crash, ever meets half of it."""

import contextlib
import os
import stat
from collections.abc import Iterable

from jcky.errors import InputError, Location


def write_whole(path: str | os.PathLike[str], chunks: Iterable[str | bytes]) -> None:
    """Replace the file with the chunks, or leave it as it was. Text is written as UTF-8.

    Permissions are kept and symbolic links are followed. A device or a pipe cannot be replaced,
    so it is written straight to.
    """
    name = os.fspath(path)
    data = (chunk.encode() if isinstance(chunk, str) else chunk for chunk in chunks)
    try:
        mode = os.stat(name).st_mode if os.path.exists(name) else None
        if mode is None or stat.S_ISREG(mode):
            _replace(os.path.realpath(name), data, mode)
        else:
            with open(name, "wb") as file:
                file.writelines(data)
    except ValueError:
        if "\0" not in name:
            raise
        raise InputError("A file's name cannot have a NUL character.", Location(name)) from None
    except BrokenPipeError:
        raise  # the reader has seen enough, which is no fault
    except OSError as error:
        raise InputError(f"Cannot write the file: {error.strerror}.", Location(name)) from None


def _replace(path: str, data: Iterable[bytes], mode: int | None) -> None:
    """Write a draft beside the file, and rename it over the file. `mode` is None for a new one."""
    if mode is not None:
        os.close(os.open(path, os.O_WRONLY))  # renaming alone would overwrite a read-only file
    draft = os.path.join(os.path.dirname(path), f".jcky-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            file.writelines(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(draft)
