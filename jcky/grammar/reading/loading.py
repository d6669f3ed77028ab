"""Finding grammar files, and following their includes."""

import os
import re
from collections.abc import Sequence
from typing import Literal, get_args

from jcky.errors import GrammarError, InputError, Location, did_you_mean
from jcky.files.reading import MAX_FILE_BYTES, read_text
from jcky.grammar.bundled import bundled_grammars, is_bundled
from jcky.grammar.caching import cached_grammar
from jcky.grammar.model import Draft, Grammar
from jcky.grammar.reading.linking import link, warn_of_doubts
from jcky.text.characters import check_readable, visible

DEFAULT_GRAMMAR = "japanese"
MAX_INCLUDE_DEPTH = 50

# `text` is any but YAML, told apart by the file's contents.
Syntax = Literal["yaml", "text", "arrows", "nltk", "weight-first", "weight-last", "columns", "dcg"]
SYNTAXES = get_args(Syntax)

_DIRECTIVE = re.compile(r"^%syntax[ \t]+(\S+)[ \t]*$", re.MULTILINE)
_YAML_KEY = re.compile(
    r"""^(?:\{|[^\S\n])*["']?(rules|lexicon|include|like|remove|patterns)["']?\s*[:：](?!:=|-)""",
    re.MULTILINE,
)


class Files:
    """Where grammar files come from. A subclass may give other texts, or allow fewer files."""

    def __init__(self, encoding: str | None = None) -> None:
        self.encoding = encoding

    def find(self, name: str, folder: str = "", wanted_at: Location | None = None) -> str:
        """Return the path of a bundled grammar, or of a file in `folder`. It must exist."""
        bundled = bundled_grammars()
        if name in bundled:
            return bundled[name]
        try:
            path = os.path.join(folder, os.path.expanduser(name))
        except ValueError:  # no user's name has a NUL or a stray byte in it
            path = os.path.join(folder, name)
        if self.has(path, wanted_at):
            return path
        raise GrammarError(
            f"There is no grammar file '{visible(path)}', and no bundled grammar of that name."
            f"{did_you_mean(name, bundled)} The bundled ones are: {', '.join(bundled)}.",
            wanted_at,
        )

    def has(self, path: str, wanted_at: Location | None) -> bool:
        """Tell whether there is such a file. `wanted_at` is the `include` that asks for it."""
        return os.path.exists(path)

    def read(self, path: str) -> str:
        """Return the text of a grammar file."""
        return read_text(path, "utf-8" if is_bundled(path) else self.encoding)

    def draft(self, text: str, path: str, syntax: Syntax | None) -> Draft:
        """Read a file's text as a draft, in the given syntax or else the one that it looks like."""
        return _read_draft(text, path, syntax)


def load_grammar(
    *sources: str | os.PathLike[str], encoding: str | None = None, syntax: Syntax | None = None
) -> Grammar:
    """Load the grammar in the given files or bundled grammars, merged if there are several.

    `syntax` is that of the files named here, unless they end in .yaml or .yml.
    """
    _check_syntax(syntax)
    names = [os.fspath(source) for source in sources] or [DEFAULT_GRAMMAR]
    files = Files(encoding)
    paths, settings = [files.find(name) for name in names], (names, encoding, syntax)
    return warn_of_doubts(cached_grammar(paths, settings, lambda: load_from(files, names, syntax)))


def load_from(files: Files, names: Sequence[str], syntax: Syntax | None) -> Grammar:
    """Load a grammar from `files` as `load_grammar` does, but with no cache and no warnings."""
    drafts: dict[str, Draft] = {}
    for name in names:
        _load(files.find(name), files, drafts, (), syntax)
    paths = tuple(draft.file for draft in drafts.values())
    return link(list(drafts.values()), " + ".join(names), paths)


def read_grammar(text: str, *, syntax: Syntax | None = None) -> Grammar:
    """Read the grammar in a string: YAML or plain text, told apart by their looks if need be."""
    _check_syntax(syntax)
    if len(text) > MAX_FILE_BYTES:
        raise GrammarError(
            f"The grammar is longer than the limit of {MAX_FILE_BYTES:,} characters."
        )
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    try:
        check_readable(text)
    except InputError as error:
        raise GrammarError(error.message, Location("<grammar>")) from None
    drafts = {"": _read_draft(text, "<grammar>", syntax)}
    _load_includes(drafts[""], Files(), drafts, ("",))
    files = tuple(draft.file for key, draft in drafts.items() if key)
    return warn_of_doubts(link(list(drafts.values()), "<grammar>", files))


