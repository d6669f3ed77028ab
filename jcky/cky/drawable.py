"""The hook by which Jupyter draws a value.

This import points up, at `render`, but only when a notebook asks.
"""


class Drawable:
    """A value that Jupyter shows as a picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        """Return the value drawn as SVG. Jupyter calls this."""
        from jcky.render.pictures.svg import draw_in_notebook

        return draw_in_notebook(self)
