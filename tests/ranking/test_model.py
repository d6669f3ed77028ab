import gzip
import json
import pickle
from array import array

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
        (with_header(format=3), "format 3, and this jcky reads"),
        (with_header(bits=5), "wrong number of weights"),
        (with_header(scale="1"), "no scale"),
        (with_header(templates=["d.colour"]), "templates that this jcky does not know"),
    ],
)
def test_what_is_no_model_is_refused_by_name(write, data, message):
    with pytest.raises(jcky.InputError, match=rf"m\.model: .*{message}"):
        jcky.Parser("japanese-basic", model=write("m.model", data))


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
