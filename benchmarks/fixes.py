"""How often `explain` gives back the tree that a cut rule took away.

One rule or entry at a time is taken out of a grammar. The first sentence of the grammar's suite
that then fails is explained, and counts if its original best tree is among the parses that one of
the first three fixes gives it. Run `python -m benchmarks.fixes`.
"""

import statistics
import sys
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import jcky
from benchmarks.measuring import report, timed
from jcky.cky.brackets.reading import read_bracket
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.linking import link
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.fixing.fixes import Fix, find_fixes, fixed_parser
from jcky.workbench.suites.files import read_cases
from jcky.workbench.suites.rule_use import key_of, used_rules

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
TEACHING = ("baaba", "english", "english-flights", "japanese-basic", "romanian")
EVERY = 4  # of the rules of `japanese`, each of which takes a second or two


class Cut(NamedTuple):
    rule: Rule
    parser: jcky.Parser  # without the rule
    sentence: str
    tree: str


def without(grammar: Grammar, number: int) -> Grammar:
    """As if the rule had never been in its file: a category left with none is read as a word."""
    drafts = []
    for draft in grammar.drafts:
        rules = draft.rules[:number] + draft.rules[number + 1 :] if number >= 0 else draft.rules
        drafts.append(draft._replace(rules=rules))
        number -= len(draft.rules)
    return link(drafts, grammar.name, grammar.files)


def cuts(parser: jcky.Parser, sentences: Sequence[str], chosen: slice) -> Iterator[Cut]:
    """A cut that fails no sentence gives none, nor does one after which the grammar cannot load."""
    results = [result for result in map(parser.parse, sentences) if result.parsed]
    uses = [used_rules(result.analysis.forest) for result in results]
    for number, rule in list(enumerate(parser.grammar.rules))[chosen]:
        users = [result for result, used in zip(results, uses, strict=True) if key_of(rule) in used]
        if not users:
            continue
        try:
            cut = jcky.Parser(without(parser.grammar, number))
        except jcky.GrammarError:
            continue
        if failed := next((result for result in users if not cut.parse(result.text)), None):
            yield Cut(rule, cut, failed.text, str(failed.best()))


def gives_back(cut: Cut, fix: Fix) -> bool:
    result = fixed_parser(cut.parser, fix.text).parse(cut.sentence)
    assert result.count == fix.count > 0
    return bool(expect(result, read_bracket(cut.tree), whole_tree=True).count)


def measure(names: Sequence[str], chosen: slice, target: float) -> bool:
    among, as_best, seconds = [], [], []
    for name in names:
        suite = read_cases(SAMPLES / f"{name}.txt")
        for cut in cuts(jcky.Parser(name), [c.text for c in suite if c.grammatical], chosen):
            result = cut.parser.parse(cut.sentence)
            spent, fixes = timed(lambda: find_fixes(cut.parser, result, 3))  # noqa: B023
            among.append(any(fix.tree == cut.tree or gives_back(cut, fix) for fix in fixes))
            as_best.append(any(fix.tree == cut.tree for fix in fixes))
            seconds.append(spent)
    share = statistics.mean(among)
    figures = (
        f"{sum(among)} of {len(among)} trees come back ({share:.0%}), {sum(as_best)} as the best; "
        f"median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s"
    )
    return report(", ".join(names), figures, f"{target:.0%}", share >= target)


def main() -> bool:
    warnings.simplefilter("ignore", jcky.GrammarWarning)
    met = [measure(TEACHING, slice(None), 0.85), measure(["japanese"], slice(0, None, EVERY), 0.5)]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
