"""Random grammars, against brute force and against NLTK, with the kernel and without."""

import itertools
import math
import random

import nltk
import pytest

from jcky.grammar.compiling.strict import strict_cnf
from jcky.render.reports.grammar import cnf_yaml
from tests.brute_force import TooMany, all_trees
from tests.engines import parse_on_both
from tests.support import parser_for

CATEGORIES = ["S", "A", "B", "X1"]
SENTENCES = [words for size in range(5) for words in itertools.product("ab", repeat=size)]
SEEDS = range(60)


def random_rules(rng, lengths=(0, 1, 1, 1, 2, 2, 2, 3, 4)):
    """Rules with units, diamonds, cycles, empty and mixed right sides, and one repeated."""
    rules = [("S", ("A",)), ("S", ("B",))][: rng.randint(0, 2)]
    rules += [(category, (rng.choice("ab"),)) for category in CATEGORIES]
    for _ in range(rng.randint(6, 11)):
        symbols = tuple(rng.choices([*CATEGORIES, "a", "b"], k=rng.choice(lengths)))
        rules.append((rng.choice(CATEGORIES), symbols))
    rules.append(rng.choice(rules))
    rng.shuffle(rules)
    return rules


def as_text(rules, weights=None, rng=None):
    lines = ["%start S"]
    for category, symbols in rules:
        head = rng.randrange(len(symbols) + 1) if rng else None
        written = (
            "^" * (at == head) + (f"'{symbol}'" if symbol.islower() else symbol)
            for at, symbol in enumerate(symbols)
        )
        weight = f" [{weights[category, symbols]:.17f}]" if weights else ""
        lines.append(f"{category} -> {' '.join(written)}{weight}")
    return "\n".join(lines)


def expectations(weights, starts=("S",)):
    for words in SENTENCES:
        try:
            yield words, all_trees(weights, starts, words, most=400)
        except TooMany:
            continue


def nltk_bracket(tree):
    if isinstance(tree, str):
        return tree
    return f"[{' '.join([tree.label(), *map(nltk_bracket, tree)])}]"


@pytest.mark.parametrize("seed", SEEDS)
def test_trees_are_those_of_brute_force(seed):
    rng = random.Random(seed)
    rules = random_rules(rng)
    starts = ["S", "A"][: rng.randint(1, 2)]
    parser = parser_for(as_text(rules, rng=rng), start=starts)
    for words, expected in expectations(dict.fromkeys(rules, 1.0), starts):
        result = parse_on_both(parser, words)
        assert result.count == len(expected)
        assert sorted(map(str, result.trees())) == sorted(expected)


@pytest.mark.parametrize("seed", SEEDS)
def test_whole_k_best_order_is_that_of_brute_force(seed):
    rng = random.Random(seed)
    rules = random_rules(rng)
    weights = {rule: rng.choice([0.5, 2.0, rng.uniform(0.01, 3)]) for rule in rules}
    parser = parser_for(as_text(rules, weights, rng), start=["S", "B"])
    for words, expected in expectations(weights, ["S", "B"]):
        result = parse_on_both(parser, words)
        trees = list(result.trees())
        assert sorted(map(str, trees)) == sorted(expected)
        scores = [tree.score for tree in trees]
        assert scores == pytest.approx([math.log(expected[str(tree)]) for tree in trees])
        assert scores == pytest.approx(sorted(map(math.log, expected.values()), reverse=True))
        assert result.weight == pytest.approx(sum(expected.values()))


@pytest.mark.parametrize("seed", SEEDS)
def test_printed_cnf_is_strict_and_keeps_sentences_and_total_weights(seed):
    rng = random.Random(seed)
    rules = random_rules(rng)
    parser = parser_for(as_text(rules, {rule: rng.uniform(0.1, 2) for rule in rules}, rng))
    again = parser_for(
        cnf_yaml(strict_cnf(parser.compiled.cnf, parser.compiled.start), parser.grammar, "chars")
    )
    used = {symbol for rule in again.grammar.rules for symbol in rule.rhs}
    for rule in again.grammar.rules:
        kinds = [type(symbol).__name__ for symbol in rule.rhs]
        assert kinds in (["Category", "Category"], ["Word"]) or (not kinds and rule.lhs not in used)
    for words in SENTENCES:
        assert again.parse(words).weight == pytest.approx(parser.parse(words).weight)


