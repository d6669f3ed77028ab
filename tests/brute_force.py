"""Every tree of a grammar, straight from the definition. It shares no code with jcky.

A grammar is a dict from (category, symbols) to weight. A symbol in lower case is a word.
"""

from functools import cache


class TooMany(Exception):
    """The sentence has more trees than are worth listing."""


def all_trees(grammar, starts, words, most=3000):
    """Return a dict from the brackets of each parse to its weight."""

    @cache
    def trees(symbol, start, end, above):
        if symbol.islower():
            return [(symbol, 1.0)] if list(words[start:end]) == [symbol] else []
        if symbol in above:
            return []
        return checked(
            (f"[{' '.join([symbol, *children])}]", weight * inner)
            for (category, symbols), weight in grammar.items()
            if category == symbol
            for children, inner in rows(symbols, start, end, (start, end), above | {symbol})
        )

    @cache
    def rows(symbols, start, end, whole, above):
        if not symbols:
            return [((), 1.0)] if start == end else []
        return checked(
            ((first, *rest), weight * more)
            for cut in range(start, end + 1)
            for first, weight in trees(
                symbols[0], start, cut, above if (start, cut) == whole else frozenset()
            )
            for rest, more in rows(symbols[1:], cut, end, whole, above)
        )

    def checked(found):
        listed = []
        for each in found:
            listed.append(each)
            if len(listed) > most:
                raise TooMany
        return listed

    return dict(tree for start in starts for tree in trees(start, 0, len(words), frozenset()))
