"""mecab:DIR and user dictionaries."""

import os
import pickle

import pytest
import unidic_lite

from jcky import SegmenterError
from jcky.segment.mecab.segmenter import TAGGERS
from jcky.segment.registry import create_segmenter, create_segmenters
from tests.segment.backends import (
    IPADIC_ROW,
    UNIDIC_ROW,
    build_dictionary,
    compile_dictionary,
    need,
    segmenter,
    surfaces,
)

SMALL_ROW = IPADIC_ROW.replace("1285", "0")


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.mark.parametrize("charset", ["utf-8", "euc-jp", "shift-jis"])
def test_any_path_and_charset(tmp_path, charset):
    name = build_dictionary(tmp_path / "辞書 a+b's", charset)
    tokens = create_segmenter(name).segment("猫舌ペンギン😀がいる")
    assert [(token.surface, token.pos, token.lemma, token.unknown) for token in tokens] == [
        ("猫舌", "名詞-普通名詞-一般", "猫舌", False),
        ("ペンギン", "名詞-普通名詞-一般", "ペンギン", True),
        ("😀", "補助記号-一般", "😀", True),
        ("が", "助詞-格助詞", "が", False),
        ("いる", "動詞-非自立可能", "居る", False),
    ]
    assert surfaces(create_segmenter(f"{name}+chars"), "猫舌") == ["猫", "猫舌", "舌"]


def test_a_copy_in_utf8_is_made_once(tmp_path, cache):
    name = build_dictionary(tmp_path / "dic", "euc-jp")
    create_segmenter(name)
    (copy,) = (cache / "jcky").iterdir()
    before = (copy / "sys.dic").stat().st_mtime_ns, len(TAGGERS)
    pickle.loads(pickle.dumps(create_segmenter(name)))
    assert ((copy / "sys.dic").stat().st_mtime_ns, len(TAGGERS)) == before


def test_a_relative_cache_folder_is_ignored(tmp_path, monkeypatch):
    name = build_dictionary(tmp_path / "dic", "euc-jp")
    monkeypatch.chdir(tmp_path)
    for variable, value in (
        ("XDG_CACHE_HOME", "here"),
        ("HOME", tmp_path),
        ("USERPROFILE", tmp_path),
    ):
        monkeypatch.setenv(variable, str(value))
    create_segmenter(name)
    assert list((tmp_path / ".cache" / "jcky").iterdir()) and not (tmp_path / "here").exists()


def test_a_cache_that_cannot_be_written(tmp_path, cache):
    cache.write_text("a file")
    with pytest.raises(SegmenterError, match="Set XDG_CACHE_HOME"):
        create_segmenter(build_dictionary(tmp_path / "dic", "euc-jp"))


def test_unidic_by_its_folder_is_unidic():
    text, taggers = '私がTokyoへ行った",', len(TAGGERS)
    by_folder = create_segmenter(f"mecab:{unidic_lite.DICDIR}")
    assert by_folder.segment(text) == create_segmenter("unidic").segment(text)
    assert len(TAGGERS) == taggers


@pytest.mark.parametrize(
    ("rest", "reading"), [("", "キョー"), (",*,*,体,キョウ,キョウ,*,*,*,*,*,1,2", "キョウ")]
)
def test_unidics_other_layouts(tmp_path, rest, reading):
    row = "きょう,0,0,1,名詞,普通名詞,副詞可能,*,*,*,"
    row += "キョウ,今日,きょう,キョー,きょう,キョー,和,*,*,*,*"
    name = build_dictionary(tmp_path / "dic", words=f"{row}{rest}\n", unknown="名詞,*,*,*,*,*")
    (token,) = create_segmenter(name).segment("きょう")
    assert (token.lemma, token.base, token.reading) == ("今日", "きょう", reading)


