"""The one writer of YAML grammars. To write a grammar, build a `Grammar` and pass it here.

`yaml_lines` writes a whole file. `addition_lines` writes a few rules that are added to another
grammar, and `yaml_entries` gives the same in pieces, to be put into a file that exists.
"""

import json
import os
import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from jcky.errors import GrammarError
from jcky.grammar.features.values import write_features
from jcky.grammar.model import EPSILON, Category, Grammar, Rule, Slashed, Symbol, Terminal, Word
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.grammar.reading.lexicon_reader import WEIGHTED_WORD
from jcky.grammar.reading.notation import EMPTY
from jcky.grammar.reading.yaml_reader import FORMAT
from jcky.segment.analogy import Analogy
from jcky.text.characters import visible
from jcky.text.normalising import spelling

_WIDTH = 96
_LONGEST_PLAIN_KEY = 1000  # YAML looks no further than 1024 characters for a key's colon
_PLAIN_WORD = re.compile(r"\w[\w-]*")
_PLAIN_PATH = re.compile(r"[\w./-]+")
# The marks of a Japanese keyboard would be read as notation, unless they are quoted.
_PLAIN_LINE = re.compile(r"(?!.*[｜：＝？＾［］])[\w^](?:(?!: | #).)*(?<![: ])")
_NOTATION_IN_NAME = r"""[\s|\[]|(?<=.)(?:->|→)|^['"^]|\?$|^[εϵ]$"""
_NOTATION_IN_LISTED_NAME = rf"{_NOTATION_IN_NAME}|(?<=.)[,，、｜]|^[,，、｜](?=.)"
_WEIGHTED_WORD_ENTRY = re.compile(r"\{word: ([^\W_]+), weight: ([^\s}]+)\}")

Section = Literal["like", "rules", "lexicon"]


class YamlEntry(NamedTuple):
    """One key of a section, and the items under it. The key and the items are YAML text."""

    section: Section
    key: str
    items: tuple[str, ...]

    def line(self) -> str:
        """Return the entry as one line with no indentation, such as `N: [猫, 犬]`."""
        first, *others = self.items
        if not others and (self.section != "lexicon" or first.startswith("{")):
            return f"{self.key}: {first}"
        items = map(_for_flow_list, self.items) if self.section == "rules" else self.items
        return f"{self.key}: [{', '.join(items)}]"


def yaml_lines(
    grammar: Grammar,
    *,
    comments: Iterable[str] = (),
    patterns: Mapping[str, TokenPattern] | None = None,
) -> Iterator[str]:
    """Write the whole grammar as one file, which gives the same trees, perhaps in another order.

    `comments` come first. `patterns` are the named patterns that the rules refer to with `is`.
    """
    grammar = _with_writable_names(grammar)
    rules = grammar.schemata or grammar.rules
    used = dict.fromkeys(category.name for rule in rules for category in rule.categories())
    entries = yaml_entries(grammar, {spelling(name) for name in used})
    sections: dict[str, list[str]] = {"like": [], "patterns": [], "rules": [], "lexicon": []}
    for entry in entries:
        sections[entry.section] += _entry_lines(entry)
    for name, pattern in (patterns or {}).items():
        sections["patterns"].append(f"  {_line(name)}: {_flow_value(_token_record(pattern))}")
    # In YAML a symbol that nothing defines is a word. A rule that leads nowhere prevents that.
    defined = {*grammar.categories, *(rule.lhs.name for rule in rules)}
    for name in used:
        if not _has_rules(name, defined):
            sections["rules"].append(
                f"  {_line(name)}: {_line(name)}  # has no rule, and is no word"
            )
    yield from (f"# {visible(comment)}".rstrip() for comment in comments)
    yield from _setting_lines(grammar)
    for section, lines in sections.items():
        if lines:
            yield from (f"\n{section}:", *lines)


def addition_lines(
    additions: Grammar, categories: Container[str] = (), *, includes: Sequence[str] = ()
) -> Iterator[str]:
    """Write the rules and `like` of `additions`, one line for each category, and no settings.

    `categories` are those of the grammar that is added to. `includes` are names or paths.
    """
    if includes:
        names = [name if _PLAIN_PATH.fullmatch(name) else _quoted(name) for name in includes]
        yield f"include: {names[0]}" if len(names) == 1 else f"include: [{', '.join(names)}]"
    entries = yaml_entries(additions, categories)
    for section in dict.fromkeys(entry.section for entry in entries):
        yield f"{section}:"
        yield from (f"  {entry.line()}" for entry in entries if entry.section == section)


