"""What the table answers, and the one cover of a rejected sentence."""

import itertools
import random

import pytest

import jcky
from jcky.cky.analysis import Analysis
from jcky.workbench import explain
from tests.support import parser_for
from tests.test_properties import SENTENCES, as_text, random_rules


def covers(parser, sentence):
    """The offsets of the phrases that `--partial` gives, and of those that `explain` gives."""
    found = parser.parse(sentence).partial(), explain(parser, sentence, fixes=0).phrases
    return [[(phrase.start, phrase.end) for phrase in phrases] for phrases in found]


def two_covers(left, right):
    """A parser under which `a b c` is L + C or A + R, with these weights for L and R."""
    rules = f"S -> 'x'\nL -> A B [{left}]\nR -> B C [{right}]\nA -> 'a'\nB -> 'b'\nC -> 'c'"
    return parser_for(rules)


@pytest.mark.parametrize(
    ("left", "right", "spans", "reason"),
    [
        (0.9, 0.1, [(0, 3), (4, 5)], "L + C"),
        (0.1, 0.9, [(0, 1), (2, 5)], "A + R"),
        (0.5, 0.5, [(0, 3), (4, 5)], "L + C"),
        (1, 1, [(0, 3), (4, 5)], "L + C"),
    ],
)
def test_the_best_scored_cover_wins_and_then_the_one_that_starts_longest(
    left, right, spans, reason
):
    parser = two_covers(left, right)
    assert covers(parser, "a b c") == [spans, spans]
    assert reason in parser.parse("a b c").reason


def test_a_reason_is_given_even_if_there_is_no_time_to_rank_the_covers(monkeypatch):
    def out_of_time(_):
        raise jcky.LimitError("The sentence took too long.")

    monkeypatch.setattr(Analysis, "cover", property(out_of_time))
    assert "L + C" in two_covers(0.1, 0.9).parse("a b c").reason


def all_covers(table):
    """Every way to cut the sentence, each with its number of bare words and of phrases."""
    phrases = {item[1:] for item in table.items() if table.index.shown[item[0]]}
    inner = range(1, table.lattice.size)
    for size in range(len(inner) + 1):
        for cuts in itertools.combinations(inner, size):
            spans = list(itertools.pairwise([0, *cuts, table.lattice.size]))
            bare = [(start, end) for start, end in spans if (start, end) not in phrases]
            if all(end - start == 1 for start, end in bare):
                yield (len(bare), len(spans)), spans


def test_partial_and_explain_give_one_of_the_shortest_covers_and_the_same_one():
    ties = 0
    for seed in range(25):
        rng = random.Random(seed)
        rules = random_rules(rng, (2, 2, 3))
        weights = {rule: rng.uniform(0.1, 1) for rule in rules} if seed % 2 else None
        parser = parser_for(as_text(rules, weights))
        for words in (words for words in SENTENCES[7::2] if not parser.parse(words)):
            analysis = parser.parse(words).analysis
            found = list(all_covers(analysis.table))
            shortest = [spans for length, spans in found if length == min(found)[0]]
            ties += len(shortest) > 1
            assert analysis.cover in shortest
            of_partial, of_explain = covers(parser, " ".join(words))
            assert of_partial == of_explain
    assert ties > 10


def test_an_inline_category_is_shown_only_as_the_root():
    analysis = parser_for("inline: S\nrules: {S: [A S, A], A: a}").parse("a a").analysis
    table = analysis.table
    shown = {
        (category.name, *item[1:])
        for item in table.items()
        if (category := table.shown_category(item, analysis.start))
    }
    assert shown == {("A", 0, 1), ("A", 1, 2), ("S", 0, 2)}


def test_an_empty_child_heads_nothing_even_where_its_rule_says_so():
    result = parser_for("S -> A ^E\nA -> 'a'\nE -> 'e' |").parse("a")
    forest = result.analysis.forest
    assert (result.best().head, forest.heads[forest.roots[0]]) == (0, 0)
