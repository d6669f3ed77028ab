"""The rules that a user wrote, as opposed to those that came with jcky."""

import os

from jcky.errors import JckyError, Location
from jcky.files.reading import read_text
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.loading import bundled_grammars, own_files


def own_rules(grammar: Grammar) -> list[Rule]:
    """Not those of bundled files, nor the unchanged lines of a copy of one."""
    files = own_files(grammar)
    copied = {place for file in files for place in _copied_lines(file)}
    return [
        rule
        for rule in (grammar.rules if files else ())
        if rule.location and rule.location.file in files and rule.location not in copied
    ]


def _copied_lines(file: str) -> list[Location]:
    """Those that a part of a bundled grammar has too, if it has this file's name."""
    folders = (os.path.splitext(path)[0] for path in bundled_grammars().values())
    originals = filter(os.path.isfile, (os.path.join(f, os.path.basename(file)) for f in folders))
    try:
        known = {line for path in originals for line in read_text(path).split("\n")}
        lines = read_text(file).split("\n") if known and os.path.isfile(file) else []
    except JckyError:
        return []
    return [Location(file, number) for number, line in enumerate(lines, 1) if line in known]
