"""What `jcky rules` shows, as text."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, styled
from jcky.text.characters import visible
from jcky.workbench.inspecting import CategoryDescription, WrittenRule

_SHOWN_VALUES = 30


def overview_lines(categories: Sequence[CategoryDescription]) -> Iterator[str]:
    """Yield a table with a row for each category: its size, its role and its features."""
    rows = [
        (
            visible(each.name),
            *(str(len(part) or "-") for part in (each.rules, each.words, each.patterns)),
            _short_role(each),
            visible(", ".join(feature.name for feature in each.features)),
        )
        for each in categories
    ]
    yield from columns([("Category", "Rules", "Words", "Patterns", "", "Features"), *rows])


def category_lines(categories: Sequence[CategoryDescription], colour: bool) -> Iterator[str]:
    """Yield all that is known of each category, under headings."""
    for number, category in enumerate(categories):
        if number:
            yield ""
        title = styled(visible(category.name), "bold", colour)
        if category.start:
            title += ", a start symbol"
        if category.inline:
            title += ", inline: trees show its children in its place"
        yield title
        for heading, lines in (
            ("Features", _feature_lines(category)),
            ("Rules", _rule_lines(category.rules, comments=True)),
            ("Words", _word_lines(category.words)),
            ("Token patterns", _rule_lines(category.patterns, comments=True)),
            ("Used by", _rule_lines(category.used_by, comments=False)),
        ):
            if body := [f"  {visible(line)}" for line in lines]:
                yield from ("", styled(f"{heading}:", "bold", colour), *body)


def _short_role(category: CategoryDescription) -> str:
    """Return "start" or "inline" if the category is one of these, or else nothing."""
    if category.start:
        return "start"
    return "inline" if category.inline else ""


def _feature_lines(category: CategoryDescription) -> Iterator[str]:
    """Yield a line for each feature, with its values and the comment that explains it."""
    return columns(
        [(f.name, _values_text(f.values) + _comment(f.comment)) for f in category.features]
    )


def _comment(text: str) -> str:
    """Write a comment as it follows a line; nothing if there is none."""
    return f"  # {text}" if text else ""


def _weight(weight: float) -> str:
    """Write a weight as it follows a rule, rounded; nothing for a weight of 1."""
    return "" if weight == 1 else f" [{weight:g}]"


def _values_text(values: Sequence[str]) -> str:
    """List the first values, and end with … if there are more."""
    return ", ".join(values[:_SHOWN_VALUES]) + (", …" if len(values) > _SHOWN_VALUES else "")


def _rule_lines(rules: Sequence[WrittenRule], *, comments: bool) -> Iterator[str]:
    """Yield the rules under the names of their files, each with its line number."""
    for _, group in groupby(rules, key=lambda rule: rule.location and rule.location.file):
        for at, rule in enumerate(group):
            if rule.location and not at:
                yield place(rule.location._replace(line=0))
            if comments and rule.heading:
                yield from (f"      # {line}" for line in textwrap.wrap(rule.heading, 90))
            number = rule.location.line if rule.location else ""
            weight = "" if "weight" in rule.right else _weight(rule.weight)
            comment = _comment(rule.comment) if comments else ""
            yield f"{number:>4}  {rule.left} -> {rule.right}{weight}{comment}"


def _word_lines(words: Sequence[WrittenRule]) -> Iterator[str]:
    """Yield the words as rules, with those of one line in a file together."""
    rows = []
    for _, group in groupby(words, key=lambda word: (word.left, word.location)):
        first, *more = group
        listed = " | ".join(word.right + _weight(word.weight) for word in (first, *more))
        rows.append(replace(first, right=listed, weight=1))
    return _rule_lines(rows, comments=True)
