"""Why a sentence has no parse, in one line. This is cheap: it builds no forest."""

from jcky.result import Result
from jcky.splitting import split_hint
from jcky.workbench.near_misses import telling_clash
from jcky.workbench.needs import Needs
from jcky.workbench.phrases import Phrase, Span, cover, read_phrase, shorten
from jcky.workbench.rule_matching import NamedTable, has_conditions

_SHOWN = 6  # words, phrases or labels
_MAX_PHRASES_FOR_CLASH = 4
_MAX_TOKENS_FOR_CLASH = 30


def reason(result: Result) -> str:
    """Empty if the sentence has a parse."""
    if result.parsed:
        return ""
    if is_narrowed_away(result):
        return "The sentence parses, but no parse fits the brackets required and forbidden."
    cause, hint = _cause(result), split_hint(result.text)
    if emoji := [token.surface for token in result._forest.table.lattice.emoji]:
        hint += f" Emoji are read as spaces: {_some(emoji, ' ')}"
    return f"{cause.removesuffix('.')}.{hint}" if hint else cause


def _cause(result: Result) -> str:
    table = result._forest.table
    whole = 0, table.lattice.size
    if unknown := list(dict.fromkeys(shorten(word.word) for word in result.unknown_words)):
        return f"Unknown word{'s' if len(unknown) > 1 else ''}: {_some(unknown, ', ', 20)}"
    if not table.lattice.size:
        return "The sentence has no words."
    spans = cover(table, whole)
    if len(spans) == 1:
        return _not_a_start(result)
    return f"Nothing joins {joined([read_phrase(table, s) for s in spans])}{_clash(result, spans)}."


def is_narrowed_away(result: Result) -> bool:
    table = result._forest.table
    derived = any(table.derives(symbol, 0, table.lattice.size) for symbol in result._start)
    return derived and not result.parsed


def joined(phrases: list[Phrase]) -> str:
    """AccNP + GaVerb (英語を | 分かる)"""
    labels = [p.labels[0] if p.labels else f"'{shorten(p.text)}'" for p in phrases]
    texts = [shorten(phrase.text) for phrase in phrases[:_SHOWN]]
    return f"{_some(labels, ' + ')} ({' | '.join(texts)}{' | …' * (len(phrases) > _SHOWN)})"


def _not_a_start(result: Result) -> str:
    table = result._forest.table
    whole = 0, table.lattice.size
    phrase = read_phrase(table, whole)
    starts = [category for s in result._start if (category := table.cnf.category(s))]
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


def _clash(result: Result, spans: list[Span]) -> str:
    """The feature that keeps the phrases apart, if one clearly does."""
    table, size = result._forest.table, spans[-1][1]
    small = len(spans) <= _MAX_PHRASES_FOR_CLASH and size <= _MAX_TOKENS_FOR_CLASH
    if not small or not any(map(has_conditions, result.grammar.rules)):
        return ""
    clash = telling_clash(NamedTable(table), spans, Needs(table, result._start, (0, size)))
    return f": {clash.detail}" if clash else ""


def _some(items: list[str], joint: str, most: int = _SHOWN) -> str:
    more = f"{joint}{len(items) - most} more" if len(items) > most else ""
    return joint.join(items[:most]) + more
