"""The default format, `text`: a sentence's words or tokens, the verdict and the trees.

Charts, bunsetsu, arguments and indented trees are imported late, to save start-up time.
"""

from collections.abc import Iterator, Sequence

from jcky.cky.tree import Tree
from jcky.render import wording
from jcky.render.formats import Format, View
from jcky.render.terminal.cells import columns, styled, width
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import visible

# The member of `Token` that stands under each heading. Token patterns use the same words.
_TOKEN_COLUMNS = {
    "surface": "surface", "start": "start", "end": "end", "pos": "pos", "lemma": "lemma",
    "base": "base", "type": "conj_type", "form": "conj_form", "reading": "reading", "tag": "tag",
}  # fmt: skip


def render(result: Result, view: View) -> Iterator[str]:
    """Yield the summary, each parse that the view shows, and a remark if some are left out."""
    view = FORMAT.fit(view, result)
    yield from summary(result, view)
    for number, tree in enumerate(view.trees(result), 1):
        yield tree_entry(number, tree, result, view)
    if view.cuts_short(result):
        yield styled(left_out(result, view), "dim", view.colour) + "\n"


def summary(result: Result, view: View) -> Iterator[str]:
    """Yield all that comes before the trees: words, any chart, the verdict, any partial parse."""
    if not (view.is_brief(result) and result.parsed):  # there, the tree shows the words
        yield words_line(result)
    if view.chart:
        from jcky.render.terminal.chart import chart_text

        yield from chart_text(result, view)
    verdict = wording.verdict(result, plain=view.screen)
    yield styled(verdict, "green" if result.parsed else "red", view.colour) + "\n"
    yield from (f"{line}\n" for line in _partial_lines(result, view))


def words_line(result: Result) -> str:
    """Return the line that lists the sentence's words, as in "Words: 猫 | が | 寝る"."""
    return f"Words: {' | '.join(visible(word.word) for word in result.words) or '(none)'}\n"


def token_lines(tokens: Sequence[Token], room: int | None = None) -> Iterator[str]:
    """Yield a table with a row for each token. Columns with nothing in them are left out.

    Columns that do not fit into `room` cells go in a further table, which repeats the first column.
    """
    table = {
        heading: [visible(str(getattr(token, member))) for token in tokens]
        for heading, member in _TOKEN_COLUMNS.items()
    }
    table["unknown"] = ["yes" if token.unknown else "" for token in tokens]
    filled = [[heading, *values] for heading, values in table.items() if any(values)]
    panels = [filled[:2]]
    for column in filled[2:]:
        widest_row = "  ".join(max(each, key=width) for each in (*panels[-1], column))
        if room and width(widest_row) > room:
            panels.append(filled[:1])
        panels[-1].append(column)
    for number, panel in enumerate(panels):
        if number:
            yield ""
        yield from columns(list(zip(*panel, strict=True)))


def tree_entry(number: int, tree: Tree, result: Result, view: View) -> str:
    """Return all that is printed of the parse with that number, counted from 1."""
    odds = _odds(tree, result)
    if view.screen:
        from jcky.render.terminal.screen import parse_lines

        lines = list(parse_lines(number, tree, result, view, odds))
    else:
        bracket = f"{number}. {tree.bracket(features=view.features)}"
        lines = [f"{bracket}  {odds}" if odds else bracket]
    if view.bunsetsu and number == 1 and not view.screen:
        from jcky.render.terminal.bunsetsu import best_arrow_lines

        lines += best_arrow_lines(result.bunsetsu(), view)
    if number == 1:
        lines += _argument_lines(result, view)
    return "".join(f"{line}\n" for line in lines)


def left_out(result: Result, view: View) -> str:
    """Return the remark that only some of the parses are shown."""
    return f"Showing {view.limit:,} of {result.count:,} parses. --all prints every one."


def _odds(tree: Tree, result: Result) -> str:
    """Return a parse's share and weight, as in "(80%, weight 4)". Either or both may be missing."""
    share = wording.parse_percent(result, tree)
    if wording.shows_weights(result):
        weight = f"weight {wording.weight(tree.score, 6)}"
        return f"({share}, {weight})" if share else f"({weight})"
    return f"({share})" if share else ""


def _partial_lines(result: Result, view: View) -> Iterator[str]:
    """Yield the best phrases of a rejected sentence, if the view asks for them."""
    if not (phrases := view.phrases(result)):
        return
    line = f"{wording.PARTIAL}: {wording.phrase_brackets(phrases, features=view.features)}"
    if view.screen and width(line) > view.width:
        from jcky.render.terminal.screen import bracket_lines

        yield f"{wording.PARTIAL}:"
        for phrase in phrases:
            yield from bracket_lines(phrase, view)
    else:
        yield line
    if view.bunsetsu:
        from jcky.render.terminal.bunsetsu import arrow_lines

        yield from arrow_lines(result.bunsetsu(partial=True), view)
    yield from _argument_lines(result, view)


def _argument_lines(result: Result, view: View) -> Iterator[str]:
    """Yield who does what in the best parse or the best phrases, if the view asks for it."""
    if view.arguments:
        from jcky.render.terminal.arguments import predicate_lines

        yield from predicate_lines(result.predicates(partial=True), view)


FORMAT = Format(result=render, separator="\n", tells_verdict=True, is_brief=True)
