"""Damaged files, through their readers and on to a parse. Only a `JckyError` may come out.

JCKY_FUZZ=100 makes each run a hundred times as long, and JCKY_SEED picks other damage.
"""

import contextlib
import gzip
import io
import os
import random

import pytest

import jcky
from jcky.corpus.reading import read_corpus
from jcky.files.reading import read_pieces
from jcky.grammar.compiling.strict import strict_cnf
from jcky.ranking.model import KIND
from jcky.render.formats import View, find_format
from jcky.text.splitting import split_lines
from jcky.workbench import check_grammar, explain, narrow, run_suite
from jcky.workbench.evaluation import evaluate
from tests.support import parser_for

pytestmark = pytest.mark.filterwarnings("ignore")

ROUNDS = 150 * int(os.environ.get("JCKY_FUZZ", "1"))
SENTENCE = "猫が魚を食べた。"
YAML = """\
format: 1
start: [S]
ignore: [。]
inline: [X]
rules:
  S: [PP S, '^V X? [0.5]', ε]
  PP[c=?c]: N P[c=?c] | N と N
  X: た X?
lexicon:
  N: &n [猫, {pos: 名詞, not: {regex: '[0-9]+'}, weight: 2}]
  M: *n
  P[c=ga]: が | を
  V:
    - {sequence: [{lemma: 食べる}, {pos: 助動詞, repeat: 0-1}], next: {not: の}}
"""
TEXT = """\
% start S
S -> PP S [0.5] | V 'た' | # empty
PP[c=?c,+x] -> N P[c=?c] \\
  | N
N → '猫' | "魚"
P[c=ga] -> 'が' | 'を'
V -> '食べ'
"""
BRACKET = "0:[S [PP[c=ga] [N 猫] [P が]] [S 魚を食べた]]"
SUITE = f"# cases\n? : {SENTENCE}\n    {BRACKET[2:]}\n* を猫\n\\# 猫\n2 : 猫が食べた\n"
CONLLU = """\
# text = 猫が食べた
1-2\t猫が\t_\t_\t_\t_\t_\t_\t_\t_
1\t猫\t猫\tNOUN\t_\t_\t3\tnsubj\t_\tBunsetuBILabel=B|SpaceAfter=No
2\tが\tが\tADP\t_\t_\t1\tcase\t1:case\tBunsetuBILabel=I|SpaceAfter=No
3\t食べた\t食べる\tVERB\t_\tA=b\t0\troot\t_\t_
"""
KNP = """\
# S-ID:1
* 1D
+ 1D
猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
+ -1D
食べた たべた 食べる 動詞 2 * 0 母音動詞 1 タ形 10 NIL
EOS
"""
MODEL = f'{{"kind": "{KIND}", "format": 1, "bits": 2, "scale": 0.5, "templates": []}}\nabcd'
PIECES = [
    *"[]{}()'\"\\|^?*&!#%:,.-_=+<>~@ \t\n\r\0\x1b",
    *"\x85\u2028\u3000\ufeff\u200b\u3099：、｜→「」。ε0²٣😀",
    *("\n  ", ": ", "- ", "->", "---\n", "S", "[]", "{}", "''", "?c", "\\u", "\\ud800", "\\x00"),
    *("1e999", "1e308", "-1", "9" * 30, "9" * 5000, "null", "true", "NaN", "include: ", "model: "),
    *("segmenter: ", "repeat: ", "word: ", "EOS\n", "1.1", "\x1b$B", '"\\0"', '"\\ud800"'),
]


def damage(text, rng):
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        at, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
        new = rng.choice(["", rng.choice(PIECES), rng.choice(PIECES), text[other : other + 12]])
        text = text[:at] + new + text[at + rng.choice([0, 0, 1, 2, 8]) :]
    return text


def saved(text, rng):
    if rng.random() < 0.85:
        return text.encode()
    encoding = rng.choice(["utf-8", "utf-16", "utf-16-be", "cp932", "euc-jp", "iso-2022-jp"])
    data = bytearray(text.encode(encoding, "replace"))
    at = rng.randrange(len(data) + 1)
    data[at : at + rng.randrange(2)] = rng.randbytes(rng.randrange(3))
    return bytes(data)


def show(result):
    for name in ("text", "json", "conllu"):
        "".join(find_format(name).result(result, View(limit=3, chart=True, partial=True)))


def use_grammar(path, _):
    grammar = jcky.load_grammar(path)
    check_grammar(grammar)
    parser = jcky.Parser(grammar)
    strict_cnf(parser.compiled.cnf, parser.compiled.start)
    show(result := parser.parse(SENTENCE))
    explain(parser, result)


def use_bracket(path, parser):
    text = path.read_bytes().decode(errors="surrogateescape")
    explain(parser, SENTENCE, expect=text)
    show(narrow(parser.parse(SENTENCE), forbid=text))


def use_suite(path, parser):
    run_suite(parser, path, update=True)


def use_corpus(path, parser):
    list(evaluate(parser, list(read_corpus(path)), 1))


def use_model(path, parser):
    path.write_bytes(gzip.compress(path.read_bytes()))
    show(jcky.Parser(parser.grammar, model=path).parse(SENTENCE))


def use_sentences(path, parser):
    for _, sentence in split_lines(read_pieces(io.BytesIO(path.read_bytes()), None, "text")):
        show(parser.parse(sentence))


TARGETS = {
    "g.yaml": (YAML, use_grammar),
    "g.cfg": (TEXT, use_grammar),
    "bracket": (BRACKET, use_bracket),
    "suite": (SUITE, use_suite),
    "c.conllu": (CONLLU, use_corpus),
    "c.knp": (KNP, use_corpus),
    "model": (MODEL, use_model),
    "sentences": (f"{SENTENCE}「ｶﾞ。」と\nIt is 3.14.\n", use_sentences),
}


@pytest.mark.parametrize("name", TARGETS)
def test_damage_gives_a_result_or_a_clear_error(name, tmp_path):
    text, use = TARGETS[name]
    rng = random.Random(os.environ.get("JCKY_SEED", "0"))
    path, parser = tmp_path / name, parser_for(YAML)
    path.write_bytes(text.encode())
    use(path, parser)  # what is damaged below is sound to begin with
    for _ in range(ROUNDS):
        path.write_bytes(saved(damage(text, rng), rng))
        with contextlib.suppress(jcky.JckyError):
            use(path, parser)
