"""Reading a YAML grammar's settings and sections."""

import os
import re
from collections.abc import Iterator

from jcky.errors import GrammarError, Location, did_you_mean
from jcky.grammar.model import EPSILON, Category, Draft, HeadSide, NamedPattern, Removal, Rule
from jcky.grammar.reading.lexicon_reader import read_analogy, read_entries, read_named_pattern
from jcky.grammar.reading.notation import read_alternatives, read_categories, read_category
from jcky.grammar.reading.yaml_nodes import (
    List,
    Mapping,
    Node,
    Scalar,
    items_of,
    read_yaml,
    scalar_of,
    scalars_of,
    with_bars,
    without_nul,
)
from jcky.text.normalising import spelling

FORMAT = 1
_KEYS = ("format", "include", "segmenter", "start", "ignore", "inline", "head", "model", "rules",
         "lexicon", "patterns", "like", "remove")  # fmt: skip
_ARROW = re.compile("->|→")
_SECTIONS = {
    "rules": ("category", "S: NP VP"),
    "lexicon": ("category", "N: [cat, dog]"),
    "patterns": ("pattern", "noun: {pos: 名詞}"),
    "like": ("new word", "バズる: 走る"),
}


def read_yaml_grammar(text: str, file: str) -> Draft:
    """Read the text of one YAML file as a draft."""
    top = read_yaml(text, file)
    if not isinstance(top, Mapping):
        raise GrammarError(
            "A YAML grammar is a mapping with `rules:` and `lexicon:` at its left margin. "
            "For rules with arrows, name the file .cfg or .txt.",
            top.location,
        )
    _check_format(_setting(top, "format"))
    _check_keys(top)
    segmenter, model, ignore = _setting(top, "segmenter"), _setting(top, "model"), top.get("ignore")
    return Draft(
        file,
        rules=(*_read_rules(top), *_read_lexicon(top)),
        start=_categories(top, "start"),
        inline=tuple(
            (category.name, location) for category, location in _categories(top, "inline")
        ),
        includes=tuple((name.text, name.location) for name in _names(top, "include", "a grammar")),
        segmenter=segmenter.text if segmenter else None,
        ignore=None if ignore is None else _read_ignore(ignore),
        head=_read_head(_setting(top, "head")),
        model=os.path.join(os.path.dirname(file), model.text) if model else None,
        syntax="yaml",
        patterns=tuple(
            NamedPattern(name.text, read_named_pattern(value), name.location)
            for name, value in _pairs(top, "patterns")
        ),
        removals=tuple(_read_removals(top)),
        like=tuple(read_analogy(word, model) for word, model in _pairs(top, "like")),
        uses_names=bool(re.search(r"""\bis["']?\s*[:：]""", text)),
    )


def _setting(top: Mapping, key: str) -> Scalar | None:
    """Return the one value of a top-level key, or None. All but paths are normalised."""
    node = top.get(key)
    if node is None:
        return None
    value = without_nul(scalar_of(node, f"one value for `{key}`"))
    is_path = key == "model" or ":" in value.text
    return value if is_path else value._replace(text=spelling(value.text))


def _names(top: Mapping, key: str, what: str) -> list[Scalar]:
    """Return the one or more texts under a top-level key; none if the key is missing."""
    node = top.get(key)
    return [] if node is None else list(map(without_nul, scalars_of(node, what)))


def _categories(top: Mapping, key: str) -> tuple[tuple[Category, Location], ...]:
    """Read the categories that are listed under a top-level key, each with its place."""
    return tuple(
        (category, names.location)
        for names in _names(top, key, "a category")
        for category in read_categories(names.text, names.location)
    )


def _read_ignore(node: Node) -> tuple[str, ...]:
    """Read the tokens under `ignore`."""
    words = scalars_of(node, "a word to skip, or [] to skip nothing")
    for text, location in words:
        if "、" in text and len(set(text)) > 1:
            raise GrammarError(
                f"'{text}' would be one word. Put a comma and a space between marks: [。, 、].",
                location,
            )
    return tuple(word.text for word in words)


def _check_format(version: Scalar | None) -> None:
    """Raise an error if the file is in a version of the language that this jcky cannot read."""
    if version and version.text != str(FORMAT):
        raise GrammarError(
            f"The grammar has format {version.text}, and this jcky reads format {FORMAT}. "
            f"Upgrade jcky, or write `format: {FORMAT}`.",
            version.location,
        )


def _check_keys(top: Mapping) -> None:
    """Raise an error at the first top-level key that a grammar does not have."""
    for key, _ in top.pairs:
        if key.text not in _KEYS:
            fix = did_you_mean(key.text, _KEYS) or (
                " If it is a category, indent it under `rules:` or `lexicon:`."
            )
            raise GrammarError(
                f"'{key.text}' is not a key of a grammar.{fix} The keys are: {', '.join(_KEYS)}.",
                key.location,
            )


