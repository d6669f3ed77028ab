"""A fix: what it is, how it is written, and how it is put into a file of the user's own."""

import os
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from jcky.cky.tree import Tree
from jcky.errors import InputError, JckyError, Location
from jcky.files.editing import open_text_file
from jcky.files.reading import read_bytes, read_text
from jcky.files.writing import write_whole
from jcky.grammar.bundled import bundled_grammars, is_bundled
from jcky.grammar.model import Category, Draft, Grammar, Rule, Symbol, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.loading import extend_grammar
from jcky.grammar.reading.plain import read_plain
from jcky.grammar.reading.plain.dcg import arities, goal_text
from jcky.grammar.reading.yaml_reader import read_yaml_grammar
from jcky.grammar.writing import YamlEntry, addition_lines, weight_text, yaml_entries, yaml_key
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.analogy import Analogy

# What a fix adds to a grammar: a rule, a lexicon entry, or an entry under `like:`.
Addition = Rule | Analogy

Kind = Literal["word", "forms", "like", "feature", "rule", "weight"]

_ARROW = re.compile(r"^(?:\[[^\]\n]*\]|[^#%\[\n])*?( ?(?:-+>|→|::=|(?<!=)>) ?)", re.MULTILINE)
_BARE_WORD = re.compile(r"\w[\w'-]*|[、。「」・]")
_LIST_ITEM = re.compile(r"\s*- ")
_KEY_AND_VALUE = re.compile(r"(.*?:\s+)(.*?)(\s+#.*)?")
_END_OF_ALTERNATIVE = re.compile(r"(?: *\[[\d.e-]+\])?(?=\s*(?:[|,\]#]|$))")
_DIRECTIVE = re.compile(r"^%syntax.*")


@dataclass(frozen=True, slots=True)
class SideEffect:
    """A sentence of a suite whose parses a fix would change."""

    text: str
    location: Location
    old_count: int
    count: int
    passed: bool  # whether it is as the suite wants, before the fix
    passes: bool  # and after


@dataclass(frozen=True, slots=True)
class Fix:
    """A small change to a grammar, after which a sentence was seen to parse.

    `text` is a grammar file. Loaded after the others, it gives the sentence `count` parses.
    """

    kind: Kind
    summary: str
    text: str
    count: int
    tree: str  # the best of those parses
    nearest_rule: str | None  # the rule that a new one is most like
    location: Location | None  # of that rule
    side_effects: tuple[SideEffect, ...] | None = None  # None if no suite was given
    additions: tuple[Addition, ...] = field(default=(), repr=False)
    best: Tree | None = field(default=None, repr=False, compare=False)  # `tree`, as an object


class Wanted(NamedTuple):
    """The tree that a user expects of a fixed sentence."""

    phrases: frozenset[tuple[str, int, int]]  # each label with its positions in the lattice
    is_met: Callable[[Result], bool]


def fixed_parser(parser: Parser, text: str) -> Parser:
    """Return the parser as it would be with a fix's text as one more grammar file."""
    return parser.with_grammar(extend_grammar(parser.grammar, text))


# A fix as text


def own_draft(grammar: Grammar, additions: Sequence[Addition]) -> Draft | None:
    """Return the file of the user's own that the additions belong in, or None if there is none.

    It is the first that can hold them and has rules of their category, or else the first that can
    hold them.
    """
    own = [draft for draft in grammar.drafts if not is_bundled(draft.file)]
    if not all(map(_fits_plain_text, additions)):
        own = [draft for draft in own if draft.syntax == "yaml"]
    names = {addition.lhs.name for addition in additions if isinstance(addition, Rule)}
    with_category = (d for d in own if any(rule.lhs.name in names for rule in d.rules))
    return next(with_category, own[0] if own else None)


def fix_text(grammar: Grammar, additions: Sequence[Addition]) -> str:
    """Write the additions as a whole grammar file, in the syntax of the user's own.

    If the grammar is all bundled, the file includes it and so can stand alone.
    """
    draft = own_draft(grammar, additions)
    if draft and draft.syntax != "yaml":
        lines = [_plain_line(each, draft) for each in additions if isinstance(each, Rule)]
        if draft.syntax not in ("arrows", "nltk"):  # a line or two are too little to tell it by
            lines.insert(0, f"%syntax {draft.syntax}")
        return _joined(lines)
    is_all_bundled = grammar.drafts and all(is_bundled(each.file) for each in grammar.drafts)
    return yaml_text(additions, grammar, _include_names(grammar, "") if is_all_bundled else ())


def yaml_text(additions: Sequence[Addition], grammar: Grammar, includes: Sequence[str] = ()) -> str:
    """Write additions to a grammar as YAML, after an `include:` of these names, if any."""
    return _joined(addition_lines(_as_grammar(additions), grammar.categories, includes=includes))


