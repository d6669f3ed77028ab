import gzip
import io
import itertools
import lzma
import subprocess
import tracemalloc
import zlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import jcky
from jcky.files.reading import read_lines, read_text
from jcky.limits import LONGEST_LINE
from jcky.text.characters import is_damaged
from jcky.workbench import run_suite
from jcky.workbench.suites.files import save_case
from tests.support import JCKY, parser_for, records, run

MARKED = ["utf-8-sig", "utf-16", "utf-32"]
JAPANESE = ["utf-8", *MARKED, "utf-16-le", "utf-16-be", "cp932", "euc-jp", "iso-2022-jp"]
BASIC = ("parse", "-g", "japanese-basic", "-f", "json")


class Arriving(io.RawIOBase):
    """A stream that gives one chunk for each read, as a pipe does."""

    def __init__(self, chunks):
        self.chunks = iter(chunks)

    def read(self, size):
        return next(self.chunks, b"")


def lines(data, encoding=None):
    return [line for _, line in read_lines(io.BytesIO(data), encoding)]


@pytest.mark.parametrize("encoding", JAPANESE)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_japanese_is_read_in_any_encoding(encoding, ending, write):
    wanted = ["私が手紙を書く。", "", "abc", "先生を尊敬する"]
    data = ending.join(wanted).encode(encoding)
    assert lines(data) == lines(data, encoding) == wanted
    assert read_text(write("file", data)).split("\n") == wanted


@pytest.mark.parametrize("encoding", JAPANESE)
@pytest.mark.parametrize("text", ["行く。", "猫が鳴く\n", "これは何？\n", "Pythonで書く"])
def test_one_short_line_is_enough(encoding, text):
    assert lines(text.encode(encoding)) == [text.strip()]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("a naïve man in a café", "latin-1"),
        ("“Don’t,” said the señor of São Paulo.", "cp1252"),
        ("don’t", "cp1252"),
        ("un bărbat iubeşte o femeie", "cp1250"),
        ("o femeie frumoasă", "cp1250"),
        ("în România", "cp1250"),
        ("the dog sleeps", "utf-16-be"),
        ("it costs £5", "utf-8"),
        ("ε", "utf-8"),
        ("①の髙橋さん", "cp932"),
        ("ｶﾞﾗｽを割る", "cp932"),
    ],
)
def test_other_text_is_told_too(text, encoding):
    assert lines(text.encode(encoding)) == [text]


@pytest.mark.parametrize(
    ("text", "encoding"), [("ţara", "cp1250"), ("猫", "euc-jp"), ("ｱﾒﾘｶ", "cp932")]
)
def test_a_close_call_is_left_to_the_user(text, encoding):
    data = f"123\n{text}\n".encode(encoding)
    with pytest.raises(jcky.InputError, match=f":2: .*'{text}' with --encoding {encoding}"):
        lines(data)
    assert lines(data, encoding) == ["123", text]


def test_later_lines_settle_a_close_call():
    assert lines("猫\n猫が鳴く".encode("euc-jp")) == ["猫", "猫が鳴く"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("我们今天去北京大学学习中文。\n这是一个很好的例子。", "gbk"),
        ("他昨天买了三本书。", "gbk"),
        ("나는 학교에 갑니다.", "euc-kr"),
        ("오늘은 날씨가 좋습니다.", "euc-kr"),
        ("안녕하세요 저는 학생입니다", "euc-kr"),
        ("Привет мир", "koi8-r"),
        ("Мама мыла раму.", "koi8-r"),
        ("ошибка при чтении", "koi8-r"),
        ("Мама мыла раму.", "cp1251"),
    ],
)
def test_another_script_does_not_pass_for_japanese(text, encoding):
    data = f"{text}\n".encode(encoding)
    done = run(*BASIC, stdin=data)
    assert done.returncode == 2 and "--encoding" in done.stdout + done.stderr
    assert all(record["status"] == "error" for record in records(done))
    assert lines(data, encoding) == text.split("\n")


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp"])
@pytest.mark.parametrize(
    "text",
    [
        "ﾈｺｶﾞｻｶﾅｦﾀﾍﾞﾀ｡",
        "ﾔﾏﾀﾞ ﾀﾛｳ\nｽｽﾞｷ ﾊﾅｺ\nｻﾄｳ ｲﾁﾛｳ",
        "猫が寝る。\nｱﾘｶﾞﾄｳｺﾞｻﾞｲﾏｼﾀ",
        "東京都知事選挙結果発表及記者会見",
        "山田太郎\n鈴木花子\n佐藤一郎\n渡辺美咲\n齋藤龍之介",
        "猫が寝る。\n魑魅魍魎跳梁跋扈\n薔薇",
    ],
)
def test_japanese_without_full_width_kana(text, encoding):
    assert lines(text.encode(encoding)) == text.split("\n")


def test_a_line_without_kana_is_read_in_the_encoding_of_those_before():
    wanted = ["猫が寝る。", "ｱﾘｶﾞﾄｳｺﾞｻﾞｲﾏｼﾀ", "魑魅魍魎跳梁跋扈", "山田"]
    stream = Arriving(f"{line}\n".encode("euc-jp") for line in wanted)
    assert list(read_lines(stream)) == list(enumerate(wanted, 1))


