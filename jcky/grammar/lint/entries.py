"""Lexicon entries that match more, or less, than their writer expects.

A word matches any run of tokens that spells it, so cuts inside it do no harm. What does is a token
that runs across its edge, as 書く does across the stem 書. To find such words, each is tried
between some of the words that the grammar lets stand next to it.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import product

from jcky.errors import JckyError, Location
from jcky.grammar.bundled import is_bundled
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.features import is_variable
from jcky.grammar.features.values import Expression, list_features
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Category, Grammar, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.usage import WORD_FIELDS, words_of
from jcky.segment.language import CUTTING_CONTEXTS, gives_tags
from jcky.segment.token import Segmenter, Token, tokenize
from jcky.text.characters import has_japanese, in_hiragana
from jcky.text.normalising import spelling

_SHOWN_VALUES = 8
_LONGEST_VALUE = 100
_SAMPLES = 6  # words that are kept for one side of one nonterminal

# For each nonterminal, a few words. The empty one is the sentence's edge, or a word not known.
_Samples = list[dict[str, None]]


def missing_features(
    grammar: Grammar, own: Sequence[Rule], lenient_files: Container[str]
) -> Iterator[Finding]:
    """Report `own` entries that lack a feature to which all others of their category give values.

    A feature that is left out matches any value, so such a word fits every rule of its category. In
    `lenient_files` this is only reported of an entry that extends other files.
    """
    featured: dict[str, dict[Category, Rule]] = defaultdict(dict)
    for rule in grammar.rules:
        if rule.is_lexical and rule.lhs.features:
            featured[rule.lhs.name].setdefault(rule.lhs, rule)
    uses = Counter((n, f) for n, heads in featured.items() for h in heads for f, _ in h.features)
    first = {rule.lhs: rule for rule in reversed(own) if rule.is_lexical}
    for head, rule in reversed(first.items()):
        heads = featured[head.name]
        if model := next((other for other in heads if other != head), None):
            lacking = [
                feature
                for feature, _ in model.features
                if uses[head.name, feature] == len(heads) - (head in heads)
                and feature not in dict(head.features)
            ]
            others = [each for each in heads.values() if each.lhs != head] if lacking else []
            choices = _values_to_choose_from(lacking, others)
            is_lenient = rule.location and rule.location.file in lenient_files
            if choices and (not is_lenient or _extends_other_files(grammar, rule, others)):
                message = _missing_features_message(rule, choices, others)
                yield Finding("missing-features", head.name, message, rule.location)


def _values_to_choose_from(features: list[str], entries: list[Rule]) -> dict[str, list[str]]:
    """Return the values that the entries give each feature, if there are several and all plain."""
    values = {f: list(dict.fromkeys(dict(e.lhs.features)[f] for e in entries)) for f in features}
    return {
        feature: found
        for feature, found in values.items()
        if len(found) > 1 and not any(is_variable(v) or isinstance(v, Expression) for v in found)
    }


def _missing_features_message(rule: Rule, choices: dict[str, list[str]], others: list[Rule]) -> str:
    """Say which features an entry lacks, and which values they can have."""
    listed = "; ".join(
        ", ".join(list_features([(feature, value)]) for value in values[:_SHOWN_VALUES])
        + (", …" if len(values) > _SHOWN_VALUES else "")
        for feature, values in choices.items()
    )
    message = (
        f"`{rule}` lacks the feature {' and '.join(choices)}, which all other entries of "
        f"{rule.lhs.name} have ({listed}). So it fits every rule, and may give wrong or repeated "
        f"trees. Give it a value, or write {next(iter(choices))}=?any if it has them all."
    )
    if any(isinstance(entry := other.rhs[0], Pattern) and entry.needs_tags for other in others):
        message += " To add a word with all its forms and features, put it under `like:` instead."
    return message


def _extends_other_files(grammar: Grammar, rule: Rule, others: list[Rule]) -> bool:
    """Tell whether the rule's file builds on the files that have the `others`."""
    file = rule.location.file if rule.location else ""
    theirs = {other.location.file for other in others if other.location}
    is_outermost = any(draft.file == file and not draft.included_by for draft in grammar.drafts)
    return file not in theirs and (is_outermost or all(map(is_bundled, theirs)))


def multi_token_values(rules: Iterable[Rule], segmenter: Segmenter) -> Iterator[Finding]:
    """Report values of token patterns that are several tokens, as 勉強する is, and never match.

    Each is reported once. Bundled rules have some on purpose, since they serve several analysers.
    """
    places: dict[tuple[str, str], Location | None] = {}
    for rule in rules:
        steps = (step for s in rule.rhs if isinstance(s, Pattern) for step in s.steps)
        for test in (test for step in steps for test in step.pattern.wanted_tests()):
            for value in test.values if test.field in WORD_FIELDS else ():
                places.setdefault((test.field, value), rule.location)
    for (field, value), location in places.items():
        if tokens := _tokens_if_always_cut(field, value, segmenter):
            words = [token.surface for token in tokens]
            if field != "surface" and tokens[-1].conj_form:
                fix = f"the sequence [{', '.join(words[:-1])}, {{{field}: {tokens[-1].base}}}]"
            else:
                fix = f"the plain word {value}, or in a sequence {', '.join(words)}"
            message = (
                f"{{{field}: {value}}} is unlikely to match: a pattern describes one token, and "
                f"{segmenter.name} cuts {' | '.join(words)}. Write {fix}."
            )
            yield Finding("cut-word", value, message, location)


def _tokens_if_always_cut(field: str, value: str, segmenter: Segmenter) -> list[Token]:
    """Return the value's tokens if the segmenter cuts it in every context, and else none."""
    if len(value) > _LONGEST_VALUE or not value.isprintable():
        return []
    try:
        tokens = list(segmenter.segment(value))
        if len(tokens) < 2 or not tokens[0].pos or not (has_japanese(value) or " " in value):
            return []
        # A lemma's own spelling may be too rare for the analyser, which gives it to its kana.
        reading = "".join(token.reading for token in tokens) if field == "lemma" else ""
        texts = [before + value + after for before, after in CUTTING_CONTEXTS]
        texts.append(in_hiragana(reading))
        found = (token for text in texts for token in segmenter.segment(text))
        return [] if any(value in (t.surface, t.lemma, t.base) for t in found) else tokens
    except JckyError:
        return []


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
