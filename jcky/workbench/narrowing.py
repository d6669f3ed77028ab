"""A result with only the parses that have some brackets and lack others."""

from collections.abc import Iterable
from dataclasses import replace

from jcky.cky.brackets import filtering
from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import Bracket, is_bare_label, read_bracket, read_condition
from jcky.cky.forest import Forest
from jcky.errors import InputError, did_you_mean
from jcky.result import Result


def narrow(
    result: Result, *, require: str | Iterable[str] = (), forbid: str | Iterable[str] = ()
) -> Result:
    """Return a result with only the parses that have all of `require` and none of `forbid`.

    An inner bracket is a child of the one round it, and bare text stands for any children. A label
    with no brackets, such as `FRAG`, stands for that category anywhere. Each tree keeps its score.
    """
    forest = result.analysis.forest
    with result.analysis.clock.step():
        for keep, written in ((filtering.require, require), (filtering.forbid, forbid)):
            for text in [written] if isinstance(written, str) else written:
                bracket = read_condition(text)
                check_labels(bracket, result)
                if is_bare_label(text):
                    forest = keep(forest, filtering.anywhere(forest, bracket))
                else:
                    forest = keep(forest, place(bracket, forest.table.lattice))
    return with_forest(result, forest)


def doubt_about(text: str, result: Result) -> str:
    """Return a warning if no parse could ever have this bracket, or else an empty string."""
    if is_bare_label(text):
        return ""
    bracket, cnf = read_bracket(text), result.analysis.table.cnf
    if not place(bracket, result.analysis.lattice):
        return f"The words of {text} are not in the sentence {result.text}"
    empty = (cnf.category(at) for at, each in enumerate(cnf.nonterminals) if each.empty)
    if bracket.children or any(c and c.name == bracket.label for c in empty):
        return ""
    return (
        f"{text} is an empty {bracket.label}, which no parse has. "
        f"For one anywhere, write {bracket.written[1:-1].strip()} with no brackets."
    )


def with_forest(result: Result, forest: Forest) -> Result:
    """Return the same result with a part of its forest in place of the whole."""
    return Result(replace(result.analysis, forest=forest))


def share_kept(whole: Result, kept: Result) -> float:
    """Return the probability, among the parses of a result, of those that narrowing has kept."""
    parses = whole.analysis.distribution
    return parses.probability(kept.analysis.distribution.log_total * parses.temperature)


def check_labels(bracket: Bracket, result: Result) -> None:
    """Refuse a label that no tree can have, which would silently match nothing."""
    for node in bracket.walk():
        if isinstance(node, Bracket) and (problem := label_problem(node.label, result)):
            raise InputError(f"In {bracket}: {problem}")


def label_problem(label: str, result: Result) -> str:
    """Say why no tree can have this label, or return an empty string if one can."""
    grammar, cnf = result.grammar, result.analysis.table.cnf
    if label not in grammar.categories:
        return f"The grammar has no category '{label}'.{did_you_mean(label, grammar.categories)}"
    starts = (
        category.name for symbol in result.analysis.start if (category := cnf.category(symbol))
    )
    if label in grammar.inline and label not in starts:
        return f"{label} is inline, so no tree shows it. Write its children in its place."
    return ""
