"""All the checks of a grammar, run together and put in order."""

from collections.abc import Iterable, Iterator, Sequence

from jcky.grammar.bundled import is_bundled, own_rules
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.lint.at_load import cycles, missing_tags
from jcky.grammar.lint.beginners import (
    bare_name,
    lists_for_sequences,
    plus_signs,
    reversed_entries,
    reversed_lexicon,
    tags_as_words,
    undefined_lookalikes,
)
from jcky.grammar.lint.entries import missing_features, multi_token_values, unmatchable_words
from jcky.grammar.lint.findings import Finding
from jcky.grammar.lint.inline_ambiguity import ambiguous_inlines
from jcky.grammar.lint.typos import category_typos, feature_typos, variable_typos
from jcky.grammar.model import Category, Grammar, Rule, Word
from jcky.grammar.usage import categories_in, unreachable_from
from jcky.segment.token import Segmenter
from jcky.text.normalising import spelling

_MOST_RULES_FOR_SLIPS = 1000  # a longer grammar was not typed by a beginner, and is slow to check


def all_findings(
    cnf: Cnf, starts: Sequence[Category], segmenter: Segmenter, alike_entries: Iterable[Finding]
) -> tuple[Finding, ...]:
    """Run every check, and return the findings by file and line.

    `alike_entries` are found by matching words as the parser does, so the caller brings them.
    """
    grammar, own = cnf.grammar, own_rules(cnf.grammar)
    # In NLTK's own files it is the custom to leave out a feature that may have any value.
    nltk_files = {draft.file for draft in grammar.drafts if draft.syntax == "nltk"}
    findings = [
        *_findings_of_names(grammar, starts),
        *feature_typos(grammar),
        *variable_typos(grammar),
        *lists_for_sequences(grammar),
        *plus_signs(grammar, own),
        *_unproductive(cnf, starts),
        *_repeated(grammar),
        *cycles(cnf),
        *ambiguous_inlines(cnf, segmenter),
        *missing_features(grammar, own, lenient_files=nltk_files),
        *tags_as_words(grammar, own),
        *alike_entries,
        *unmatchable_words(cnf, cnf.variants(*starts), segmenter),
        *multi_token_values(own, segmenter),
        *missing_tags(cnf, segmenter),
    ]
    # What a removal, or an entry without features, does to the bundled rules is no fault of theirs.
    lacks_features = any(finding.kind == "missing-features" for finding in findings)
    if lacks_features or any(draft.removals for draft in grammar.drafts):
        findings = [f for f in findings if not (f.location and is_bundled(f.location.file))]
    files = {file: at for at, file in enumerate(grammar.files)}

    def place(finding: Finding) -> tuple[int, int]:
        """Return where a finding sorts: by the order of the files, and then by line."""
        file, line = finding.location or ("", 0)
        return files.get(file, 0), line

    return tuple(sorted(findings, key=place))


def likely_slips(grammar: Grammar) -> list[Finding]:
    """Return the typing mistakes in the user's own rules that may be why a sentence has no parse.

    Left out are those that loading warns of, and lists for sequences, which the reason names.
    """
    own = own_rules(grammar)
    if len(own) > _MOST_RULES_FOR_SLIPS:
        return []
    places = {rule.location for rule in own} - {doubt.location for doubt in grammar.doubts}
    findings = [*_findings_of_names(grammar, grammar.start), *plus_signs(grammar, own)]
    return [each for each in findings if each.kind != "unreachable" and each.location in places]


def _findings_of_names(grammar: Grammar, starts: Sequence[Category]) -> Iterator[Finding]:
    """Report misspelt, misread and unreachable names. Each gets the first explanation that fits."""
    unreachable = unreachable_from(grammar, starts)
    entries = reversed_entries(grammar, unreachable)
    yield from reversed_lexicon(entries)
    turned = {name for rule in entries for name in (rule.lhs.name, bare_name(rule.rhs[0]))}
    typos = [f for f in category_typos(grammar, unreachable - turned) if f.subject not in turned]
    yield from typos
    told = turned | {finding.subject for finding in typos}
    explained = {finding.location for finding in typos}
    yield from (doubt for doubt in grammar.doubts if doubt.location not in explained)
    for finding in undefined_lookalikes(grammar):
        if finding.subject not in told and finding.location not in explained:
            yield finding
    for name, rule in _first_rules(grammar).items():
        if name in unreachable and name not in turned:
            yield _unreachable(rule, starts)


def _first_rules(grammar: Grammar) -> dict[str, Rule]:
    """Return the first rule of each category, in the order written."""
    first = {rule.lhs.name: rule for rule in reversed(grammar.rules)}
    return {name: first[name] for name in grammar.categories}


def _unreachable(rule: Rule, starts: Sequence[Category]) -> Finding:
    """Return the finding for a category to which no rule leads."""
    name = rule.lhs.name
    message = (
        f"{name} is unreachable: no rule leads to it from {', '.join(map(str, starts))}. "
        "Use it in a rule, or remove it."
    )
    return Finding("unreachable", name, message, rule.location)


def _unproductive(cnf: Cnf, starts: Sequence[Category]) -> Iterator[Finding]:
    """Report categories that derive no words, and rules whose features never agree."""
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
    conditional = [rule for rule in dict.fromkeys(grammar.rules) if rule.has_conditions]
    applied = {plain.source for plain in expand(grammar)} if conditional else set()
    for rule in conditional:
        if rule not in applied and productive.issuperset(categories_in(rule)):
            message = (
                f"`{rule}` never applies: no phrases have the features that it asks for, or "
                "another rule builds all that it does."
            )
            yield Finding("never-applies", str(rule), message, rule.location)


def _repeated(grammar: Grammar) -> Iterator[Finding]:
    """Report each rule that was already written, be it with another weight or head."""
    seen: dict[object, Rule] = {}
    for rule in grammar.rules:
        symbols = tuple(Word(spelling(s.text)) if isinstance(s, Word) else s for s in rule.rhs)
        first = seen.setdefault((rule.lhs, symbols, rule.optional), rule)
        if first is not rule:
            file, line = first.location or ("", 0)
            same_file = rule.location and rule.location.file == file
            where = f"line {line}" if same_file else str(first.location)
            message = f"`{rule}` is repeated; it is first at {where}. Remove one of the two."
            yield Finding("repeated", str(rule), message, rule.location)
