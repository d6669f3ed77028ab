"""A labeller's part of a model file."""

from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple

from jcky.dependency.relations.classifiers import Labeller
from jcky.dependency.stored import are_weights, cached, pack, unpack
from jcky.dependency.weights import Rows, weights_of
from jcky.errors import InputError
from jcky.text.characters import visible

EDITION = 2  # of the labellers that `jcky train` makes now


class StoredLabeller(NamedTuple):
    """The weights of a `Labeller`, as they are learnt and stored."""

    arcs: Rows
    relations: Rows
    tags: Rows
    topics: Rows = MappingProxyType({})
    edition: int = 1

    def to_bytes(self) -> bytes:
        """Return the weights as a model file stores them."""
        return pack(self._replace(topics=dict(self.topics))._asdict())


@lru_cache(maxsize=4)
def read_labeller(data: bytes) -> Labeller:
    """Read a labeller from its part of a model file.

    That can take a tenth of a second, so it waits until a relation is asked for.
    """
    return cached(data, _read_labeller)


def _read_labeller(data: bytes) -> Labeller:
    """Unpack a labeller, or raise `InputError` if it is damaged."""
    try:
        arcs, relations, tags, topics, edition = StoredLabeller(**unpack(data))
        rows = [row for table in (arcs, relations, tags, topics) for row in table.values()]
        names = "".join(set().union(*rows))  # they are printed as relations and tags
        if are_weights(rows) and visible(names) == names and edition in (1, EDITION):
            of_tokens = weights_of(relations), weights_of(tags), weights_of(topics)
            return Labeller(weights_of(arcs), *of_tokens, int(edition))
    except (ValueError, TypeError, AttributeError):
        pass
    raise InputError("The model's relations are damaged. Make it again with `jcky train`.")