def test_folders_that_are_no_dictionary(tmp_path):
    with pytest.raises(SegmenterError, match=r"no\+where: There is no such folder"):
        create_segmenter(f"mecab:{tmp_path}/no+where+unidic")
    with pytest.raises(SegmenterError, match=r"it lacks sys\.dic"):
        create_segmenter(f"mecab:{tmp_path}")
    name = build_dictionary(tmp_path / "other", words="猫,0,0,1,名詞,普通名詞,*,*,猫,ねこ,*\n")
    with pytest.raises(SegmenterError, match="neither UniDic's layout nor IPADIC's"):
        create_segmenter(name)


@pytest.mark.parametrize("charset", ["utf-8", "euc-jp"])
@pytest.mark.parametrize("file", ["sys.dic", "unk.dic", "matrix.bin", "char.bin"])
def test_a_file_cut_short(tmp_path, file, charset):
    name = build_dictionary(tmp_path / "dic", charset)
    os.truncate(tmp_path / "dic" / file, 3)
    with pytest.raises(SegmenterError, match="again"):
        create_segmenter(name)


@pytest.mark.parametrize(("name", "row"), [("unidic", UNIDIC_ROW), ("ipadic", IPADIC_ROW)])
def test_csv_adds_a_word_and_only_there(write, name, row):
    path = write("my words, 語.csv", "\ufeff" + row.replace("\n", "\r\n\r\n"))
    made = segmenter(name, user_dicts=[path])
    os.remove(path)
    token = pickle.loads(pickle.dumps(made)).segment("ほげ丸が来た")[0]
    assert (token.surface, token.reading, token.unknown) == ("ほげ丸", "ホゲマル", False)
    assert "ほげ丸" not in surfaces(segmenter(name), "ほげ丸が来た")


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "utf-16"])
def test_csv_in_any_japanese_encoding_with_the_fewest_features(write, encoding):
    row = ",".join(UNIDIC_ROW.strip().split(",")[: 4 + 13])
    path = write("user.csv", f"{row}\r\n".encode(encoding))
    assert surfaces(segmenter("unidic", user_dicts=[path]), "ほげ丸が") == ["ほげ丸", "が"]


@pytest.mark.parametrize(
    ("name", "row", "pos"),
    [
        (
            "unidic",
            "-1,-1,100,名詞,固有名詞,一般,*,*,*,ポヨ,ぽよ特急,*,*,ぽよ特急,*,固",
            "固有名詞",
        ),
        ("unidic", " -1, , +100.5, 名詞, 普通名詞, 一般", "普通名詞"),
        ("unidic", ",,100,名詞,固有名詞,一般,*,*,*", "固有名詞"),
        ("ipadic", ",,1000,名詞,固有名詞,一般,*,*,*,ぽよ特急,*,*", "固有名詞"),
        ("ipadic", "-1,-1,100,名詞,サ変接続", "普通名詞-サ変可能"),
        ("ipadic", "1285,1285,100,名詞,一般,*,*,*,*,ぽよ特急,ポヨ,ポヨ,a,b,c,d,e", "普通名詞"),
        ("ipadic", "1288,1288,100,名詞,固有名詞,一般,*,*,*,*,*,*,a,b,c,d,e", "固有名詞"),
    ],
)
def test_rows_that_mecab_accepts(write, name, row, pos):
    path = write("user.csv", f",0,0,0,名詞\nぽよ特急,{row}\n")
    token, *rest = segmenter(name, user_dicts=[path]).segment("ぽよ特急に乗る")
    assert (token.surface, token.lemma, token.unknown) == ("ぽよ特急", "ぽよ特急", False)
    assert token.pos.startswith(f"名詞-{pos}")
    assert len(rest) == 2


def test_ids_are_copied_only_from_words_with_the_same_tags(write):
    with pytest.raises(SegmenterError, match=r"csv:1: No word .* has the tags 名詞,電車"):
        segmenter("ipadic", user_dicts=[write("user.csv", "ぽよ,,,1,名詞,電車\n")])


