"""The analysers that come from the extra `segmenters`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from jcky.errors import SegmenterError

# By segmenter: the modules that it needs, each with the package that holds it.
_SUDACHI = {"sudachipy": "SudachiPy", "sudachidict_core": "sudachidict-core"}
PACKAGES = {
    "unidic": {"unidic_lite": "unidic-lite"},
    "ipadic": {"ipadic": "ipadic"},
    "sudachi-a": _SUDACHI,
    "sudachi-b": _SUDACHI,
    "sudachi-c": _SUDACHI,
    "janome": {"janome": "janome"},
}


class StartError(SegmenterError):
    """A segmenter is installed, and cannot start."""


@contextmanager
def starting(name: str, advice: Callable[[], str] = str) -> Iterator[None]:
    """Turn whatever an analyser raises as it starts into an error of one line."""
    try:
        yield
    except Exception as error:
        said = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        reinstall = f"Run `pip install --force-reinstall {' '.join(PACKAGES[name].values())}`."
        raise StartError(
            f"The segmenter '{name}' is installed but cannot start ({said}). "
            + (advice() or reinstall)
        ) from error


def install_command(name: str) -> str | None:
    """What the segmenter still needs, or None if it is ready."""
    needed = PACKAGES.get(name, {})
    missing = [package for module, package in needed.items() if not find_spec(module)]
    return f"pip install {' '.join(missing)}" if missing else None


def require(name: str) -> None:
    if command := install_command(name):
        raise SegmenterError(
            f"The segmenter '{name}' is not installed. Run `{command}`, or "
            "`pip install '.[segmenters]'` in jcky's folder to get every analyser."
        )