def test_two_kanji_that_are_half_width_kana_too_are_a_close_call():
    with pytest.raises(jcky.InputError, match="'実写' with --encoding cp932"):
        lines("実写".encode("cp932"))


def test_french_that_spells_czech_and_hungarian_words_is_a_close_call():
    with pytest.raises(jcky.InputError, match=r"crème brûlée\.' with --encoding cp1252"):
        lines("Il a mangé une crème brûlée.".encode("latin-1"))


@pytest.mark.parametrize(
    ("data", "encoding"),
    [
        (b"\xad\xa1\xad\xea\xfc\xe2" + "橋が来る。".encode("euc-jp"), "euc-jp"),
        (b"\x1b$B-!-j|b\x1b(B" + "橋が来る。".encode("iso-2022-jp"), "iso-2022-jp"),
    ],
)
def test_windows_characters_read_as_in_cp932(data, encoding, write):
    assert lines(data) == lines(data, encoding) == ["①㈱髙橋が来る。"]
    assert read_text(write("file", data)) == "①㈱髙橋が来る。"


def test_all_of_row_13_reads_as_in_cp932():
    for cell, trail in enumerate([*range(0x40, 0x7F), *range(0x80, 0x9F)], 0xA1):
        wanted = bytes([0x87, trail]).decode("cp932", "replace")
        (found,) = lines(bytes([0xAD, cell]), "euc-jp")
        assert is_damaged(found) if "\ufffd" in wanted else found == wanted


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc-jp"])
@pytest.mark.parametrize("ending", [b"", b"\n"])
@pytest.mark.parametrize("cut", [[1], [0], [1, 2]])
def test_a_cut_character_costs_only_its_line(encoding, ending, cut):
    texts = ["猫が寝る。", "犬が走る。", "鳥が鳴く。"][: len(cut) + 1]
    parts = [text.encode(encoding)[: -1 if at in cut else None] for at, text in enumerate(texts)]
    data = b"\n".join(parts) + ending
    for stream in (io.BytesIO(data), Arriving([data]), Arriving(data.splitlines(True))):
        found = [None if is_damaged(line) else line for _, line in read_lines(stream)]
        assert found == [None if at in cut else text for at, text in enumerate(texts)]


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
@pytest.mark.parametrize("size", [1, 7, 10**6])
def test_gzip_is_read_however_it_arrives(encoding, size):
    line = "猫が鳴く。" * 1000
    data = gzip.compress((f"{line}\n" * 20).encode(encoding)) * 2 + bytes(9)
    wanted = list(enumerate([line] * 40, 1))
    chunks = (data[at : at + size] for at in range(0, len(data), size))
    assert list(read_lines(Arriving(chunks))) == list(read_lines(io.BytesIO(data))) == wanted


def test_gzip_on_a_pipe_is_answered_line_by_line():
    packer = zlib.compressobj(wbits=31)
    data = packer.compress("行く\n".encode()) + packer.flush(zlib.Z_SYNC_FLUSH)
    assert next(read_lines(Arriving([data]))) == (1, "行く")


@pytest.mark.parametrize("command", [("parse",), ("parse", "--split"), ("compare", "-s", "unidic")])
def test_commands_read_gzip(command, write):
    path = write("c.gz", gzip.compress("行く。\n書く。\n".encode()))
    done = run(*command, "-g", "japanese-basic", "-i", path)
    assert done.returncode == 0 and done.stdout


@pytest.mark.parametrize("damage", ["cut", "changed", "junk"])
def test_damaged_gzip_gets_one_error(damage, write):
    data = gzip.compress("行く\n".encode() * 20_000, compresslevel=0)
    broken = {"cut": data[:-99], "changed": data[:99] + b"\xff" + data[100:], "junk": data + b"abc"}
    done = run(*BASIC, "-i", write("c.gz", broken[damage]))
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "c.gz: The gzip file is damaged" in done.stderr


def test_other_packed_files_get_one_error(write):
    with pytest.raises(jcky.InputError, match="packed with xz"):
        lines(lzma.compress(b"a\n"))
    with pytest.raises(jcky.InputError, match="packed with gzip"):
        read_text(write("suite.gz", gzip.compress(b"a\n")))


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc-jp", "iso-2022-jp"])
def test_thousands_of_ascii_lines_may_come_first(encoding):
    assert lines(("a b c d e f\n" * 20_000 + "猫が鳴く").encode(encoding))[-1] == "猫が鳴く"


