"""Grammars that the workbench's tests share."""

import itertools
import random
from functools import cache

import jcky
from tests.support import ROOT, parser_for

CATS = "%start S\nS -> S 'の' S | '猫'"
AGREEMENT = """
rules:
  S: NP[num=?n] VP[num=?n]
  NP[num=?n]: Det[num=?n] N[num=?n]
  VP[num=?n]: ["V[num=?n]", "V[num=?n] NP"]
lexicon:
  Det[num=sg]: [a]
  Det: [the]
  N[num=sg]: [dog, sheep]
  N[num=pl]: [dogs, sheep]
  V[num=sg]: [barks, sees]
  V[num=pl]: [bark, see]
"""


def cats(number):
    return parser_for(CATS, segmenter="chars").parse("の".join("猫" * number))


def random_parser(seed, **options):
    return parser_for(random_grammar(seed, **options))


def random_grammar(seed, *, inline=True, empty=True):
    """A grammar with units, cycles, long and empty rules, features, weights and inline rules."""
    rng = random.Random(seed)

    def category(name):
        return name + rng.choice(["", "", "", "[f=x]", "[f=y]", "[f=?v]"])

    rules = {name: [rng.choice("ab")] for name in "SABI"}
    for _ in range(9):
        names = rng.choices("SABIab", k=rng.choice([0] * empty + [1, 1, 2, 2, 2, 3, 4]))
        symbols = " ".join(name if name.islower() else category(name) for name in names) or "ε"
        rules.setdefault(category(rng.choice("SABI")), []).append(
            f"{symbols} [{rng.uniform(0.1, 2):.3f}]"
        )
    lines = "".join(f"  {lhs}: {alternatives}\n" for lhs, alternatives in rules.items())
    return f"start: [S, A]\n{'inline: I' * inline}\nrules:\n{lines}"


def small_results(parser, most=60):
    sentences = (words for size in range(1, 5) for words in itertools.product("ab", repeat=size))
    return [result for result in map(parser.parse, sentences) if 0 < result.count <= most]


@cache
def stored_japanese():
    """The last release's `japanese`, which rejects the same sentences for good."""
    return jcky.Parser(ROOT / "tests/stored/japanese-2/japanese.yaml")
