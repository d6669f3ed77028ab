"""One parse on a terminal: indented to fit, with its doubts, or how it differs from the best."""

from collections.abc import Iterator, Sequence

from jcky.bunsetsu.attachments import Bunsetsu, read_bunsetsu, with_confidence
from jcky.cky.tree import Leaf, Tree
from jcky.relations.annotating import labelled_bunsetsu
from jcky.render.formats import View
from jcky.render.terminal.arrows import arrow_lines, doubt_lines, head_text
from jcky.render.terminal.cells import clipped, columns, styled, width
from jcky.render.terminal.indenting import MARK, bracket_lines
from jcky.result import Result
from jcky.text.characters import visible

_MOST_CHANGES = 4


def parse_lines(number: int, tree: Tree, result: Result, view: View, odds: str) -> Iterator[str]:
    """Ranked parses that come one at a time are each held against the best."""
    best = result.best() if number > 1 and view.is_brief(result) else None
    marked = _differing(tree, best, view.features) if best else set()
    label, lines = f"{number}.", bracket_lines(tree, view, marked)
    odds = styled(odds, "dim", view.colour and bool(odds))
    if len(lines) == 1 and width(f"{label} {lines[0]}  {odds}") <= view.width:
        yield f"{styled(label, 'bold', view.colour)} {lines[0]}{'  ' * bool(odds)}{odds}"
    else:
        yield f"{styled(label, 'bold', view.colour)} {odds}".rstrip()
        yield from lines
    if not view.is_brief(result) and not (view.bunsetsu and number == 1):
        return
    bunsetsu = with_confidence(result.analysis, read_bunsetsu(result.analysis, [tree]))
    if view.bunsetsu:
        yield from arrow_lines(labelled_bunsetsu(result.analysis, [tree]), view)
    elif not best:
        yield from doubt_lines(bunsetsu, view)
    if best:
        yield from _changes(bunsetsu, read_bunsetsu(result.analysis, [best]), bool(marked), view)


def _differing(tree: Tree, best: Tree, features: bool) -> set[int]:
    """The `id` of each phrase that the best parse lacks, or builds of other children."""

    def name(node: Tree | Leaf) -> object:
        if isinstance(node, Leaf):
            return node
        return node.label, node.start, node.end, node.features if features else ()

    def shape(node: Tree) -> object:
        return name(node), tuple(map(name, node.children))

    known = set(map(shape, best.subtrees()))
    return {id(node) for node in tree.subtrees() if shape(node) not in known}


def _changes(
    bunsetsu: Sequence[Bunsetsu], best: Sequence[Bunsetsu], has_marks: bool, view: View
) -> Iterator[str]:
    if not has_marks:
        hidden = "It has the brackets of the best parse"
        yield f"{hidden}." if view.features else f"{hidden}, with other features. See :features."
        return
    before = {(each.start, each.end): each.head for each in best}
    room = (view.width - 18) // 3
    rows = [
        (
            f"  {clipped(visible(each.text), room)}",
            f"→ {head_text(bunsetsu, each.head, room)}",
            f"not → {head_text(best, old, room)}",
        )
        for each in bunsetsu
        if (old := before.get((each.start, each.end))) is not None
        and _end_of(bunsetsu, each.head) != _end_of(best, old)
    ]
    heading = f"{MARK} marks what differs from the best parse{':' if rows else '.'}"
    yield styled(heading, "yellow", view.colour)
    yield from columns(rows[:_MOST_CHANGES])


def _end_of(bunsetsu: Sequence[Bunsetsu], head: int) -> int | None:
    return bunsetsu[head].end if head >= 0 else None
