"""Looking into a grammar: all that it says of a category, and the rule behind each phrase."""

import os
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from jcky.cky.analysis import Analysis
from jcky.errors import InputError, JckyError, Location, did_you_mean
from jcky.files.reading import read_text
from jcky.grammar.bundled import bundled_grammars
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.compiling.strict import StrictCnf
from jcky.grammar.model import Category, Grammar, NamedPattern, Rule, Word
from jcky.grammar.patterns import IS_RUN, IS_TOKEN, Pattern
from jcky.grammar.reading.notation import read_categories
from jcky.grammar.usage import agree, feature_values
from jcky.workbench.case_frames import FrameDescription, categories_with_word, describe_frame

_TRAILING = re.compile(r"\s+#\s+(.*)")
_KEY_ALONE = re.compile(r"\s+[^\s#-][^#]*[:：]\s*(#.*)?")
_BEFORE_VALUE = re.compile(r"\s*(?:- |[^{]*?:\s+(?=[{\[&*]))?")


@dataclass(frozen=True, slots=True)
class WrittenRule:
    """A rule or an entry, with its category's features as written in `left`."""

    left: str
    right: str
    weight: float
    location: Location | None
    heading: str  # the comment above it; one that is laid out in columns keeps its lines
    comment: str  # the comment at the end of its line


@dataclass(frozen=True, slots=True)
class Feature:
    """A feature of a category, with the comment that explains it."""

    name: str
    values: tuple[str, ...]  # those that the category's phrases can have
    comment: str  # one that is laid out in columns keeps its lines


@dataclass(frozen=True, slots=True)
class CategoryDescription:
    """All that a grammar says of one category."""

    name: str
    start: bool
    inline: bool
    features: tuple[Feature, ...]
    rules: tuple[WrittenRule, ...]
    words: tuple[WrittenRule, ...]
    patterns: tuple[WrittenRule, ...]
    used_by: tuple[WrittenRule, ...]  # the rules of other categories that have it


Description = CategoryDescription | FrameDescription


def describe_categories(
    grammar: Grammar, names: Sequence[str] = (), *, encoding: str | None = None
) -> tuple[CategoryDescription, ...]:
    """Describe the categories that are named, or else all.

    A name with features, as in `P[kind=list]`, picks the rules that agree with it.
    """
    wanted = [category for name in names for category in _categories_named(name, grammar)]
    describer = _Describer(grammar, _SourceFiles(encoding))
    return tuple(map(describer.describe, wanted or map(Category, grammar.categories)))


def describe_names(
    grammar: Grammar, names: Sequence[str], *, encoding: str | None = None
) -> tuple[Description, ...]:
    """Describe the categories that are named, and then the frames of the other words.

    A name that is neither a category nor a predicate is an error.
    """
    words = [word for name in names for word in _separate_names(name, grammar)]
    frames = {w: describe_frame(grammar, w) for w in words if w not in grammar.categories}
    others = [word for word in words if not frames.get(word)]
    categories = (
        describe_categories(grammar, others, encoding=encoding) if others or not words else ()
    )
    return (*categories, *filter(None, frames.values()))


def _separate_names(text: str, grammar: Grammar) -> list[str]:
    """Cut a text at its spaces, unless it is one category's name or has features."""
    return [text] if text in grammar.categories or "[" in text else text.split()


def _categories_named(text: str, grammar: Grammar) -> tuple[Category, ...]:
    """Read the categories in a text. If the grammar lacks one, the error says what it is there."""
    categories = (Category(text),) if text in grammar.categories else read_categories(text, None)
    for name, _ in categories:
        if name not in grammar.categories:
            having = categories_with_word(grammar, name)
            hint = f" It is a word of {', '.join(having)}." if having else ""
            hint += "".join(
                f"\nIt is a pattern, at {named.location}: {_definition(named)}"
                for draft in grammar.drafts
                for named in draft.patterns
                if named.name == name
            )
            hint = hint or did_you_mean(name, grammar.categories) or " Name none to list them all."
            raise InputError(f"The grammar has no category '{name}'.{hint}")
    return categories


