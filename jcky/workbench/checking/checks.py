"""Faults that a grammar can have and still load."""

from collections.abc import Iterator, Sequence

from jcky.diagnosis.rule_matching import has_conditions, name_of
from jcky.grammar.choosing import choose_segmenter
from jcky.grammar.compiling.cnf import Cnf, to_cnf
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.load_warnings import cycle_warning, missing_tags
from jcky.grammar.missing_features import missing_features
from jcky.grammar.model import Category, Grammar, Rule
from jcky.grammar.multi_token_values import multi_token_values
from jcky.grammar.own_rules import own_rules
from jcky.grammar.reading.linking import start_categories
from jcky.grammar.reading.loading import is_bundled
from jcky.segment.token import Segmenter
from jcky.workbench.checking.beginners import (
    alike_entries,
    bare_name,
    lists_for_sequences,
    reversed_entries,
    reversed_lexicon,
    tags_as_words,
    undefined_lookalikes,
)
from jcky.workbench.checking.findings import Finding
from jcky.workbench.checking.inline_ambiguity import ambiguous_inlines
from jcky.workbench.checking.typos import category_typos, feature_typos, variable_typos
from jcky.workbench.checking.unmatchable_words import unmatchable_words
from jcky.workbench.inspecting.usage import categories_in, unreachable_from


def check_grammar(
    grammar: Grammar,
    *,
    segmenter: str | Segmenter | None = None,
    start: str | Sequence[str] | None = None,
) -> tuple[Finding, ...]:
    """The findings, by file and line. It takes a grammar that is too broken for a `Parser`."""
    segmenter = choose_segmenter(grammar, segmenter, ())
    starts, cnf = start_categories(grammar, start), to_cnf(grammar)
    findings = [
        *_of_names(grammar, starts),
        *feature_typos(grammar),
        *variable_typos(grammar),
        *lists_for_sequences(grammar),
        *_unproductive(cnf, starts),
        *_repeated(grammar),
        *(Finding("cycle", str(c), cycle_warning(c), c.location) for c in cnf.cycles),
        *ambiguous_inlines(cnf),
        *_of_entries(cnf, starts, segmenter),
    ]
    # What a removal, or an entry without features, does to the bundled rules is no fault of theirs.
    if any(d.removals for d in grammar.drafts) or any(
        f.kind == "missing-features" for f in findings
    ):
        findings = [f for f in findings if not (f.location and is_bundled(f.location.file))]
    files = {file: at for at, file in enumerate(grammar.files)}

    def place(finding: Finding) -> tuple[int, int]:
        file, line = finding.location or ("", 0)
        return files.get(file, 0), line

    return tuple(sorted(findings, key=place))


def _of_names(grammar: Grammar, starts: Sequence[Category]) -> Iterator[Finding]:
    """A name or a line gets only the first explanation that fits it."""
    unreachable = unreachable_from(grammar, starts)
    entries = reversed_entries(grammar, unreachable)
    yield from reversed_lexicon(entries)
    turned = {name for rule in entries for name in (rule.lhs.name, bare_name(rule.rhs[0]))}
    typos = [f for f in category_typos(grammar, unreachable - turned) if f.subject not in turned]
    yield from typos
    told = turned | {finding.subject for finding in typos}
    explained = {finding.location for finding in typos}
    for location, message in grammar.doubts:
        if location not in explained:
            yield Finding("misread", "", message, location)
    for finding in undefined_lookalikes(grammar):
        if finding.subject not in told and finding.location not in explained:
            yield finding
    for name, rule in _first_rules(grammar).items():
        if name in unreachable and name not in turned:
            yield _unreachable(rule, starts)


def _of_entries(cnf: Cnf, starts: Sequence[Category], segmenter: Segmenter) -> Iterator[Finding]:
    grammar, own = cnf.grammar, own_rules(cnf.grammar)
    # In NLTK's own files it is the custom to leave out a feature that may have any value.
    nltk = {draft.file for draft in grammar.drafts if draft.syntax == "nltk"}
    for category, message, location, is_added in missing_features(grammar, own):
        if is_added or not location or location.file not in nltk:
            yield Finding("missing-features", category, message, location)
    yield from tags_as_words(grammar, own)
    yield from alike_entries(cnf, own, segmenter)
    yield from unmatchable_words(cnf, cnf.variants(*starts), segmenter)
    yield from (Finding("cut-word", *v) for v in multi_token_values(own, segmenter))
    if message := missing_tags(cnf, segmenter):
        yield Finding("no-tags", segmenter.name, message, None)


def _first_rules(grammar: Grammar) -> dict[str, Rule]:
    first = {rule.lhs.name: rule for rule in reversed(grammar.rules)}
    return {name: first[name] for name in grammar.categories}


def _unreachable(rule: Rule, starts: Sequence[Category]) -> Finding:
    name = rule.lhs.name
    message = (
        f"{name} is unreachable: no rule leads to it from {', '.join(map(str, starts))}. "
        "Use it in a rule, or remove it."
    )
    return Finding("unreachable", name, message, rule.location)


def _unproductive(cnf: Cnf, starts: Sequence[Category]) -> Iterator[Finding]:
    grammar, first_rules = cnf.grammar, _first_rules(cnf.grammar)
    productive = {category.name for p in cnf.productions if (category := cnf.category(p.parent))}
    barren = [name for name in grammar.categories if name not in productive]
    barren += [str(s) for s in starts if s.name in productive and not cnf.variants(s)]
    for name in barren:
        message = (
            f"{name} is unproductive: it derives no string of words. Give it an alternative that "
            "ends in words, and check that its features can agree."
        )
        yield Finding("unproductive", name, message, first_rules[name.partition("[")[0]].location)
    conditional = [rule for rule in dict.fromkeys(grammar.rules) if has_conditions(rule)]
    applied = {plain.source for plain in expand(grammar)} if conditional else set()
    for rule in conditional:
        if rule not in applied and productive.issuperset(categories_in(rule)):
            message = (
                f"`{rule}` never applies: no phrases have the features that it asks for, or "
                "another rule builds all that it does."
            )
            yield Finding("never-applies", str(rule), message, rule.location)


def _repeated(grammar: Grammar) -> Iterator[Finding]:
    seen: dict[object, Rule] = {}
    for rule in grammar.rules:
        symbols = tuple(s if isinstance(s, Category) else name_of(s) for s in rule.rhs)
        first = seen.setdefault((rule.lhs, symbols, rule.optional), rule)
        if first is not rule:
            file, line = first.location or ("", 0)
            same_file = rule.location and rule.location.file == file
            where = f"line {line}" if same_file else str(first.location)
            message = f"`{rule}` is repeated; it is first at {where}. Remove one of the two."
            yield Finding("repeated", str(rule), message, rule.location)
