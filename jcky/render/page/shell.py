"""The shell of a self-contained HTML page. Text that goes into it passes `escaping.escape`."""

import base64
import hashlib
import re
from importlib.resources import files

from jcky.render.escaping import escape

PAGE_END = "</main>\n</body>\n</html>\n"

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_IMPORT = re.compile(r"^import .*\n", re.MULTILINE)


def page_start(title: str, *, styles: tuple[str, ...] = (), scripts: tuple[str, ...] = ()) -> str:
    """All that comes before the content. Styles and scripts are files of this package.

    page.css always comes first. The page may load nothing, and run no script but these.
    """
    style = "".join(map(_read, ("page.css", *styles)))
    script = _IMPORT.sub("", "".join(map(_read, scripts)))  # the modules become one
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"{_POLICY}; script-src 'sha256-{digest}'"
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<title>{escape(title)}</title>\n<link rel="icon" href="data:,">\n'
        f"<style>\n{style}</style>\n"
        + (f'<script type="module">{script}</script>\n' if script else "")
        + "</head>\n<body>\n<main>\n"
    )


def _read(name: str) -> str:
    return files("jcky.render.page").joinpath("assets").joinpath(name).read_text("utf-8")
