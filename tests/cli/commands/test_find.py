import csv
import io
import os
import subprocess
import sys
from pathlib import Path

import pexpect
import pyte
import pytest
from click.testing import CliRunner

import jcky
from jcky.cli import cli
from jcky.render.terminal.cells import width
from tests.cli.test_jobs import SPAWNING
from tests.support import JCKY, ROOT, records, run

# 猫の猫の猫 has two parses, of which the one that branches left has three quarters of the weight.
GRAMMAR = """
segmenter: chars
rules:
  S: ['NP[kind=one]', 'NP[kind=many]']
  NP[kind=many]: ['NP[kind=many] の NP[kind=one] [3]', 'NP[kind=one] の NP']
  NP[kind=one]: [猫, 犬]
"""
TABLE = "id,genre,text\n7,news,猫の猫の犬\n8,blog,のの\n9,blog,犬の犬\n"


@pytest.fixture
def command(write):
    """Run a command with the grammar above, in this process."""
    grammar = write("g.yaml", GRAMMAR)

    def command(*arguments, stdin=None):
        given = [*map(str, arguments), "-g", grammar]
        return CliRunner().invoke(cli, given, stdin, {"COLUMNS": "60"}, catch_exceptions=False)

    return command


@pytest.fixture
def table(write):
    return "-i", write("t.csv", TABLE), "--column", "text"


def rows(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def test_json_has_a_line_for_each_hit_and_the_totals_come_last(command, table):
    done = command("find", "[NP [_ 猫] の ...]", *table, "--id", "id", "-f", "json")
    assert records(done) == [
        {
            "line": 2, "id": "7", "sentence_number": 1, "text": "猫の猫の犬", "start": 0, "end": 3,
            "match": "猫の猫", "probability": pytest.approx(0.75), "label": "NP",
            "bracket": "[NP [NP 猫] の [NP 猫]]",
        }
    ]  # fmt: skip
    assert (done.exit_code, done.stderr) == (0, "1 hit in 1 of 3 sentences; 1 had no parse.\n")


def test_the_concordance_lines_up(command, table):
    done = command("find", "[NP ... の ...]", *table, "--id", "id", "--id", "genre")
    assert done.stdout.splitlines() == [
        "     2 100%                【猫の猫の犬】            7 news",
        "     2  75%                【猫の猫】の犬            7 news",
        "     4 100%                【犬の犬】                9 blog",
    ]
    lines = command("find", "[NP 犬]", "猫の" * 9 + "犬" + "の猫" * 9, "猫の犬").stdout.splitlines()
    assert [width(line.partition("【")[0]) for line in lines] == [27, 27]
    assert lines[0].count("…") == 2 and width(lines[0]) < 60


def test_unlikely_hits_can_be_left_out(command):
    def search(least):
        return command("find", "NP[kind=many]", "猫の猫の犬", "--min-probability", least)

    assert [len(search(least).stdout.splitlines()) for least in (0, 0.75, 0.76, 1)] == [2, 2, 1, 1]
    assert search(1).stderr.endswith("; 1 more hit fell below --min-probability.\n")


def test_hits_are_counted_in_every_format(command, table):
    def counted(name):
        return command("find", "NP[kind=one]", *table, "--count", "-f", name)

    assert counted("text").stdout == "      3 犬\n      2 猫\n"
    assert records(counted("json")) == [{"match": "犬", "count": 3}, {"match": "猫", "count": 2}]
    assert counted("csv").stdout == '\ufeff"match","count"\n"犬",3\n"猫",2\n'


def test_the_exit_status_is_greps(command):
    assert command("find", "[NP 犬]", "犬", "のの").exit_code == 0
    done = command("find", "[NP 犬]", "猫", "のの")
    assert (done.exit_code, done.stdout) == (1, "")
    assert done.stderr == "0 hits in 0 of 2 sentences; 1 had no parse.\n"
    done = command("find", "[NP 犬]", "--max-tokens", 2, stdin="猫の猫\n犬\n")
    assert done.exit_code == 2 and "【犬】" in done.stdout
    error, totals = done.stderr.splitlines()
    assert error.startswith("Error: <stdin>:1: ") and totals.endswith("; 1 had an error.")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["find", "XP"], "Trees have: NP, S."),
        (["find", "NP[kind=two]"], "The values are: kind=many, kind=one."),
        (["parse", "--require", "XP"], "Trees have: NP, S."),
        (["parse", "--require", "[NP[kind=two] 猫]"], "The values are: kind=many, kind=one."),
        (["parse", "--forbid", "NP[sort=one]"], "The features are: kind."),
        (["find", "[S NP[kind=one]]"], "Write [NP[kind=one] ...]."),
        (["find", "[S [NP [kind=one] ...]]"], "Write [NP[kind=one] ...]."),
        (["parse", "--require", "[S NP[kind=one] 猫]"], "Write [NP[kind=one] WORDS]."),
        (["find", "NP", "--min-probability", "90"], "write 0.9"),
        (["find", "NP", "--min-probability", "nan"], "not from 0 to 1"),
        (["find", "NP", "--count", "--rows", "tokens"], "Leave out --rows"),
        (["find", "NP", "--rows", "tokens", "-f", "json"], "Use -f csv"),
        (["parse", "--rows", "tokens", "-o", "a.json"], "Use -f csv"),
        (["find", "NP", "-o", "a.svg"], ".txt, .json, .jsonl, .csv"),
    ],
)
def test_a_mistake_is_refused_once_before_any_sentence(command, arguments, message):
    done = command(*arguments, "猫", "犬")
    assert (done.exit_code, done.stdout, done.stderr.count(message)) == (2, "", 1)


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        (["[S NP]"], "For a phrase, write [NP ...]."),
        (["[NP …]"], "three full stops"),
        (["[NP {pos: 名詞}]"], "The segmenter 'chars' gives no tags"),
        (["NP", "--count", "--id", "genre"], "ignores --id. To count by genre"),
    ],
)
def test_what_will_not_do_as_meant_gets_one_warning(command, table, arguments, warning):
    first, _totals = command("find", *arguments, *table).stderr.splitlines()
    assert first.startswith("Warning: ") and warning in first


