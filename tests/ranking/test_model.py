import gzip
import json
import math
import pickle
import zlib
from array import array
from dataclasses import replace

import pytest

import jcky
from jcky.ranking.chunks import Chunk
from jcky.ranking.hashing import CLUES, DEPENDENT, Hasher
from jcky.ranking.model import Model, load_model
from jcky.ranking.templates import TEMPLATES

MODEL = Model(("d.lemma h.lemma", "label distance"), array("b", range(-8, 8)), 0.5, "A test.")


def with_header(**changes):
    header, _, weights = gzip.decompress(MODEL.to_bytes()).partition(b"\n")
    return gzip.compress(json.dumps(json.loads(header) | changes).encode() + b"\n" + weights)


def test_a_model_reads_back_as_it_was_written(write):
    assert load_model(write("m.model", MODEL.to_bytes())) == MODEL


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pickle.dumps({"weights": []}), "not a ranking model"),
        (b"", "not a ranking model"),
        (MODEL.to_bytes()[:-9], "damaged"),
        (gzip.compress(b"[1]\n"), "no header"),
        (with_header(format=4), "format 4, and this jcky reads"),
        (with_header(format=3), "no arguments"),
        (with_header(format=3, arguments=10**6), "wrong number of weights"),
        (with_header(bits=5), "wrong number of weights"),
        (with_header(scale="1"), "no scale"),
        *(
            (with_header(**{key: value}), f"no {key} that is a")
            for key in ("temperature", "scale", "bits", "format")
            for value in (10**400, 1e308, math.inf, math.nan, -1, True, None, "2", [2])
        ),
        (with_header(temperature=0), "no temperature"),
        (with_header(temperature=1e-320), "no temperature"),
        (with_header(bits=4.0), "no bits that is a whole number"),
        (with_header(about=[1]), "`about` is not text"),
        (with_header(templates="d.lemma"), "templates that this jcky does not know"),
        (with_header(templates=["d.colour"]), "templates that this jcky does not know"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_model_is_refused_by_name(write, data, message):
    with pytest.raises(jcky.InputError, match=rf"m\.model: .*{message}"):
        jcky.Parser("japanese-basic", model=write("m.model", data))


@pytest.mark.parametrize("templates", [[], ["d.lemma h.lemma"], ["distance " * 14 + "label"]])
@pytest.mark.parametrize(("scale", "temperature"), [(1e6, 1e-6), (0, 1e6), (1, 1)])
def test_the_most_extreme_models_still_give_probabilities(write, templates, scale, temperature):
    data = with_header(templates=templates, scale=scale, temperature=temperature)
    parser = jcky.Parser("japanese-basic", model=write("m.model", data))
    result = parser.parse("東京に旅行するのに飛行機で行く。")
    assert sum(map(result.probability, result.trees())) == pytest.approx(1, abs=0.01)
    assert all(0 <= each.confidence <= 1 for each in result.bunsetsu())


@pytest.mark.parametrize(
    "row", [{"a\tb": 1}, {"\ud800": 1}, {"obj": 0.5}, {"obj": True}, [1], None]
)
def test_a_labeller_with_a_mistyped_row_is_refused(write, row):
    labeller = json.dumps({"arcs": {}, "relations": {"0": row}, "tags": {}})
    data = replace(MODEL, labeller=zlib.compress(labeller.encode())).to_bytes()
    result = jcky.Parser("japanese-basic", model=write("m.model", data)).parse("猫が行く。")
    with pytest.raises(jcky.InputError, match="relations are damaged"):
        result.render("conllu", partial=True)


def test_templates_are_distinct_and_use_known_clues():
    assert len({frozenset(template.split()) for template in TEMPLATES}) == len(TEMPLATES)
    assert CLUES.issuperset(clue for template in TEMPLATES for clue in template.split())


def test_a_feature_depends_on_its_own_clues_and_no_others():
    hasher = Hasher(["d.lemma", "d.pos", "d.lemma d.pos"], bits=22)

    def features(**clues):
        return list(hasher.features(hasher.mix(DEPENDENT, Chunk(**clues))))

    one, other = features(lemma="猫", pos="名詞"), features(lemma="犬", pos="名詞")
    assert [ours == theirs for ours, theirs in zip(one, other, strict=True)] == [False, True, False]
    pairs = {features(lemma=str(a), pos=str(b))[2] for a in range(40) for b in range(40)}
    assert len(pairs) > 1590
