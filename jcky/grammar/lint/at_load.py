"""The checks that are quick and sure enough to run whenever a parser is made."""

from collections.abc import Iterator
from itertools import islice

from jcky.errors import GrammarError
from jcky.grammar.bundled import own_files, own_rules
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.lint.findings import Finding, warning_text
from jcky.grammar.model import Category, Grammar
from jcky.grammar.usage import has_many_patterns
from jcky.segment.language import TAGGING_SEGMENTER, gives_tags
from jcky.segment.token import Segmenter

_MOST_WARNINGS = 5  # of one kind; `jcky check` lists all


def load_warnings(cnf: Cnf, start: tuple[Category, ...], segmenter: Segmenter) -> list[str]:
    """Return the warnings to give of a grammar. Raise an error if no sentence at all can parse."""
    grammar = cnf.grammar
    findings = [_derives_nothing(each, grammar) for each in start if not cnf.variants(each)]
    if len(findings) == len(start):
        raise GrammarError(findings[0].message, findings[0].location)
    findings += [*cycles(cnf), *missing_tags(cnf, segmenter)]
    if files := own_files(grammar):
        # Imported late, since a bundled grammar does without it.
        from jcky.grammar.lint.entries import missing_features, multi_token_values

        own = own_rules(grammar)
        # Within one file a feature is often left out on purpose, so only `check` reports that.
        findings += islice(missing_features(grammar, own, lenient_files=files), _MOST_WARNINGS)
        # A whole grammar for real text, such as `jcky convert` writes of `japanese`, may list
        # another analyser's tokens on purpose. So there, too, only `check` reports them.
        if not has_many_patterns(own):
            findings += islice(multi_token_values(own, segmenter), _MOST_WARNINGS)
    return list(map(warning_text, findings))


def cycles(cnf: Cnf) -> Iterator[Finding]:
    """Report each cycle of unit and empty rules."""
    for cycle in cnf.cycles:
        message = (
            f"The rules form a cycle: {cycle}. Trees in which a phrase contains itself are left "
            "out; remove one of these rules to end the cycle."
        )
        yield Finding("cycle", str(cycle), message, cycle.location)


def missing_tags(cnf: Cnf, segmenter: Segmenter) -> Iterator[Finding]:
    """Report a segmenter that gives no tags, if the grammar's token patterns ask for some."""
    if cnf.needs_tags and not gives_tags(segmenter):
        message = (
            f"The segmenter '{segmenter.name}' gives no tags, so the token patterns of "
            f"{cnf.grammar.name} that ask for them match nothing. "
            f"Use the segmenter {TAGGING_SEGMENTER}."
        )
        yield Finding("no-tags", segmenter.name, message, None)


def _derives_nothing(start: Category, grammar: Grammar) -> Finding:
    """Return the finding for a start symbol that derives no sentence."""
    location = next(rule.location for rule in grammar.rules if rule.lhs.name == start.name)
    used = (s.name for rule in grammar.rules for s in rule.rhs if isinstance(s, Category))
    defined = set(grammar.categories)
    if undefined := [name for name in dict.fromkeys(used) if name not in defined]:
        fix = f"Quote these if they are words, or give them rules: {', '.join(undefined[:10])}."
    else:
        fix = "Give it an alternative that ends in words, and check that its features can agree."
    return Finding("unproductive", str(start), f"{start} derives no sentence. {fix}", location)