def yaml_entries(grammar: Grammar, categories: Container[str] = ()) -> list[YamlEntry]:
    """Return the grammar's `like`, rules and words, grouped by section and key.

    A word in a rule is quoted if it is spelt as one of `categories` is.
    """
    items: dict[tuple[Section, str], list[str]] = {}
    for analogy in grammar.like:
        items["like", _flow_value(analogy.word)] = [_flow_value(_model_record(analogy))]
    for rule in grammar.schemata or grammar.rules:
        section: Section = "lexicon" if _belongs_in_lexicon(rule) else "rules"
        items.setdefault((section, yaml_key(rule.lhs)), []).append(yaml_item(rule, categories))
    return [YamlEntry(section, key, tuple(each)) for (section, key), each in items.items()]


def yaml_key(category: Category) -> str:
    """Write a category as a key under `rules` or `lexicon`."""
    return _line(_category_text(category))


def yaml_item(rule: Rule, categories: Container[str] = ()) -> str:
    """Write a rule's right side as an item of its category's list.

    A word is quoted if it is spelt as one of `categories` is.
    """
    if _belongs_in_lexicon(rule) and not isinstance(terminal := rule.rhs[0], Category):
        return _flow_value(_entry_record(terminal, rule.weight))
    symbols = []
    for at, symbol in enumerate(rule.rhs):
        text = _symbol_text(symbol, rule, categories)
        if rule.relations and rule.relations[at]:
            text = f"{rule.relations[at]}:{symbol if isinstance(symbol, Word) else text}"
        symbols.append(rule.marked(at, text))
    return _line((" ".join(symbols) or EPSILON) + weight_text(rule.weight))


def weight_text(weight: float) -> str:
    """Write a weight as it follows a rule: ` [0.5]`, or nothing for a weight of 1."""
    return "" if weight == 1 else f" [{weight!r}]"


def _setting_lines(grammar: Grammar) -> Iterator[str]:
    """Write each setting that the grammar has, such as `start`, on a line of its own."""
    settings = {
        "format": FORMAT,
        "segmenter": grammar.segmenter,
        "start": list(map(_category_text, grammar.start)),
        "ignore": None if grammar.ignore is None else list(grammar.ignore),
        "inline": sorted(grammar.inline) or None,
        "head": grammar.head if grammar.has_heads else None,
        "model": grammar.model and os.path.abspath(grammar.model),
    }
    return (f"{key}: {_flow_value(value)}" for key, value in settings.items() if value is not None)


def _with_writable_names(grammar: Grammar) -> Grammar:
    """Replace by _ what would be read as notation in a name, as in a treebank's NP|<JJ>."""
    rules = grammar.schemata or grammar.rules
    taken = dict.fromkeys(category.name for rule in rules for category in rule.categories())
    listed = grammar.inline.union(category.name for category in grammar.start)
    new_names = {}
    for name in list(taken):
        new = re.sub(_NOTATION_IN_LISTED_NAME if name in listed else _NOTATION_IN_NAME, "_", name)
        if new != name:
            while new in taken:
                new += "_"
            new_names[name], taken[new] = new, None
    if not new_names:
        return grammar

    def renamed(category: Category) -> Category:
        return category._replace(name=new_names.get(category.name, category.name))

    return replace(
        grammar,
        rules=tuple(rule.with_categories(renamed) for rule in grammar.rules),
        schemata=tuple(rule.with_categories(renamed) for rule in grammar.schemata),
        start=tuple(map(renamed, grammar.start)),
        inline=frozenset(new_names.get(name, name) for name in grammar.inline),
    )


def _has_rules(name: str, defined: set[str]) -> bool:
    """Tell whether a category is defined. `VP/?x` is, if VP is defined with any gap."""
    phrase = name.partition("/")[0]
    return name in defined or ("/?" in name and any(d.startswith(f"{phrase}/") for d in defined))


def _belongs_in_lexicon(rule: Rule) -> bool:
    """Tell whether a rule is one word or pattern, with no mark that only `rules` allows."""
    return rule.is_lexical and not rule.optional and not rule.relations


def _category_text(category: Category) -> str:
    """Write a category with its features, and with those of its gaps."""
    parts = category.parts() if isinstance(category, Slashed) else [category]
    return "/".join(name + write_features(features) for name, features in parts)


def _symbol_text(symbol: Symbol, rule: Rule, categories: Container[str]) -> str:
    """Write one symbol of a rule. A word is quoted unless it cannot be taken for anything else."""
    if isinstance(symbol, Category):
        return _category_text(symbol)
    if isinstance(symbol, Pattern) or ("'" in symbol.text and '"' in symbol.text):
        raise GrammarError(
            f"In YAML, {symbol} can only stand in `lexicon`. Give it a category of its own.",
            rule.location,
        )
    is_bare = _PLAIN_WORD.fullmatch(symbol.text) and not symbol.text.isascii()
    is_taken = symbol.text in EMPTY or spelling(symbol.text) in categories
    return symbol.text if is_bare and not is_taken else str(symbol)


