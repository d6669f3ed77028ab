"""The grammars that come with jcky, and how a user's own files and rules are told from them."""

import os
from collections.abc import Iterable

from jcky.errors import JckyError, Location
from jcky.files.reading import read_text
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Word

_RETIRED = "retired.txt"
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def bundled_grammars() -> dict[str, str]:
    """Return the path of each bundled grammar, by name."""
    folder = _bundled_folder()
    names = sorted(name[:-5] for name in os.listdir(folder) if name.endswith(".yaml"))
    return {name: os.path.join(folder, f"{name}.yaml") for name in names}


def is_bundled(path: str) -> bool:
    """Tell whether a file is one of those that come with jcky."""
    return os.path.realpath(path).startswith(os.path.realpath(_bundled_folder()) + os.sep)


def own_files(grammar: Grammar) -> set[str]:
    """Return the grammar's files that are not bundled, named as in its rules' locations."""
    files = {file for file in grammar.files if not is_bundled(file)}
    is_from_string = grammar.name == "<grammar>"
    return files | {grammar.name} if is_from_string else files


def own_rules(grammar: Grammar) -> list[Rule]:
    """Return the rules that a user wrote.

    The unchanged lines in a copy of a bundled file do not count.
    """
    files = own_files(grammar)
    copied = {place for file in files for place in _copied_lines(file)}
    return [
        rule
        for rule in (grammar.rules if files else ())
        if rule.location and rule.location.file in files and rule.location not in copied
    ]


def outline(rule: Rule) -> str:
    """Return a rule's text without its features and head, and with `{}` for a token pattern."""

    def name(symbol: Symbol) -> str:
        if isinstance(symbol, Category):
            return symbol.name
        return symbol.text if isinstance(symbol, Word) else "{}"

    symbols = (
        name(each) + ("?" if at in rule.optional else "") for at, each in enumerate(rule.rhs)
    )
    return f"{rule.lhs.name} -> {' '.join(symbols)}"


def retired_rules(files: Iterable[str]) -> set[str]:
    """Return the outlines of the rules that earlier releases had in place of these files' own."""
    lists = {os.path.join(os.path.dirname(f), _RETIRED) for f in files if is_bundled(f)}
    return {line for path in filter(os.path.isfile, lists) for line in read_text(path).split("\n")}


def _copied_lines(file: str) -> list[Location]:
    """Return the places of a file's lines that a bundled part with the same name has too."""
    folders = (os.path.splitext(path)[0] for path in bundled_grammars().values())
    originals = filter(os.path.isfile, (os.path.join(f, os.path.basename(file)) for f in folders))
    try:
        known = {line for path in originals for line in read_text(path).split("\n")}
        lines = read_text(file).split("\n") if known and os.path.isfile(file) else []
    except JckyError:
        return []
    return [Location(file, number) for number, line in enumerate(lines, 1) if line in known]


def _bundled_folder() -> str:
    """Return the folder of the bundled grammars."""
    folder = os.path.join(_PACKAGE, "bundled")
    # An editable install reads the checkout's own folder.
    return folder if os.path.isdir(folder) else os.path.join(os.path.dirname(_PACKAGE), "grammars")
