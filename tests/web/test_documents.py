import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky.errors import InputError
from jcky.web.merging import merge
from jcky.web.workspace import Document

TEXT = "# 猫の文法です\nS -> N 'が' V\nN -> '猫'\nV -> '走る'\n"


def saved(path, change, encoding=None):
    document = Document(path, encoding)
    document.save(change(document.text), document.version)
    return Path(path).read_bytes()


def with_dog(text):
    return text.replace("N -> '猫'", "N -> '猫'\nN -> '犬'")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("codec", "mark"),
    [
        ("utf-8", ""),
        ("utf-8", "\ufeff"),
        ("utf-16-le", "\ufeff"),
        ("utf-16-be", "\ufeff"),
        ("cp932", ""),
        ("euc_jp", ""),
        ("iso2022_jp", ""),
    ],
)
def test_saving_keeps_the_encoding_and_the_line_ends(write, codec, mark, ending):
    def as_bytes(text):
        return (mark + text.replace("\n", ending)).encode(codec)

    assert saved(write("g.cfg", as_bytes(TEXT)), with_dog) == as_bytes(with_dog(TEXT))


def test_lines_that_are_not_edited_keep_every_byte(write):
    before = b"# Jos\xe9\r\n\n\r\n" + "S -> '猫'\n\nS -> '鳥'\r\nS -> '魚'".encode()
    after = saved(write("g.cfg", before), lambda text: text.replace("猫", "犬"))
    assert after == before.replace("'猫'\n".encode(), "'犬'\n".encode())


def test_a_character_that_the_encoding_lacks_is_named_at_its_line(write):
    path = write("g.cfg", TEXT.encode("cp932"))
    with pytest.raises(InputError, match=r"g\.cfg:4: 🐈 cannot be written in cp932"):
        saved(path, lambda text: text.replace("走る", "🐈"))
    assert Path(path).read_bytes() == TEXT.encode("cp932")


def test_a_change_made_elsewhere_is_never_overwritten(write):
    document = Document(path := write("g.cfg", TEXT), None)
    status = os.stat(path)
    write("g.cfg", theirs := TEXT.replace("走る", "寝る"))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))  # of the same size and time
    with pytest.raises(InputError, match="changed on disk"):
        document.save(with_dog(TEXT), document.version)
    assert Path(path).read_text("utf-8") == theirs


def test_a_save_that_fails_leaves_the_file_whole(write, monkeypatch, tmp_path):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        saved(write("g.cfg", TEXT), with_dog)
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == [TEXT]


def test_a_link_put_in_the_place_of_a_file_is_not_followed(write):
    document, other = Document(path := write("g.cfg", TEXT), None), write("other.txt", "private")
    os.remove(path)
    os.symlink(other, path)
    document.refresh()
    with pytest.raises(InputError, match="not a regular file"):
        document.save("new", document.version)
    assert (document.text, Path(other).read_text()) == (TEXT, "private")


@pytest.mark.parametrize(
    ("mine", "theirs", "merged"),
    [
        ("A b c", "a b C", "A b C"),
        ("A b c", "a B c", "A B c"),
        ("a c", "a b c d", "a c d"),
        ("a B c", "a B c", "a B c"),
    ],
)
def test_edits_to_different_lines_merge(mine, theirs, merged):
    base, mine, theirs, merged = (t.replace(" ", "\n") for t in ("a b c", mine, theirs, merged))
    assert merge(base, mine, theirs) == (merged, 0)


def test_edits_to_one_line_are_both_kept():
    both = "a\n<<<<<<< this page\nmine\n=======\ntheirs\n>>>>>>> on disk\nc"
    assert merge("a\nb\nc", "a\nmine\nc", "a\ntheirs\nc") == (both, 1)


@given(*[st.lists(st.sampled_from("abcdefg"), min_size=1, max_size=7)] * 3)
def test_a_merge_loses_no_new_line(base, mine, theirs):
    merged, _ = merge(*map("\n".join, (base, mine, theirs)))
    assert {*mine, *theirs} - {*base} <= set(merged.split("\n"))
