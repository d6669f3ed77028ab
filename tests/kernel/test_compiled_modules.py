"""The ordinary modules that are compiled, and the kernel's helpers for them."""

import pickle
import subprocess
import sys
from dataclasses import FrozenInstanceError, astuple, replace
from importlib import import_module

import pytest
from hypothesis import given
from hypothesis import strategies as st

import jcky
from jcky import kernel
from jcky.dependency.weights import PlainWeights, weights_of
from jcky.kernel.sources import SUFFIX
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.values import maker
from tests.engines import needs_kernel
from tests.support import ROOT, run

TYPED = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts) for path in ROOT.glob("jcky/**/*.pxd")
)
ODD_LINES = [
    "寒いな、今夜は。",
    "<b>剥《は》げた</b>山に😀登った。",
    "を猫が が 食べ",
    "。",
    "東京大学（文京区）の研究チームは、深海で見つかった細菌について調べたいと話している。",
]


@pytest.fixture(scope="module")
def japanese():
    return jcky.Parser()


def python(code, stdin):
    done = subprocess.run([sys.executable, "-c", code], input=stdin, cwd=ROOT, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


def test_all_typed_modules_are_compiled_or_none():
    assert len(TYPED) > 10
    compiled = {import_module(name).__file__.endswith(SUFFIX) for name in TYPED}
    assert compiled == {kernel.ENABLED}


@needs_kernel
@pytest.mark.parametrize("grammar", ["japanese", ROOT / "tests/stored/japanese-2/japanese.yaml"])
def test_both_engines_print_the_same(grammar):
    lines = (ROOT / "samples" / "japanese.txt").read_text("utf-8").splitlines()
    text = "\n".join([line for line in lines if not line.startswith(("#", "*"))][::8] + ODD_LINES)
    options = "-g", grammar, "-f", "json", "-n", "2", "--bunsetsu", "--arguments", "--partial"
    compiled, pure = (run("parse", *options, stdin=text, env={"JCKY_PURE": on}) for on in "01")
    assert compiled.stdout.count('"relation": "nsubj"') > 10
    assert (compiled.stdout, compiled.stderr) == (pure.stdout, pure.stderr)


@needs_kernel
def test_a_labelled_result_can_be_loaded_without_the_kernel(japanese):
    result = japanese.parse("猫が魚を食べた。")
    relations = [each.relation for each in result.bunsetsu()]
    code = (
        "import os, pickle, sys; os.environ['JCKY_PURE'] = '1'; "
        "print([each.relation for each in pickle.load(sys.stdin.buffer).bunsetsu()])"
    )
    assert python(code, stdin=pickle.dumps(result)) == f"{relations}\n"


def test_text_and_tags_may_be_of_a_subclass_of_str(japanese):
    class Text(str):  # as NumPy's strings are
        pass

    class Wrapping(UnidicSegmenter):
        def segment(self, text):
            tokens = (astuple(token) for token in super().segment(text))
            return [jcky.Token(*(Text(v) if type(v) is str else v for v in t)) for t in tokens]

    text = ODD_LINES[-1]
    wrapped = jcky.Parser(segmenter=Wrapping()).parse(Text(text))
    assert wrapped.render("json", arguments=True) == japanese.parse(text).render(
        "json", arguments=True
    )


FEATURES = st.text("a あ\U00020000\ud800", max_size=12)


@needs_kernel
@given(
    st.dictionaries(FEATURES, st.dictionaries(st.sampled_from("ABCDE"), st.integers(-9, 9))),
    st.data(),
)
def test_weights_give_the_same_scores_in_the_same_order(rows, data):
    known = st.sampled_from(sorted(rows)) if rows else st.nothing()
    features = data.draw(st.lists(known | FEATURES)) * data.draw(st.sampled_from([1, 70]))
    ours, plain = pickle.loads(pickle.dumps(weights_of(rows))), PlainWeights(rows)
    assert list(ours.scores(features).items()) == list(plain.scores(features).items())
    assert [each in ours for each in features] == [each in plain for each in features]


def test_a_maker_gives_the_value_that_its_class_gives():
    leaf = maker(jcky.Leaf)("猫", 0, 1, ())
    assert (type(leaf), leaf) == (jcky.Leaf, jcky.Leaf("猫", 0, 1))
    assert replace(leaf, end=2).end == 2
    with pytest.raises(FrozenInstanceError):
        leaf.word = "犬"
    with pytest.raises(TypeError):
        maker(jcky.Leaf)("猫")
