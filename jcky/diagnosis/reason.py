"""Why a sentence has no parse, in one line. This is cheap: it builds no forest."""

from jcky.cky.analysis import Analysis
from jcky.cky.chart import unknown_words
from jcky.diagnosis.lists import list_hint
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.near_misses import telling_clash
from jcky.diagnosis.phrases import Phrase, Span, cover, read_phrase, shorten
from jcky.diagnosis.rule_matching import NamedTable
from jcky.text.normalising import spelling
from jcky.text.splitting import split_hint

_SHOWN = 6  # words, phrases or labels
_MAX_PHRASES_FOR_CLASH = 4
_MAX_TOKENS_FOR_CLASH = 30


def reason(analysis: Analysis) -> str:
    """Empty if the sentence has a parse."""
    if analysis.parsed:
        return ""
    if is_narrowed_away(analysis):
        return "The sentence parses, but no parse fits the brackets required and forbidden."
    cause, hint = _cause(analysis), list_hint(analysis) + split_hint(analysis.lattice.text)
    if markup := [token.surface for token in analysis.lattice.markup]:
        hint += f" Skipped as emoji or markup: {_some(markup, ' ')}"
    return f"{cause.removesuffix('.')}.{hint}" if hint else cause


def _cause(analysis: Analysis) -> str:
    table = analysis.table
    whole = 0, table.lattice.size
    if unknown := list(dict.fromkeys(word.word for word in unknown_words(table))):
        listed = _some(list(map(shorten, unknown)), ", ", 20)
        hint = cutting_hint(analysis)
        return f"Unknown word{'s' * (len(unknown) > 1)}: {listed}{'.' * bool(hint)}{hint}"
    if not table.lattice.size:
        return "The sentence has no words."
    spans = cover(table, whole)
    if len(spans) == 1:
        return _not_a_start(analysis)
    return (
        f"Nothing joins {joined([read_phrase(table, s) for s in spans])}{_clash(analysis, spans)}."
    )


def cutting_hint(analysis: Analysis) -> str:
    """For unknown words that are the grammar's own run together, as in 1+2*3. Led by a space."""
    unknown = unknown_words(analysis.table)
    if not unknown or any(token.pos for token in analysis.lattice.tokens):
        return ""
    # Among other words, `another` is a new word and no `an other`.
    if len(analysis.lattice.tokens) > 1 and any(word.word.isalpha() for word in unknown):
        return ""
    from jcky.segment.simple.lexicon import LexiconSegmenter

    cutter = LexiconSegmenter(analysis.grammar.words)
    cuts = [cutter.segment(spelling(word.word)) for word in unknown]
    if any(len(cut) < 2 or any(token.unknown for token in cut) for cut in cuts):
        return ""
    longest = {token.start: token for token in sorted(cuts[0], key=lambda token: token.end)}
    path = [longest[0]]
    while path[-1].end in longest:
        path.append(longest[path[-1].end])
    pieces = _some([token.surface for token in path], " | ")
    return f" It is made of the grammar's words ({pieces}): add spaces, or use -s lexicon."


def is_narrowed_away(analysis: Analysis) -> bool:
    table = analysis.table
    derived = any(table.derives(symbol, 0, table.lattice.size) for symbol in analysis.start)
    return derived and not analysis.parsed


def joined(phrases: list[Phrase]) -> str:
    """AccNP + GaVerb (英語を | 分かる)"""
    labels = [p.labels[0] if p.labels else f"'{shorten(p.text)}'" for p in phrases]
    texts = [shorten(phrase.text) for phrase in phrases[:_SHOWN]]
    return f"{_some(labels, ' + ')} ({' | '.join(texts)}{' | …' * (len(phrases) > _SHOWN)})"


def _not_a_start(analysis: Analysis) -> str:
    table = analysis.table
    whole = 0, table.lattice.size
    phrase = read_phrase(table, whole)
    starts = [category for s in analysis.start if (category := table.cnf.category(s))]
    names = list(dict.fromkeys(category.name for category in starts))
    if not phrase.labels:
        return f"'{shorten(phrase.text)}' is a word of some rule, but no phrase by itself."
    if set(names) & set(phrase.labels):
        variants = read_phrase(table, whole, features=True).labels
        found = [label for label in variants if label.partition("[")[0] in names]
        return f"The whole is {_some(found, ' or ')}, and a start symbol needs other features."
    return (
        f"The whole is a phrase ({_some(list(phrase.labels), ', ')}), "
        f"but not a start symbol ({_some(names, ', ')})."
    )


def _clash(analysis: Analysis, spans: list[Span]) -> str:
    """The feature that keeps the phrases apart, if one clearly does."""
    table, size = analysis.table, spans[-1][1]
    small = len(spans) <= _MAX_PHRASES_FOR_CLASH and size <= _MAX_TOKENS_FOR_CLASH
    if not small or not analysis.grammar.has_conditions:
        return ""
    clash = telling_clash(
        NamedTable(table), spans, MissingPhrases(table, analysis.start, (0, size))
    )
    return f": {clash.detail}" if clash else ""


def _some(items: list[str], joint: str, most: int = _SHOWN) -> str:
    more = f"{joint}{len(items) - most} more" if len(items) > most else ""
    return joint.join(items[:most]) + more
