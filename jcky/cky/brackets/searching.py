"""Finding the phrases of a sentence's best parse that match a query."""

import warnings
from typing import NamedTuple
from weakref import WeakKeyDictionary

from jcky.cky.analysis import Analysis
from jcky.cky.brackets.doubts import doubts_about
from jcky.cky.brackets.matching import Matcher
from jcky.cky.brackets.query import Query, compile_query
from jcky.cky.brackets.shares import shares_of
from jcky.cky.table import RuleIndex, Span
from jcky.cky.tree import Tree
from jcky.cky.words.lattice import Lattice
from jcky.errors import GrammarWarning
from jcky.grammar.choosing import choose_segmenter
from jcky.limits import check_time

_CACHED_QUERIES = 100  # for one parser

# Python asks each result of a corpus the same query. Every parser has an index of its own.
_queries: WeakKeyDictionary[RuleIndex, dict[str, Query]] = WeakKeyDictionary()


class Hit(NamedTuple):
    """A phrase of the best parse that matches a query."""

    tree: Tree
    probability: float  # the share of all parses in which the query matches over the same words


def query_for(text: str, analysis: Analysis) -> Query:
    """Return the query as it is read for the grammar and the segmenter of this sentence."""
    known = _queries.setdefault(analysis.table.index, {})
    if (query := known.get(text)) is None:
        if len(known) >= _CACHED_QUERIES:
            known.clear()
        segmenter = analysis.segmenter or choose_segmenter(analysis.grammar, None, ())
        query = known[text] = compile_query(text, analysis.table.cnf, analysis.start, segmenter)
        for doubt in doubts_about(text, analysis.grammar, segmenter):
            warnings.warn(doubt, GrammarWarning, stacklevel=3)
    return query


def find_phrases(query: Query, analysis: Analysis) -> list[Tree]:
    """Return the phrases of the best parse that match, from left to right and from the top down."""
    with analysis.clock.step():
        matcher = Matcher(query, analysis.lattice)
        return [tree for tree, _ in _matching_phrases(query, matcher, analysis)]


def find_hits(query: Query, analysis: Analysis) -> list[Hit]:
    """Return the phrases of `find_phrases`, each with its probability."""
    with analysis.clock.step():
        matcher = Matcher(query, analysis.lattice)
        found = _matching_phrases(query, matcher, analysis)
        if not found:
            return []
        parses = analysis.distribution
        if analysis.forest.count == 1:
            return [Hit(tree, parses.root_shares()[0]) for tree, _ in found]
        shares = shares_of({span for _, span in found}, matcher, parses)
        return [Hit(tree, shares[span]) for tree, span in found]


def _matching_phrases(
    query: Query, matcher: Matcher, analysis: Analysis
) -> list[tuple[Tree, Span]]:
    """Return the phrases of the best parse that match the whole query, with their spans."""
    if not matcher.is_possible or not analysis.best:
        return []
    labels = {bracket.label for bracket in query.brackets}
    has_features = any(bracket.features for bracket in query.brackets)  # meanings are slow to read
    phrases = [
        node
        for node in analysis.best.walk()
        if isinstance(node, Tree) and (None in labels or node.label in labels)
    ]
    position = _positions(analysis.lattice) if phrases else {}
    matched: dict[int, int] = {}  # by a phrase's id, the brackets that it matches
    for phrase in reversed(phrases):
        check_time()
        start, end = position[phrase.start], position[phrase.end]
        progress = matcher.begin(phrase.label, phrase.features if has_features else (), start)
        for child in phrase.children if progress and len(query.brackets) > 1 else ():
            if brackets := matched.get(id(child)):
                span = position[child.start], position[child.end]
                progress = matcher.step(progress, brackets, *span)
        matched[id(phrase)] = matcher.finish(progress, start, end)
    hits = (phrase for phrase in phrases if matched[id(phrase)] & matcher.whole)
    return [(phrase, (position[phrase.start], position[phrase.end])) for phrase in hits]


def _positions(lattice: Lattice) -> dict[int, int]:
    """Return the position of each character offset at which a phrase can start or end."""
    found = {lattice.ends[0]: 0}
    for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True):
        found[token.start], found[token.end] = start, end
    return found
