import pytest

import jcky
from jcky.corpus.reading import read_corpus
from jcky.ranking.shortening import shortened
from tests.corpora import knp

PARSER = jcky.Parser("japanese-basic")


def short(write, sentence):
    """Each short sentence as the pairs of a bunsetsu and its head."""
    found = []
    for gold in shortened(PARSER.tokenize, read_corpus(write("gold.knp", knp(sentence)))):
        texts = [gold.text[each.start : each.end] for each in gold.bunsetsu]
        heads = [None if each.head is None else texts[each.head] for each in gold.bunsetsu]
        found.append(dict(zip(texts, heads, strict=True)))
    return found


def test_a_person_with_wa_becomes_a_subject_with_ga(write):
    expected = {"医者が": "買った。", "古い": "家を", "家を": "買った。", "買った。": None}
    assert short(write, "医者は、>3 古い 家を 買った。") == [expected] * 2


def test_a_subject_keeps_its_way_to_the_root_and_no_topic(write):
    found = short(write, "店は>8 去年>8 駅の 前で>8 値段が 安い 野菜を>8 たくさん 売った。")
    assert len(found) == 4
    for each in found:
        assert 4 <= len(each) <= 6
        assert "店は" not in each
        assert {"値段が": "安い", "安い": "野菜を", "野菜を": "売った。"}.items() <= each.items()


@pytest.mark.parametrize(
    "sentence",
    [
        "本は>3 古い 店で 買った。",  # the topic may be an object
        "象は>3 とても>3 鼻が 「長い」。",
        "医者は>3 とても 古い 友人である。",
        "走ったが、>3 古い バスに 遅れた。",
        "猫が 寝る。",
        "雨が>3 古い 屋根に 降った。",
        "が は>3 古い 家だ。",
    ],
)
def test_other_sentences_give_none(write, sentence):
    assert short(write, sentence) == []
