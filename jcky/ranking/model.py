"""A ranking model, its file, and the scores that it gives to a forest.

The file is gzip: one line of JSON, then 2^bits weights of one signed byte each. In format 2 a
labeller follows, for `dependency/relations/`. In format 3 the weights of `dependency/arguments/`
follow that, and the header has their size. A model is written in the first format that holds it.
"""

import gzip
import json
import os
import zlib
from array import array
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import Any

from jcky import kernel
from jcky.cky.forest import Forest, Scores
from jcky.errors import InputError, Location
from jcky.files.reading import open_bytes
from jcky.grammar.compiling.cnf import Cnf
from jcky.ranking.clues import ForestClues
from jcky.ranking.features import Featurizer
from jcky.ranking.hashing import CLUES, MAX_CLUES_IN_TEMPLATE, native_templates

KIND = "jcky ranking model"
FORMATS = (1, 2, 3)
MAX_BITS = 24
_GZIP = 16 + zlib.MAX_WBITS  # how zlib is asked for gzip's header
_RAISED = bytes(range(128, 256)) + bytes(range(128))  # adds 128 to a signed byte
_MAX_HEADER = 1 << 16
_MAX_BODY = 1 << 27
# Far beyond all that training gives, and narrow enough that no score or probability overflows.
_SCALES = 0.0, 1e6
_TEMPERATURES = 1e-6, 1e6


@dataclass(frozen=True, repr=False)
class Model:
    """The weight of each feature, and what is needed to use the weights."""

    templates: tuple[str, ...]
    weights: "array[int]"
    scale: float  # what one unit of a weight is worth
    about: str = ""  # what it was trained on, and whose that is
    temperature: float = 1.0  # scores divided by this give calibrated probabilities
    labeller: bytes = b""  # for Universal Dependencies
    arguments: bytes = b""  # for who does what

    @property
    def bits(self) -> int:
        """How many bits the number of a feature has."""
        return len(self.weights).bit_length() - 1

    def to_bytes(self) -> bytes:
        """Return the contents of the model's file."""
        header = {
            "kind": KIND,
            "format": 3 if self.arguments else 2 if self.labeller else 1,
            "about": self.about,
            "bits": self.bits,
            "scale": self.scale,
            "temperature": self.temperature,
            "templates": self.templates,
        }
        header |= {"arguments": len(self.arguments)} if self.arguments else {}
        body = self.weights.tobytes() + self.labeller + self.arguments
        data = json.dumps(header).encode() + b"\n" + body
        # This gzip has no date in it, so training again gives the same file. Weights are small
        # numbers in no order, which is what the strategy is for.
        packer = zlib.compressobj(wbits=_GZIP, strategy=zlib.Z_FILTERED)
        return packer.compress(data) + packer.flush()


def load_model(path: str | os.PathLike[str]) -> Model:
    """Read a model's file, or raise InputError if it is none or is damaged."""
    location = Location(os.fspath(path))
    with open_bytes(location.file) as file, gzip.GzipFile(fileobj=file) as stream:
        try:
            header = json.loads(stream.readline(_MAX_HEADER))
            _check_format(header, location)
            return _model(header, stream.read(_MAX_BODY))
        except (OSError, EOFError, zlib.error, ValueError, RecursionError) as error:
            raise InputError(
                f"This is not a ranking model, or it is damaged ({error}). "
                "Make one with `jcky train`.",
                location,
            ) from None


def _check_format(header: Any, location: Location) -> None:
    """Raise an error unless the header is a ranking model's, in a format that this jcky reads."""
    if not isinstance(header, dict) or header.get("kind") != KIND:
        raise ValueError("it has no header")
    if _number(header, "format", 1, 1000, whole=True) not in FORMATS:
        raise InputError(
            f"The model has format {header.get('format')}, and this jcky reads 1 to 3. "
            "Upgrade jcky, or train the model again.",
            location,
        )


def _model(header: dict[str, Any], body: bytes) -> Model:
    """Build a model from its file's header and body, or raise ValueError with what is wrong."""
    size = 1 << int(_number(header, "bits", 1, MAX_BITS, whole=True))
    version, end = header["format"], len(body)
    if version == 3:
        end -= int(_number(header, "arguments", 1, _MAX_BODY, whole=True))
    weights, labeller, arguments = body[:size], body[size:end], body[end:]
    if end < size or (version < 3 and bool(labeller) != (version == 2)):
        raise ValueError("it has the wrong number of weights")
    templates, about = header.get("templates"), header.get("about", "")
    if not isinstance(templates, list) or not all(map(_is_template, templates)):
        raise ValueError("it has templates that this jcky does not know")
    if not isinstance(about, str):
        raise ValueError("its `about` is not text")
    scale = _number(header, "scale", *_SCALES)
    temperature = _number(header, "temperature", *_TEMPERATURES) if "temperature" in header else 1.0
    ranking = tuple(templates), array("b", weights), scale
    return Model(*ranking, about, temperature, labeller, arguments)


def _number(
    header: dict[str, Any], key: str, least: float, most: float, *, whole: bool = False
) -> float:
    """Return a number of the header, or raise ValueError if it is missing or out of range."""
    value = header.get(key)
    kinds = (int,) if whole else (int, float)  # exactly these, since a bool is an int too
    if value is None or type(value) not in kinds or not least <= value <= most:
        kind = "a whole number" if whole else "a number"
        raise ValueError(f"it has no {key} that is {kind} from {least:g} to {most:g}")
    return float(value)


def _is_template(template: object) -> bool:
    """Tell whether the value is a template whose clues are all known."""
    clues = template.split(" ") if isinstance(template, str) else []
    return 0 < len(clues) <= MAX_CLUES_IN_TEMPLATE and CLUES.issuperset(clues)


class Ranker:
    """Scores the edges of a forest: the log of each rule's weight, plus what the model adds."""

    def __init__(self, model: Model, cnf: Cnf) -> None:
        self._model = model
        self._featurizer = Featurizer(model.templates, model.bits, cnf)
        features = zip(cnf.productions, self._featurizer.rule_features, strict=True)
        self._rule_scores = [
            production.score + (0 if feature is None else model.scale * model.weights[feature])
            for production, feature in features
        ]

    def __call__(self, forest: Forest) -> Scores:
        weights, scale, rules = self._model.weights, self._model.scale, self._rule_scores
        if forest.native:
            templates = native_templates(self._model.templates, self._model.bits)
            clues = ForestClues(forest.table, self._featurizer)
            return kernel.native.score_edges(forest.native, templates, clues, rules, weights, scale)
        _, parts, of_edges = self._featurizer.features(forest)
        scores = [scale * self._sum(part) for part in parts]
        found: list[list[float]] = []
        for edges, own in zip(forest.edges, of_edges, strict=True):
            found.append(row := [])
            for at, (words, spans) in enumerate(own):
                row.append(rules[edges[at][0]] + scores[words] + scores[spans])
        return found

    def _sum(self, features: "array[int]") -> int:
        """Return the sum of the features' weights. Bytes are read twice as fast as an array is."""
        if len(features) < 2:  # `itemgetter` would give no tuple
            return sum(self._model.weights[feature] for feature in features)
        raised: tuple[int, ...] = itemgetter(*features)(self._raised_weights)
        return sum(raised) - 128 * len(raised)

    @cached_property
    def _raised_weights(self) -> bytes:
        """The weights plus 128, so that none is negative."""
        return self._model.weights.tobytes().translate(_RAISED)
