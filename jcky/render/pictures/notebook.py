"""What a tree, a result and a chart look like in Jupyter."""

from jcky.cky.chart import Chart
from jcky.cky.tree import Tree
from jcky.render.formats import View
from jcky.render.layout import flatten
from jcky.render.pictures import svg
from jcky.render.pictures.chart import draw_chart
from jcky.render.pictures.tree import draw_tree
from jcky.result import Result

_RESULT_VIEW = View(limit=3, partial=True)


def draw(shown: object) -> str | None:
    match shown:
        case Tree():
            words = " ".join(leaf.word for leaf in shown.leaves())
            return svg.picture([draw_tree(flatten([shown]))], words)
        case Chart():
            return svg.picture([draw_chart(shown)], "CKY chart")
        case Result():
            return "".join(svg.render(shown, _RESULT_VIEW))
    return None
