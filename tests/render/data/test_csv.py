import csv
import io
import json
import shutil
import subprocess
from xml.etree import ElementTree

import pandas
import pytest
from click.testing import CliRunner

import jcky
from jcky.cli import cli
from jcky.render.formats import ROWS
from tests.render.cases import AGREEMENT, document, needs
from tests.support import parser_for

ANYTHING = "segmenter: chars\nignore: []\nrules: {S: [X, S X]}\nlexicon: {X: {not: ん}}"
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "＝1+1", "\u3000=1+1", '=CONCAT("猫","犬")']
PLAIN = ["推理小説を読む。", "𠮷野家の🍣", "猫;=1+1", "猫,=1+1", '猫",=1+1,"', "1+1=2"]
SPELT_OUT = {"猫\t=1+1": r"猫\t=1+1", "猫\n=1+1": r"猫\n=1+1"}
SHOWN = {text: f"'{text}" for text in FORMULAS} | {text: text for text in PLAIN} | SPELT_OUT


def parse(*arguments):
    return CliRunner().invoke(cli, ["parse", *map(str, arguments)], catch_exceptions=False)


def read(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.fixture
def written(write, tmp_path):
    """A table whose ids and sentences are the texts of `SHOWN`."""
    lines = write("in.jsonl", "".join(json.dumps({"id": t, "s": t}) + "\n" for t in SHOWN))
    path = tmp_path / "out.csv"
    parse("-g", write("any.yaml", ANYTHING), "-i", lines, "--field", "s", "--id", "id", "-o", path)
    return path


def test_what_starts_like_a_formula_gets_an_apostrophe(written):
    assert written.read_bytes().startswith(b'\xef\xbb\xbf"id","line","sentence_number","text"')
    table = pandas.read_csv(written)
    assert list(table["id"]) == list(table["text"]) == list(SHOWN.values())
    assert list(table["line"]) == list(range(1, len(SHOWN) + 1))


def spreadsheet_cells(path):
    """The kind, the formula and the text of each cell, once LibreOffice has opened the file."""
    office, table = (
        f"{{urn:oasis:names:tc:opendocument:xmlns:{n}:1.0}}" for n in ("office", "table")
    )
    for row in ElementTree.parse(path).iter(f"{table}table-row"):
        yield [
            (
                cell.get(f"{office}value-type"),
                cell.get(f"{table}formula"),
                "".join(cell[0].itertext()),
            )
            for cell in row
            if len(cell)
            for _ in range(int(cell.get(f"{table}number-columns-repeated", 1)))
        ]


@needs("soffice")
def test_libreoffice_shows_the_text_as_text(written, write, tmp_path):
    unguarded = write("unguarded.csv", '\ufeff"id"\n"=1+1"\n')
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    # It cuts at commas, semicolons and tabs, as its dialog offers to, and works out formulas.
    options = "--infilter=CSV:44/59/9,34,,1,,1033,false,true,false,false,false,0,true"
    command = [shutil.which("soffice"), profile, "--headless", options, "--convert-to", "fods"]
    subprocess.run([*command, written, unguarded], cwd=tmp_path, check=True, timeout=600)
    assert list(spreadsheet_cells(tmp_path / "unguarded.fods"))[1] == [("float", "of:=1+1", "2")]
    header, *rows = spreadsheet_cells(tmp_path / "out.fods")
    assert header[0] == ("string", None, "id")
    expected = [("string", None, text) for text in SHOWN.values()]
    assert [row[0] for row in rows] == [row[3] for row in rows] == expected
    assert {row[1][0] for row in rows} == {"float"}
    assert [cell for row in rows for cell in row if cell[1]] == []


@pytest.mark.parametrize("kind", ROWS)
def test_the_table_has_the_rows_that_python_gets(kind):
    text = "私が英語の本を読む。"
    rows = jcky.Parser("japanese-basic").parse(text).rows(kind)
    expected = [{name: "" if v is None else str(v) for name, v in row.items()} for row in rows]
    printed = read(parse("-g", "japanese-basic", "--rows", kind, text).stdout)
    assert printed == [{"line": "", "sentence_number": "1", **row} for row in expected] != []
    assert list(pandas.DataFrame(rows).columns) == list(printed[0])[2:]


def test_python_gets_the_text_untouched_and_numbers_stay_numbers():
    result = parser_for(ANYTHING).parse("\x07=")
    assert [(row["text"], row["surface"]) for row in result.rows("tokens")] == [
        ("\x07=", "\x07"),
        ("\x07=", "="),
    ]
    last = read(document("csv", result, rows="tokens"))[-1]
    assert (last["text"], last["surface"], last["head"]) == (r"\x07=", "'=", "-1")


def test_every_record_has_its_row_of_sentences(write):
    table = write("t.csv", 'n,kind,s\n1,a,行く\n2,b,猫\n3,c,行く行く行く\n4,d,"行く\n')
    options = "-g", "japanese-basic", "-i", table, "--column", "s", "--id", "kind", "--id", "n"
    done = parse(*options, "-f", "csv", "--max-tokens", 2)
    rows = read(done.stdout)
    assert [(row["kind"], row["n"], row["line"], row["status"]) for row in rows] == [
        ("a", "1", "2", "parsed"),
        ("b", "2", "3", "rejected"),
        ("c", "3", "4", "error"),
        ("", "", "5", "error"),
    ]
    assert "Unknown word" in rows[1]["reason"] and "--max-tokens" in rows[2]["reason"]
    tokens = read(parse(*options, "--rows", "tokens", "--max-tokens", 2).stdout)
    assert [(row["n"], row["head"]) for row in tokens] == [("1", "-1"), ("2", "")]


def test_an_id_keeps_its_value_and_takes_no_other_columns_name(write):
    record = {"text": "行く", "line": -5, "input_line": True, "=x": None}
    options = "-g", "japanese-basic", "-i", write("t.jsonl", json.dumps(record)), "--field", "text"
    (row,) = read(parse(*options, "-f", "csv", *(f"--id={name}" for name in record)).stdout)
    assert list(row.items())[:7] == [
        ("input_text", "行く"), ("input_input_line", "-5"), ("input_line", "true"),
        ("'=x", ""), ("line", "1"), ("sentence_number", "1"), ("text", "行く"),
    ]  # fmt: skip
    assert read(parse(*options, "-f", "csv", "--id", "line").stdout)[0]["input_line"] == "-5"


def test_features_show_on_request_and_a_screen_gets_no_byte_order_mark():
    result = parser_for(AGREEMENT).parse("sheep slept")
    text = document("csv", result, features=True, screen=True)
    assert text.startswith('"line"')
    assert read(text)[0]["bracket"] == result.best().bracket(features=True) != str(result.best())


def test_the_reason_advises_an_option_and_not_pythons_argument():
    result = parser_for("segmenter: whitespace\nrules: {S: N + N}\nlexicon: {N: [x]}").parse("x+x")
    (row,) = csv.DictReader(io.StringIO(result.render("csv")))
    assert row["reason"].endswith("use -s lexicon.")
    assert result.rows("sentences")[0]["reason"].endswith('use segmenter="lexicon".')
