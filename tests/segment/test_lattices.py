"""The segmenters that need no analyser, and unions."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import jcky
from jcky.render.formats import FORMATS
from tests.segment.backends import need, segmenter, surfaces
from tests.support import brackets, run

SENTENCE = "東京に旅行するのに飛行機で行く。"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("人々がコーヒーをiPadで12杯", "人々 が コーヒー を iPad で 12 杯"),
        ("すごーい!!三ヶ月", "すごーい ! ! 三ヶ月"),
        ("ジョン・スミス café", "ジョン ・ スミス café"),
    ],
)
def test_script(text, words):
    assert surfaces(segmenter("script"), text) == words.split()


@pytest.mark.parametrize(
    ("words", "text", "tokens"),
    [
        ("は はし し を", "はしを", "は はし し を"),
        ("東京 京都 東", "東京都", "東 京都"),  # 東京 leads nowhere
        ("が いる", "ほげ丸がいる。", "ほげ丸? が いる 。"),
        ("ペン が", "ペンギンが", "ペンギン? が"),
        ("the cat", "The cat there", "The cat there?"),
        ("Yahoo Yahoo!", "Yahoo!", "Yahoo Yahoo! !"),
        ("", "猫 犬", "猫? 犬?"),
    ],
)
def test_lexicon(words, text, tokens):
    found = segmenter("lexicon", words.split()).segment(text)
    assert [token.surface + "?" * token.unknown for token in found] == tokens.split()


@given(
    st.sets(st.text("あい", min_size=1, max_size=3), min_size=1),
    st.text("あい", min_size=1, max_size=7),
)
def test_lexicon_gives_every_cut_once(words, text):
    def cuts(rest):
        return (
            sum(cuts(rest[len(word) :]) for word in words if rest.startswith(word)) if rest else 1
        )

    grammar = "S -> W | W S\nW -> " + " | ".join(f"'{word}'" for word in sorted(words))
    trees = brackets(grammar, text, segmenter="lexicon")
    assert len(trees) == len(set(trees)) == cuts(text)


@pytest.mark.parametrize("name", ["lexicon", "unidic+ipadic", "ipadic+unidic+sudachi-c+lexicon"])
def test_a_tree_that_several_allow_appears_once(name):
    need(name)
    alone = jcky.Parser("japanese-basic").parse(SENTENCE)
    joined = jcky.Parser("japanese-basic", segmenter=name).parse(SENTENCE)
    assert sorted(map(str, joined.trees())) == sorted(map(str, alone.trees()))


def test_a_union_keeps_the_trees_of_each():
    need("ipadic")
    unidic, ipadic, union = (
        [
            str(tree)
            for tree in jcky.Parser("japanese", segmenter=name, model=False).parse(SENTENCE).trees()
        ]
        for name in ("unidic", "ipadic", "unidic+ipadic")
    )
    assert unidic and ipadic
    assert {*unidic, *ipadic} <= set(union)
    assert len(union) == len(set(union))


@pytest.mark.parametrize("format_name", FORMATS)
def test_a_union_in_every_format(format_name):
    options = "-g", "japanese-basic", "-f", format_name, "-n", "1"
    done = run("parse", *options, "-s", "unidic+script+lexicon", SENTENCE)
    assert done.returncode == 0
    assert "旅行" in done.stdout
