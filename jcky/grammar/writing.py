"""A grammar as YAML, with its rules as they were written."""

import json
import os
import re
from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace

from jcky.errors import GrammarError
from jcky.grammar.features.values import write_features
from jcky.grammar.model import EPSILON, Category, Grammar, Rule, Slashed, Symbol, Terminal, Word
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.grammar.reading.lexicon_reader import WEIGHTED_WORD
from jcky.grammar.reading.notation import EMPTY
from jcky.grammar.reading.yaml_reader import FORMAT
from jcky.segment.analogy import Analogy
from jcky.text.normalising import spelling

_WIDTH = 96
_PLAIN_WORD = re.compile(r"\w[\w-]*")
_PLAIN_LINE = re.compile(r"[\w^](?:(?!: | #).)*(?<![: ])")
_NOTATION_IN_NAME = re.compile(r"""[\s|\[]|(?<=.)(?:,|->|→)|^['"^]|\?$|^[εϵ]$""")


def yaml_lines(grammar: Grammar) -> Iterator[str]:
    """One file for all of the grammar's. It has the same trees, perhaps in another order."""
    grammar = _with_writable_names(grammar)
    rules = grammar.schemata or grammar.rules
    yield from _settings(grammar)
    # In YAML a symbol that nothing defines is a word. A rule that leads nowhere prevents that.
    defined = {*grammar.categories, *(rule.lhs.name for rule in rules)}
    used = dict.fromkeys(c.name for rule in rules for c in rule.categories())
    idle = [name for name in used if not _has_rules(name, defined)]
    names = {spelling(name) for name in used}
    sections: dict[bool, dict[str, list[str]]] = {False: defaultdict(list), True: defaultdict(list)}
    for rule in rules:
        sections[_is_entry(rule)][yaml_key(rule.lhs)].append(yaml_item(rule, names))
    if sections[False] or idle:
        yield "\nrules:"
    for key, items in sections[False].items():
        yield from _block(key, items) if items[1:] else [f"  {key}: {items[0]}"]
    for name in idle:
        yield f"  {_line(name)}: {_line(name)}  # has no rule, and is no word"
    if sections[True]:
        yield "\nlexicon:"
    for key, items in sections[True].items():
        yield from _block(key, items) if any(i[0] in "{[" for i in items) else _flow(key, items)


def yaml_key(category: Category) -> str:
    return _line(_category(category))


def yaml_item(rule: Rule, categories: Container[str] = ()) -> str:
    """An item of its category's list: under `lexicon` if it is one word or pattern, else `rules`.

    A word is quoted if it is spelt as one of `categories` is.
    """
    if _is_entry(rule) and not isinstance(terminal := rule.rhs[0], Category):
        return _flow_value(entry_record(terminal, rule.weight))
    symbols = []
    for at, symbol in enumerate(rule.rhs):
        text = _symbol(symbol, rule, categories)
        if rule.relations and rule.relations[at]:
            text = f"{rule.relations[at]}:{symbol if isinstance(symbol, Word) else text}"
        symbols.append("^" * (at == rule.head) + text + "?" * (at in rule.optional))
    return _line((" ".join(symbols) or EPSILON) + weight_text(rule.weight))


def weight_text(weight: float) -> str:
    return "" if weight == 1 else f" [{weight!r}]"


def entry_record(terminal: Terminal, weight: float) -> object:
    """A lexicon entry as the data that YAML has."""
    entry = {"word": terminal.text} if isinstance(terminal, Word) else _pattern(terminal)
    if weight != 1:
        return {**entry, "weight": weight}
    plain = isinstance(terminal, Word) and not WEIGHTED_WORD.fullmatch(terminal.text)
    return entry["word"] if plain else entry


def _settings(grammar: Grammar) -> Iterator[str]:
    settings = {
        "format": FORMAT,
        "segmenter": grammar.segmenter,
        "start": list(map(_category, grammar.start)),
        "ignore": None if grammar.ignore is None else list(grammar.ignore),
        "inline": sorted(grammar.inline) or None,
        "head": grammar.head if grammar.has_heads else None,
        "model": grammar.model and os.path.abspath(grammar.model),
    }
    yield from (f"{key}: {_flow_value(v)}" for key, v in settings.items() if v is not None)
    if grammar.like:
        yield "\nlike:"
        yield from (f"  {_flow_value(each.word)}: {_model(each)}" for each in grammar.like)


