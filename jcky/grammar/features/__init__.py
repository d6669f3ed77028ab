"""Features: their values, unification, and the meanings that some of them build."""

from jcky.grammar.features.structures import Bindings
from jcky.grammar.features.unification import instantiate, resolve, unify
from jcky.grammar.features.values import atoms, is_variable

__all__ = ["Bindings", "atoms", "instantiate", "is_variable", "resolve", "unify"]
