"""Places in files, as short as they can be while an editor still opens them."""

import os

from jcky.errors import Location


def place(location: Location | None) -> str:
    """Return `file:line`, with the file relative to the working folder if it is in there."""
    if location is None:
        return ""
    try:
        here = os.path.join(os.getcwd(), "")
    except OSError:  # the working directory is gone
        return str(location)
    return str(location).removeprefix(here) if here != os.sep else str(location)
