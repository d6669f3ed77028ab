"""The default output: the words, the verdict and the trees."""

from collections.abc import Iterator

from jcky.cky.forest import Forest
from jcky.cky.tree import Tree
from jcky.render.figures import PARTIAL
from jcky.render.formats import Format, View
from jcky.render.numbers import percent, weight
from jcky.render.terminal.bracket import phrase_brackets
from jcky.render.terminal.cells import counted, styled, width
from jcky.result import Result
from jcky.text.characters import visible


def render(result: Result, view: View) -> Iterator[str]:
    view = FORMAT.fit(view, result)
    yield from summary(result, view)
    for number, tree in enumerate(view.trees(result), 1):
        yield tree_entry(number, tree, result, view)
    if view.cuts_short(result):
        yield styled(left_out(result, view), "dim", view.colour) + "\n"


def summary(result: Result, view: View) -> Iterator[str]:
    """All that comes before the trees."""
    if not (view.is_brief(result) and result.parsed):  # the one tree shows its words
        yield words_line(result)
    if view.chart:
        from jcky.render.terminal.chart import chart_lines

        yield from (f"{line}\n" for line in chart_lines(view.grid(result), view))
    yield styled(verdict(result), "green" if result.parsed else "red", view.colour) + "\n"
    yield from (f"{line}\n" for line in _partial_lines(result, view))


def words_line(result: Result) -> str:
    return f"Words: {' | '.join(visible(word.word) for word in result.words) or '(none)'}\n"


def verdict(result: Result) -> str:
    if not result.parsed:
        return f"Rejected: no parse. {visible(result.reason)}".rstrip()
    order = ", best first" if result.ranked and result.count > 1 else ""
    total = f" Total weight {weight(result.log_weight, 6)}." if _has_weights(result) else ""
    return f"Accepted: {counted(result.count, 'parse')}{order}.{total}"


def tree_entry(number: int, tree: Tree, result: Result, view: View) -> str:
    odds = _odds(tree, result)
    if view.screen:
        from jcky.render.terminal.screen import parse_lines

        return "".join(f"{line}\n" for line in parse_lines(number, tree, result, view, odds))
    lines = [f"{number}. {tree.bracket(features=view.features)}{'  ' * bool(odds)}{odds}"]
    if view.bunsetsu and number == 1:
        from jcky.render.terminal.arrows import arrow_lines

        lines += arrow_lines(result.bunsetsu(), view)
    return "".join(f"{line}\n" for line in lines)


def left_out(result: Result, view: View) -> str:
    return f"Showing {view.limit:,} of {result.count:,} parses. --all prints every one."


def _odds(tree: Tree, result: Result) -> str:
    if not result.ranked:
        return ""
    own = f", weight {weight(tree.score, 6)}" if _has_weights(result) else ""
    return f"({percent(result.probability(tree))}{own})"


def _has_weights(result: Result) -> bool:
    """Whether scores are the grammar's weights alone, which then mean something to its writer."""
    return result.analysis.scorer is Forest.rule_scores


def _partial_lines(result: Result, view: View) -> Iterator[str]:
    if not (phrases := view.phrases(result)):
        return
    line = f"{PARTIAL}: {phrase_brackets(phrases, view)}"
    if view.screen and width(line) > view.width:
        from jcky.render.terminal.indenting import bracket_lines

        yield f"{PARTIAL}:"
        yield from (each for phrase in phrases for each in bracket_lines(phrase, view))
    else:
        yield line
    if view.bunsetsu:
        from jcky.render.terminal.arrows import arrow_lines

        yield from arrow_lines(result.bunsetsu(partial=True), view)


FORMAT = Format(result=render, separator="\n", tells_verdict=True, is_brief=True)