def yaml_entry(addition: Addition, grammar: Grammar) -> YamlEntry:
    """Write one addition to a grammar as a YAML entry, which has one item."""
    return yaml_entries(_as_grammar([addition]), grammar.categories)[0]


def extension_text(grammar: Grammar, folder: str) -> str:
    """Write the start of a file in this folder that includes the grammar, and takes its place."""
    text = yaml_text((), grammar, _include_names(grammar, folder))
    if not any(draft.start for draft in grammar.drafts):  # or a new category might become it
        text += f"start: {yaml_key(grammar.start[0])}\n"
    return text


def _as_grammar(additions: Sequence[Addition]) -> Grammar:
    """Return a grammar that has just the additions, for the YAML writer."""
    rules = tuple(each for each in additions if isinstance(each, Rule))
    return Grammar(rules, (), like=tuple(each for each in additions if isinstance(each, Analogy)))


def _include_names(grammar: Grammar, folder: str) -> list[str]:
    """Return the names or paths by which a file in this folder includes the whole grammar."""
    names = {path: name for name, path in bundled_grammars().items()}
    roots = [draft.file for draft in grammar.drafts if not draft.included_by]
    return [names.get(file) or os.path.relpath(file, folder or ".") for file in roots]


def _joined(lines: Iterable[str]) -> str:
    """Join lines into a text that ends with a line break."""
    return "".join(f"{line}\n" for line in lines)


def _plain_line(rule: Rule, draft: Draft) -> str:
    """Write a rule for a file that is not YAML, with its arrow, quotes and place for weights."""
    if draft.syntax == "dcg":
        return _dcg_clause(rule, arities(_text_of_file(draft.file)))
    found = _ARROW.search(_text_of_file(draft.file))
    usual_arrow = " -> " if draft.syntax in ("arrows", "nltk") else "\t"
    arrow = found[1] if found else usual_arrow
    symbols = (rule.marked(at, _plain_symbol(symbol, draft)) for at, symbol in enumerate(rule.rhs))
    line = f"{rule.lhs}{arrow}{' '.join(symbols)}"
    if draft.syntax == "weight-first":
        return f"{rule.weight:g}\t{line}"
    if draft.syntax == "weight-last":
        return f"{line}{arrow if arrow.isspace() else ' '}{rule.weight:g}"
    return line + weight_text(rule.weight)


def _plain_symbol(symbol: Symbol, draft: Draft) -> str:
    """Write a symbol for a file that is not YAML. A word is quoted if that file needs it."""
    if not isinstance(symbol, Word):
        return str(symbol)
    is_bare = not draft.quotes_words and _BARE_WORD.fullmatch(symbol.text)
    return symbol.text if is_bare else str(symbol)


def _dcg_clause(rule: Rule, arity: dict[str, int]) -> str:
    """Write a rule as a Prolog clause, giving each category its number of arguments."""
    head, *goals = (
        goal_text(s, arity.get(s.name, 0)) if isinstance(s, Category) else f"[{s}]"
        for s in (rule.lhs, *rule.rhs)
    )
    return f"{head} --> {', '.join(goals)}."


def _text_of_file(file: str) -> str:
    """Return a file's text, or an empty string if it cannot be read."""
    try:
        return read_text(file) if os.path.isfile(file) else ""
    except JckyError:
        return ""


def _fits_plain_text(addition: Addition) -> bool:
    """Tell whether a file that is not YAML can hold the addition: it has no patterns or `like:`."""
    return isinstance(addition, Rule) and not any(isinstance(s, Pattern) for s in addition.rhs)


# Putting a fix into the text of a file


class LineEdit(NamedTuple):
    """A change to one line of a file: it is replaced, or new text follows it."""

    number: int  # counted from 1
    text: str  # several lines, if it starts a section
    replaces: bool = False  # that line; otherwise it follows it

    def applied_to(self, lines: list[str]) -> list[str]:
        """Return the lines as they are after the edit."""
        before = lines[: self.number - 1 if self.replaces else self.number]
        return [*before, *self.text.split("\n"), *lines[self.number :]]


def with_additions(
    text: str, additions: Sequence[Addition], draft: Draft, grammar: Grammar
) -> tuple[str, int] | None:
    """Return a grammar file's text with the additions in it, and the last line that was written.

    Return None if there is no telling where one of them belongs. `draft` has the file's syntax.
    """
    lines, last_written = text.split("\n"), 0
    for addition in additions:
        if not (edit := line_edit(lines, addition, draft, grammar)):
            return None
        edited = edit.applied_to(lines)
        last_written = edit.number + len(edited) - len(lines)
        if last_written > edit.number == len(lines):  # a new last line gets a line break
            edited.append("")
        lines = edited
    return "\n".join(lines), last_written