@pytest.mark.parametrize(
    ("word", "sentence", "match"),
    [
        ("勉強する", "英語を勉強しました。", "勉強しました"),
        ("推理小説", "推理小説を読む。", "推理小説"),
    ],
)
def test_a_lemma_of_several_tokens_gets_a_query_that_finds_it(word, sentence, match):
    def search(query):
        return CliRunner().invoke(cli, ["find", query, sentence, "-f", "json"])

    warning, _totals = search(f"[_ {{lemma: {word}}}]").stderr.splitlines()
    done = search(warning.partition("This query finds it: ")[2])
    assert [hit["match"] for hit in records(done)] == [match] and "Warning" not in done.stderr


def test_python_warns_of_a_lemma_of_several_tokens_too():
    result = jcky.Parser().parse("英語を勉強した。")
    with pytest.warns(jcky.GrammarWarning, match="Write 勉強 {lemma: する}"):
        assert result.find("[V {lemma: 勉強する}]") == []
    with pytest.raises(jcky.InputError, match="all its forms") as caught:
        result.find("勉強する")
    advised = str(caught.value).rpartition("write ")[2].removesuffix(".")
    assert [tree.text for tree in result.find(advised)] == ["勉強した"]


def test_split_is_advised_if_it_would_help_and_its_sentences_are_numbered(command):
    search = "find", "S", "猫。犬。", "のの", "犬"
    assert command(*search).stderr.splitlines()[1:] == [
        "1 line with no parse had several sentences. Give --split to search each sentence."
    ]
    done = command(*search, "--split", "-f", "json")
    assert [hit["sentence_number"] for hit in records(done)] == [1, 2, 4]
    assert "--split" not in done.stderr
    table = rows(command(*search, "--split", "-f", "csv").stdout)
    assert [row["sentence_number"] for row in table] == ["1", "2", "4"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_remarks_on_the_input_keep_their_place_though_it_is_read_ahead(command, write, jobs):
    path = write("t.tsv", 'n\ttext\n1\t猫の猫\n"2\t猫\n3"\t犬\n' + "4\t\n" * 7 + "5\t犬の犬\n")
    done = command("find", "S", "-i", path, "--column", "text", "--max-tokens", 2, "-j", jobs)
    *before, skipped, _totals = done.stderr.splitlines()
    assert [line.partition(":")[0] for line in before] == ["Error", "Warning", "Error"]
    assert skipped.startswith(f"Skipped 7 records with no text: {path}:5, {path}:6, ")
    assert skipped.endswith(f"{path}:9 and 2 more.")


def test_wildcards_in_require_are_pointed_to_find(command):
    assert "only `jcky find`" in command("parse", "--require", "[NP ... 犬]", "猫の犬").stderr
    assert "jcky find" not in command("parse", "--require", "[NP 犬]", "猫").stderr


def test_a_table_of_hits_is_written_but_never_over_the_input(command, table, tmp_path):
    path = tmp_path / "out.csv"
    done = command("find", "[NP 犬]", *table, "--id", "genre", "--id", "id", "-o", path)
    assert done.stderr == f"Wrote {path} as csv: 3 hits in 2 of 3 sentences; 1 had no parse.\n"
    found = [
        (row["genre"], row["id"], row["left"], row["right"])
        for row in rows(path.read_text("utf-8"))
    ]
    assert found == [
        ("news", "7", "猫の猫の", ""),
        ("blog", "9", "", "の犬"),
        ("blog", "9", "犬の", ""),
    ]
    assert command("find", "NP", *table, "-o", table[1]).exit_code == 2
    assert Path(table[1]).read_text("utf-8") == TABLE


def test_a_hit_names_its_file_if_there_are_several(command, write):
    first, second = write("a.txt", "猫\n"), write("b.txt", "猫。猫\n")
    search = "find", "[NP 猫]", "-i", first, "-i", second, "--split"
    expected = [first, second, second]
    assert [line.split()[-1] for line in command(*search).stdout.splitlines()] == expected
    assert [each["file"] for each in records(command(*search, "-f", "json"))] == expected
    assert [row["file"] for row in rows(command(*search, "-f", "csv").stdout)] == expected


def test_control_characters_do_not_reach_the_terminal(write):
    grammar = write("any.yaml", "segmenter: chars\nrules: {S: [X, S X]}\nlexicon: {X: {not: z}}")
    table = write("t.csv", "id,text\n\x07,a\x07b\x07\n")
    for more in (["--id", "id"], ["--count"]):
        arguments = ["find", "S", "-g", grammar, "-i", table, "--column", "text", *more]
        printed = CliRunner().invoke(cli, arguments).stdout
        assert "\\x07" in printed and "\x07" not in printed


@pytest.mark.parametrize("options", [("--count",), ("--rows", "tokens")])
def test_spawned_processes_give_what_one_gives(write, options):
    lines = write("in.txt", "猫の猫の犬\nのの\n犬\0\n犬の犬\n" * 10)
    search = ["find", "[NP ... {regex: 犬}]", "-g", write("g.yaml", GRAMMAR), "-i", lines, *options]
    alone = run(*search)
    command = [sys.executable, "-c", SPAWNING, *search, "-j", "2"]
    shared = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert (shared.returncode, shared.stdout, shared.stderr) == (2, alone.stdout, alone.stderr)
    assert "50 hits in 20 of 40 sentences; 10 had no parse; 10 had an error." in alone.stderr


def test_each_line_is_answered_before_the_next_comes(write):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*JCKY, "find", "S", "-g", write("g.yaml", GRAMMAR)], **pipes) as process:
        process.stdin.write("猫\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode().endswith("【猫】\n")


def test_on_a_terminal_long_hits_fit_the_screen_in_colour():
    long = (
        "東京の大学で十年も日本語と英語と中国語を熱心に教えてきた人に昨日の午後、駅の前で会った。"
    )
    grammar = str(ROOT / "tests/stored/japanese-2/japanese.yaml")
    search = ["find", "[NP [RelCl ...] [NP 人]]", "-g", grammar, long, "私は走る人を見た。"]
    plain = {
        name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS")
    }
    child = pexpect.spawn(
        JCKY[0], [*JCKY[1:], *search], env=plain | {"TERM": "xterm"}, encoding="utf-8",
        dimensions=(24, 70), timeout=300,
    )  # fmt: skip
    screen = pyte.Screen(70, 24)
    pyte.Stream(screen).feed(child.read())
    cells = [[screen.buffer[y][x] for x in range(70)] for y in range(3)]
    first, second, totals = ("".join(cell.data for cell in line) for line in cells)
    assert "…" in first and "人】に" in first and "私は【走る人】を見た。" in second
    assert totals.startswith("2 hits in 2 of 2 sentences")
    marks = [[x for x, cell in enumerate(line) if cell.fg == "red"] for line in cells[:2]]
    assert marks[0][0] == marks[1][0] and cells[1][marks[1][0]].data == "【"