def _model_record(analogy: Analogy) -> object:
    """Return the known word of a `like` line as plain data, with the fields that choose it."""
    keys = ("pos", "type", "lemma", "reading")
    choice = {key: value for key in keys if (value := getattr(analogy, key))}
    return {"word": analogy.model, **choice} if choice else analogy.model


def _entry_record(terminal: Terminal, weight: float) -> object:
    """Return a lexicon entry as plain data: a string, or a dict."""
    entry = {"word": terminal.text} if isinstance(terminal, Word) else _pattern_record(terminal)
    if weight != 1:
        return {**entry, "weight": weight}
    is_plain = isinstance(terminal, Word) and not WEIGHTED_WORD.fullmatch(terminal.text)
    return entry["word"] if is_plain else entry


def _pattern_record(pattern: Pattern) -> dict[str, object]:
    """Return a pattern as a dict with the keys that the lexicon has for it."""
    steps = [
        _token_record(step.pattern) | ({} if step.repeat == "1" else {"repeat": step.repeat})
        for step in pattern.steps
    ]
    entry: dict[str, object] = steps[0] if len(steps) == 1 else {"sequence": steps}
    for side, neighbour in (("previous", pattern.previous), ("next", pattern.next)):
        if neighbour:
            entry[side] = _token_record(neighbour)
    lists = (("except", pattern.exceptions), ("examples", pattern.examples))
    return entry | {key: list(words) for key, words in lists if words}


def _token_record(pattern: TokenPattern) -> dict[str, object]:
    """Return the pattern of one token as a dict of its fields."""
    fields: dict[str, object] = {
        test.field: test.values[0] if len(test.values) == 1 else list(test.values)
        for test in pattern.tests
    }
    for key, parts in (("any", pattern.choices), ("not", pattern.exclusions)):
        if parts:
            fields[key] = list(map(_token_record, parts))
    return fields


def _entry_lines(entry: YamlEntry) -> list[str]:
    """Lay an entry out in a whole file: plain words in brackets, and other items one a line."""
    section, key, items = entry
    *lines, start = [f"  ? {key}", "  :"] if len(key) > _LONGEST_PLAIN_KEY else [f"  {key}:"]
    if section != "lexicon" and len(items) == 1:
        return [*lines, f"{start} {items[0]}"]
    if section == "lexicon" and not any(item.startswith("{") for item in items):
        return [*lines, *_wrapped_list(start, items)]
    return [*lines, start, *(f"    - {_for_block_list(item)}" for item in items)]


def _wrapped_list(start: str, items: Sequence[str]) -> list[str]:
    """Write `start [a, b, c]`, over as many lines as it takes."""
    lines = [f"{start} [{items[0]}"]
    for item in items[1:]:
        lines[-1] += ","
        if len(lines[-1]) + len(item) > _WIDTH:
            lines.append("   ")
        lines[-1] += f" {item}"
    return [*lines[:-1], f"{lines[-1]}]"]


def _for_block_list(item: str) -> str:
    """Shorten `{word: 猫, weight: 0.5}` to `猫 [0.5]`, which loads faster on a line of its own."""
    found = _WEIGHTED_WORD_ENTRY.fullmatch(item)
    return f"{found[1]} [{found[2]}]" if found else item


def _for_flow_list(item: str) -> str:
    """Quote a rule if, between brackets, YAML would cut it at a mark of one of its symbols."""
    outside_features = re.sub(r"(?<=\w)\[[^\[\]]*\]| \[[\d.e+-]+\]$", "", item)
    is_cut = item[0] not in "'\"" and re.search(r"[,\[\]{}]", outside_features)
    return _quoted(item) if is_cut else item


def _flow_value(value: object) -> str:
    """Write plain data on one line, with YAML's braces and brackets."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow_value(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow_value, value)) + "]"
    if isinstance(value, str) and not _PLAIN_WORD.fullmatch(value):
        return _quoted(value)
    return str(value)


def _line(text: str) -> str:
    """Write text that has a line or a key to itself, in quotes if YAML needs them there."""
    return text if _PLAIN_LINE.fullmatch(text) and text.isprintable() else _quoted(text)


def _quoted(text: str) -> str:
    """Write text as a quoted YAML string, with escapes for what cannot be printed."""
    if text.isprintable() and "'" not in text:
        return f"'{text}'"
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in escaped)
