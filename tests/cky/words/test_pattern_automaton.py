"""Sequences of token patterns, against Python's regular expressions."""

import random
import re

import pytest

from tests.support import parser_for

REPEATS = {"1": "", "0-1": "?", "0+": "*", "1+": "+", "2+": "{2,}", "2-3": "{2,3}", "0-2": "{0,2}"}


def random_pattern(rng):
    """As a lexicon writes it, and as a regex with the neighbours that it asks for."""
    steps = [
        ("ab"[rng.random() < 0.3], rng.choice(list(REPEATS))) for _ in range(rng.randint(0, 3))
    ]
    steps.insert(rng.randint(0, len(steps)), (rng.choice("ab"), rng.choice(["1", "1+"])))
    sides = {side: rng.choice("ab") for side in ("previous", "next") if rng.random() < 0.25}
    sequence = ", ".join(f"{{surface: {word}, repeat: {repeat}}}" for word, repeat in steps)
    neighbours = "".join(f", {side}: {{surface: {word}}}" for side, word in sides.items())
    regex = "".join(word + REPEATS[repeat] for word, repeat in steps)
    return f"{{sequence: [{sequence}]{neighbours}}}", regex, sides


@pytest.mark.parametrize("seed", range(20))
def test_words_are_those_that_a_regex_finds(seed):
    rng = random.Random(seed)
    patterns = {f"P{n}": random_pattern(rng) for n in range(6)}
    lexicon = "".join(f"  {name}: {written}\n" for name, (written, _, _) in patterns.items())
    parser = parser_for(f"rules:\n  S: {' | '.join(patterns)}\nlexicon:\n{lexicon}")
    text = "".join(rng.choices("aab", k=25))
    table = parser.parse(list(text)).analysis.table
    found = {(table.cnf.category(symbol).name, start, end) for symbol, start, end in table.matches}
    assert found and found == {
        (name, start, end)
        for name, (_, regex, sides) in patterns.items()
        for end in range(len(text) + 1)
        for start in range(end)
        if re.fullmatch(regex, text[start:end])
        and text[:start].endswith(sides.get("previous", ""))
        and text[end:].startswith(sides.get("next", ""))
    }
