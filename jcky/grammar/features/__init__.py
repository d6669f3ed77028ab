"""Features: their values, unification, and the meanings that some of them build."""

from jcky.grammar.features.unification import Bindings, instantiate, resolve, unify
from jcky.grammar.features.values import atoms, is_variable

__all__ = ["Bindings", "atoms", "instantiate", "is_variable", "resolve", "unify"]
