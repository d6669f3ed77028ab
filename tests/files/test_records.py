"""Tables as spreadsheets save them, and JSON Lines."""

import io

import pytest

from jcky import InputError
from jcky.files.reading import read_lines
from jcky.files.records import read_json_lines, read_table


def table(text, column="本文", id_column="id", encoding="utf-8"):
    lines = read_lines(io.BytesIO(text.encode(encoding)))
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
        (",0,1\n0,猫,犬", "1", ["犬"]),
        ("n,2020\n1,猫", "2020", ["猫"]),
    ],
)
def test_other_shapes_of_table(text, column, wanted):
    assert [record.text for record in table(text, column, None)] == wanted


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
