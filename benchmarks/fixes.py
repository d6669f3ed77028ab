"""How often `explain` gives back the tree that a cut rule took away.

One rule or entry at a time is taken out of a grammar. The first sentence of the grammar's suite
that then fails is explained, and counts if its original best tree is among the parses that one of
the first three fixes gives it. Run `python -m benchmarks.fixes`.

The numbers in `fixing/tuning.py` were chosen on the teaching grammars' samples. The published
grammars' sentences took no part in that.
"""

import gc
import json
import os
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import jcky
from benchmarks.measuring import JCKY, process_cost, report, timed
from jcky.cky.brackets.reading import read_bracket
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.reading.linking import link
from jcky.grammar.usage import is_wide
from jcky.workbench import explain
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.fixing.fixes import Fix, fixed_parser
from jcky.workbench.suites.files import read_cases
from jcky.workbench.suites.running import key_of, used_rules

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
TEACHING = ("baaba", "english", "english-flights", "japanese-basic", "romanian")
EVERY = 40  # of the rules of `japanese`, each of which takes some seconds
REJECTED = (
    "手紙を書きた。",
    "上司にタピられた。",
    "本を読みつ書きつした。",
    "政府は来年度の予算案について、与党との協議を経て今月中にを閣議決定する方針を固めた。",
)

Suite = tuple[jcky.Parser, list[str]]


class Cut(NamedTuple):
    """A grammar with one rule taken out, and a sentence that lost its tree by that."""

    rule: Rule
    parser: jcky.Parser  # without the rule
    sentence: str
    tree: str


def without(grammar: Grammar, number: int) -> Grammar:
    """Return the grammar as if the rule with this number had never been in its file.

    A category that is left with no rule is then read as a word.
    """
    drafts = []
    for draft in grammar.drafts:
        rules = draft.rules[:number] + draft.rules[number + 1 :] if number >= 0 else draft.rules
        drafts.append(draft._replace(rules=rules))
        number -= len(draft.rules)
    return link(drafts, grammar.name, grammar.files)


def cuts(parser: jcky.Parser, sentences: Sequence[str], chosen: slice) -> Iterator[Cut]:
    """Yield a cut for each chosen rule without which the grammar loads and some sentence fails."""
    starts = list(map(str, parser.compiled.start_categories))
    results = [result for result in map(parser.parse, sentences) if result.parsed]
    uses = [used_rules(result.analysis.forest) for result in results]
    for number, rule in list(enumerate(parser.grammar.rules))[chosen]:
        users = [result for result, used in zip(results, uses, strict=True) if key_of(rule) in used]
        if not users:
            continue
        try:
            cut = jcky.Parser(without(parser.grammar, number), start=starts)
        except jcky.GrammarError:
            continue
        if failed := next((result for result in users if not cut.parse(result.text)), None):
            yield Cut(rule, cut, failed.text, str(failed.best()))


def gives_back(cut: Cut, fix: Fix) -> bool:
    """Tell whether the lost tree is among the parses that the fix gives the sentence."""
    if fix.tree == cut.tree or fix.count == 1:
        return fix.tree == cut.tree
    result = fixed_parser(cut.parser, fix.text).parse(cut.sentence)
    return bool(expect(result, read_bracket(cut.tree), whole_tree=True).count)


def fixes_for(cut: Cut) -> tuple[Fix, ...]:
    """Return the fixes of `explain`. A wide grammar gets rules only for an expected tree."""
    return explain(
        cut.parser, cut.sentence, expect=cut.tree if is_wide(cut.parser.grammar) else None
    ).fixes


def measure(what: str, suites: Sequence[Suite], chosen: slice, target: float) -> bool:
    """Print how many lost trees the fixes give back, and tell whether that meets the target."""
    back: dict[str, list[bool]] = defaultdict(list)
    as_best, seconds = 0, []
    for parser, sentences in suites:
        for cut in cuts(parser, sentences, chosen):
            spent, fixes = timed(partial(fixes_for, cut))
            back[Path(parser.grammar.name).name].append(any(gives_back(cut, fix) for fix in fixes))
            as_best += any(fix.tree == cut.tree for fix in fixes)
            seconds.append(spent)
    total = sum(map(sum, back.values()))
    each = ", ".join(f"{name} {sum(found)}/{len(found)}" for name, found in back.items())
    figures = (
        f"{total} of {len(seconds)} trees come back ({total / len(seconds):.0%}: {each}), "
        f"{as_best} as the best; median {median(seconds):.2f} s, longest {max(seconds):.2f} s"
    )
    return report(what, figures, f"{target:.0%}", total / len(seconds) >= target)


def sample_suite(name: str) -> Suite:
    """Return a bundled grammar's parser, and the grammatical sentences of its sample suite."""
    cases = read_cases(SAMPLES / f"{name}.txt")
    return jcky.Parser(name), [case.text for case in cases if case.grammatical]


def published_suites(folder: Path) -> list[Suite]:
    """Return the teaching grammars as published, with other sentences than the samples."""
    suites: dict[str, Suite] = {}
    for case in map(json.loads, (folder / "cases.jsonl").read_text("utf-8").splitlines()):
        files, bundled = [folder / file for file in case["files"]], case.get("grammar")
        if files[0].name not in suites:  # a published file may not name its start symbols
            start = list(map(str, jcky.load_grammar(bundled).start)) if bundled else None
            suites[files[0].name] = jcky.Parser(files, start=start), []
        suites[files[0].name][1].append(case["text"])
    return list(suites.values())


def main() -> bool:
    """Run every measurement, and tell whether all targets are met."""
    warnings.simplefilter("ignore", jcky.GrammarWarning)
    gc.set_threshold(100_000)  # as the command does
    every = slice(None)
    met = [measure("Teaching grammars", list(map(sample_suite, TEACHING)), every, 0.85)]
    if folder := os.environ.get("JCKY_REFERENCE"):
        met.append(measure("As published", published_suites(Path(folder)), every, 0.85))
    met.append(measure("japanese", [sample_suite("japanese")], slice(5, None, EVERY), 0.5))
    slowest = max(process_cost([JCKY, "explain", text], status=1)[0] for text in REJECTED)
    met.append(
        report("jcky explain, start to end", f"at most {slowest:.1f} s", "1.5 s", slowest <= 1.5)
    )
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
