"""Learning arguments, the model file that holds them, and what is found without one."""

import json
import zlib
from dataclasses import replace

import pytest

import jcky
from jcky.errors import Location
from jcky.ranking.model import load_model
from tests.support import ROOT, run
from training.examples import knp_lines

STORED = ROOT / "tests" / "stored"
GRAMMAR = STORED / "japanese-2" / "japanese.yaml"


def roles(parser, text):
    found = parser.parse(text).predicates()
    return [(each.text, each.case) for predicate in found for each in predicate.arguments]


@pytest.mark.parametrize("model", [None, False])
def test_without_learnt_arguments_only_particles_give_cases(model):
    parser = jcky.Parser(GRAMMAR, model=model)
    assert roles(parser, "私は母が作った料理を台所で食べた。")[0] == ("母", "が")
    assert roles(parser, "私は料理を台所で食べた。") == [("料理", "を"), ("台所", "で")]


def test_a_small_grammar_has_arguments_and_one_without_tags_has_none():
    assert roles(jcky.Parser("japanese-basic"), "私が本を読む。") == [("私", "が"), ("本", "を")]
    assert jcky.Parser("english-flights").parse("I prefer a flight").predicates() == ()


def test_train_learns_hidden_cases_from_rel_tags_and_eval_scores_them(write, tmp_path):
    # The marks are the wrong way round, so only training can have taught them.
    lines = ["母は=を> 水も=が 飲んだ。", "父は=を> 本も=が 読んだ。", "兄は=を> 魚も=が 食べた。"]
    lines += ["猫が 魚を 食べた=0 店に 行った。"]
    tokenizer = jcky.Parser("japanese-basic")
    blocks = (knp_lines(line, Location("a", at), tokenizer) for at, line in enumerate(lines))
    text = "".join(f"{line}\n" for block in blocks for line in block)
    model = tmp_path / "m.model"
    assert run("train", "-g", GRAMMAR, write("a.knp", text), "-o", model).returncode == 0
    assert roles(jcky.Parser(GRAMMAR, model=model), "姉は茶も飲んだ。") == [
        ("姉", "を"),
        ("茶", "が"),
    ]

    gold = text.replace(" REL:hidden", "").replace("だ。 未定義語", "だ。 動詞")
    done = run("eval", "-g", GRAMMAR, "--model", model, "-f", "json", write("b.knp", gold))
    scores = json.loads(done.stdout)
    assert scores["argument_f1"] == {"total": 100, "marked": None, "hidden": 100, "shared": None}
    assert scores["arguments"]["hidden"] == {"correct": 4, "found": 4, "gold": 4}


@pytest.mark.parametrize(
    "part",
    [
        {"weights": 1},
        {"weights": {"hidden が": {"0": "1"}}},
        {"weights": {"hidden が": {"0": 10**400}}},
        {"calibration": {"marked": [1]}},
        {"calibration": {"marked": [1, 1, float("nan")]}},
        None,
    ],
)
def test_damaged_arguments_are_an_error_that_names_the_fix(write, part):
    data = zlib.compress(json.dumps(part).encode()) if part else b"not zlib"
    model = replace(load_model(STORED / "model-1.model"), arguments=data)
    parser = jcky.Parser("japanese-basic", model=write("m", model.to_bytes()))
    with pytest.raises(jcky.InputError, match="jcky train"):
        parser.parse("行く").predicates()
