import math
import subprocess

import conllu
import pytest
from rich.cells import cell_len

import jcky
from tests.support import JCKY, records, run

BASIC = ("parse", "-g", "japanese-basic")
TRAVEL = "[S [VP [Verb [VerbalNoun 旅行] する]]]"


@pytest.fixture
def catalan(write):
    return ("parse", "-g", write("catalan.cfg", "S -> S S | 'a'"))


def test_text_shows_words_verdict_and_trees():
    done = run(*BASIC, "旅行する。")
    assert done.stdout == f"Words: 旅行 | する\nAccepted: 1 parse.\n1. {TRAVEL}\n"
    assert (done.returncode, done.stderr) == (0, "")


def test_a_rejection_names_unknown_words_and_the_rest_go_on():
    done = run(*BASIC, "猫が走る", "旅行する")
    assert done.returncode == 1
    assert "Unknown words: 猫, 走る" in done.stdout
    assert TRAVEL in done.stdout


def test_brackets_stand_alone_on_standard_output():
    done = run(*BASIC, "-f", "bracket", stdin="旅行する\n\n猫\n")
    assert (done.returncode, done.stdout) == (1, TRAVEL + "\n")
    assert "猫" in done.stderr


def test_a_bad_line_is_placed_and_does_not_stop_the_file(write):
    path = write("in.txt", "旅行する\n猫\0\n猫\n")
    done = run(*BASIC, "-f", "json", "-i", path)
    assert [record["status"] for record in records(done)] == ["parsed", "error", "rejected"]
    assert done.returncode == 2
    assert f"{path}:2: " in done.stderr


def test_json_has_tokens_parses_and_chart():
    (record,) = records(run(*BASIC, "-f", "json", "--chart", "行くよ!"))
    assert (record["text"], record["status"], record["count"]) == ("行くよ!", "parsed", 1)
    token = {"surface": "行く", "start": 0, "end": 2, "pos": "動詞-非自立可能", "lemma": "行く"}
    assert token.items() <= record["tokens"][0].items()
    (parse,) = record["parses"]
    assert (parse["bracket"], parse["score"]) == ("[S_inform [S [VP [Verb [NatVerb 行く]]]] よ]", 0)
    assert {"label": "S_inform", "start": 0, "end": 3}.items() <= parse["tree"].items()
    assert record["chart"][0] == {"start": 0, "end": 2, "labels": ["NatVerb", "S", "VP", "Verb"]}


@pytest.mark.parametrize(
    ("options", "shown"), [((), 100), (("--all",), 132), (("-n", 3), 3), (("-n", 0), 0)]
)
def test_how_many_parses_are_shown(catalan, options, shown):
    output = run(*catalan, *options, "a " * 7).stdout
    assert "132 parses" in output
    assert output.count(". [S") == shown
    assert ("--all" in output) == (0 < shown < 132)


def test_weights_give_scores_best_first_and_a_total(write):
    path = write("g.pcfg", "S -> A [0.2] | B [0.6]\nA -> 'a'\nB -> 'a'")
    (record,) = records(run("parse", "-g", path, "-f", "json", "a"))
    assert [math.exp(parse["score"]) for parse in record["parses"]] == pytest.approx([0.6, 0.2])
    assert math.exp(record["log_weight"]) == pytest.approx(0.8)
    assert "Total weight 0.8." in run("parse", "-g", path, "a").stdout


def test_features_show_on_request(write):
    command = ("parse", "-g", write("g.fcfg", "S[+q, n=sg] -> 'a'"), "-f", "bracket", "a")
    assert run(*command).stdout == "[S a]\n"
    assert run(*command, "--features").stdout == "[S[n=sg,+q] a]\n"


def test_files_merge_and_options_override_them(write):
    files = ("-g", write("gram.txt", "S->A A"), "-g", write("lex.txt", "A->a\nT->A A A"))
    done = run("parse", *files, "-s", "chars", "--start", "S,T", "-f", "bracket", "aa", "aaa")
    assert done.stdout == "[S [A a] [A a]]\n[T [A a] [A a] [A a]]\n"


