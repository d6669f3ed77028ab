"""Saving a parser as plain files, which need none of those that it was made from.

A pickle would do for one version of jcky. These files open in every later one, and run no code.
"""

import json
import os
import warnings
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jcky.errors import GrammarWarning, InputError, Location, SegmenterError
from jcky.files.reading import open_bytes
from jcky.grammar.choosing import Source
from jcky.grammar.writing import yaml_lines
from jcky.limits import Limits
from jcky.parser import Parser

FORMAT = 1
_SETTINGS, _GRAMMAR, _MODEL = "parser.json", "grammar.yaml", "ranking.model"


@dataclass(frozen=True)
class SavableParser:
    """A parser, with what it takes to make the same one again."""

    parser: Parser
    segmenter: object  # as it was asked for: a name, an object, or None for the grammar's own
    start: list[str] | None
    model: bytes | None
    user_dicts: tuple[bytes, ...]

    def files(self) -> dict[str, bytes]:
        """Return the contents of the files that `read_files` reads, by their names."""
        if not isinstance(self.segmenter, str | None):
            raise SegmenterError(
                "A segmenter that is given as an object cannot be saved. "
                "Register it under the entry point jcky.segmenters, and give its name."
            )
        settings = {
            "format": FORMAT,
            "segmenter": self.segmenter,
            "start": self.start,
            "model": self.model is not None,
            "user_dicts": len(self.user_dicts),
            "limits": asdict(self.parser.limits),
        }
        lines = yaml_lines(replace(self.parser.grammar, model=None))
        files = {
            _SETTINGS: f"{json.dumps(settings, indent=2)}\n".encode(),
            _GRAMMAR: "".join(f"{line}\n" for line in lines).encode(),
            **{_user_dict_name(at): data for at, data in enumerate(self.user_dicts)},
        }
        return files if self.model is None else {**files, _MODEL: self.model}


def make_parser(grammar: Any, **options: Any) -> SavableParser:
    """Make a parser from the arguments of `Parser`.

    The model and the user dictionaries are read now, since their files may be gone by the time
    that it is saved.
    """
    start = _as_list(options.pop("start", None))
    user_dicts = _as_list(options.pop("user_dict", None)) or []
    parser = Parser(grammar, start=start, user_dict=user_dicts, **options)
    model = parser.grammar.model if options.get("model") is None else options["model"]
    return SavableParser(
        parser,
        options.get("segmenter"),
        start,
        _read(model) if model else None,
        tuple(map(_read, user_dicts)),
    )


def read_folder(folder: Path) -> SavableParser:
    """Make the parser whose files are in the folder."""
    options = _read_options(folder)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GrammarWarning)  # they were given when it was first made
        return make_parser(folder / _GRAMMAR, **options)


def read_files(files: Mapping[str, bytes]) -> SavableParser:
    """Make a parser from what `SavableParser.files` returned."""
    with TemporaryDirectory() as folder:
        write_folder(Path(folder), files)
        return read_folder(Path(folder))


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write the files into the folder, and nowhere else, whatever their names."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / Path(name).name).write_bytes(data)


def _read_options(folder: Path) -> dict[str, Any]:
    """Return the arguments of `Parser` that a folder's settings stand for."""
    location = Location(str(folder / _SETTINGS))
    try:
        settings = json.loads(_read(location.file))
        if settings["format"] != FORMAT:
            raise InputError(
                f"The parser was saved in format {settings['format']}, and this jcky reads "
                f"{FORMAT}. Upgrade jcky.",
                location,
            )
        return {
            "segmenter": settings["segmenter"],
            "start": settings["start"],
            "model": settings["model"] and folder / _MODEL,
            "user_dict": [folder / _user_dict_name(at) for at in range(settings["user_dicts"])],
            "limits": Limits(**settings["limits"]),
        }
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"The settings are damaged ({error}). Save the pipeline again.", location
        ) from None


def _user_dict_name(index: int) -> str:
    """Return the name of a user dictionary's file. Its contents tell whether it is compiled."""
    return f"user-{index + 1}.dictionary"


def _as_list(value: Any) -> list[Any] | None:
    """Return an argument that may be one name or several as a list. None stays None."""
    if value is None:
        return None
    return [value] if isinstance(value, str | os.PathLike) else list(value)


def _read(path: Source) -> bytes:
    """Return the bytes of a file, or raise an `InputError` that says why not."""
    with open_bytes(os.fspath(path)) as file:
        return file.read()