def _definition(named: NamedPattern) -> str:
    """Return a named pattern as text, with the names inside it as they were written."""
    return str(Pattern(named.steps)).replace(f"{IS_RUN}:", f"{IS_TOKEN}:")


def cnf_categories(cnf: StrictCnf, grammar: Grammar) -> dict[str, str]:
    """Return the grammar's category for each symbol of the CNF: NP for both NP and NP<num=sg>.

    Helper symbols, such as X1, have no category and are left out.
    """
    known = set(grammar.categories)
    names = {each: each if each in known else each.partition("<")[0] for each in cnf.nonterminals}
    return {symbol: name for symbol, name in names.items() if name in known}


def part_of_cnf(cnf: StrictCnf, grammar: Grammar, names: Sequence[str]) -> StrictCnf:
    """Return the CNF with only the rules of the named categories or symbols, if any are named."""
    if not names:
        return cnf
    categories = cnf_categories(cnf, grammar)
    known = {*cnf.nonterminals, *categories.values()}
    for name in names:
        if name not in known:
            raise _no_cnf_rules(name, grammar)
    rules = (rule for rule in cnf.rules if rule.lhs in names or categories.get(rule.lhs) in names)
    return replace(cnf, rules=tuple(rules))


def _no_cnf_rules(name: str, grammar: Grammar) -> InputError:
    """Return the error for a name that has no rules in the CNF."""
    if name in grammar.categories:
        hint = " The conversion put its rules into other rules, or it produces no words."
    elif os.path.isfile(name) or name in bundled_grammars():
        hint = " A grammar goes after -g."
    else:
        hint = did_you_mean(name, grammar.categories) or " `jcky rules` lists the categories."
    return InputError(f"The CNF of {grammar.name} has no rules for '{name}'.{hint}")


class _SourceFiles:
    """What a grammar's files say beside their rules: comments, and patterns as written.

    Each file is read once. One that cannot be read has no comments.
    """

    def __init__(self, encoding: str | None = None) -> None:
        self._encoding = encoding
        self._files: dict[str, list[str]] = {}

    def comment_above(self, location: Location | None) -> str:
        """Return the comment lines over a rule, or over the name of the list that it starts."""
        lines = self._lines_up_to(location)[:-1]
        after_key = ""
        if lines and (key := _KEY_ALONE.fullmatch(lines[-1])):
            after_key, lines = (key[1] or "").lstrip("# "), lines[:-1]
        comments: list[str] = []
        while lines and lines[-1].lstrip().startswith("#"):
            comments.insert(0, lines.pop().lstrip().lstrip("#"))
        above = _joined_comment(comments) if lines else ""  # not the file's title
        return ("\n" if "\n" in above else " ").join(filter(None, (above, after_key)))

    def comment_beside(self, location: Location | None) -> str:
        """Return the comment at the end of a line."""
        found = _TRAILING.search("".join(self._lines_up_to(location)[-1:]))
        return found[1].strip() if found else ""

    def value_at(self, location: Location | None) -> str:
        """Return the YAML value that starts on this line, joined into one line."""
        if not location or not (lines := self._lines(location.file)[location.line - 1 :]):
            return ""
        parts = [_BEFORE_VALUE.sub("", lines[0], count=1)]
        for line in lines[1:]:
            if _indent(line) <= _indent(lines[0]):
                break
            parts.append(line.strip())
        parts = [_TRAILING.sub("", f" {part}").strip() for part in parts]
        if parts[0].startswith(tuple("{[&*")):
            return " ".join(parts)
        listed = "".join(
            f" {part}" if part.startswith("- ") else f", {part}" for part in parts if part
        )
        return f"{{{listed[2:]}}}"  # a mapping with a line for each key

    def legend_of(self, feature: str, files: list[str]) -> str:
        """Return what a comment such as `# case    subject or object` says of a feature."""
        legend = re.compile(rf"^#( {re.escape(feature)}  +)(.*(?:\n#    +.*)*)", re.MULTILINE)
        for file in files:
            if found := legend.search("\n".join(self._lines(file))):
                name, text = found.groups()
                return _joined_comment((" " * len(name) + text).split("\n#"))
        return ""

    def _lines_up_to(self, location: Location | None) -> list[str]:
        """Return a file's lines up to and including this one."""
        return self._lines(location.file)[: location.line] if location else []

    def _lines(self, file: str) -> list[str]:
        """Return the lines of a file."""
        if file not in self._files:
            try:
                text = read_text(file, self._encoding) if os.path.isfile(file) else ""
            except JckyError:
                text = ""
            self._files[file] = text.split("\n")
        return self._files[file]


