"""Faults that a grammar can have and still load."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.diagnosis.rule_matching import has_conditions, name_of
from jcky.grammar.compiling.cnf import Cnf, to_cnf
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.model import Category, Grammar, Rule
from jcky.grammar.multi_token_values import multi_token_values
from jcky.grammar.reading.linking import start_categories
from jcky.grammar.reading.loading import own_files
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter
from jcky.workbench.checking.findings import Finding
from jcky.workbench.checking.inline_ambiguity import ambiguous_inlines
from jcky.workbench.checking.typos import category_typos, feature_typos, variable_typos
from jcky.workbench.checking.unmatchable_words import unmatchable_words


def check_grammar(
    grammar: Grammar,
    *,
    segmenter: str | Segmenter | None = None,
    start: str | Sequence[str] | None = None,
) -> tuple[Finding, ...]:
    """The findings, by file and line. It takes a grammar that is too broken for a `Parser`."""
    segmenter = segmenter or grammar.segmenter
    if isinstance(segmenter, str):
        segmenter = create_segmenter(segmenter, grammar.words)
    starts, cnf = start_categories(grammar, start), to_cnf(grammar)
    first_rules = {rule.lhs.name: rule for rule in reversed(grammar.rules)}
    unreachable = set(grammar.categories) - _reachable(grammar, starts)
    findings = [
        *category_typos(grammar, unreachable),
        *feature_typos(grammar),
        *variable_typos(grammar),
        *_unproductive(cnf, starts, first_rules),
        *(_unreachable(first_rules[n], starts) for n in grammar.categories if n in unreachable),
        *_repeated(grammar),
        *_cycles(cnf),
        *ambiguous_inlines(cnf),
        *unmatchable_words(cnf, cnf.variants(*starts), segmenter),
        *(
            Finding("cut-word", *v)
            for v in multi_token_values(grammar, segmenter, own_files(grammar))
        ),
    ]
    files = {file: at for at, file in enumerate(grammar.files)}

    def place(finding: Finding) -> tuple[int, int]:
        file, line = finding.location or ("", 0)
        return files.get(file, 0), line

    return tuple(sorted(findings, key=place))


def _categories_in(rule: Rule) -> list[str]:
    return [symbol.name for symbol in rule.rhs if isinstance(symbol, Category)]


def _reachable(grammar: Grammar, starts: Sequence[Category]) -> set[str]:
    below: dict[str, list[str]] = defaultdict(list)
    for rule in grammar.rules:
        below[rule.lhs.name] += _categories_in(rule)
    reached: set[str] = set()
    stack = [category.name for category in starts]
    while stack:
        if (name := stack.pop()) not in reached:
            reached.add(name)
            stack += below[name]
    return reached


def _unreachable(rule: Rule, starts: Sequence[Category]) -> Finding:
    name = rule.lhs.name
    message = (
        f"{name} is unreachable: no rule leads to it from {', '.join(map(str, starts))}. "
        "Use it in a rule, or remove it."
    )
    return Finding("unreachable", name, message, rule.location)


def _unproductive(
    cnf: Cnf, starts: Sequence[Category], first_rules: dict[str, Rule]
) -> Iterator[Finding]:
    grammar = cnf.grammar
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
        if rule not in applied and productive.issuperset(_categories_in(rule)):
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


def _cycles(cnf: Cnf) -> Iterator[Finding]:
    for cycle in cnf.cycles:
        message = (
            f"The rules form a cycle: {cycle}. Trees in which a phrase contains itself are left "
            "out; remove one of these rules to end the cycle."
        )
        yield Finding("cycle", str(cycle), message, cycle.location)
