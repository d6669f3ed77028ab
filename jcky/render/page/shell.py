"""What every self-contained HTML page has: its start with styles and scripts, and its end.

Pages are built from strings, and all of users' text in them passes `escaping.escape`.
`tornado.template` would not do: it encodes a value before it escapes it, so a line with a damaged
byte raises an error; it cannot give a page piece by piece; and mypy cannot check a template.
"""

import base64
import hashlib
import re
from importlib.resources import files

from jcky.render.escaping import escape

PAGE_END = "</main>\n</body>\n</html>\n"

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
# The modules become one script, without their imports and their /** doc comments */.
_LEFT_OUT = re.compile(r"^import .*\n|^ */\*\*(?s:.*?)\*/\n", re.MULTILINE)


def page_start(title: str, *, styles: tuple[str, ...] = (), scripts: tuple[str, ...] = ()) -> str:
    """Return all of a page that comes before its content.

    `styles` and `scripts` name files in assets/, which are copied into the page after page.css.
    The page may load nothing, and may run no script but these.
    """
    style = "".join(map(_read_asset, ("page.css", *styles)))
    script = _LEFT_OUT.sub("", "".join(map(_read_asset, scripts)))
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


def failure_section(text: str, message: str) -> str:
    """Return the section of a page for a line that could not be handled, with the reason."""
    return (
        f'<section>\n<h2 lang="ja">{escape(text)}</h2>\n'
        f'<p class="verdict bad">{escape(message)}</p>\n</section>\n'
    )


def _read_asset(name: str) -> str:
    """Return the text of a file in assets/."""
    return files("jcky.render.page").joinpath("assets").joinpath(name).read_text("utf-8")
