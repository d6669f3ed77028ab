"""A result with only the parses that have some brackets and lack others."""

from collections.abc import Iterable
from dataclasses import replace

from jcky.cky.brackets import filtering
from jcky.cky.brackets.checking import can_be_empty, checked_condition
from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import is_bare_label, read_bracket
from jcky.cky.forest import Forest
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
                bracket = checked_condition(text, forest.table.cnf, result.analysis.start)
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
    if bracket.children or can_be_empty(bracket.label, cnf):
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