def _model(analogy: Analogy) -> str:
    keys = ("pos", "type", "lemma", "reading")
    choice = {key: value for key in keys if (value := getattr(analogy, key))}
    return _flow_value({"word": analogy.model, **choice} if choice else analogy.model)


def _with_writable_names(grammar: Grammar) -> Grammar:
    """A treebank has names such as '' and NP|<JJ>. What would be notation becomes _."""
    rules = grammar.schemata or grammar.rules
    names = {c.name: c.name for rule in rules for c in rule.categories()}
    if not (odd := [name for name in names if _NOTATION_IN_NAME.search(name)]):
        return grammar
    taken = set(names)
    for name in odd:
        new = _NOTATION_IN_NAME.sub("_", name)
        while new in taken:
            new += "_"
        names[name] = new
        taken.add(new)

    def renamed(category: Category) -> Category:
        return category._replace(name=names.get(category.name, category.name))

    return replace(
        grammar,
        rules=tuple(rule.with_categories(renamed) for rule in grammar.rules),
        schemata=tuple(rule.with_categories(renamed) for rule in grammar.schemata),
        start=tuple(map(renamed, grammar.start)),
    )


def _has_rules(name: str, defined: set[str]) -> bool:
    phrase = name.partition("/")[0]
    return name in defined or ("/?" in name and any(d.startswith(f"{phrase}/") for d in defined))


def _is_entry(rule: Rule) -> bool:
    return rule.is_lexical and not rule.optional and not rule.relations


def _category(category: Category) -> str:
    parts = category.parts() if isinstance(category, Slashed) else [category]
    return "/".join(name + write_features(features) for name, features in parts)


def _symbol(symbol: Symbol, rule: Rule, categories: Container[str]) -> str:
    if isinstance(symbol, Category):
        return _category(symbol)
    if isinstance(symbol, Pattern) or ("'" in symbol.text and '"' in symbol.text):
        raise GrammarError(
            f"In YAML, {symbol} can only stand in `lexicon`. Give it a category of its own.",
            rule.location,
        )
    is_bare = _PLAIN_WORD.fullmatch(symbol.text) and not symbol.text.isascii()
    is_taken = symbol.text in EMPTY or spelling(symbol.text) in categories
    return symbol.text if is_bare and not is_taken else str(symbol)


def _pattern(pattern: Pattern) -> dict[str, object]:
    steps = [
        _token_pattern(step.pattern) | ({} if step.repeat == "1" else {"repeat": step.repeat})
        for step in pattern.steps
    ]
    entry: dict[str, object] = steps[0] if len(steps) == 1 else {"sequence": steps}
    for side, neighbour in (("previous", pattern.previous), ("next", pattern.next)):
        if neighbour:
            entry[side] = _token_pattern(neighbour)
    lists = (("except", pattern.exceptions), ("examples", pattern.examples))
    return entry | {key: list(words) for key, words in lists if words}


def _token_pattern(pattern: TokenPattern) -> dict[str, object]:
    fields: dict[str, object] = {
        test.field: test.values[0] if len(test.values) == 1 else list(test.values)
        for test in pattern.tests
    }
    for key, parts in (("any", pattern.choices), ("not", pattern.exclusions)):
        if parts:
            fields[key] = list(map(_token_pattern, parts))
    return fields


def _block(key: str, items: list[str]) -> list[str]:
    return [f"  {key}:", *(f"    - {item}" for item in items)]


def _flow(key: str, items: list[str]) -> list[str]:
    lines = [f"  {key}: [{items[0]}"]
    for item in items[1:]:
        lines[-1] += ","
        if len(lines[-1]) + len(item) > _WIDTH:
            lines.append("   ")
        lines[-1] += f" {item}"
    return [*lines[:-1], f"{lines[-1]}]"]


def _flow_value(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow_value(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow_value, value)) + "]"
    if isinstance(value, str) and not _PLAIN_WORD.fullmatch(value):
        return _quoted(value)
    return str(value)


def _line(text: str) -> str:
    """Text that has a line, or a key, to itself."""
    return text if _PLAIN_LINE.fullmatch(text) and text.isprintable() else _quoted(text)


def _quoted(text: str) -> str:
    if text.isprintable() and "'" not in text:
        return f"'{text}'"
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in escaped)
