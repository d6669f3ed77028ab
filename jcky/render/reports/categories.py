"""What `jcky rules` shows, as text."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, styled
from jcky.text.characters import visible
from jcky.workbench.inspecting.categories import CategoryDescription, WrittenRule

_SHOWN_VALUES = 30


def overview_lines(categories: Sequence[CategoryDescription]) -> Iterator[str]:
    rows = [
        (
            visible(each.name),
            *(str(len(part) or "-") for part in (each.rules, each.words, each.patterns)),
            "start" if each.start else "inline" * each.inline,
            visible(", ".join(feature.name for feature in each.features)),
        )
        for each in categories
    ]
    yield from columns([("Category", "Rules", "Words", "Patterns", "", "Features"), *rows])


def category_lines(categories: Sequence[CategoryDescription], colour: bool) -> Iterator[str]:
    for number, category in enumerate(categories):
        yield from [""] * bool(number)
        role = [
            *["a start symbol"] * category.start,
            *["inline: trees show its children in its place"] * category.inline,
        ]
        yield styled(visible(category.name), "bold", colour) + "".join(f", {r}" for r in role)
        for heading, lines in (
            ("Features", _features(category)),
            ("Rules", _rules(category.rules, comments=True)),
            ("Words", _words(category.words)),
            ("Token patterns", _rules(category.patterns, comments=True)),
            ("Used by", _rules(category.used_by, comments=False)),
        ):
            if body := [f"  {visible(line)}" for line in lines]:
                yield from ("", styled(f"{heading}:", "bold", colour), *body)


def _features(category: CategoryDescription) -> Iterator[str]:
    return columns(
        [
            (f.name, _values(f.values) + f"  # {f.comment}" * bool(f.comment))
            for f in category.features
        ]
    )


def _values(values: Sequence[str]) -> str:
    return ", ".join(values[:_SHOWN_VALUES]) + ", …" * (len(values) > _SHOWN_VALUES)


def _rules(rules: Sequence[WrittenRule], *, comments: bool) -> Iterator[str]:
    """Under the name of their file, each with its line number."""
    for _, group in groupby(rules, key=lambda rule: rule.location and rule.location.file):
        for at, rule in enumerate(group):
            if rule.location and not at:
                yield place(rule.location._replace(line=0))
            if comments and rule.heading:
                yield from (f"      # {line}" for line in textwrap.wrap(rule.heading, 90))
            shown = rule.weight != 1 and "weight" not in rule.right
            yield (
                f"{rule.location.line if rule.location else '':>4}  {rule.left} -> {rule.right}"
                + f" [{rule.weight:g}]" * shown
                + f"  # {rule.comment}" * bool(comments and rule.comment)
            )


def _words(words: Sequence[WrittenRule]) -> Iterator[str]:
    """A row for each line of a file."""
    rows = []
    for _, group in groupby(words, key=lambda word: (word.left, word.location)):
        first, *more = group
        listed = " | ".join(w.right + f" [{w.weight:g}]" * (w.weight != 1) for w in (first, *more))
        rows.append(replace(first, right=listed, weight=1))
    return _rules(rows, comments=True)
