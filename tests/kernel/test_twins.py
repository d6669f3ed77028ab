"""The kernel beside the Python that it stands in for. `test_properties.py` adds random grammars."""

import math
import pickle
import random
from array import array

import pytest

import jcky
from jcky import kernel
from jcky.corpus.reading import read_corpus
from jcky.ranking import training
from jcky.ranking.hashing import CLUES
from jcky.ranking.model import Model
from jcky.workbench.suites.files import read_cases
from tests.engines import in_python, needs_kernel, parse_on_both
from tests.support import ROOT, parser_for
from tests.test_properties import SENTENCES, as_text, random_rules

pytestmark = needs_kernel

TEXTS = [case.text for case in read_cases(str(ROOT / "samples" / "japanese.txt"), None)]
LONG = "昨日、駅の近くの店で買った赤い本と青いペンを、友達が「面白い」と言った先生に渡した。"


@pytest.fixture(scope="module")
def japanese():
    return jcky.Parser("japanese")


def test_the_bundled_model_scores_alike(japanese):
    for text in (*TEXTS[::8], LONG, "猫をがを「犬の本", ""):
        parse_on_both(japanese, text, most_trees=3)


@pytest.mark.parametrize("stored", [0, 40])
def test_edges_that_are_not_stored_are_found_again(stored, japanese, monkeypatch):
    monkeypatch.setattr("jcky.cky.forest._STORED_EDGES", stored)
    assert parse_on_both(japanese, LONG).parsed
    assert parse_on_both(parser_for("S -> S E S | a | ε\nE -> ε | a"), "a a a a").parsed


def test_every_clue_is_hashed_alike_over_tokens_that_overlap(write):
    rng = random.Random(0)
    templates = tuple(f"{clue} {rng.choice(sorted(CLUES))}" for clue in sorted(CLUES))
    model = Model(templates, array("b", rng.randbytes(1 << 12)), 0.01)
    path = write("m.model", model.to_bytes())
    parser = jcky.Parser("japanese", segmenter="unidic+script", model=path)
    assert parse_on_both(parser, LONG).count > 100


@pytest.mark.parametrize("size", [37, 63, 64, 65])
def test_counts_are_exact_past_64_bits_and_64_words(size):
    result = parse_on_both(parser_for("S -> S S | a"), ["a"] * size, most_trees=2)
    assert result.count == math.comb(2 * size - 2, size - 1) // size > 2**63


@pytest.mark.parametrize("weight", ["0", "0.5", "1"])
def test_ties_and_weights_of_zero_give_one_order(weight):
    parser = parser_for(f"S -> S S [{weight}] | A [0.5] | 'a' [0.5]\nA -> 'a' [1] | [0]")
    assert parse_on_both(parser, "a a a a", most_trees=200).count > 50


@pytest.mark.parametrize("seed", range(10))
def test_heads_are_as_likely_where_categories_are_inline(seed, write):
    rng = random.Random(seed)
    rules = random_rules(rng)
    path = write("g.cfg", as_text(rules, {rule: rng.uniform(0.01, 3) for rule in rules}, rng))
    parser = parser_for(f"include: {path}\ninline: [A, X1]")
    for words in SENTENCES[::4]:
        parse_on_both(parser, words)


def test_relations_reach_the_same_children_through_inline_categories():
    rules = "S: nsubj:I ^V obj:I N\n  I: amod:N ^N | ^N conj:I | dep:N\n  N: a\n  V: b"
    parser = parser_for(
        f"inline: [I]\nrules:\n  {rules}\n  V: c [0.5]".replace("V: b\n  V:", "V: b |")
    )
    assert len(set(parse_on_both(parser, "a a a b a a a").best().relations)) > 3


def test_training_gives_the_same_weights(corpora, monkeypatch):
    monkeypatch.setattr(training, "_BITS", 14)
    parser = jcky.Parser("japanese", model=False)
    gold = sorted(read_corpus(corpora / "wac" / "dev.knp.gz"), key=lambda each: len(each.text))

    def weights():
        examples = training.ranking_examples(parser.analyse, parser.compiled.cnf, gold[100:130])
        lessons = [each for each in examples if each]
        model = training.train(pickle.loads(pickle.dumps(lessons)), epochs=2)
        return model.weights, model.scale

    with in_python():
        expected = weights()
    assert weights() == expected and len(set(expected[0])) > 50


def test_what_the_kernel_made_unpickles_without_it(japanese):
    result = japanese.parse(LONG)
    best = result.best()
    _ = result.analysis.distribution, result.partial(), result.dependencies()
    data = pickle.dumps((japanese, result))
    assert b"_native" not in data
    with in_python():
        parser, again = pickle.loads(data)
        assert again.count == result.count
        assert next(again.trees()).score == parser.parse(LONG).best().score == best.score


def test_views_are_indexed_as_lists_are(japanese):
    analysis = japanese.parse(LONG).analysis
    for view in (analysis.table.rows, analysis.forest.edges, analysis.scores):
        whole = list(view)
        assert (view[-1], view[2:9:3], [*reversed(view)]) == (whole[-1], whole[2:9:3], whole[::-1])
        with pytest.raises(IndexError):
            view[len(view)]


@pytest.mark.parametrize("item", [(-1, 0, 1), (99, 0, 1), (0, -1, 1), (0, 0, 3), (0, 3, 1)])
def test_an_item_outside_the_table_is_an_error(item):
    table = parser_for("S -> S S | a").parse("a a").analysis.table
    with pytest.raises(IndexError):
        kernel.native.Forest(table.native, [item], 0)
    with pytest.raises(IndexError):
        kernel.native.Table(table.index.native, 2, {item: (0, (0,))})
