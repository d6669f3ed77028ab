"""Making immutable values quickly, for those that every sentence needs by the dozen."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any, TypeVar, cast

from jcky import kernel

_Value = TypeVar("_Value")


def maker(kind: type[_Value]) -> Callable[..., _Value]:
    """Return a function that makes a frozen dataclass's values, given all their fields in order.

    The class's own `__init__` does the same, but is slow because the class is frozen.
    """
    if not kernel.ENABLED:
        return kind
    return kernel.native.Maker(kind, tuple(field.name for field in fields(cast("Any", kind))))
