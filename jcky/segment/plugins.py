"""Segmenters that other packages add through an entry point."""

from importlib.metadata import EntryPoint, entry_points

from jcky.errors import SegmenterError
from jcky.segment.extras import StartError
from jcky.segment.token import Segmenter

GROUP = "jcky.segmenters"


def plugins() -> dict[str, EntryPoint]:
    return {point.name: point for point in sorted(entry_points(group=GROUP), key=lambda p: p.name)}


def load_plugin(point: EntryPoint) -> Segmenter:
    """An entry point names a class or function that gives a segmenter when called."""
    try:
        segmenter: Segmenter = point.load()()
    except Exception as error:  # another package's code may raise anything
        raise StartError(
            f"The segmenter '{point.name}' ({point.value}) cannot start: "
            f"{type(error).__name__}: {error}. Fix or reinstall its package."
        ) from error
    if not hasattr(segmenter, "name") or not callable(getattr(segmenter, "segment", None)):
        raise SegmenterError(
            f"The segmenter '{point.name}' ({point.value}) needs a `name` and a method `segment`."
        )
    return segmenter