@pytest.mark.parametrize("encoding", JAPANESE)
@given(st.integers(1, 9))
def test_where_chunks_end_changes_nothing(encoding, size):
    data = "猫が鳴く\r\n犬も鳴く\r\n\r\n鳥だ".encode(encoding)
    head = len("猫が鳴く\r\n".encode(encoding))
    chunks = [data[:head], *(data[at : at + size] for at in range(head, len(data), size))]
    assert list(read_lines(Arriving(chunks))) == list(read_lines(io.BytesIO(data)))


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16-le"])
def test_a_huge_line_is_never_held(encoding):
    chunks = itertools.repeat(("猫が鳴く。" * 4000).encode(encoding), 500)
    stream = Arriving(itertools.chain(chunks, ["\n犬だ".encode(encoding)]))
    tracemalloc.start()
    (_, huge), second = read_lines(stream)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (huge, second) == (("猫が鳴く。" * 50_000)[: LONGEST_LINE + 1], (2, "犬だ"))
    assert peak < 5_000_000


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16"])
def test_a_pipe_is_answered_line_by_line(encoding):
    with subprocess.Popen([*JCKY, *BASIC], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write("私が手紙を書く。\r".encode(encoding))
        child.stdin.flush()
        assert b'"parsed"' in child.stdout.readline()


@pytest.mark.parametrize("at", [0, 1])
@pytest.mark.parametrize(
    "bad",
    [b"\xff\xfe\xfd", b"a\0b", "猫が".encode()[:-1], "猫が鳴く".encode("cp932"), b"a" * 10**6],
    ids=["junk", "nul", "cut", "cp932", "long"],
)
def test_a_bad_line_gets_its_own_record(bad, at):
    batch = ["行く".encode()] * 2
    batch.insert(at, bad)
    done = run(*BASIC, stdin=b"\n".join([*batch, b""]))
    found = records(done)
    assert (done.returncode, found.pop(at)["line"]) == (2, at + 1)
    assert [record["status"] for record in found] == ["parsed", "parsed"]


@pytest.mark.parametrize("command", [("eval",), ("compare", "-s", "unidic", "-i")])
def test_a_bad_line_of_a_plain_corpus_does_not_stop_the_rest(command, write):
    path = write("c.txt", "行く\n".encode() + b"\xff\n" + "書く\na\0\n".encode())
    done = run(*command, path, "-g", "japanese-basic")
    assert done.returncode == 2 and done.stdout
    assert "c.txt:2: " in done.stderr and "c.txt:4: " in done.stderr


def test_a_line_of_another_japanese_encoding_is_not_garbled():
    data = "私が手紙を書く。\n".encode("cp932") * 300 + "これはねこです".encode("euc-jp")
    assert is_damaged(lines(data)[-1])


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "utf-16", "utf-16-be", "latin-1"])
@pytest.mark.parametrize("text", ["S -> 猫\n", "S -> bărbat\n", "S -> a | ε\n"])
def test_a_named_encoding_leaves_utf8_alone(encoding, text, write):
    assert read_text(write("g.txt", text), encoding) == text
    assert lines(text.encode(), encoding) == [text.strip()]


@pytest.mark.parametrize("name", ["nope", "base64", "idna", "unicode-escape", "cp037", "utf-7"])
def test_what_is_no_encoding_of_text_files_is_refused(name):
    with pytest.raises(jcky.InputError, match="There is no encoding"):
        lines(b"a", name)


def test_latin1_in_a_comment_does_no_harm(write):
    path = write("g.cfg", b"# Ljungl\xf6f \xff\n" + "S -> '猫'".encode())
    assert jcky.load_grammar(path).words == ("猫",)


def test_a_bad_byte_in_a_grammar_is_refused_with_its_line(write):
    path = write("g.cfg", "S -> '猫'\n".encode() + b"S -> '\xff'")
    with pytest.raises(jcky.GrammarError, match=r"g\.cfg:2: .*--encoding"):
        jcky.load_grammar(path)


@pytest.mark.parametrize("encoding", JAPANESE)
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_a_suite_keeps_its_encoding_and_line_endings(encoding, ending, write):
    path = write("s.txt", f"# ねこ{ending}? ： 猫が鳴く{ending}".encode(encoding))
    assert run_suite(parser_for("S -> 猫 が 鳴く"), path, update=True).passed
    save_case(path, "犬だ", 0, None, None)
    wanted = f"# ねこ{ending}1 ： 猫が鳴く{ending}* 犬だ{ending}"
    assert Path(path).read_bytes() == wanted.encode(encoding)


def test_an_ascii_locale_changes_nothing():
    env = {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    clean = run(*BASIC, "行く").stdout
    assert run(*BASIC, "行く", env=env).stdout == clean
    assert run(*BASIC, stdin="行く", env=env).stdout == clean.replace('"line": null', '"line": 1')


@pytest.mark.parametrize(
    ("text", "codec", "named", "count"),
    [
        ("東京大学\n京都大学\n", "euc-jp", None, 1),
        ("東京大学\n", "euc-jp", "euc-jp", 0),
        ("東京\n猫が寝る\n犬が走る\n", "euc-jp", None, 0),
        ("私は学校に行く\n", "gbk", None, 1),
    ],
)
def test_a_doubtful_guess_of_euc_jp_gets_one_warning(text, codec, named, count):
    warnings = []
    lines = read_lines(io.BytesIO(text.encode(codec)), named, warn=warnings.append)
    assert len(list(lines)) == text.count("\n")
    assert ["Chinese or Korean" in each for each in warnings] == [True] * count
