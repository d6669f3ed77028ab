"""Reports on a grammar alone: its findings, its categories, its CNF and sentences that it makes."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from jcky.grammar.compiling.strict import History, StrictCnf, StrictRule, as_grammar
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import EPSILON, Grammar, Terminal, Word
from jcky.grammar.writing import yaml_lines
from jcky.render.data.json import dumps, tree_json
from jcky.render.reports.case_frames import frame_lines
from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, pad, styled, width
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.generating import Generated
from jcky.workbench.inspecting import CategoryDescription, Description, WrittenRule, cnf_categories
from jcky.workbench.suites.files import escape_sentence


def finding_lines(findings: Sequence[Finding], grammar: str, colour: bool) -> Iterator[str]:
    """Yield one line for each finding, and then a line that counts them."""
    for finding in findings:
        where = visible(place(finding.location) or grammar)
        yield f"{where}: {styled(finding.kind, 'yellow', colour)}: {visible(finding.message)}"
    verdict = counted(len(findings), "finding") if findings else "no findings"
    yield styled(f"{visible(grammar)}: {verdict}.", "red" if findings else "green", colour)


_SHOWN_VALUES = 30
_COMMENT_WIDTH = 90


def overview_lines(descriptions: Sequence[Description]) -> Iterator[str]:
    """Yield a table with a row for each category: its size, its role and its features."""
    rows = [
        (
            visible(each.name),
            *(str(len(part) or "-") for part in (each.rules, each.words, each.patterns)),
            _short_role(each),
            visible(", ".join(feature.name for feature in each.features)),
        )
        for each in descriptions
        if isinstance(each, CategoryDescription)
    ]
    yield from columns([("Category", "Rules", "Words", "Patterns", "", "Features"), *rows])


def description_lines(descriptions: Sequence[Description], colour: bool) -> Iterator[str]:
    """Yield all that is known of each category or word, with a blank line between them."""
    for number, each in enumerate(descriptions):
        if number:
            yield ""
        if isinstance(each, CategoryDescription):
            yield from _category_lines(each, colour)
        else:
            yield from frame_lines(each, colour)


def _category_lines(category: CategoryDescription, colour: bool) -> Iterator[str]:
    """Yield all that is known of a category, under headings."""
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
    """Yield a line for each feature, with its values. Its comment is beside it, or else below."""
    rows = []
    for feature in category.features:
        values, comment = _values_text(feature.values), _comment_lines(feature.comment)
        if len(comment) > 1:
            rows += [(feature.name, values), *(("", line) for line in comment)]
        else:
            rows.append((feature.name, values + _comment(feature.comment)))
    return columns(rows)


def _comment_lines(text: str) -> list[str]:
    """Return a comment as lines of its own. Prose is wrapped, and columns stay as they are."""
    lines = text.split("\n") if "\n" in text else textwrap.wrap(text, _COMMENT_WIDTH)
    return [f"# {line}".rstrip() for line in lines]


def _comment(text: str) -> str:
    """Write a comment as it follows a line; nothing if there is none."""
    return f"  # {text}" if text else ""


def _weight(weight: float) -> str:
    """Write a weight as it follows a rule, rounded; nothing for a weight of 1."""
    return "" if weight == 1 else f" [{weight:g}]"


def _values_text(values: Sequence[str]) -> str:
    """List the first values, and end with … if there are more."""
    if not values:  # the rules leave it open, or work it out as they do a meaning
        return "(no fixed value)"
    return ", ".join(values[:_SHOWN_VALUES]) + (", …" if len(values) > _SHOWN_VALUES else "")


def _rule_lines(rules: Sequence[WrittenRule], *, comments: bool) -> Iterator[str]:
    """Yield the rules under the names of their files, each with its line number."""
    for _, group in groupby(rules, key=lambda rule: rule.location and rule.location.file):
        for at, rule in enumerate(group):
            if rule.location and not at:
                yield place(rule.location._replace(line=0))
            if comments:
                yield from (f"      {line}" for line in _comment_lines(rule.heading))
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


LONG_CNF = 500  # a listing with more rules than this is too long to read on a terminal
_WIDEST_ALIGNED_RULE = 44
_SUMMARY_LINES = 8  # for the categories, so that the summary fits a screen


def cnf_lines(cnf: StrictCnf, grammar: Grammar, *, is_part: bool = False) -> Iterator[str]:
    """Yield the listing of `jcky cnf`: the rules, and the symbols too unless it is only a part."""
    if is_part:
        yield from _strict_rule_lines(cnf, grammar)
        return
    yield from (f"Start: {visible(', '.join(cnf.start))}", "")
    yield from _strict_rule_lines(cnf, grammar)
    for title, symbols in (("Nonterminals", cnf.nonterminals), ("Terminals", cnf.terminals)):
        yield from ("", f"{title} ({len(symbols)}):")
        yield from _wrapped(visible(str(symbol)) for symbol in symbols)


def _strict_rule_lines(cnf: StrictCnf, grammar: Grammar) -> Iterator[str]:
    """Yield the number of rules, and each rule with comments that say where it came from."""
    yield f"Rules ({len(cnf.rules)}):"
    texts = [visible(_rule_text(rule, grammar)) for rule in cnf.rules]
    margin = min(max(map(width, texts)), _WIDEST_ALIGNED_RULE)
    for rule, text in zip(cnf.rules, texts, strict=True):
        notes = [visible(_history_text(history)) for history in rule.histories]
        if rule.history_count > len(notes):
            notes.append(f"{rule.history_count:,} histories in all")
        for number, note in enumerate(notes):
            yield f"  {pad('' if number else text, margin)}  # {note}"


def cnf_summary(cnf: StrictCnf, grammar: Grammar) -> Iterator[str]:
    """Yield what a terminal shows in place of a long listing: its size, and how to see rules."""
    categories = cnf_categories(cnf, grammar)
    sizes = Counter(categories[rule.lhs] for rule in cnf.rules if rule.lhs in categories)
    yield f"The CNF of {visible(grammar.name)} is long, so this is only a summary."
    yield ""
    helper_rules, helpers = len(cnf.rules) - sizes.total(), len(cnf.nonterminals) - len(categories)
    yield f"Start:         {visible(', '.join(cnf.start))}"
    yield f"Rules:         {len(cnf.rules):,}, of which {helper_rules:,} are for helper symbols"
    yield f"Nonterminals:  {len(cnf.nonterminals):,}, of which {helpers:,} are helper symbols"
    yield f"Terminals:     {len(cnf.terminals):,}"
    yield ""
    yield "The rules of each category:"
    listed = (f"{visible(name)}({sizes[name]:,})" for name in grammar.categories if name in sizes)
    yield from _wrapped(listed, _SUMMARY_LINES)
    yield ""
    yield "Add the name of a category to see its rules, or --all to see every rule."
    yield "A pipe or a file always gets every rule: add | less, or > cnf.txt."


def cnf_record(cnf: StrictCnf) -> dict[str, object]:
    """Return the CNF as the data that `-f json` prints."""
    rules = [
        {
            "lhs": rule.lhs,
            "rhs": list(rule.rhs),
            "terminal": _terminal_text(rule.terminal) if rule.terminal else None,
            "weight": rule.weight if math.isfinite(rule.weight) else None,
            "history_count": rule.history_count,
            "histories": [{"units": list(h.units), "source": h.source} for h in rule.histories],
        }
        for rule in cnf.rules
    ]
    terminals = [_terminal_text(terminal) for terminal in cnf.terminals]
    return {
        "start": cnf.start,
        "rules": rules,
        "nonterminals": cnf.nonterminals,
        "terminals": terminals,
    }


def cnf_yaml(cnf: StrictCnf, grammar: Grammar, segmenter: str) -> str:
    """Write the CNF as a YAML grammar that accepts the same sentences as `grammar`."""
    return "".join(f"{line}\n" for line in yaml_lines(as_grammar(cnf, grammar, segmenter)))


def _rule_text(rule: StrictRule, grammar: Grammar) -> str:
    """Write a rule with an arrow, and with its weight if the grammar has weights."""
    text = f"{rule.lhs} -> {rule.terminal or ' '.join(rule.rhs) or EPSILON}"
    return f"{text} [{rule.weight:.6g}]" if grammar.is_weighted else text


def _history_text(history: History) -> str:
    """Write the comment that says which of the grammar's rules a strict rule came from."""
    if history.units:
        return "via " + ", ".join((*history.units, history.source))
    return f"from {history.source}" if " -> " in history.source else history.source


def _wrapped(symbols: Iterable[str], most: int | None = None) -> list[str]:
    """Return the symbols as indented lines of up to 80 characters. With `most`, cut them short."""
    return textwrap.wrap(
        " ".join(symbols),
        width=80,
        initial_indent="  ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
        max_lines=most,
        placeholder=" …",
    )


def _terminal_text(terminal: Terminal) -> str:
    """Return a word without quotes, or a pattern as it is shown."""
    return terminal.text if isinstance(terminal, Word) else str(terminal)


def generated_lines(sentences: Iterable[Generated], *, trees: bool, as_json: bool) -> Iterator[str]:
    """Yield each sentence as text or as JSON, with its tree if `trees` is set."""
    for sentence in sentences:
        if not as_json:
            yield visible(escape_sentence(sentence.text) if trees else sentence.text)
            if trees:
                yield f"    {sentence.tree}"
        elif trees:
            record = {"text": sentence.text, "words": sentence.words, "bracket": str(sentence.tree)}
            yield f'{dumps(record)[:-1]}, "tree": {tree_json(sentence.tree)}}}'
        else:
            yield dumps({"text": sentence.text, "words": sentence.words})