def line_edit(
    lines: list[str], addition: Addition, draft: Draft, grammar: Grammar
) -> LineEdit | None:
    """Find the edit of one line that adds the addition to a file, and changes nothing else.

    YAML can write a list in many ways, so each likely edit is tried, and the file is read again.
    Return None if no edit gives just what the file had and the addition.
    """
    # A file whose contents tell its syntax must still tell it afterwards.
    whole = draft._replace(syntax="text") if _syntax_is_detected(lines, draft) else draft
    if not (old := _read_as(lines, whole)):
        return None
    own = [r for r in old.rules if isinstance(addition, Rule) and r.lhs == addition.lhs]
    places = [rule.location.line for rule in reversed(own) if rule.location]
    if draft.syntax == "yaml":
        text = yaml_text([addition], grammar)
        edits = _yaml_edits(lines, yaml_entry(addition, grammar), places[:1] + places[-1:])
    else:
        assert isinstance(addition, Rule)
        text = _plain_line(addition, draft)
        numbers = (*places[:1], _last_filled_line(lines))
        # As it is, or with the marks that the file has on every rule.
        forms = (text, f"{text};", f"{text} .", " ; ".join(text.rsplit(" ", 1)))
        edits = (LineEdit(number, form) for form in forms for number in numbers)
    if not (added := _read_as(text.split("\n"), draft)):
        return None
    wanted = _contents(old) + _contents(added)
    tries = [(edit, wanted) for edit in edits]
    for rule in own:  # a new weight takes the place of the old one
        if rule.location and added.rules and rule.rhs == added.rules[0].rhs:
            reweighed = _edits_of_weight(lines, rule.location.line, added.rules[0].weight)
            tries[:0] = ((edit, wanted - Counter([rule])) for edit in reweighed)
    for edit, contents in tries:
        new = _read_as(edit.applied_to(lines), whole)
        if new and _contents(new) == contents and _implied_settings(new) == _implied_settings(old):
            return edit
    return None


def _edits_of_weight(lines: list[str], number: int, weight: float) -> Iterator[LineEdit]:
    """Yield the edits that give one of the alternatives on a line this weight."""
    source = lines[number - 1]
    for end in _END_OF_ALTERNATIVE.finditer(source):
        text = source[: end.start()] + weight_text(weight) + source[end.end() :]
        yield LineEdit(number, text, True)


def _yaml_edits(lines: list[str], entry: YamlEntry, places: list[int]) -> Iterator[LineEdit]:
    """Yield the edits that may add an entry to YAML, the neatest first.

    They put it into its category's list, on one of the lines `places`; or else into its section; or
    else into a new section.
    """
    for number in places:
        yield from _edits_of_list(lines, entry, number)
    for at, line in enumerate(lines):
        if re.match(rf"{entry.section}\s*[:：]", line):
            yield from _edits_of_section(lines, entry, at)
    yield LineEdit(_last_filled_line(lines), f"{entry.section}:\n  {entry.line()}")


def _edits_of_list(lines: list[str], entry: YamlEntry, number: int) -> Iterator[LineEdit]:
    """Yield the edits that may add the entry's item to the list that stands on this line."""
    source, item = lines[number - 1].rstrip(), entry.items[0]
    if dash := _LIST_ITEM.match(source):  # one item on each line
        yield from (LineEdit(at, dash[0] + item) for at in (number, number - 1))
    elif block := re.match(r"\s+", "".join(lines[number : number + 1])):  # perhaps after a |
        yield LineEdit(number, block[0] + item)
    for close in reversed(list(re.finditer(r",?\s*\]|,\s*$", source))):  # N: [a, b]
        at = close.start()
        yield LineEdit(number, f"{source[:at]}, {item}{source[at:]}", True)
    inner = re.search(rf"[{{,] *{re.escape(entry.key)}: +([^,\[\]{{}}]+?) *[,}}]", source)
    if inner:  # {N: a, V: b}
        listed = f"[{inner[1]}, {item}]"
        yield LineEdit(number, source[: inner.start(1)] + listed + source[inner.end(1) :], True)
    if pair := _KEY_AND_VALUE.fullmatch(source):  # N: a | b
        key, value, comment = pair.groups("")
        items = re.sub(r" *[|] *", ", ", value)
        yield LineEdit(number, f"{key}[{items}, {item}]{comment}", True)


def _edits_of_section(lines: list[str], entry: YamlEntry, at: int) -> Iterator[LineEdit]:
    """Yield the edits that may add the entry to the section whose heading is `lines[at]`."""
    headings = (index for index in range(at + 1, len(lines)) if re.match(r"\w", lines[index]))
    end = next(headings, len(lines))
    indents = (re.match(r"(\s+)[^\s#]", line) for line in lines[at + 1 : end])
    indent = next((found[1] for found in indents if found), "  ")
    yield LineEdit(_last_filled_line(lines[:end]), indent + entry.line())
    if braces := re.fullmatch(r"(.*)(\}\s*(?:#.*)?)", lines[at]):
        yield LineEdit(at + 1, f"{braces[1]}, {entry.line()}{braces[2]}", True)