@pytest.mark.parametrize(("base", "lemma"), [("ほげ丸", "Wi-Fi"), ("ほげ-X", "ほげ-X")])
def test_a_hyphen_in_a_users_lemma_is_no_gloss(write, base, lemma):
    row = f"ほげ丸,,,100,名詞,普通名詞,一般,*,*,*,ホゲ,{lemma},ほげ丸,ホゲ,{base},ホゲ,外\n"
    tokens = segmenter("unidic", user_dicts=[write("user.csv", row)]).segment("ほげ丸とペン")
    assert [token.lemma for token in tokens] == [lemma, "と", "ペン"]


def test_csv_is_normalised_as_text_is(write):
    path = write("user.csv", UNIDIC_ROW.replace("ほげ丸,,", '"Ｑ,ﾏﾙ",,'))
    assert surfaces(segmenter("unidic", user_dicts=[path]), "Ｑ,ﾏﾙが") == ["Ｑ,ﾏﾙ", "が"]


@pytest.mark.parametrize("charset", ["utf-8", "euc-jp"])
def test_compiled_user_dictionary(tmp_path, write, charset):
    name = build_dictionary(tmp_path / "dic", charset)
    source, compiled = write("user.csv", SMALL_ROW.encode(charset)), tmp_path / "user.dic"
    compile_dictionary("-d", tmp_path / "dic", "-u", compiled, "-f", charset, "-t", charset, source)
    more = write("more.csv", SMALL_ROW.replace("ほげ丸", "ぴよ"))
    made = create_segmenter(name, user_dicts=[compiled, more])
    assert surfaces(made, "ほげ丸がぴよ") == ["ほげ丸", "が", "ぴよ"]
    with pytest.raises(SegmenterError, match="unidic: it was compiled for another"):
        create_segmenter("unidic", user_dicts=[compiled])
    with pytest.raises(SegmenterError, match="nor a whole MeCab user dictionary"):
        create_segmenter(name, user_dicts=[tmp_path / "dic" / "sys.dic"])


def test_each_dictionary_goes_where_it_fits(write):
    need("ipadic")
    paths = [write("i.csv", IPADIC_ROW), write("u.csv", UNIDIC_ROW)]
    made = create_segmenters(["unidic", "ipadic", "script"], user_dicts=paths)
    assert [surfaces(each, "ほげ丸") for each in made] == [["ほげ丸"], ["ほげ丸"], ["ほげ", "丸"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (UNIDIC_ROW + "猫,名詞\n", r"csv:2: This is not a row"),
        (UNIDIC_ROW + IPADIC_ROW, r"csv:2: This row has IPADIC's layout"),
        (IPADIC_ROW, "does not fit unidic: it has IPADIC's layout"),
        (UNIDIC_ROW.replace(",,,", ",99999,1,"), "csv:1: The left id is '99999'"),
        (UNIDIC_ROW.replace(",100,", ",40000,"), "csv:1: The cost is '40000'"),
        (UNIDIC_ROW.replace("普通名詞", "無い"), "MeCab cannot compile this"),
        (UNIDIC_ROW.encode() + b"\xff,,,1", "csv:2: .*Save the file as UTF-8"),
        (",".join(UNIDIC_ROW.split(",")[:4]), "csv:1: This is not a row"),
    ],
)
def test_bad_csv(write, content, message):
    with pytest.raises(SegmenterError, match=message):
        create_segmenter("unidic", user_dicts=[write("user.csv", content)])


def test_user_dictionary_that_nothing_can_use(write, tmp_path):
    with pytest.raises(SegmenterError, match="for MeCab, not for script"):
        create_segmenter("script", user_dicts=[write("user.csv", UNIDIC_ROW)])
    with pytest.raises(SegmenterError, match="Cannot read the file"):
        create_segmenter("unidic", user_dicts=[tmp_path / "none.csv"])
