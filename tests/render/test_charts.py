import json
import math
import random

import pytest

import jcky
from jcky.grammar.compiling.strict import strict_cnf
from jcky.render.charts import ChartStyle, chart_grid, plain_grid
from tests.brute_force import TooMany, all_trees
from tests.support import parser_for, run
from tests.test_properties import CATEGORIES, as_text, random_rules

PCFG = """
S -> NP V NP [0.6] | NP VP [0.4]
VP -> V NP [1]
NP -> 'cats' [0.5] | 'fish' [0.5]
V -> 'fish' [0.2] | 'eat' [0.8]
"""


def labels(grid, marked=False):
    cells = {
        at: [e.label for e in cell if e.marked or not marked] for at, cell in grid.cells.items()
    }
    return {at: found for at, found in cells.items() if found}


def places(result, trees):
    firsts, lasts = (
        {getattr(w, side): at for at, w in enumerate(result.words)} for side in ("start", "end")
    )
    found = {}
    for phrase in (
        phrase for tree in trees for phrase in tree.subtrees() if phrase.start < phrase.end
    ):
        found.setdefault((firsts[phrase.start], lasts[phrase.end]), set()).add(phrase.label)
    return {at: sorted(names) for at, names in found.items()}


@pytest.mark.parametrize("seed", range(15))
def test_marks_the_used_part_and_weights_agree_with_the_trees(seed):
    rng = random.Random(seed)
    rules = random_rules(rng)
    weights = {rule: rng.uniform(0.1, 1) for rule in rules}
    words = tuple(rng.choices("ab", k=3))
    result = parser_for(as_text(rules, weights)).parse(words)
    whole = chart_grid(result.analysis, ChartStyle(weights=True))
    assert labels(whole) == labels(plain_grid(result.chart))
    if result.count <= 300:
        trees = list(result.trees())
        assert labels(chart_grid(result.analysis, ChartStyle(used=True))) == places(result, trees)
        for number, tree in enumerate(trees[:3]):
            grid = chart_grid(result.analysis, ChartStyle(), parse=number)
            assert labels(grid, marked=True) == places(result, [tree])
    for (first, last), cell in whole.cells.items():
        for entry in cell:
            assert entry.label in CATEGORIES
            try:
                best = max(all_trees(weights, [entry.label], words[first : last + 1]).values())
            except TooMany:
                continue
            assert math.exp(entry.log_weight) == pytest.approx(best)


def test_helpers_have_the_names_of_the_printed_cnf():
    parser = parser_for(PCFG)
    grid = chart_grid(parser.parse("cats eat fish").analysis, ChartStyle(cnf=True))
    rules = strict_cnf(parser.compiled.cnf, parser.compiled.start).rules
    assert ("X1", ("NP", "V")) in [(rule.lhs, rule.rhs) for rule in rules]
    assert labels(grid, marked=True)[0, 1] == ["X1"]
    assert grid.legend == ("X1 stands for NP V",)


def test_the_options_reach_text_and_json(write):
    command = ("parse", "-g", write("g.pcfg", PCFG), "cats eat fish")
    text = run(*command, "--chart-used", "--chart-weights").stdout
    assert "*S 0.12" in text and "│ VP 0.4" in text and "V 0.2" not in text
    cells = json.loads(run(*command, "--chart-weights", "-f", "json").stdout)["chart"]
    assert cells[-1] == {
        "start": 9, "end": 13, "labels": ["NP", "V"],
        "log_weights": pytest.approx([math.log(0.5), math.log(0.2)]),
    }  # fmt: skip


def test_a_rejected_sentence_has_its_best_phrases_marked_with_partial():
    result = jcky.Parser("japanese-basic").parse("英語を分かる")
    assert "*" not in result.render(chart=True)
    assert "*AccNP" in result.render(chart=True, partial=True)
