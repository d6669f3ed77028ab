"""CoNLL-U with --partial is valid for any input and any grammar."""

import importlib.util
import io
import subprocess
import sys
from functools import cache
from itertools import count, product

import conllu
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jcky
from jcky.render.formats import Failure, Origin, View, find_format
from tests.render.cases import HOSTILE, basic, hostile_result
from tests.support import parser_for

CONLLU = find_format("conllu")
TEXTS = [
    "私は、飛行機で旅行する。", "猫が走る。", "", " ", "\u200b", "。", "_", "# a", "本\0",
    "本\udcff", "本\u200bを\u200b 読む\u200b", "\u3000本を\u3000\u3000読む\u00a0", "xyzzy plugh",
    "か\u3099 e\u0301 \u0301a \ufa19", "a\x85b\u2028c\x1f\td\r", "猫" * 20_000,
    "1. 本《ほん》を読《よ》むm(_ _)m😀",
]  # fmt: skip


@cache
def parsers():
    awkward = "S -> A 'a b' | A\nA -> ε | 猫"
    return [
        basic(),
        jcky.Parser("english"),
        jcky.Parser("japanese-basic", segmenter="unidic+chars"),
        parser_for(awkward.replace("猫", "'猫'"), segmenter="chars"),
    ]


def blocks(pairs):
    for number, (parser, text) in zip(count(1), pairs):
        origin = Origin(number, number, text[:9])
        try:
            yield from CONLLU.result(parser.parse(text), View(partial=True, origin=origin))
        except jcky.InputError as error:
            yield from CONLLU.failure(Failure(text[:1000], error.message, None, origin))


@cache
def validator():
    udtools = pytest.importorskip("udtools")
    report = io.StringIO()
    return udtools.Validator(lang="ja", level=2, output=report), report


def faults(pieces):
    checker, report = validator()
    start = report.tell()
    state = checker.validate_file_handle(io.StringIO("".join(pieces), newline=""))
    assert state.passed() or report.tell() > start
    return report.getvalue()[start:]


def test_the_validator_finds_faults():
    assert "missing-sent-id" in faults(["# text = a\n1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n\n"])


def test_awkward_input_is_valid_with_every_grammar():
    assert faults(blocks(product([*parsers(), jcky.Parser()], TEXTS))) == ""


def test_awkward_labels_and_words_are_valid():
    labels = ["A|SpaceAfter=Yes", " B ", "\u0338", "NoSpaceAfter=Yes"]
    category, rule = jcky.grammar.model.Category, jcky.grammar.model.Rule
    rules = [rule(category(label), (jcky.grammar.model.Word("a"),)) for label in labels]
    rules.append(rule(category("S"), tuple(map(category, [*labels, labels[0]]))))
    parser = jcky.Parser(jcky.Grammar(tuple(rules), (category("S"),)))
    assert faults(blocks([(parser, "a a a a a"), (hostile_result()[0], HOSTILE)])) == ""


@settings(max_examples=60)
@given(st.text(st.sampled_from("本を読む猫 \u3000\u200b\u0301\u3099《》。a_") | st.characters()))
def test_any_text_is_valid(text):
    assert faults(blocks(product(parsers(), [text]))) == ""


def test_the_text_is_as_typed_with_its_markup():
    text = "1. 本《ほん》を\u3000読《よ》む"
    (block,) = conllu.parse("".join(blocks([(basic(), text)])))
    assert block.metadata["text"] == text
    assert [(row["form"], row["lemma"]) for row in block][-1] == ("読《よ》む", "読む")


def test_any_name_of_a_relation_is_valid_and_none_is_lost():
    parser = parser_for("S -> nsubj:A topic:A obl:tmod:A ^A\nA -> 'a'")
    pieces = list(blocks([(parser, "a a a a")]))
    (block,) = conllu.parse("".join(pieces))
    assert [row["deprel"] for row in block] == ["nsubj", "dep:topic", "obl:tmod", "root"]
    assert block[1]["misc"]["Relation"] == "topic" and faults(pieces) == ""


def test_misc_says_where_a_bunsetsu_begins():
    (block,) = conllu.parse("".join(blocks([(basic(), "私は、飛行機で行く。")])))
    assert "".join(row["misc"]["BunsetuBILabel"] for row in block) == "BIIBIIBI"


def test_spacy_converts_it(tmp_path):
    if not importlib.util.find_spec("spacy"):
        pytest.skip("spaCy comes with the extra dev")
    (tmp_path / "a.conllu").write_text("".join(blocks(product([basic()], TEXTS))), "utf-8")
    command = [sys.executable, "-m", "spacy", "convert", "a.conllu", "."]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    assert f"({len(TEXTS)} documents)" in done.stdout
