"""--column, --field and --id, for every command that reads sentences."""

import json

import conllu
import pytest

from tests.support import records, run

BASIC = ("-g", "japanese-basic")
CSV = 'id,本文\r\n1,本を読む。手紙を書く。\r\n2,本,犬\r\n3,"本を,\r\n読む。"\r\n'.encode("cp932")
JSONL = '{"id": 1, "text": "本を読む。手紙を書く。"}\n{"id": 2}\n{"id": 3, "text": "本を読む。"}\n'


@pytest.mark.parametrize(
    "command",
    [("parse",), ("parse", "-j", "2"), ("tokenize",), ("compare", "--each", "-s", "unidic")],
)
def test_results_can_be_joined_back_and_a_bad_record_stops_nothing(command, write):
    path = write("reviews.csv", CSV)
    options = ("--column", "本文", "--id", "id", "--split", "-f", "json")
    done = run(*command, *BASIC, "-i", path, *options)
    assert [(r["line"], r["id"], "error" in r) for r in records(done)] == [
        (2, "1", False), (2, "1", False), (3, "2", True), (4, "3", False),
    ]  # fmt: skip
    assert records(done)[-1]["text"] == "本を,読む。"
    assert done.returncode == 2 and done.stderr.startswith(f"Error: {path}:3: The table has 2")


@pytest.mark.parametrize(
    "command",
    [
        ("parse",),
        ("parse", "-j", "2"),
        ("tokenize",),
        ("explain",),
        ("compare", "--each", "-s", "chars"),
    ],
)
def test_several_ids_are_all_kept_by_name_in_the_order_given(command):
    options = ("--column", "text", "--id", "genre", "--id", "id", "-f", "json")
    done = run(*command, *BASIC, *options, stdin="id,genre,text\n7,小説,本を読む\n")
    assert [list(each["id"].items()) for each in records(done)] == [
        [("genre", "小説"), ("id", "7")]
    ]


def test_several_ids_are_json_in_conllu_and_one_named_twice_is_one():
    line = '{"id": 7, "meta": {"genre": "小説"}, "text": "行く"}'
    options = ("parse", *BASIC, "--field", "text", "--id", "id")
    (block,) = conllu.parse(run(*options, "--id", "meta.genre", "-f", "conllu", stdin=line).stdout)
    assert json.loads(block.metadata["id"]) == {"id": 7, "meta.genre": "小説"}
    assert records(run(*options, "--id", "id", "-f", "json", stdin=line))[0]["id"] == 7


@pytest.mark.parametrize(
    ("option", "text"), [("--column", "a,b\n本,行く"), ("--field", '{"a": "本", "b": "行く"}')]
)
def test_a_second_column_of_text_does_not_drop_the_first_in_silence(option, text):
    done = run("parse", *BASIC, option, "a", option, "b", stdin=text)
    assert done.stderr == f"Warning: Only the last {option} counts here, b.\n"
    assert done.stdout.startswith("Words: 行く")


def test_conllu_numbers_sentences_and_names_their_records():
    options = ("--field", "text", "--id", "id", "--split", "-f", "conllu")
    blocks = conllu.parse(run("parse", *BASIC, *options, stdin=JSONL).stdout)
    found = [[block.metadata[key] for key in ("sent_id", "line", "id")] for block in blocks]
    assert found == [["1", "1", "1"], ["2", "1", "1"], ["3", "2", "2"], ["4", "3", "3"]]


def test_a_japanese_column_name_in_an_ascii_locale_and_empty_cells():
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = run("parse", *BASIC, "--column", "本文", stdin="n,本文\n1,\n2,行く", env=locale)
    assert (done.returncode, done.stderr) == (0, "Skipped 1 record with no text: <stdin>:2.\n")


def test_plain_lines_have_a_line_and_arguments_have_none():
    found = records(run("parse", *BASIC, "-f", "json", "行く", "-i", "-", stdin="\n行く"))
    assert [(record["line"], record["id"]) for record in found] == [(None, None), (2, None)]


def test_a_table_or_json_lines_read_as_text_gets_a_hint(write):
    done = run("tokenize", "-i", write("reviews.csv", CSV), "-i", write("reviews.JSONL", JSONL))
    table, lines = done.stderr.splitlines()
    assert table.endswith("give --column NAME.") and lines.endswith("give --field KEY.")
    done = run("tokenize", "-i", write("reviews.jsonl", JSONL), "--column", "text")
    assert "reviews.jsonl needs --field KEY, not --column." in done.stderr


def test_a_workbook_is_not_called_an_archive(write):
    done = run("tokenize", "-i", write("reviews.xlsx", b"PK\x03\x04\x14\0"), "--column", "text")
    assert done.returncode == 2 and done.stderr.endswith("Save the file as CSV.\n")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--id", "id"), "--id needs --column or --field"),
        (("--column", "a", "--field", "b"), "Give one."),
        (("--column", "a", "reviews.csv"), "Put -i before its name."),
    ],
)
def test_options_that_make_no_sense_together(options, message):
    done = run("parse", *options)
    assert done.returncode == 2 and message in done.stderr


def test_running_text_is_a_suite_with_split(write):
    text = write("story.txt", "本《ほん》を読む。英語を分かる。\n\n* 手紙を書く。\n")
    done = run("test", *BASIC, "--split", text)
    assert f"{text}:1: FAILED 英語を分かる。" in done.stdout and "2 passed, 1 failed" in done.stdout
