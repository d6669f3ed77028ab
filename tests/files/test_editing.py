from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import InputError
from jcky.files.editing import decode_text_file, open_text_file

TEXT = "# 猫の文法です\nS -> N 'が' V\nN -> '猫'\nV -> '走る'\n"
CODECS = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "cp932", "euc_jp", "iso2022_jp"]


def edited(data, old, new, encoding=None):
    file = decode_text_file(data, "g.cfg", encoding)
    assert old in file.text
    return file.bytes_for(file.text.replace(old, new))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", CODECS)
def test_the_encoding_the_mark_and_the_line_ends_stay(codec, ending):
    def as_bytes(text):
        mark = "\ufeff" if codec.startswith("utf") else ""
        return (mark + text.replace("\n", ending)).encode(codec)

    change = ("'猫'", "'猫' | '鳥'\nN -> '犬'")
    assert edited(as_bytes(TEXT), *change) == as_bytes(TEXT.replace(*change))


@pytest.mark.parametrize(
    ("codec", "unusual"),
    [
        ("cp932", b"\xfb\xfc"),  # 髙, which Python writes as EE E0
        ("cp932", b"\xfb\xfc\xee\xe0\xfb\xfc"),
        ("euc_jp", b"\xad\xa1"),  # ①, which Python cannot write
        ("iso2022_jp", b"\x1b$B-!\x1b(B"),
    ],
)
@pytest.mark.parametrize("change", [("走る", "寝る"), ("N ->", "Noun ->"), ("'\nV", "' | '犬'\nV")])
def test_a_character_keeps_its_bytes_even_on_the_edited_line(codec, unusual, change):
    def as_bytes(text):
        return text.encode(codec).replace(b"@", unusual)

    text = TEXT.replace("'猫'", "'@'")
    assert edited(as_bytes(text), *change) == as_bytes(text.replace(*change))


def test_a_line_of_utf8_in_another_encoding_stays_so():
    data = TEXT.encode("cp932") + "1 : 猫が走る\n".encode()
    assert edited(data, "1 :", "22 :") == data.replace(b"1 :", b"22 :")


def test_each_edited_line_keeps_its_own_ending():
    data = b"# Jos\xe9\r\n1 a\n\r\n1 b\r\n\n1 c\r1 d"
    assert edited(data, "1", "2", "utf-8") == data.replace(b"1", b"2")


def test_a_last_line_gets_an_ending_when_another_follows():
    assert edited(b"a\r\nb", "b", "b\nc\n") == b"a\r\nb\r\nc\r\n"


@pytest.mark.parametrize(
    ("encoding", "codec", "mark"),
    [(None, "utf-8", ""), ("sjis", "cp932", ""), ("utf-16", "utf-16-le", "\ufeff")],
)
def test_a_new_file_takes_the_named_encoding(tmp_path, encoding, codec, mark):
    path = str(tmp_path / "new.txt")
    with pytest.raises(InputError, match="Cannot read the file"):
        open_text_file(path, encoding)
    written = open_text_file(path, encoding, missing_ok=True).save(TEXT)
    assert written == Path(path).read_bytes() == (mark + TEXT).encode(codec)


@pytest.mark.parametrize("char", ["🐈", "〜"])  # the second would be read back as ～
def test_a_character_that_the_encoding_lacks_is_named_at_its_line(write, char):
    file = open_text_file(write("g.cfg", TEXT.encode("cp932")))
    with pytest.raises(InputError, match=rf"g\.cfg:4: {char} cannot be written in cp932.* Do so\."):
        file.save(TEXT.replace("走る", char), "Do so.")
    assert Path(file.path).read_bytes() == file.data


@given(st.sampled_from(CODECS), *[st.text("猫がa \n", max_size=12)] * 2)
def test_any_edit_reads_back(codec, old, new):
    def as_bytes(text):
        return ("猫が走る\n" + text).replace("\n", "\r\n").encode(codec)

    file = decode_text_file(as_bytes(old), "g.cfg", codec)
    assert file.bytes_for("猫が走る\n" + new) == as_bytes(new)
