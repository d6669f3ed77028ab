"""Random grammars with nested features, shared variables and slashes."""

import itertools
import os
import random
import warnings

import nltk
import pytest

import jcky
from jcky.grammar.writing import yaml_lines
from tests.grammar.features.oracle import ours, theirs

GRAMMARS = int(os.environ.get("JCKY_EXAMPLES", "150")) // 5
NAMES = "SABC"
SENTENCES = [list(w) for size in (1, 2, 3) for w in itertools.product("ab", repeat=size)]


def features(rng, depth=0):
    """F and G hold structures and the others atoms, so that no structure can hold itself."""
    pairs = []
    for name in ("F", "G", "N", "P") if depth == 0 else ("H", "N", "P")[depth - 1 :]:
        if rng.random() < (0.6 if depth == 0 else 0.5):
            continue
        if name in "NP":
            pairs.append(f"{name}={rng.choice(['x', 'y', '?n', '?p'])}")
        elif rng.random() < 0.5:
            pairs.append(f"{name}={rng.choice(['?h'] if depth else ['?f', '?g'])}")
        else:
            pairs.append(f"{name}={features(rng, depth + 1)}")
    if depth == 0 and rng.random() < 0.08:
        pairs = [f"F=(1){features(rng, 1)}", "G->(1)"]
    return f"[{', '.join(pairs)}]"


def rule(rng, level):
    """A child is of a later level or has a word beside it: NLTK counts cycles in its own way."""
    if rng.random() < 0.45 or level == 3:
        return f"{NAMES[level]}{features(rng)} -> '{rng.choice('ab')}'"
    rhs = [rng.choice(NAMES[level + 1 :]) + features(rng) for _ in range(rng.choice([1, 1, 2]))]
    lhs = NAMES[level] + features(rng)
    if rng.random() < 0.3:
        rhs = [rng.choice(NAMES) + features(rng), f"'{rng.choice('ab')}'"]
    if (kind := rng.random()) < 0.3:
        lhs, rhs[0] = lhs + rng.choice(["/?x", "/?x[N=?n]"]), rhs[0] + "/?x[N=?n]"
    elif kind < 0.55:
        rhs[0] += rng.choice(["/B", "/C", "/C[N=x]", "/C[N=?n]"])
    return f"{lhs} -> {' '.join(rhs)}"


def grammar_text(seed):
    rng = random.Random(seed)
    rules = [rule(rng, level) for level in range(4) for _ in range(rng.randint(2, 4))]
    gaps = [f"{name}{features(rng)}/{name}[N={rng.choice('xy')}] ->" for name in "BC"]
    return "\n".join(["% start S", "S -> A", "A -> 'a' | 'b'", *rules, *gaps])


@pytest.mark.parametrize("first", range(0, GRAMMARS, 30))
def test_the_trees_and_their_features_are_nltks(first):
    with_gaps = 0
    for seed in range(first, first + 30):
        text = grammar_text(seed)
        oracle = nltk.grammar.FeatureGrammar.fromstring(text)
        read = jcky.read_grammar(text)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            forms = [read, oracle, jcky.read_grammar("\n".join(yaml_lines(read)))]
            parsers = [jcky.Parser(form) for form in forms]
        for words in SENTENCES:
            # NLTK gives a tree again for each rule that builds it.
            expected = set(map(theirs, nltk.FeatureChartParser(oracle).parse(words)))
            with_gaps += "/" in str(expected)
            for parser in parsers:
                result = parser.parse(words)
                assert set(map(ours, result.trees())) == expected, (seed, words)
                assert result.count == len(expected), (seed, words)
    assert with_gaps
