"""Why a sentence has no parse, in one line.

This is cheap enough for every rejection in a batch. It builds a forest only to choose between
covers that are equally short.
"""

from typing import NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.table import Span
from jcky.diagnosis.missing_phrases import missing_from
from jcky.diagnosis.near_misses import may_have_telling_clash, telling_clash
from jcky.diagnosis.phrases import Phrase, read_phrase, shorten
from jcky.diagnosis.rule_matching import RuleMatcher
from jcky.errors import LimitError
from jcky.grammar.lint.beginners import (
    joins_nothing,
    list_advice,
    lists_as_sequences,
    lists_for_sequences,
)
from jcky.grammar.usage import is_wide
from jcky.segment.simple import LexiconSegmenter
from jcky.text.normalising import spelling
from jcky.text.splitting import split_hint

_SHOWN = 6  # words, phrases or labels
_SHOWN_UNKNOWN_WORDS = 20
_MAX_PHRASES_FOR_CLASH = 4
_MAX_TOKENS_FOR_CLASH = 30
_MAX_TOKENS_FOR_LIST_HINT = 30


class Remedies(NamedTuple):
    """What a reason calls the things that it advises, for one way of using jcky."""

    splitter: str
    lexicon_segmenter: str


IN_COMMAND = Remedies("`jcky parse --split`", "-s lexicon")
IN_PYTHON = Remedies("`jcky.split_sentences`", 'segmenter="lexicon"')


def reason(analysis: Analysis, remedies: Remedies = IN_COMMAND, *, plain: bool = False) -> str:
    """Return why the sentence has no parse, in one line, or an empty string if it has one.

    A `plain` reason lists the parts of the sentence without the labels and features of a wide
    grammar, which few users know. Those of a teaching grammar are what its users study.
    """
    if analysis.parsed:
        return ""
    if is_narrowed_away(analysis):
        return "The sentence parses, but no parse fits the brackets required and forbidden."
    cause, hint = _cause(analysis, remedies, plain=plain), list_hint(analysis)
    hint += split_hint(analysis.lattice.text, remedies.splitter)
    if markup := [token.surface for token in analysis.lattice.markup]:
        hint += f" Skipped as emoji or markup: {_listed(markup, ' ')}"
    return f"{cause.removesuffix('.')}.{hint}" if hint else cause


def _cause(analysis: Analysis, remedies: Remedies, *, plain: bool) -> str:
    """Name the unknown words, or else the phrases that nothing joins."""
    table = analysis.table
    if unknown := list(dict.fromkeys(word.word for word in table.unknown_words())):
        heading = "Unknown words" if len(unknown) > 1 else "Unknown word"
        cause = f"{heading}: {_listed(list(map(shorten, unknown)), ', ', _SHOWN_UNKNOWN_WORDS)}"
        hint = cutting_hint(analysis, remedies)
        return f"{cause}.{hint}" if hint else cause
    if not table.lattice.size:
        return "The sentence has no words."
    try:
        spans = analysis.cover
    except LimitError:  # no time to rank the covers; one of them is still a true reason
        spans = table.cover(table.whole)
    if len(spans) == 1:
        return _not_a_start(analysis)
    phrases = [read_phrase(table, span) for span in spans]
    if plain and is_wide(analysis.grammar):
        return f"No rule joins these parts: {_texts(phrases)}"
    return f"Nothing joins {describe_sequence(phrases)}{_clash_detail(analysis, spans)}."


def cutting_hint(analysis: Analysis, remedies: Remedies = IN_COMMAND) -> str:
    """Return advice if the unknown words are the grammar's own run together, as in 1+2*3.

    The advice starts with a space. It is empty if they are not.
    """
    unknown = analysis.table.unknown_words()
    if not unknown or any(token.pos for token in analysis.lattice.tokens):
        return ""
    # Among other words, `another` is a new word and no `an other`.
    if len(analysis.lattice.tokens) > 1 and any(word.word.isalpha() for word in unknown):
        return ""
    cutter = LexiconSegmenter(analysis.grammar.words)
    cuts = [cutter.segment(spelling(word.word)) for word in unknown]
    if any(len(cut) < 2 or any(token.unknown for token in cut) for cut in cuts):
        return ""
    longest = {token.start: token for token in sorted(cuts[0], key=lambda token: token.end)}
    path = [longest[0]]
    while path[-1].end in longest:
        path.append(longest[path[-1].end])
    pieces = _listed([token.surface for token in path], " | ")
    remedy = f"add spaces, or use {remedies.lexicon_segmenter}"
    return f" It is made of the grammar's words ({pieces}): {remedy}."


