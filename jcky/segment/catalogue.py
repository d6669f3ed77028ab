"""Every segmenter that can be named, built in or added by a package, and what is installed."""

from dataclasses import dataclass
from importlib.metadata import EntryPoint, PackageNotFoundError, entry_points, version

from jcky.errors import SegmenterError
from jcky.segment.names import ANALYSERS, NAMES, PACKAGES, StartError, install_command
from jcky.segment.token import Segmenter

_DESCRIPTIONS = {
    "unidic": "MeCab with UniDic: short units",
    "ipadic": "MeCab with IPADIC",
    "sudachi-a": "Sudachi: short units",
    "sudachi-b": "Sudachi: middle units",
    "sudachi-c": "Sudachi: long units and names",
    "janome": "IPADIC in pure Python",
    "script": "Cuts where the script changes",
    "lexicon": "Every cut into the grammar's words",
    "whitespace": "Cuts at spaces and punctuation",
    "treebank": "Cuts as the Penn Treebank does",
    "chars": "One token for each character",
}

GROUP = "jcky.segmenters"


@dataclass(frozen=True, slots=True)
class Listing:
    """What `jcky segmenters` says of one segmenter."""

    name: str
    installed: bool
    description: str
    packages: tuple[str, ...]  # the installed ones, each with its version
    install: str | None  # the command to run, if it is not installed


def list_segmenters() -> list[Listing]:
    """List the built-in segmenters, and then those that other packages add."""
    added = [_added(point) for name, point in plugins().items() if name not in NAMES]
    return [*map(_built_in, NAMES), *added]


def installed_analysers() -> list[str]:
    """Return the built-in analysers that are installed. No other package's code is run unasked."""
    return [name for name in ANALYSERS if not install_command(name)]


def _built_in(name: str) -> Listing:
    """Describe a built-in segmenter."""
    command = install_command(name)
    needed = () if command else PACKAGES.get(name, {}).values()
    packages = tuple(found for package in needed for found in _with_version(package))
    return Listing(name, not command, _DESCRIPTIONS[name], packages, command)


def _added(point: EntryPoint) -> Listing:
    """Describe a segmenter that another package adds."""
    packages = _with_version(point.dist.name) if point.dist else ()
    return Listing(point.name, True, f"Added by another package: {point.value}", packages, None)


def _with_version(package: str) -> tuple[str, ...]:
    """Return the package's name with its version, or nothing if it is not installed."""
    try:
        return (f"{package} {version(package)}",)
    except PackageNotFoundError:
        return ()


def plugins() -> dict[str, EntryPoint]:
    """Return the entry point of each segmenter that another package adds, by name."""
    return {point.name: point for point in sorted(entry_points(group=GROUP), key=lambda p: p.name)}


def load_plugin(point: EntryPoint) -> Segmenter:
    """Make a segmenter by calling the class or the function that an entry point names."""
    try:
        segmenter: Segmenter = point.load()()
    except Exception as error:  # another package's code may raise anything
        raise StartError(
            f"The segmenter '{point.name}' ({point.value}) cannot start: "
            f"{type(error).__name__}: {error}. Fix or reinstall its package."
        ) from error
    if not hasattr(segmenter, "name") or not callable(getattr(segmenter, "segment", None)):
        raise SegmenterError(
            f"The segmenter '{point.name}' ({point.value}) needs a `name` and a method `segment`."
        )
    return segmenter
