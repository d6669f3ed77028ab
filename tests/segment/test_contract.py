"""What every segmenter must do."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jcky.japanese import tags
from jcky.segment.names import ANALYSERS, NAMES
from jcky.segment.token import tokenize
from jcky.text.normalising import normalize
from tests.segment.backends import UNIDIC_ROW, build_dictionary, segmenter

WORDS = ("猫", "が", "いる", "いるか", "か", "New York", "p.m.")
SENTENCES = [
    "東京に旅行するのに飛行機で行く。",
    "彼らは日本について話すでしょう。",
    " 猫 が  いるか ",
    'えっ…本当!? 😀(笑)、"3.14", 1,000円',
    "New York は ＡＢＣ と ﾃｽﾄ\u3000か\u3099ある\t㍿ﷺ",
]
PIECES = [*'猫がいるかのにア゛ー々。、…!,."( a1Ａﾃﾞ😀\u200b\u3000\n\u0301㍿', "New York", "行こう"]

KNOW_EVERY_WORD = ("script", "whitespace", "treebank", "chars")


@pytest.fixture(
    scope="module",
    params=[*NAMES, "unidic+ipadic", "script+lexicon+sudachi-c", "utf-8", "euc-jp", "user-dict"],
)
def made(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("contract")
    if request.param == "user-dict":
        (folder / "user.csv").write_text(UNIDIC_ROW, "utf-8")
        return segmenter("unidic", user_dicts=[folder / "user.csv"])
    if request.param in ("utf-8", "euc-jp"):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("XDG_CACHE_HOME", str(folder))
            return segmenter(build_dictionary(folder / "dic", request.param))
    return segmenter(request.param, WORDS)


def check_lattice(made, typed):
    """Tokens are in order, hold no space, and each lies on a path through the whole text."""
    text = normalize(typed).text
    tokens = made.segment(text)
    assert [token.start for token in tokens] == sorted(token.start for token in tokens)
    for token in tokens:
        assert token.surface == text[token.start : token.end] != ""
        assert " " not in token.surface

    def past_spaces(offset):
        return len(text) - len(text[offset:].lstrip(" "))

    starts = {token.start for token in tokens} | {len(text)}
    assert starts == {past_spaces(token.end) for token in tokens} | {past_spaces(0)}
    assert all(t.surface == typed[t.start : t.end] for t in tokenize(made, typed))


@pytest.mark.parametrize("text", SENTENCES)
def test_offsets_and_spaces(made, text):
    check_lattice(made, text)


@settings(max_examples=60)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_has_a_path(made, text):
    check_lattice(made, text)


@pytest.mark.parametrize("text", ["", " ", "   "])
def test_empty_input(made, text):
    assert list(made.segment(text)) == []


def test_unknown_words_are_kept_whole_or_flagged(made):
    tokens = made.segment("ヌポヂョギュヮ")
    assert all(token.lemma and token.base for token in tokens)
    assert any(t.unknown for t in tokens) == (made.name not in KNOW_EVERY_WORD)


def test_threads_get_their_own_answers(made):
    expected = [tokenize(made, text) for text in SENTENCES]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda text: tokenize(made, text), SENTENCES * 8)) == expected * 8


def test_pickles(made):
    copy = pickle.loads(pickle.dumps(made))
    assert copy.name == made.name
    assert tokenize(copy, SENTENCES[0]) == tokenize(made, SENTENCES[0])


@pytest.mark.parametrize("name", ANALYSERS)
def test_tags_are_unidics(name):
    for token in tokenize(segmenter(name), "".join(SENTENCES)):
        assert token.pos in tags.PARTS_OF_SPEECH
        assert token.conj_type in {"", *tags.CONJUGATION_TYPES}
        assert token.conj_form in {"", *tags.CONJUGATION_FORMS}
        assert bool(token.tag) == (name != "unidic")


@pytest.mark.parametrize("text", ["猫がいる。" * 4000, "ﷺ" * 4000], ids=["long", "growing"])
def test_sudachi_takes_more_than_its_own_limit(text):
    assert "".join(token.surface for token in segmenter("sudachi-c").segment(text)) == text
