"""Words of a grammar that the segmenter is unlikely to let match.

A word matches any run of tokens that spells it, so cuts inside it do no harm. What does is a token
that runs across its edge, as 書く does across the stem 書. So each word is tried between some of
the words that the grammar lets stand next to it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Word
from jcky.grammar.usage import words_of
from jcky.segment.language import gives_tags
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling

_SAMPLES = 6

# For each nonterminal, a few words. The empty one is the sentence's edge, or a word not known.
_Samples = list[dict[str, None]]


def unmatchable_words(cnf: Cnf, start: Sequence[int], segmenter: Segmenter) -> Iterator[Finding]:
    """Report words that are skipped, or across whose edge the analyser always runs a token."""
    grammar = cnf.grammar
    locations = {s: r.location for r in grammar.rules[::-1] for s in r.rhs if isinstance(s, Word)}
    ignored = set(map(spelling, grammar.ignore or ()))
    contexts = _contexts(cnf, start) if any(map(has_japanese, grammar.words)) else {}
    is_analyser = gives_tags(segmenter)
    for word in map(Word, grammar.words):
        if spelling(word.text) in ignored:
            message = f"{word} is also under `ignore`, so it is skipped and never matches."
        elif is_analyser and (cut := _always_crossed(word.text, contexts.get(word, ()), segmenter)):
            message = (
                f"{word} is unlikely to match: {segmenter.name} cuts {cut}, across its edge. "
                "Write whole tokens, as `jcky tokenize` shows them."
            )
        else:
            continue
        yield Finding("cut-word", word.text, message, locations[word])


def _always_crossed(word: str, contexts: Iterable[tuple[str, str]], segmenter: Segmenter) -> str:
    """Return an example of the cut if a token crosses the word's edge in every context, or ""."""
    example = ""
    for before, after in contexts:
        if before and not has_japanese(before[-1] + word[0]):
            before += " "
        if after and not has_japanese(word[-1] + after[0]):
            after = f" {after}"
        tokens = tokenize(segmenter, before + word + after)
        edges = len(before), len(before + word)
        if not any(token.start < edge < token.end for token in tokens for edge in edges):
            return ""
        example = example or f"{before}{word}{after} as {' | '.join(t.surface for t in tokens)}"
    return example


def _contexts(cnf: Cnf, start: Sequence[int]) -> dict[Word, list[tuple[str, str]]]:
    """Return for each word some pairs of words that can stand before and after it."""
    tables: list[_Samples] = [[{} for _ in cnf.nonterminals] for _ in range(4)]
    first, last, before, after = tables
    flows: list[tuple[dict[str, None], dict[str, None]]] = []
    for symbol in start:
        before[symbol][""] = after[symbol][""] = None
    for parent, children, terminal, *_ in cnf.productions:
        filled = [child for child in children if not cnf.nonterminals[child].empty]
        if terminal:
            words = dict.fromkeys(words_of(terminal) or ("",))
            flows += [(words, first[parent]), (words, last[parent])]
        elif filled:
            left, right = filled[0], filled[-1]
            flows += [(first[left], first[parent]), (last[right], last[parent])]
            flows += [(before[parent], before[left]), (after[parent], after[right])]
            if len(filled) == 2:
                flows += [(first[right], after[left]), (last[left], before[right])]
    _spread_samples(flows)
    contexts: dict[Word, list[tuple[str, str]]] = defaultdict(list)
    for parent, _, terminal, *_ in cnf.productions:
        if isinstance(terminal, Word):
            contexts[terminal] += product(before[parent], after[parent])
    return contexts


def _spread_samples(flows: list[tuple[dict[str, None], dict[str, None]]]) -> None:
    """Pass words from each source to its target, one a round so that the samples are varied."""
    moved = True
    while moved:
        moved = False
        for source, target in flows:
            if len(target) < _SAMPLES:
                word = next((word for word in source if word not in target), None)
                if word is not None:
                    target[word], moved = None, True
