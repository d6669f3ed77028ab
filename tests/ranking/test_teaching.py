"""Teaching a model the trees of a suite, and scoring against them."""

from dataclasses import replace
from itertools import islice

import pytest

import jcky
from jcky.corpus.scoring import Alignment
from jcky.dependency.heads import read_dependencies
from jcky.ranking.model import load_model
from jcky.workbench.evaluation import evaluate
from jcky.workbench.suites.gold import is_suite, suite_corpus
from tests.support import ROOT, records, run
from tests.workbench.settling.test_attachments import STORED
from training.examples import read_examples

SENTENCES = list(read_examples(ROOT / "benchmarks" / "everyday.txt"))
LABELS = "rules: {S: [A V, B V], A: ^N が, B: ^N が}\nlexicon: {N: [猫, 犬], V: [走る]}"


def attached(parser, sentences):
    return sum(each.attached for each in evaluate(parser, sentences))


def corrected_trees(parser, sentences):
    """Yield each sentence whose best parse is wrong, with an early parse that is right."""
    for gold in sentences:
        result, alignment = parser.parse(gold.text), Alignment(gold)
        for rank, tree in enumerate(islice(result.trees(), 10)):
            heads = alignment.predicted_heads(read_dependencies(result.analysis, [tree]))
            if sum(alignment.is_right(*arc) for arc in heads.items()) == gold.attachments:
                yield from [(gold.text, str(tree))] if rank else []
                break


def test_ten_corrected_sentences_come_out_right_and_other_text_does_not_fall(write, tmp_path):
    before = jcky.Parser(STORED)
    trees = dict(islice(corrected_trees(before, SENTENCES), 10))
    write("s.txt", "".join(f"{text}\n    {tree}\n" for text, tree in trees.items()))
    done = run("train", "-g", STORED, "s.txt", "-o", "m", cwd=tmp_path)
    assert "Trees that come first: 10 of 10, and 0 before." in done.stderr
    after = jcky.Parser(STORED, model=tmp_path / "m")
    assert {text: str(after.parse(text).best()) for text in trees} == trees
    others = [gold for gold in SENTENCES if gold.text not in trees]
    assert attached(after, others) >= attached(before, others)

    old, new = load_model(before.grammar.model), load_model(tmp_path / "m")
    assert new.about == f"{old.about} Taught s.txt."
    assert replace(new, weights=old.weights, about=old.about) == old
    scores = [
        records(run("eval", "-g", STORED, *model, "-f", "json", "s.txt", cwd=tmp_path))[0]
        for model in ((), ("--model", "m"))
    ]
    assert scores[0]["f1"] < scores[1]["f1"] == scores[1]["no_crossing"] == 100


def test_labels_count_and_a_model_can_be_taught_again(write, tmp_path):
    grammar = write("g.yaml", LABELS)
    cat, dog = "[S [B [N 猫] が] [V 走る]]", "[S [A [N 犬] が] [V 走る]]"
    write("cat.txt", f"2 : 猫が走る\n  {cat}\n* 猫\n犬が走る\n")
    write("both.txt", f"猫が走る\n  {cat}\n犬が走る\n  {dog}\n")

    def best_after(*arguments):
        assert run("train", "-g", grammar, *arguments, "-o", "m", cwd=tmp_path).returncode == 0
        parser = jcky.Parser(grammar, model=tmp_path / "m")
        return [str(parser.parse(text).best()) for text in ("猫が走る", "犬が走る")]

    assert best_after("cat.txt")[0] == cat
    assert best_after("both.txt", "--model", "m") == [cat, dog]


def test_training_from_nothing_warns_and_counts_from_the_model_in_use(write, tmp_path):
    write("g.yaml", f"{LABELS}\nmodel: old.model")
    for label in "AB":
        write(f"{label}.txt", f"猫が走る\n  [S [{label} [N 猫] が] [V 走る]]\n")
    write("t.mrg", "(S (B (N 犬) が) (V 走る))")
    first = run("train", "-g", "g.yaml", "A.txt", "t.mrg", "-o", "old.model", cwd=tmp_path)
    assert first.returncode == 0 and "starts from nothing" not in first.stderr
    for suite, before in (("A.txt", 1), ("B.txt", 0)):
        done = run("train", "-g", "g.yaml", suite, "t.mrg", "-o", "m", cwd=tmp_path)
        assert (
            "starts from nothing" in done.stderr and f"1 of 1, and {before} before" in done.stderr
        )


def test_trees_that_cannot_be_taught_are_named(write, tmp_path):
    first, second = (f"猫が走る\n  [S [{label} [N 猫] が] [V 走る]]\n" for label in "AB")
    write("s.txt", f"{first}{second}犬が走る\n  [S [N 犬] が [V 走る]]\n")
    done = run("train", "-g", write("g.yaml", LABELS), "s.txt", "-o", "m", cwd=tmp_path)
    assert "s.txt:5: No parse is this sentence's tree" in done.stderr
    assert done.stderr.count("still does not come first") == 1 and "first: 1 of 2" in done.stderr
    write("c.psd", "(S (N 猫) (V 走る))")
    mixed = run("train", "-g", "g.yaml", "--model", "m", "s.txt", "c.psd", "-o", "n", cwd=tmp_path)
    assert mixed.returncode == 2 and "Only suites" in mixed.stderr


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("猫\n  [S[f=x] [N 猫]]\n", True),
        ("猫\n  [S\n    [N 猫]]\n", True),
        ("# Cats\n1 : 猫\n* が\n? : 犬\n", True),
        ("猫が走る。\n1 : 0で勝った。\n犬も走る。\n", False),
        ("He left.\n    [Illustration: A door]\n", False),
        ("* 猫が走る。\n* 犬も走る。\n", False),
    ],
)
def test_a_suite_is_told_from_plain_text(write, text, expected):
    assert is_suite(write("s.txt", text), None) == expected


def test_a_tree_is_laid_over_its_sentence(write):
    suite = "｜猫《ねこ》が、走る\n  [S [N 猫] [E] が [V 走る]]\n犬\n  [S 猫]\n* が\n"
    corpus = suite_corpus(write("s.txt", suite), None)
    ((gold,), (error,)) = corpus.sentences, corpus.damaged
    assert (gold.words, str(gold.tree)) == (((1, 2), (6, 7), (8, 10)), "[S [N 猫] が [V 走る]]")
    assert error.location.line == 3
