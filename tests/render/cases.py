"""Sentences and grammars that the tests of several formats share."""

import shutil
from functools import cache

import pytest

import jcky
from jcky.grammar.model import Category, Rule, Word
from jcky.render.formats import View, find_format

SHORT = "私が手紙を書く。"
LONG = "彼女は東京から飛行機で英語の本と日本語の手紙を送ることができる。"  # 48 parses
REJECTED = "私が猫を手紙書く。"

HOSTILE = [
    "<script>alert(1)</script>", "</script>", "<!--", "]]>", "&", "&amp;", '"', "'", "\\", "a\\",
    "\\N", "\\input{x}", "%", "_", "$", "#", "^^M", "~", "{", "}", "[", "]", "(", ")", "[bold]",
    "a,b=c", "--", "*", "\x1b[31m", "x\ny", "\u202ex",
]  # fmt: skip

AGREEMENT = """
S -> NP[num=?n] VP[num=?n]
NP[num=sg, +count] -> 'sheep'
NP[num=pl, +count] -> 'sheep'
VP[num=?n] -> 'slept'
"""


@cache
def basic():
    return jcky.Parser("japanese-basic")


def hostile_result(*, rejected=False):
    """Each hostile string is a word, and the label above that word."""
    rules = [Rule(Category(word), (Word(word),)) for word in HOSTILE]
    rules.append(Rule(Category("S"), tuple(map(Category, HOSTILE))))
    parser = jcky.Parser(jcky.Grammar(tuple(rules), (Category("S"),), ignore=()))
    result = parser.parse([*HOSTILE, "<img/src=x>\\"] if rejected else HOSTILE)
    assert result.parsed != rejected
    return parser, result


def document(name, result, **view):
    return "".join(find_format(name).document(result, View(**view)))


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return pytest.mark.skipif(bool(missing), reason=f"{', '.join(missing)} is not on the PATH")