def test_partial_shows_phrases_and_is_still_a_rejection():
    done = run(*BASIC, "--partial", "-f", "bracket", "猫旅行する")
    assert (done.returncode, done.stdout) == (1, f"partial: 猫 {TRAVEL}\n")


def test_a_warning_goes_to_standard_error(write):
    done = run("parse", "-g", write("g.cfg", "S -> S | 'a'"), "-f", "bracket", "a")
    assert (done.returncode, done.stdout) == (0, "[S a]\n")
    assert done.stderr.startswith("Warning: ")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("parse", "-g", "englsh", "a"), "Did you mean 'english'?"),
        ((*BASIC, "--start", "Nomnal", "本"), "Did you mean 'Nominal'?"),
        ((*BASIC, "-i", "missing.txt"), "missing.txt: Cannot read the file"),
        ((*BASIC, "-n", "1", "--all", "本"), "contradict"),
        ((*BASIC, "--max-tokens", "1", "本を"), "raise --max-tokens"),
        (("pars", "本"), "Did you mean 'parse'?"),
        (("-g", "english", "pars", "a"), "Did you mean 'parse'?"),
        (("-g", "english", "Mary gave"), "run `jcky parse SENTENCE`"),
    ],
)
def test_bad_usage_exits_2_with_a_fix(arguments, message):
    done = run(*arguments)
    assert done.returncode == 2
    assert message in done.stderr


def test_options_may_come_before_the_command():
    assert run("-g", "japanese-basic", "parse", "-f", "bracket", "旅行する").stdout == TRAVEL + "\n"


def test_help_is_also_a_word():
    assert run("help", "parse").stdout == run("parse", "--help").stdout != ""


def test_an_ascii_locale_still_reads_and_writes_utf_8():
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run(*BASIC, "-f", "bracket", "旅行する", env=env).stdout == TRAVEL + "\n"


def test_a_closed_pipe_ends_an_endless_list_quietly(catalan):
    command = [*JCKY, *catalan, "--all", "-f", "bracket", "a " * 30]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"[S")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_chart_is_a_triangle(write):
    path = write("g.cfg", "S -> N P\nN -> '飛行機'\nP -> 'が'")
    assert run("parse", "-g", path, "--chart", "飛行機が").stdout.splitlines()[1:7] == [
        "           飛行機   が",
        "         ┌────────┬────┐",
        "1 飛行機 │ *N     │ *S │",
        "         └────────┼────┤",
        "2 が              │ *P │",
        "                  └────┘",
    ]


def test_a_long_chart_comes_in_panels_that_fit_and_lose_no_label():
    text = "彼女は英語の本と日本語の手紙を東京まで飛行機で送ることができる"
    output = run(*BASIC, "--chart", "-n", "0", text, env={"COLUMNS": "60"}).stdout
    lines = output.splitlines()[1:-1]
    assert output.count("Phrases that end with words") > 2
    assert max(cell_len(line) for line in lines if "│" in line) <= 60
    shown = [cell.strip() for line in lines for cell in line.split("│")[1:] if cell.strip()]
    chart = jcky.Parser("japanese-basic").parse(text).chart
    assert sorted(shown) == sorted(label for cell in chart for label in cell.labels)


def test_conllu_has_one_block_for_each_sentence_with_every_token():
    sentences = ["私は、飛行機で旅行する。", "猫が走る。", "本\0"]
    done = run(*BASIC, "-f", "conllu", stdin="\n".join(sentences))
    parsed, rejected, failed = conllu.parse(done.stdout)
    assert parsed.metadata["text"] == "".join(row["form"] for row in parsed) == sentences[0]
    assert [row["head"] for row in parsed] == [7, 1, 1, 5, 7, 5, 0, 7, 7]
    assert parsed.to_tree().token["form"] == "旅行"
    assert [row["form"] for row in rejected] == ["猫", "が", "走る", "。"]
    assert {row["head"] for row in rejected} == {None}
    assert "NUL" in failed.metadata["error"]


def test_conllu_keeps_awkward_text_in_its_fields():
    done = run("parse", "-g", "english", "-f", "conllu", "# _\ta=b|c\nJohn  \x1b")
    (block,) = conllu.parse(done.stdout)
    assert [row["form"] for row in block] == ["#", "_", "a=b|c", "John", "\\x1b"]
