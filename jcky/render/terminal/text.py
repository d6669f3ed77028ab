"""The default output: the words, the verdict and the trees."""

from collections.abc import Iterator

from jcky.cky.tree import Tree
from jcky.render.formats import Format, View
from jcky.render.terminal.bracket import phrase_brackets
from jcky.render.terminal.cells import counted, styled
from jcky.render.terminal.chart import chart_lines
from jcky.result import Result
from jcky.text.characters import visible


def render(result: Result, view: View) -> Iterator[str]:
    yield from summary(result, view)
    for number, tree in enumerate(view.trees(result), 1):
        yield tree_line(number, tree, result, view)
    if view.cuts_short(result):
        yield styled(left_out(result, view), "dim", view.colour) + "\n"


def summary(result: Result, view: View) -> Iterator[str]:
    """All that comes before the trees."""
    yield words_line(result)
    if view.chart:
        yield from (f"{line}\n" for line in chart_lines(result.chart, view.width))
    yield styled(verdict(result), "green" if result.parsed else "red", view.colour) + "\n"
    if phrases := view.phrases(result):
        yield f"Partial, not a parse: {phrase_brackets(phrases, view)}\n"


def words_line(result: Result) -> str:
    return f"Words: {' | '.join(visible(word.word) for word in result.words) or '(none)'}\n"


def verdict(result: Result) -> str:
    if not result.parsed:
        return f"Rejected: no parse. {why_rejected(result)}".rstrip()
    order = ", best first" if result.ranked and result.count > 1 else ""
    weighted = result.grammar.is_weighted and not result.grammar.model
    total = f" Total weight {_weight(result)}." if weighted else ""
    return f"Accepted: {counted(result.count, 'parse')}{order}.{total}"


def why_rejected(result: Result) -> str:
    """One line, or nothing if the sentence parsed."""
    if result.parsed:
        return ""
    from jcky.diagnosis.reason import reason

    return visible(reason(result.analysis))


def tree_line(number: int, tree: Tree, result: Result, view: View) -> str:
    score = f"  (score {tree.score:.4f})" if result.ranked else ""
    return (
        f"{styled(f'{number}.', 'dim', view.colour)} {tree.bracket(features=view.features)}"
        f"{styled(score, 'dim', view.colour and result.ranked)}\n"
    )


def left_out(result: Result, view: View) -> str:
    return f"Showing {view.limit:,} of {result.count:,} parses. --all prints every one."


def _weight(result: Result) -> str:
    return f"{result.weight:.6g}" if abs(result.log_weight) < 700 else f"e^{result.log_weight:.6g}"


FORMAT = Format(result=render, separator="\n", tells_verdict=True)