def _read_head(side: Scalar | None) -> HeadSide | None:
    """Read the value of `head`, which is first or last."""
    if side is None:
        return None
    if side.text not in ("first", "last"):
        raise GrammarError(f"`head` is '{side.text}'. Write first or last.", side.location)
    return "first" if side.text == "first" else "last"


def _is_empty(section: Node) -> bool:
    """Tell whether a section has nothing in it, as when all its lines are commented out."""
    return isinstance(section, Scalar) and not section.text


def _pairs(top: Mapping, key: str) -> tuple[tuple[Scalar, Node], ...]:
    """Return the keys and values of a section; none if it is missing or empty."""
    section = top.get(key)
    if section is None or _is_empty(section):
        return ()
    if not isinstance(section, Mapping):
        item, example = _SECTIONS[key]
        raise GrammarError(
            f"`{key}` takes one indented line for each {item}, with a colon and a space after "
            f"its name: `{example}`.",
            section.location,
        )
    return section.pairs


def _categories_of_section(top: Mapping, key: str) -> Iterator[tuple[Category, Node]]:
    """Yield each category of `rules` or `lexicon`, with what stands under it."""
    for name, value in _pairs(top, key):
        if not items_of(value):
            raise GrammarError(
                f"'{name.text}' has an empty list. Fill it, or remove the line.", name.location
            )
        yield read_category(name.text, name.location), value


def _read_rules(top: Mapping) -> Iterator[Rule]:
    """Read the section `rules`."""
    for lhs, value in _categories_of_section(top, "rules"):
        for item in items_of(value):
            if isinstance(item, Mapping):
                raise GrammarError(
                    f"An alternative of {lhs} is a mapping. Token patterns belong in `lexicon`; "
                    "text with a colon in it needs quotes.",
                    item.location,
                )
            if isinstance(item, List) and item.items:
                raise GrammarError(
                    f"An alternative of {lhs} is text, not a list. Write a sequence with spaces, "
                    "as in `S: NP VP`, and quote text that starts with a bracket.",
                    item.location,
                )
            text = scalar_of(item, f"symbols, or {EPSILON} for an empty alternative")
            for alternative in read_alternatives(with_bars(text.text), text.location):
                yield alternative.rule(lhs, text.location)


def _read_lexicon(top: Mapping) -> Iterator[Rule]:
    """Read the section `lexicon`, as one rule for each entry."""
    for lhs, value in _categories_of_section(top, "lexicon"):
        for terminal, weight, location in read_entries(value):
            yield Rule(lhs, (terminal,), weight, location=location)


def _read_removals(top: Mapping) -> Iterator[Removal]:
    """Read the section `remove`."""
    section = top.get("remove")
    for item in () if section is None or _is_empty(section) else items_of(section):
        if isinstance(item, Mapping):
            yield from _removed_entries(item)
            continue
        text, location = scalar_of(item, "a category or a rule")
        left, *right = _ARROW.split(text, maxsplit=1)
        lhs = read_category(left, location)
        if not right:
            yield Removal(lhs, location)
        elif right[0].lstrip().startswith(("{", "[{")):  # a pattern, as messages show it
            yield from _removed_entries(_as_entry(lhs, right[0], location))
        else:
            for alternative in read_alternatives(right[0], location):
                yield Removal(alternative.rule(lhs, location), location)


def _as_entry(lhs: Category, pattern: str, location: Location) -> Mapping:
    """Turn `N -> {pos: 名詞}` into the line that a lexicon would have for it."""
    try:
        entry = read_yaml(pattern, location.file)
    except GrammarError as error:
        raise GrammarError(error.message, location) from None
    return Mapping(((Scalar(str(lhs), location), List((entry,), location)),), location)


def _removed_entries(item: Mapping) -> Iterator[Removal]:
    """Read an item of `remove` that is written as a line of `rules` or `lexicon` is."""
    for name, value in item.pairs:
        if _ARROW.search(name.text):
            raise GrammarError(
                "YAML splits this item at its colon. Put quotes around all of it, or write the "
                "entry as in a lexicon: `- N: {pos: 名詞}`.",
                name.location,
            )
        lhs = read_category(name.text, name.location)
        for node in items_of(value):
            if isinstance(node, Scalar):
                sides = [a.rule(lhs, name.location) for a in read_alternatives(*node)]
            else:
                entries = read_entries(List((node,), node.location))
                sides = [Rule(lhs, (entry,), location=name.location) for entry, _, _ in entries]
            yield from (Removal(rule, name.location) for rule in sides)
