"""Every segmenter that can be named, and whether it is installed."""

from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError, version

from jcky.segment.extras import PACKAGES, install_command
from jcky.segment.names import ANALYSERS, NAMES
from jcky.segment.plugins import plugins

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
    "chars": "One token for each character",
}


@dataclass(frozen=True, slots=True)
class Listing:
    name: str
    installed: bool
    description: str
    packages: tuple[str, ...]  # the installed ones, each with its version
    install: str | None  # the command to run, if it is not installed


def list_segmenters() -> list[Listing]:
    added = [
        Listing(name, True, f"Added by another package: {point.value}", packages, None)
        for name, point in plugins().items()
        if name not in NAMES
        for packages in [_with_version(point.dist.name) if point.dist else ()]
    ]
    return [*map(_built_in, NAMES), *added]


def installed_analysers() -> list[str]:
    """The built-in analysers that can run. No other package's code is run unasked."""
    return [name for name in ANALYSERS if not install_command(name)]


def _built_in(name: str) -> Listing:
    command = install_command(name)
    needed = () if command else PACKAGES.get(name, {}).values()
    packages = tuple(found for package in needed for found in _with_version(package))
    return Listing(name, not command, _DESCRIPTIONS[name], packages, command)


def _with_version(package: str) -> tuple[str, ...]:
    try:
        return (f"{package} {version(package)}",)
    except PackageNotFoundError:
        return ()