def _syntax_is_detected(lines: list[str], draft: Draft) -> bool:
    """Tell whether the file's syntax is known only from how its rules look."""
    if draft.syntax == "yaml" or any(map(_DIRECTIVE.match, lines)):
        return False
    read = _read_as(lines, draft._replace(syntax="text"))
    return bool(read and (read.syntax, read.rules[:1]) == (draft.syntax, draft.rules[:1]))


def _last_filled_line(lines: list[str]) -> int:
    """Return the number of the last line that is neither blank nor a comment, or 0."""
    filled = (n for n, line in enumerate(lines, 1) if line.strip() and not line.startswith("#"))
    return max(filled, default=0)


def _read_as(lines: list[str], like: Draft) -> Draft | None:
    """Read lines in the syntax of the file `like`. Return None if they have an error."""
    try:
        if like.syntax == "yaml":
            return read_yaml_grammar("\n".join(lines), like.file)
        text = "\n".join(_DIRECTIVE.sub("", line) for line in lines)
        return read_plain(text, like.file, like.syntax)
    except JckyError:
        return None


def _implied_settings(draft: Draft) -> Hashable:
    """Return what a plain file's contents decide besides its rules: quoting, and the start."""
    return draft.quotes_words, tuple(category for category, _ in draft.start)


def _contents(draft: Draft) -> Counter[Hashable]:
    """Count a file's rules and `like:` entries, so that two files can be compared."""
    return Counter([*draft.rules, *((each.word, each.model) for each in draft.like)])


# Writing the file, and taking that back


@dataclass(frozen=True, slots=True)
class FileChange:
    """A file that a fix was written to, with its bytes before and after.

    If `before` is None the file is new. It includes the grammar, and takes its place.
    """

    path: str
    before: bytes | None = field(repr=False)
    after: bytes = field(repr=False)


def apply_fix(
    grammar: Grammar, fix: Fix, *, new_file: str | None = None, encoding: str | None = None
) -> FileChange:
    """Add the fix to the grammar's own file, and return the change.

    A new file is started if the grammar has none of its own, or if `new_file` names one. No
    bundled file is ever changed.
    """
    if not grammar.drafts or not all(os.path.isfile(draft.file) for draft in grammar.drafts):
        raise InputError("The grammar is not in a file. Save it as one, and load that.")
    draft = None if new_file else own_draft(grammar, fix.additions)
    if draft:
        change = _edited_file(draft, grammar, fix, encoding)
    else:
        name = os.path.splitext(os.path.basename(grammar.files[0]))[0]
        change = _new_file(new_file or f"my-{name}.yaml", grammar, fix)
    write_whole(change.path, [change.after])
    return change


def undo_fix(change: FileChange) -> None:
    """Give the file its old bytes, or remove a new one, unless it has been edited since."""
    if not os.path.isfile(change.path) or read_bytes(change.path) != change.after:
        raise InputError(
            "The file has changed since the fix was written, so it is left as it is. "
            "Take the fix out in your editor.",
            Location(change.path),
        )
    if change.before is not None:
        write_whole(change.path, [change.before])
        return
    try:
        os.remove(change.path)
    except OSError as error:
        raise InputError(
            f"Cannot remove the file: {error.strerror}.", Location(change.path)
        ) from None


def _new_file(path: str, grammar: Grammar, fix: Fix) -> FileChange:
    """Return the change that starts a file which includes the grammar and has the fix."""
    if not path.lower().endswith((".yaml", ".yml")):
        raise InputError(
            "A file that includes a grammar is YAML. End its name in .yaml.", Location(path)
        )
    if os.path.lexists(path):
        raise InputError(
            "The file exists already. Load it as the grammar, or name a new file.", Location(path)
        )
    text = extension_text(grammar, os.path.dirname(path)) + yaml_text(fix.additions, grammar)
    return FileChange(path, None, text.encode())


def _edited_file(draft: Draft, grammar: Grammar, fix: Fix, encoding: str | None) -> FileChange:
    """Return the change that adds the fix to a file, which keeps all its other bytes."""
    file = open_text_file(draft.file, encoding)
    advice = "Add the fix in your editor, or name a new .yaml file for it."
    if not (edited := with_additions(file.text, fix.additions, draft, grammar)):
        raise InputError(
            f"jcky cannot tell where in this file the fix belongs. {advice}", Location(draft.file)
        )
    return FileChange(draft.file, file.data, file.bytes_for(edited[0], advice))
