"""Tables as spreadsheets save them, and JSON Lines."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import InputError
from jcky.files import records
from jcky.files.reading import read_lines
from jcky.files.records import read_json_lines, read_table


def table(text, column="本文", id_column="id", encoding="utf-8"):
    lines = read_lines(io.BytesIO(text.encode(encoding)), longest=records.LONGEST_RECORD)
    return list(read_table(lines, "t.csv", column, id_column.split() if id_column else ()))


def objects(text, key="text", id_key="id"):
    return list(read_json_lines(enumerate(text.split("\n"), 1), "t.jsonl", key, id_key.split()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("title", ["", "感想の一覧\n\n", "sep=|\n", '"題|副題"||\n||\n', "本文\n"])
def test_a_table_reads_alike_however_it_was_saved(encoding, delimiter, title):
    text = f'{title}id|本文|点\n1|猫が寝る。|5\n||\n\n02|"雨だ, ""傘""が\n要る。"|3\n'
    found = table(text.replace("|", delimiter).replace("\n", "\r\n"), encoding=encoding)
    above = title.count("\n")
    assert found == [
        (above + 2, "猫が寝る。", "1", ""),
        (above + 5, '雨だ, "傘"が\n要る。', "02", ""),
    ]


@pytest.mark.parametrize(
    ("text", "column", "wanted"),
    [
        ('本文\n雨だ, 帰る\n"雪だ, 帰る"', "本文", ["雨だ, 帰る", "雪だ, 帰る"]),
        ('n\t本文\n1\t"猫"が好き\n2\t"犬\n3\t鳥', "本文", ['"猫"が好き', '"犬', "鳥"]),
        ('n,"本文\n(必須)"\n1,猫', "本文(必須)", ["猫"]),
        ("n, Ｔｅｘｔ \n1, 猫 ", "text", ["猫"]),
        ("Text,text\n犬,猫", "text", ["猫"]),
        ("n,本文\n1,猫\nn,本文\n2,犬,,", "本文", ["猫", "犬"]),
        ("", "本文", []),
        ("1\t雨だ, 帰る\n2\t犬", "2", ["雨だ, 帰る", "犬"]),
        ('猫,1\n"犬,\n鳥",2', "1", ["猫", "犬,\n鳥"]),
        ('a,"猫,\n犬"\nb,鳥', "2", ["猫,\n犬", "鳥"]),
        ('a,"猫\n犬",5\nb,鳥,4', "2", ["猫\n犬", "鳥"]),
        ('"猫\n\n犬";a;5\n鳥;b;4', "3", ["5", "4"]),
        ('a,"猫\t犬"\nb,鳥', "2", ["猫\t犬", "鳥"]),
        ("本文\n本文\n猫", "本文", ["本文", "猫"]),
        (",0,1\n0,猫,犬", "1", ["犬"]),
        ("n,2020\n1,猫", "2020", ["猫"]),
    ],
)
def test_other_shapes_of_table(text, column, wanted):
    assert [record.text for record in table(text, column, None)] == wanted


CELL = st.text("猫a1 ,;\t\"'\\\n\0\x1f\u2028", max_size=6)


@given(
    st.lists(st.tuples(CELL, CELL, CELL), min_size=1, max_size=4),
    st.permutations(["本文", "a", "b"]),
    st.integers(1, 3),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.booleans(),
)
def test_any_table_that_csv_writes_is_read_back_whole(
    rows, names, width, delimiter, quoting, has_header
):
    names = [name for name in names if name in ("本文", "a", "b")[:width]]
    at = names.index("本文")
    rows = [[*row[:at], row[at] + "犬", *row[at + 1 : width]] for row in rows]
    if not has_header:
        quoting = csv.QUOTE_ALL  # or nothing would tell a comma in the first row from a delimiter
    written = io.StringIO()
    writer = csv.writer(written, delimiter=delimiter, quoting=quoting)
    # Python 3.10 cannot write a NUL.
    writer.writerows(
        [cell.replace("\0", "␀") for cell in row] for row in [names][:has_header] + rows
    )
    column = "本文" if has_header else str(at + 1)
    found = table(written.getvalue().replace("␀", "\0"), column, None)
    assert [(each.text, each.problem) for each in found] == [(r[at].strip(" "), "") for r in rows]


@pytest.mark.parametrize(
    "long", ["猫だ。\n" * 35_000, "猫" * 300_000 + "\n犬"], ids=["tall", "wide"]
)
def test_a_long_cell_in_any_column_is_read(long):
    text = f'id,本文,注\n1,"{long}",a\n2,犬,"{long}"\n3,鳥,b'
    assert [(row.id, row.text) for row in table(text)] == [("1", long), ("2", "犬"), ("3", "鳥")]


def test_a_record_past_the_limit_is_named_and_its_lines_are_not_records(monkeypatch):
    monkeypatch.setattr(records, "LONGEST_RECORD", 50)
    with pytest.raises(InputError, match=r"t\.csv:3: The record is longer than the limit of "):
        table('id,本文\n1,猫\n2,"' + "3,犬\n" * 20 + '"')
    assert len(table('id\t本文\n1\t"猫\n' + "2\t犬\n" * 20)) == 21


@pytest.mark.parametrize(("cell", "count"), [('"猫\n2\t犬\n3\t鳥"', 1), ('"猫\n犬"', 0)])
def test_rows_that_a_quotation_mark_may_have_swallowed_get_a_warning(cell, count):
    warnings = []
    lines = enumerate(f"id\ttext\n1\t{cell}\n4\t魚".split("\n"), 1)
    assert len(list(read_table(lines, "t.tsv", "text", warn=warnings.append))) == 2
    assert [each[:21] for each in warnings] == ["t.tsv:2: Lines 2 to 4"] * count


def test_a_bad_row_takes_no_other_with_it():
    found = table('id,本文\n1,"閉じない\n2,猫\n3,雨, 雪\n4\n5,"犬"\n6,"最後')
    assert [(r.line, r.text) for r in found if not r.problem] == [(3, "猫"), (6, "犬")]
    problems = {record.line: record.problem for record in found if record.problem}
    assert "not closed" in problems[2] and problems[7] == problems[2]
    assert "this row has 3" in problems[4] and "this row has 1" in problems[5]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "題\nid;本分;点\n1;猫;5",
            "t.csv:2: No column is named '本文'. Columns: 'id', '本分', '点'.",
        ),
        ("番号,本文\n1,猫", "t.csv:1: No column is named 'id'. Columns: '番号', '本文'."),
        ("id,本文,本文\n1,猫,犬", "t.csv:1: 2 columns are named '本文'."),
    ],
)
def test_a_wrong_column_name_lists_the_right_ones(text, message):
    with pytest.raises(InputError, match=message):
        table(text)


def test_a_row_is_given_before_the_next_is_read():
    def arriving(*lines):
        yield from enumerate(lines, 1)
        raise AssertionError("read ahead")

    assert next(read_table(arriving("id,text", "1,猫"), "", "text")).text == "猫"
    assert next(read_json_lines(arriving('{"text": "猫"}'), "", "text")).text == "猫"


def test_an_id_keeps_its_type_and_a_key_may_be_nested():
    text = '{"id": 7, "a": {"b": "猫"}}\n\n{"id": 1e999, "a.b": "\\u72ac", "n": NaN}'
    assert objects(text, "a.b") == [(1, "猫", 7, ""), (3, "犬", "1e999", "")]


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ('{"id": 1, "text": "猫', "not JSON"),
        ('{"id": 1, "txt": "猫"}', "no key 'text'. Its keys: 'id', 'txt'. Did you mean 'txt'?"),
        ('{"id": 1, "text": null}', "not a string"),
        ('{"id": [1], "text": "猫"}', "not a string or a number"),
        ('"猫"', "not a JSON object"),
        pytest.param('{"id": [' + "1" * 5000 + "]}", "number", id="digits"),
        pytest.param('{"a":' * 30_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_object_takes_no_other_with_it(line, problem):
    bad, good = objects(line + '\n{"id": 2, "text": "犬"}')
    assert problem in bad.problem and good == (2, "犬", 2, "")


def test_several_ids_are_given_by_name():
    [row] = table("id,種類,本文\n7,詩,猫", id_column="種類 id")
    assert list(row.id.items()) == [("種類", "詩"), ("id", "7")]
    [record] = objects('{"id": 7, "a": {"b": "詩"}, "text": "猫"}', id_key="id a.b")
    assert record.id == {"id": 7, "a.b": "詩"}


def test_plain_json_is_told_apart():
    with pytest.raises(InputError, match="one object on each line"):
        objects('[\n  {"text": "猫"}\n]')
