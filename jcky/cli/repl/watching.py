"""A parser that follows its grammar's files."""

import os
import stat

from jcky.cli import console
from jcky.cli.options import Setup
from jcky.errors import JckyError

_Stamp = tuple[int, int, int] | None


class WatchedParser:
    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.parser = setup.parser()
        self._stamps = self._current_stamps()
        self._error = ""  # why the files, as they are now, do not load

    def refresh(self) -> bool:
        """Load the grammar again if a file has changed, and say whether the parser is new."""
        stamps = self._current_stamps()  # taken first, so that an edit during loading is noticed
        changed = stamps != self._stamps
        if not changed and not self._error:  # a broken grammar may be fixed in a file new to it
            return False
        try:
            self.parser = self.setup.parser()
        except JckyError as error:
            if changed or str(error) != self._error:
                console.error(error)
                console.note("The last good grammar stays in use.")
            self._stamps, self._error = stamps, str(error)
            return False
        self._stamps = {path: stamps.get(path, now) for path, now in self._current_stamps().items()}
        self._error = ""
        console.note(f"Reloaded {self.parser.grammar.name}.")
        return True

    def _current_stamps(self) -> dict[str, _Stamp]:
        grammar = self.parser.grammar
        return {path: _stamp(path) for path in (*grammar.files, grammar.model) if path}


def _stamp(path: str) -> _Stamp:
    """None for a file that is gone, and for a pipe, which cannot be read twice."""
    try:
        found = os.stat(path)
    except OSError:
        return None
    return (found.st_mtime_ns, found.st_size, found.st_ino) if stat.S_ISREG(found.st_mode) else None