def is_narrowed_away(analysis: Analysis) -> bool:
    """Tell whether the sentence parses, but required or forbidden brackets left it no parse."""
    table = analysis.table
    derived = any(table.derives(symbol, *table.whole) for symbol in analysis.start)
    return derived and not analysis.parsed


def describe_sequence(phrases: list[Phrase]) -> str:
    """Write phrases as their labels and then their texts: AccNP + GaVerb (英語を | 分かる)."""
    labels = [p.labels[0] if p.labels else f"'{shorten(p.text)}'" for p in phrases]
    return f"{_listed(labels, ' + ')} ({_texts(phrases)})"


def _texts(phrases: list[Phrase]) -> str:
    """Write the texts of the first phrases, with bars between them."""
    texts = [shorten(phrase.text) for phrase in phrases[:_SHOWN]]
    if len(phrases) > _SHOWN:
        texts.append("…")
    return " | ".join(texts)


def _not_a_start(analysis: Analysis) -> str:
    """Say why a sentence that is all one phrase is still no parse."""
    table = analysis.table
    phrase = read_phrase(table, table.whole)
    starts = [category for s in analysis.start if (category := table.cnf.category(s))]
    names = list(dict.fromkeys(category.name for category in starts))
    if not phrase.labels:
        return f"'{shorten(phrase.text)}' is a word of some rule, but no phrase by itself."
    if set(names) & set(phrase.labels):
        variants = read_phrase(table, table.whole, features=True).labels
        found = [label for label in variants if label.partition("[")[0] in names]
        return f"The whole is {_listed(found, ' or ')}, and a start symbol needs other features."
    return (
        f"The whole is a phrase ({_listed(list(phrase.labels), ', ')}), "
        f"but not a start symbol ({_listed(names, ', ')})."
    )


def _clash_detail(analysis: Analysis, spans: list[Span]) -> str:
    """Describe, after a colon, the feature that keeps the phrases apart, if one clearly does."""
    table, size = analysis.table, spans[-1][1]
    small = len(spans) <= _MAX_PHRASES_FOR_CLASH and size <= _MAX_TOKENS_FOR_CLASH
    if not small or not analysis.grammar.has_conditions:
        return ""
    matcher = RuleMatcher(table)
    if not may_have_telling_clash(matcher, spans):
        return ""
    clash = telling_clash(matcher, spans, missing_from(analysis))
    return f": {clash.detail}" if clash else ""


def _listed(items: list[str], joint: str, most: int = _SHOWN) -> str:
    """Join the first items, and say how many more there are."""
    more = f"{joint}{len(items) - most} more" if len(items) > most else ""
    return joint.join(items[:most]) + more


def list_hint(analysis: Analysis) -> str:
    """Return advice if writing `S: [NP, VP]` as `S: NP VP` would complete the parse, or "".

    It is also given for any list that `jcky check` reports. It starts with a space, to follow
    another sentence.
    """
    if not 1 < analysis.lattice.size <= _MAX_TOKENS_FOR_LIST_HINT:
        return ""
    sequences = lists_as_sequences(analysis.grammar)
    if not sequences:
        return ""
    if not joins_nothing(analysis.grammar):
        matcher = RuleMatcher(analysis.table)
        missing = missing_from(analysis)
        sequences = [
            rule
            for rule in sequences
            for at in range(analysis.lattice.size)
            if matcher.ends(rule, range(len(rule.rhs)), at) & missing.ends[at].get(rule.lhs.name, 0)
        ]
    if sequences:
        return f" {sequences[0].location}: {list_advice(sequences[0])}"
    found = next(lists_for_sequences(analysis.grammar), None)
    return f" {found.location}: {found.message}" if found else ""
