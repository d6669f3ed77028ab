"""The hook by which Jupyter draws a value.

This import points up, at `render`, but only when a notebook asks.
"""


class Drawable:
    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        from jcky.render.pictures.notebook import draw

        return draw(self)