class _Describer:
    """Describes the categories of one grammar, whose rules it sorts once."""

    def __init__(self, grammar: Grammar, sources: _SourceFiles) -> None:
        self._grammar = grammar
        self._sources = sources
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        self._users: dict[str, list[tuple[Rule, Category]]] = defaultdict(list)
        for rule in grammar.rules:
            self._rules[rule.lhs.name].append(rule)
            for symbol in rule.rhs:
                if isinstance(symbol, Category) and symbol.name != rule.lhs.name:
                    self._users[symbol.name].append((rule, symbol))
        self._variants: dict[str, dict[Category, None]] = defaultdict(dict)
        for plain in expand(grammar):
            self._variants[plain.lhs.name][plain.lhs] = None

    def describe(self, category: Category) -> CategoryDescription:
        """Describe a category by those of its rules that agree with its features."""
        name, features = category
        rules = [rule for rule in self._rules[name] if agree(features, rule.lhs.features)]
        entries = [rule for rule in rules if rule.is_lexical]
        users = dict.fromkeys(r for r, s in self._users[name] if agree(features, s.features))
        variants = [v for v in self._variants[name] if agree(features, v.features)]
        files = list(dict.fromkeys(rule.location.file for rule in rules if rule.location))
        return CategoryDescription(
            name,
            any(start.name == name for start in self._grammar.start),
            name in self._grammar.inline,
            tuple(
                Feature(feature, tuple(sorted(values)), self._sources.legend_of(feature, files))
                for feature, values in feature_values([*(r.lhs for r in rules), *variants]).items()
            ),
            tuple(self._as_written([rule for rule in rules if not rule.is_lexical])),
            tuple(self._as_written([rule for rule in entries if isinstance(rule.rhs[0], Word)])),
            tuple(
                self._as_written([rule for rule in entries if not isinstance(rule.rhs[0], Word)])
            ),
            tuple(self._as_written(list(users))),
        )

    def _as_written(self, rules: list[Rule]) -> Iterator[WrittenRule]:
        """Yield the rules as their files have them. The first rule of a line gets its comments."""
        sources, on_line = self._sources, Counter(rule.location for rule in rules)
        previous = None
        for rule in rules:
            place = rule.location if rule.location != previous else None
            previous, right = rule.location, str(rule).partition(" -> ")[2]
            if rule.is_lexical and isinstance(entry := rule.rhs[0], Word):
                right = entry.text
            elif rule.is_lexical and on_line[rule.location] == 1:  # with its names, and far shorter
                right = sources.value_at(rule.location) or right
            comments = sources.comment_above(place), sources.comment_beside(place)
            yield WrittenRule(str(rule.lhs), right, rule.weight, rule.location, *comments)


def _joined_comment(lines: Sequence[str]) -> str:
    """Join a comment's lines into one, unless they are laid out in columns or indented."""
    text = textwrap.dedent("\n".join(line.rstrip() for line in lines)).strip("\n")
    return text if "  " in text else " ".join(filter(None, map(str.strip, text.split("\n"))))


def _indent(line: str) -> int:
    """Return the width of a line's indentation; 0 for a blank line."""
    return len(line) - len(line.lstrip()) if line.strip() else 0


def rules_of_trees(analysis: Analysis) -> Iterator[list[Rule | None]]:
    """Yield for each of `analysis.trees()` the rule that built each of its `subtrees()`."""
    order, cnf, shown = analysis.order(), analysis.table.cnf, analysis.table.index.shown
    for root in order.roots():
        (_, top), *below = order.walk(*root)  # the root is shown even if it is inline
        productions = [top, *(production for item, production in below if shown[item[0]])]
        yield [cnf.productions[production].source for production in productions]
