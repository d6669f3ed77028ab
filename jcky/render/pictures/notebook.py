"""What a tree, a result and a chart look like in Jupyter."""

from jcky.bunsetsu.attachments import BunsetsuList
from jcky.cky.chart import Chart
from jcky.cky.tree import Tree
from jcky.render.charts import plain_grid
from jcky.render.figures import has_bunsetsu
from jcky.render.formats import View
from jcky.render.layout import flatten
from jcky.render.pictures import svg
from jcky.render.pictures.arcs import draw_arcs
from jcky.render.pictures.chart import draw_chart
from jcky.render.pictures.tree import draw_tree
from jcky.result import Result


def draw(shown: object) -> str | None:
    match shown:
        case Tree():
            words = " ".join(leaf.word for leaf in shown.leaves())
            return svg.picture([draw_tree(flatten([shown]))], words)
        case Chart():
            return svg.picture([draw_chart(plain_grid(shown))], "CKY chart")
        case BunsetsuList() if shown:
            return svg.picture([draw_arcs(shown)], "".join(each.text for each in shown))
        case Result():
            view = View(limit=3, partial=True, bunsetsu=has_bunsetsu(shown))
            return "".join(svg.render(shown, view))
    return None