@pytest.mark.parametrize("seed", SEEDS[:30])
def test_trees_and_chart_are_those_of_nltk(seed):
    rng = random.Random(seed)
    while (
        parser := parser_for(text := as_text(random_rules(rng, (1, 2, 2, 3))))
    ).compiled.cnf.cycles:
        pass  # NLTK cuts cycles in a way of its own
    oracle = nltk.BottomUpChartParser(nltk.CFG.fromstring(text))
    for words in (words for words in SENTENCES[1:] if set(words) <= set(parser.grammar.words)):
        chart, result = oracle.chart_parse(words), parse_on_both(parser, words)
        expected = {nltk_bracket(tree) for tree in chart.parses(nltk.Nonterminal("S"))}
        assert sorted(map(str, result.trees())) == sorted(expected)
        complete = (edge for edge in chart.select(is_complete=True) if edge.rhs())
        assert {(c.start // 2, (c.end + 1) // 2, x) for c in result.chart for x in c.labels} == {
            (*edge.span(), str(edge.lhs())) for edge in complete
        }


@pytest.mark.parametrize("seed", SEEDS[:30])
def test_best_score_is_that_of_nltks_viterbi_parser(seed):
    rng = random.Random(seed)
    raw = {rule: rng.uniform(0.1, 1) for rule in random_rules(rng, (1, 2, 2, 3))}
    totals = {c: sum(weight for rule, weight in raw.items() if rule[0] == c) for c in CATEGORIES}
    text = as_text(raw, {rule: weight / totals[rule[0]] for rule, weight in raw.items()})
    parser, oracle = parser_for(text), nltk.ViterbiParser(nltk.PCFG.fromstring(text))
    for words in (words for words in SENTENCES[1:] if set(words) <= set(parser.grammar.words)):
        expected = [math.log(tree.prob()) for tree in oracle.parse(words)]
        best = parse_on_both(parser, words).best()
        assert ([best.score] if best else []) == pytest.approx(expected)


def random_feature_grammar(rng):
    def category(name, variables):
        values = ["p", "q", *variables]
        features = [f"{f}={rng.choice(values)}" for f in "FG" if rng.random() < 0.6]
        return f"{name}[{','.join(features)}]" if features else name

    names, variables = ["S", "A", "B"], ["?x", "?x", "?y"]
    lines = ["%start S"]
    lines += [f"{category(name, ['?x'])} -> '{rng.choice('ab')}'" for name in names * 2]
    for _ in range(rng.randint(3, 7)):
        children = (category(rng.choice(names), variables) for _ in range(rng.choice([1, 2, 2, 3])))
        lines.append(f"{category(rng.choice(names), variables)} -> {' '.join(children)}")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_feature_grammars_accept_what_nltk_accepts(seed):
    text = random_feature_grammar(random.Random(seed))
    grammar = nltk.grammar.FeatureGrammar.fromstring(text)
    parser, oracle = parser_for(text), nltk.FeatureChartParser(grammar)
    for words in (words for words in SENTENCES[1:19] if set(words) <= set(parser.grammar.words)):
        edges = oracle.chart_parse(words).select(start=0, end=len(words), is_complete=True)
        accepted = any(edge.rhs() and edge.lhs()[nltk.featstruct.TYPE] == "S" for edge in edges)
        result = parse_on_both(parser, words)
        assert result.parsed == accepted
        trees = [tree.bracket(features=True) for tree in itertools.islice(result.trees(), 100)]
        assert len(set(trees)) == len(trees)


def test_the_random_grammars_reach_the_hard_cases():
    parsers = [parser_for(as_text(random_rules(random.Random(seed)))) for seed in SEEDS]
    assert sum(bool(parser.compiled.cnf.cycles) for parser in parsers) > 15
    assert sum(parser.parse([]).parsed for parser in parsers) > 5
    assert sum(parser.parse("a b a").count > 3 for parser in parsers) > 10
