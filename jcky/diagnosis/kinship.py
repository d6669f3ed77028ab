"""Whether a category could plausibly be what stands in some place, going by parts of speech."""

from collections import defaultdict

from jcky.cky.table import Table
from jcky.diagnosis.phrases import Span
from jcky.diagnosis.rule_matching import Name
from jcky.grammar.patterns import Pattern

AKIN, UNRELATED, FOREIGN = range(3)


class Kinship:
    def __init__(self, table: Table) -> None:
        rules, lattice = table.cnf.grammar.rules, table.lattice
        self._phrasal = {rule.lhs.name for rule in rules if not rule.is_lexical}
        self._tags: dict[Name, set[str]] = defaultdict(set)
        for rule in rules:
            if rule.is_lexical and isinstance(pattern := rule.rhs[0], Pattern):
                tests = (t for t in pattern.steps[-1].pattern.wanted_tests() if t.field == "pos")
                self._tags[rule.lhs.name].update(
                    v.partition("-")[0] for t in tests for v in t.values
                )
        self._words = {(start, end) for _, start, end in table.matches} | set(lattice.spans)
        self._last_tag = {
            end: token.pos.partition("-")[0]
            for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True)
            if start < end
        }

    def __call__(self, name: Name, gap: Span) -> int:
        """A class of words is foreign to a phrase, and to a word of another part of speech."""
        if name in self._phrasal or gap[0] == gap[1]:
            return UNRELATED
        if gap not in self._words:
            return FOREIGN
        if not self._tags.get(name):
            return UNRELATED
        return AKIN if self._last_tag.get(gap[1]) in self._tags[name] else FOREIGN
