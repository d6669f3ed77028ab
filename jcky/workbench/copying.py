"""A working copy of a bundled grammar."""

import contextlib
import os
import shutil
from pathlib import Path

from jcky.errors import InputError, Location
from jcky.grammar.bundled import bundled_grammars


def copy_grammar(name: str, folder: str) -> list[Path]:
    """Copy a bundled grammar's files, model and notice. Return the new paths, the main one first.

    Nothing is overwritten, and a copy that fails leaves no files.
    """
    main = Path(bundled_grammars()[name])
    # The script that trains the bundled model only runs in a checkout.
    parts = sorted(part for part in main.with_suffix("").glob("*") if part.suffix != ".sh")
    copies = {file: Path(folder, file.relative_to(main.parent)) for file in (main, *parts)}
    for copy in copies.values():
        if os.path.lexists(copy):
            raise InputError(
                "The file exists already, so nothing was copied. Name another folder.",
                Location(str(copy)),
            )
    made: list[Path] = []
    try:
        for file, copy in copies.items():
            copy.parent.mkdir(parents=True, exist_ok=True)
            with file.open("rb") as source, copy.open("xb") as target:
                made.append(copy)
                shutil.copyfileobj(source, target)
    except OSError as error:
        for copy in made:
            with contextlib.suppress(OSError):
                copy.unlink()
        raise InputError(f"Cannot write the copy: {error.strerror}.", Location(folder)) from None
    return made
