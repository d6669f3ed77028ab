"""A ranking model and its file.

The file is gzip: one line of JSON, then 2^bits weights of one signed byte each. In format 2 a
labeller follows, which `jcky.relations` reads. A model with none is still written in format 1.
"""

import gzip
import json
import math
import os
import zlib
from array import array
from dataclasses import dataclass
from typing import Any

from jcky.errors import InputError, Location
from jcky.files.reading import open_bytes
from jcky.ranking.hashing import CLUES, MAX_CLUES_IN_TEMPLATE

KIND = "jcky ranking model"
FORMATS = (1, 2)
MAX_BITS = 24
_MAX_HEADER = 1 << 16
_MAX_BODY = 1 << 27


@dataclass(frozen=True, repr=False)
class Model:
    templates: tuple[str, ...]
    weights: "array[int]"
    scale: float  # what one unit of a weight is worth
    about: str = ""  # what it was trained on, and whose that is
    temperature: float = 1.0  # scores divided by this give calibrated probabilities
    labeller: bytes = b""  # for Universal Dependencies

    @property
    def bits(self) -> int:
        return len(self.weights).bit_length() - 1

    def to_bytes(self) -> bytes:
        header = {
            "kind": KIND,
            "format": 2 if self.labeller else 1,
            "about": self.about,
            "bits": self.bits,
            "scale": self.scale,
            "temperature": self.temperature,
            "templates": self.templates,
        }
        data = json.dumps(header).encode() + b"\n" + self.weights.tobytes() + self.labeller
        # With no date in it, training again gives the same file. Level 9 would take seconds.
        return gzip.compress(data, compresslevel=6, mtime=0)


def load_model(path: str | os.PathLike[str]) -> Model:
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
    if not isinstance(header, dict) or header.get("kind") != KIND:
        raise ValueError("it has no header")
    if header.get("format") not in FORMATS:
        raise InputError(
            f"The model has format {header.get('format')}, and this jcky reads 1 and 2. "
            "Upgrade jcky, or train the model again.",
            location,
        )


def _model(header: dict[str, Any], body: bytes) -> Model:
    bits, scale, templates = map(header.get, ("bits", "scale", "templates"))
    size = 1 << bits if isinstance(bits, int) and 0 < bits <= MAX_BITS else 0
    weights, labeller = body[:size], body[size:]
    if not size or len(weights) < size or bool(labeller) != (header["format"] == 2):
        raise ValueError("it has the wrong number of weights")
    if not isinstance(scale, float) or not math.isfinite(scale):
        raise ValueError("it has no scale")
    if not isinstance(templates, list) or not all(map(_is_template, templates)):
        raise ValueError("it has templates that this jcky does not know")
    temperature, about = header.get("temperature", 1.0), str(header.get("about", ""))
    if not isinstance(temperature, int | float) or not 0 < temperature < math.inf:
        raise ValueError("its temperature is not a number above 0")
    return Model(tuple(templates), array("b", weights), scale, about, float(temperature), labeller)


def _is_template(template: object) -> bool:
    clues = template.split(" ") if isinstance(template, str) else []
    return 0 < len(clues) <= MAX_CLUES_IN_TEMPLATE and CLUES.issuperset(clues)
