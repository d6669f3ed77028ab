"""Warnings about a query that has no errors, but is unlikely to find what its writer means."""

from collections.abc import Callable, Iterator, Sequence

from jcky.cky.brackets.reading import Wildcard, read_query
from jcky.cky.tree import Tree, escape
from jcky.grammar.model import Grammar
from jcky.segment.language import TAGGING_SEGMENTER, gives_tags
from jcky.segment.token import Segmenter, Token

BestParse = Callable[[str], Tree | None]


def doubts_about(
    query: str, grammar: Grammar, segmenter: Segmenter, best_parse: BestParse = lambda _: None
) -> list[str]:
    """Return the warnings for a query that has no errors.

    With `best_parse`, the advice for a word of several tokens is a whole query that finds it.
    """
    doubts: list[str] = []
    for part in read_query(query).walk():
        if isinstance(part, Wildcard):
            if part.startswith("{"):
                doubts += _doubts_about_pattern(part, grammar, segmenter, best_parse)
        elif isinstance(part, str) and part not in grammar.words:
            if part in grammar.categories:
                doubts.append(f"{part} is read as a word. For a phrase, write [{part} ...].")
            elif part == "…":
                doubts.append("… is read as a word. For any words, write three full stops: ...")
    return list(dict.fromkeys(doubts))


def in_any_form(tokens: Sequence[Token]) -> str:
    """Return the part of a query that matches these tokens, and the last of them in any form."""
    *before, last = tokens
    end = f"{{lemma: {last.base}}}" if last.conj_form else escape(last.surface)
    return " ".join([*(escape(token.surface) for token in before), end])


def _doubts_about_pattern(
    text: str, grammar: Grammar, segmenter: Segmenter, best_parse: BestParse
) -> Iterator[str]:
    """Yield a warning for each thing that a token pattern asks for and no token has."""
    # Late, since the reader of YAML is slow to import.
    from jcky.cky.brackets.token_patterns import cut_words, read_tokens

    if read_tokens(text, grammar).pattern.needs_tags and not gives_tags(segmenter):
        yield (
            f"The segmenter '{segmenter.name}' gives no tags, so {text} matches nothing. "
            f"Use the segmenter {TAGGING_SEGMENTER}."
        )
    for word in cut_words(text, segmenter):
        tokens, tree = segmenter.segment(word), best_parse(word)
        if tree:
            fix = f"This query finds it: {_query_for(tree)}"
        else:
            fix = f"Write {in_any_form(tokens)}, in a phrase that has all of these tokens."
        yield (
            f"{text} is unlikely to match {word}: a pattern describes one token, and "
            f"{segmenter.name} cuts {' | '.join(token.surface for token in tokens)}. {fix}"
        )


def _query_for(tree: Tree) -> str:
    """Return a query for the smallest phrase that has all of a word's parse, with any endings."""
    while len(tree.children) == 1 and isinstance(tree.children[0], Tree):
        tree = tree.children[0]
    parts = []
    for child in tree.children:
        leaves = child.leaves() if isinstance(child, Tree) else [child]
        if tokens := [token for leaf in leaves for token in leaf.tokens]:
            is_last = child.end == tree.end
            words = in_any_form(tokens) if is_last else "".join(escape(t.surface) for t in tokens)
            parts.append(f"[{child.label} {words}]" if isinstance(child, Tree) else words)
    if tree.leaves()[-1].tokens[-1].conj_form:
        parts.append("...")
    return f"[{tree.label} {' '.join(parts)}]"
