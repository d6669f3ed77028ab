"""The hint, for a rejected sentence, that a YAML list was meant as a sequence."""

from jcky.cky.analysis import Analysis
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.rule_matching import RuleMatcher
from jcky.grammar.lint.beginners import joins_nothing, list_advice, lists_as_sequences

_MOST_TOKENS = 30


def list_hint(analysis: Analysis) -> str:
    """Return advice if writing `S: [NP, VP]` as `S: NP VP` would complete the parse, or "".

    It is also given if no rule has a sequence. It starts with a space, to follow another sentence.
    """
    whole = 0, analysis.lattice.size
    sequences = lists_as_sequences(analysis.grammar) if 1 < whole[1] <= _MOST_TOKENS else []
    if sequences and not joins_nothing(analysis.grammar):
        matcher = RuleMatcher(analysis.table)
        missing = MissingPhrases(analysis.table, analysis.start, whole)
        sequences = [
            rule
            for rule in sequences
            for at in range(*whole)
            if matcher.ends(rule, range(len(rule.rhs)), at) & missing.ends[at].get(rule.lhs.name, 0)
        ]
    return f" {sequences[0].location}: {list_advice(sequences[0])}" if sequences else ""