def extend_grammar(
    grammar: Grammar, text: str, syntax: Syntax | None = None, file: str = "<extension>"
) -> Grammar:
    """Return the grammar as it would be with one more file, last, that holds `text`.

    No file is read again, and no warning is given.
    """
    known = {os.path.realpath(path): Draft(path, ()) for path in grammar.files}
    drafts = {**known, "": _read_draft(text, file, syntax)}
    _load_includes(drafts[""], Files(), drafts, ("",))
    added = [draft for key, draft in drafts.items() if key not in known]
    files = (*grammar.files, *(draft.file for draft in added[1:]))
    return link([*(grammar.drafts or [_as_draft(grammar)]), *added], grammar.name, files)


def _as_draft(grammar: Grammar) -> Draft:
    """Return a grammar that has no drafts as one draft, so that it can be linked with others."""
    place = Location(grammar.name)
    return Draft(
        grammar.name,
        grammar.rules,
        quotes_words=True,
        start=tuple((category, place) for category in grammar.start),
        inline=tuple((name, place) for name in grammar.inline.intersection(grammar.categories)),
        segmenter=grammar.segmenter,
        ignore=grammar.ignore,
        head=grammar.head,
        model=grammar.model,
        like=grammar.like,
    )


def _load(
    path: str,
    files: Files,
    drafts: dict[str, Draft],
    chain: tuple[str, ...],
    syntax: Syntax | None = None,
) -> None:
    """Add the file's draft to `drafts`, then those it includes. No file is read twice."""
    key = os.path.realpath(path)
    if key in drafts:
        return
    try:
        text = files.read(path)
    except InputError as error:
        raise GrammarError(error.message, error.location) from None
    included_by = tuple(drafts[each].file for each in chain)
    if not syntax or syntax_by_ending(path) == "yaml":
        syntax = syntax_by_ending(path)
    drafts[key] = files.draft(text, path, syntax)._replace(included_by=included_by)
    _load_includes(drafts[key], files, drafts, (*chain, key))


def _load_includes(
    draft: Draft, files: Files, drafts: dict[str, Draft], chain: tuple[str, ...]
) -> None:
    """Add the drafts of the files that this one includes. `chain` is the files that led here."""
    for name, location in draft.includes:
        path = files.find(name, os.path.dirname(draft.file), location)
        key = os.path.realpath(path)
        if key in chain:
            cycle = " -> ".join(map(os.path.basename, (*chain[chain.index(key) :], key)))
            raise GrammarError(f"The includes form a cycle: {cycle}. Remove one of them.", location)
        if len(chain) >= MAX_INCLUDE_DEPTH:
            raise GrammarError(f"Includes nest past the limit of {MAX_INCLUDE_DEPTH}.", location)
        _load(path, files, drafts, chain)


def syntax_by_ending(path: str) -> Syntax | None:
    """Return the syntax that the ending of a file's name stands for, or None."""
    ending = os.path.splitext(path)[1].lower()
    if ending in (".yaml", ".yml"):
        return "yaml"
    return "text" if ending in (".cfg", ".pcfg", ".fcfg") else None


def _read_draft(text: str, file: str, syntax: str | None) -> Draft:
    """Read a text as a draft. A `%syntax` line overrides any `syntax` but YAML."""
    if syntax != "yaml" and "syntax" in text and (named := _DIRECTIVE.search(text)):
        _check_syntax(named[1], Location(file, text.count("\n", 0, named.start()) + 1))
        text = text[: named.start()] + text[named.end() :]
        syntax = named[1]
    # The readers are imported late: a grammar needs one of them, and none if it is cached.
    if syntax == "yaml" or (syntax is None and _YAML_KEY.search(text)):
        from jcky.grammar.reading.yaml_reader import read_yaml_grammar

        return read_yaml_grammar(text, file)
    from jcky.grammar.reading.plain import read_plain

    return read_plain(text, file, syntax or "text")


def _check_syntax(name: str | None, location: Location | None = None) -> None:
    """Raise an error if there is no syntax of this name."""
    if name is not None and name not in SYNTAXES:
        raise GrammarError(
            f"There is no syntax '{name}'.{did_you_mean(name, SYNTAXES)} "
            f"Choose from: {', '.join(SYNTAXES)}.",
            location,
        )
