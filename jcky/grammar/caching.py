"""Large grammars, kept between runs as they were read and as they were converted."""

import os
import stat
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from jcky.files.cache import fetch, store, without_gc
from jcky.grammar.model import Grammar

if TYPE_CHECKING:
    from jcky.grammar.compiling.cnf import Cnf

_Value = TypeVar("_Value")

_FEWEST_RULES = 200  # fewer are read as fast as they are fetched
_CLOCK_TICK = 20_000_000  # nanoseconds by which the time on a file may lag


def cached_grammar(paths: Sequence[str], settings: object, load: Callable[[], Grammar]) -> Grammar:
    """Return the grammar from the cache if none of its files has changed, and else `load` it."""
    key = repr(("grammar", paths, [os.path.realpath(path) for path in paths], settings))
    kept: Grammar | None = fetch(key)
    if kept and kept.fingerprint == _fingerprint(key, kept):
        return kept
    start = time.time_ns()
    with without_gc():
        grammar = load()
    if len(grammar.rules) >= _FEWEST_RULES and (
        fingerprint := _fingerprint(key, grammar, unchanged_since=start - _CLOCK_TICK)
    ):
        object.__setattr__(grammar, "fingerprint", fingerprint)
        store(key, grammar)
    return grammar


def cached_cnf(grammar: Grammar, convert: "Callable[[Grammar], Cnf]") -> "Cnf":
    """Return the grammar's CNF from the cache, or else `convert` it and keep the result."""
    words = (rule.rhs[0] for rule in grammar.rules if rule.is_lexical)
    with without_gc():
        return cached_for(
            grammar, "cnf", lambda: convert(grammar), [grammar, *grammar.rules, *words]
        )


def cached_for(
    grammar: Grammar, name: str, make: Callable[[], _Value], shared: Sequence[object] = ()
) -> _Value:
    """Return a value that follows from the grammar and `name` alone, cached if the grammar is.

    The `shared` objects are stored as references, and not as copies.
    """
    if not grammar.fingerprint:
        return make()
    key = f"{name} {grammar.fingerprint}"
    value: _Value | None = fetch(key, shared)
    if value is None:
        store(key, value := make(), shared)
    return value


def _fingerprint(key: str, grammar: Grammar, unchanged_since: int | None = None) -> str:
    """Return a hash of the grammar's files, or "" if it must not be cached.

    That is so if a file cannot be read again, as a pipe cannot, or has changed after the time
    `unchanged_since`.
    """
    from hashlib import sha256

    # A file that two includes lead to is read once, so it matters where each of them leads.
    included = [
        os.path.realpath(os.path.join(os.path.dirname(draft.file), os.path.expanduser(name)))
        for draft in grammar.drafts
        for name, _ in draft.includes
    ]
    digest = sha256(ascii((key, included)).encode())
    for path in grammar.files:
        try:
            if not stat.S_ISREG(os.stat(path).st_mode):
                return ""
            with open(path, "rb") as file:
                digest.update(sha256(file.read()).digest())
                if unchanged_since and os.fstat(file.fileno()).st_ctime_ns >= unchanged_since:
                    return ""
        except OSError:
            return ""
    return digest.hexdigest()
