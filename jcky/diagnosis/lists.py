"""A YAML list that was meant as a sequence: `S: [NP, VP]` for `S: NP VP`."""

from collections import defaultdict

from jcky.cky.analysis import Analysis
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.rule_matching import NamedTable
from jcky.grammar.model import Category, Grammar, Rule
from jcky.grammar.reading.loading import is_bundled

_MOST_ITEMS = 4
_MOST_TOKENS = 30


def lists_as_sequences(grammar: Grammar) -> list[Rule]:
    """Each short list of single symbols in the user's YAML, as the rule that it may stand for."""
    own = {d.file for d in grammar.drafts if d.syntax == "yaml" and not is_bundled(d.file)}
    lists: dict[Category, list[Rule]] = defaultdict(list)
    for rule in grammar.rules if own else ():
        if rule.location and rule.location.file in own:
            lists[rule.lhs].append(rule)
    return [
        Rule(lhs, tuple(rule.rhs[0] for rule in rules), location=rules[0].location)
        for lhs, rules in lists.items()
        if 1 < len(rules) <= _MOST_ITEMS
        and all(len(rule.rhs) == 1 for rule in rules)
        and not all(rule.is_lexical for rule in rules)
    ]


def joins_nothing(grammar: Grammar) -> bool:
    return all(len(rule.rhs) < 2 for rule in grammar.rules)


def list_advice(sequence: Rule) -> str:
    symbols = list(map(str, sequence.rhs))
    return (
        f"`{sequence.lhs}: [{', '.join(symbols)}]` is {len(symbols)} alternatives. "
        f"For a sequence, write `{sequence.lhs}: {' '.join(symbols)}`."
    )


def list_hint(analysis: Analysis) -> str:
    """If such a sequence would complete the parse, or no rule has any. Led by a space."""
    whole = 0, analysis.lattice.size
    sequences = lists_as_sequences(analysis.grammar) if 1 < whole[1] <= _MOST_TOKENS else []
    if sequences and not joins_nothing(analysis.grammar):
        named, missing = (
            NamedTable(analysis.table),
            MissingPhrases(analysis.table, analysis.start, whole),
        )
        sequences = [
            rule
            for rule in sequences
            for at in range(*whole)
            if named.ends(rule, range(len(rule.rhs)), at) & missing.ends[at].get(rule.lhs.name, 0)
        ]
    return f" {sequences[0].location}: {list_advice(sequences[0])}" if sequences else ""
