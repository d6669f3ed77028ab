import json
import os
import re
import subprocess

import pexpect
import pytest

from jcky import Parser, Token, read_grammar
from jcky.render.terminal.cells import width
from jcky.workbench.comparison import Cut, compare_corpus, compare_gold, compare_sentence
from tests.render.conftest import browser, visit  # noqa: F401
from tests.segment.backends import UNIDIC_ROW, need
from tests.support import JCKY, ROOT, records, run

SENTENCE = "東京に旅行するのに飛行機で行く。"
PAIR = "-s", "script", "-s", "chars", "--no-parse"
HOSTILE = '<script>alert(1)</script>&"[bold]\x1b[31m猫'


def compare(*arguments, **options):
    return run("compare", "-g", "japanese-basic", *arguments, **options)


def test_a_sentence():
    need("ipadic")
    done = compare("-s", "unidic", "-s", "ipadic", SENTENCE)
    assert done.returncode == 0
    assert done.stdout.splitlines() == [
        SENTENCE,
        "It has a parse only with unidic.",
        "unidic  10 parses  東京  に  旅行  する  の|に  飛行|機  で  行く  。",
        "ipadic  0 parses   東京  に  旅行  する  のに   飛行機   で  行く  。",
        "                                         ^^^^^  ^^^^^^^",
        "Changing the parse, 1 difference:",
        "  のに  の|に (unidic)  のに (ipadic)",
        "Leaving the parse as it is, 1 difference:",
        "  飛行機  飛行|機 (unidic)  飛行機 (ipadic)",
    ]


def test_a_file_leads_with_the_choice_and_what_decides_it():
    need("ipadic")
    need("janome")
    lines = f"{SENTENCE}\n飛行機で行く。\nポンヌフで行く。\n"
    shown = compare("-s", "ipadic", "-s", "janome", "-s", "unidic", stdin=lines).stdout
    choice, pair, _, agreement, conventions = shown.split("\n\n")
    assert choice == "Choose unidic for this text: the most sentences with a parse, 66.7%."
    assert pair.splitlines()[:3] == [
        "ipadic = janome against unidic",
        "  Only unidic parses 1 sentence:",
        f"    {SENTENCE}",
    ]
    assert (
        "change the parse:\n    1  のに (ipadic)  の|に (unidic)" in pair and "飛行|機" not in pair
    )
    assert len(agreement.splitlines()) == 3
    assert conventions.startswith(
        "Commonest disagreements that leave the parse as it is\n2  飛行機"
    )
    assert "の|に" not in conventions


def test_segmenters_that_cut_a_sentence_alike_share_a_row():
    shown = compare("-s", "script", "-s", "chars", "--no-parse", "猫が").stdout
    assert shown.splitlines() == ["猫が", "script, chars  猫  が", "No differences."]


class Listed:
    """Cuts at the bars in the sentences that it is given. A word with a ? is unknown."""

    def __init__(self, name, *sentences):
        self.name, self.cuts = name, {re.sub("[|?]", "", s): s.split("|") for s in sentences}

    def segment(self, text):
        start = 0
        for word in self.cuts[text]:
            plain = word.rstrip("?")
            yield Token(plain, start, start := start + len(plain), unknown=word != plain)


def test_a_cut_that_changes_the_bunsetsu_is_told_from_one_that_does_not():
    grammar = read_grammar("head: last\nrules: {S: [W, W S]}\nlexicon: {W: [a, b, cd, ab]}")
    first, second = Listed("one", "a|b|cd", "cd"), Listed("two", "ab?|c|d", "c|d")
    parsers = [Parser(grammar, segmenter=each) for each in (first, second)]
    found = compare_corpus(["abcd", "cd"], parsers)
    (contrast,) = found.contrasts
    assert (contrast.other_bunsetsu, contrast.second.only_unknown) == (1, ("ab",))
    assert [each.text for each in contrast.disagreements] == ["ab"]
    assert [(each.text, each.count) for each in found.conventions] == [("cd", 2)]


def test_with_one_analyser_it_says_what_to_install(write, tmp_path):
    hidden = "ipadic", "janome", "sudachipy", "sudachidict_core"
    write("sitecustomize.py", f"import sys; sys.modules.update(dict.fromkeys({hidden}))")
    done = compare("本を読む", env={"PYTHONPATH": str(tmp_path)})
    assert done.stderr.endswith("run: pip install ipadic SudachiPy sudachidict-core janome\n")
    assert done.stdout.splitlines() == ["本を読む", "unidic  1 parse  本  を  読む"]


def test_tags_in_a_narrow_terminal():
    need("ipadic")
    done = compare("-s", "unidic", "-s", "ipadic", "--tags", SENTENCE, env={"COLUMNS": "70"})
    assert "助詞-準体助詞" in done.stdout
    assert "助詞,接続助詞" in done.stdout
    assert max(map(width, done.stdout.splitlines())) <= 70


def test_sentences_as_json_and_one_that_is_too_long():
    done = compare(*PAIR, "-f", "json", "--max-chars", "5", SENTENCE, "ＡＢ猫")
    failed, record = records(done)
    assert done.returncode == 2
    assert "the limit is 5" in failed["error"]
    cuts = [
        {"words": ["ＡＢ"], "segmenters": ["script"]},
        {"words": ["Ａ", "Ｂ"], "segmenters": ["chars"]},
    ]
    assert record["differences"] == [{"text": "ＡＢ", "start": 0, "end": 2, "cuts": cuts}]


def test_a_parser_past_its_limit_still_shows_its_words():
    done = compare("-s", "unidic", "-s", "chars", "--max-tokens", "12", SENTENCE)
    assert done.returncode == 2
    assert "10 parses" in done.stdout
    assert "past a limit" in done.stdout
    assert "chars: The sentence has 16 tokens" in done.stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file(write, jobs):
    path = write("text.txt", "東京の猫と犬\n\n東京へ\n猫だ\n猫\n")
    script, chars = records(compare(*PAIR, "-i", path, "-f", "json", "-j", jobs))
    assert (script["sentences"], script["words"], chars["words"]) == (4, 10, 12)
    (agreement,) = script["agreements"]
    assert agreement == {"segmenter": "chars", "f1": 100 * 16 / 22, "same_sentences": 50}
    (commonest,) = script["disagreements"]
    assert (commonest["text"], commonest["count"], commonest["example"]) == ("東京", 2, "東京へ")
    assert script["coverage"] is None
    assert "f1" not in script


def test_coverage_and_unknown_words_go_on_past_a_bad_line():
    done = compare("-s", "lexicon", stdin="飛行機で行く\n\0\nほげで行く\n")
    assert done.returncode == 2
    assert "<stdin>:2" in done.stderr
    assert done.stdout.splitlines()[2].split()[:4] == ["lexicon", "6", "16.7%", "50.0%"]


def test_each_shows_the_sentences_of_a_file():
    assert compare(*PAIR, "--each", stdin="京都だ\n東京\n").stdout.count("script  ") == 2


def _conllu(words):
    rows = (f"{n}\t{w}\t_\t_\t_\t_\t0\t_\t_\tSpaceAfter=No\n" for n, w in enumerate(words, 1))
    return f"# text = {''.join(words)}\n{''.join(rows)}\n"


def _knp(words):
    rows = (f"{word} {word} {word} 名詞 6 普通名詞 1 * 0 * 0 NIL\n" for word in words)
    return f"# S-ID:1\n* -1D\n+ -1D\n{''.join(rows)}EOS\n"


@pytest.mark.parametrize("layout", [" ".join, _conllu, _knp])
def test_gold(write, layout):
    path = write("gold", layout(["東京", "大学", "の", "猫"]))
    script, chars = records(compare(*PAIR, "--gold", path, "-f", "json"))
    assert script["segmenter"] == "script"
    assert [round(script[key], 1) for key in ("precision", "recall", "f1")] == [66.7, 50, 57.1]
    assert [round(chars[key], 1) for key in ("precision", "recall", "f1")] == [33.3, 50, 40]


def test_gold_in_a_language_with_spaces_keeps_them(write):
    (summary,) = compare_gold(write("gold", "the cat sleeps\n"), ["whitespace"]).segmenters
    assert summary.score.f1 == 100


def test_user_dict(write):
    done = compare(
        "-s", "unidic", "-s", "script", "--user-dict", write("u.csv", UNIDIC_ROW), "ほげ丸"
    )
    assert "ほげ丸 (unidic)" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--gold", "gold.txt", "猫"], "Leave out SENTENCE"),
        (["--gold", "none.txt"], "none.txt: Cannot read"),
        (["-s", "sudachi", "猫"], "Did you mean 'sudachi-"),
        ([], "no sentences"),
    ],
)
def test_bad_usage(arguments, message):
    done = compare(*PAIR, *arguments)
    assert done.returncode == 2
    assert message in done.stderr


def test_the_progress_bar_is_only_on_a_terminal(write):
    arguments = ["compare", "-g", "japanese-basic", *PAIR, "-i", write("text.txt", "猫だ\n" * 3)]
    env = {**os.environ, "TERM": "xterm"}
    with pexpect.spawn(JCKY[0], [*JCKY[1:], *arguments], env=env, encoding="utf-8") as child:
        for expected in ("Comparing", "3/3", "3 sentences"):
            child.expect_exact(expected)
    assert run(*arguments).stderr == ""


def test_control_characters_do_not_act():
    for done in (compare(*PAIR, "--tags", HOSTILE), compare(*PAIR, stdin=HOSTILE)):
        assert "\\x1b" in done.stdout
        assert "\x1b" not in done.stdout


def test_the_library():
    found = compare_sentence("飛行機で行く", [Parser("japanese-basic"), "script+chars"])
    assert [each.count for each in found.segmentations] == [2, None]
    assert found.differences[0].cuts == (
        Cut(("飛行", "機"), ("unidic",)),
        Cut(("飛", "行", "機"), ("script+chars",)),
        Cut(("飛行機",), ("script+chars",)),
    )
    assert compare_corpus(["猫だ"], ["script", "chars"]).agreements[0].f1 == 100


def test_the_page_lines_words_up(visit):  # noqa: F811
    done = compare("-s", "unidic", "-s", "script+lexicon", "-f", "html", SENTENCE)
    page = visit(done.stdout)
    assert page.locator(".count").all_inner_texts() == ["10 parses", "10 parses"]
    whole, first, last = (
        page.locator(".cuts").get_by_text(word, exact=True).first.bounding_box()
        for word in ("飛行機", "飛行", "機")
    )
    assert whole["x"] == first["x"]
    assert whole["x"] + whole["width"] == pytest.approx(last["x"] + last["width"])


def test_text_stays_text_on_the_page(visit):  # noqa: F811
    shown = HOSTILE.replace("\x1b", "\\x1b")
    page = visit(compare(*PAIR, "-f", "html", "--tags", HOSTILE).stdout)
    assert page.locator("h2").inner_text() == shown
    page = visit(compare(*PAIR, "-f", "html", stdin=HOSTILE).stdout, "summary.html")
    assert page.locator("mark").first.inner_text() == "script"
    assert page.locator("script").count() == 0


def test_gold_may_be_mecabs_output_in_folders(write, tmp_path):
    mecab = "".join(
        f"{word}\t名詞,一般,*,*,*,*,*\n" for word in ["犬", "が", "水", "を", "飲む", "。"]
    )
    write("gold/1.mecab", f"{mecab}EOS\n壊れた行\nEOS\n")
    write("more", f"{mecab}EOS\n")
    options = ("--no-parse", "-s", "unidic", "--gold", "gold", "--gold", "more", "-o", "c.json")
    done = run("compare", *options, cwd=tmp_path)
    record = json.loads((tmp_path / "c.json").read_text())
    assert [record[key] for key in ("sentences", "words", "f1", "damaged")] == [2, 12, 100, 1]
    assert (done.returncode, "1.mecab:8: " in done.stderr) == (2, True)
    assert compare_gold(tmp_path / "gold", ["unidic"]).damaged == 1


def test_output_goes_to_a_file_that_is_no_input(write, tmp_path):
    source = write("in.txt", "東京に行く\n")
    options = ("compare", "--no-parse", "-s", "unidic", "-s", "script", "--each", "-i", source)
    done = run(*options, "-o", tmp_path / "c.html")
    assert (done.returncode, done.stdout) == (0, "")
    assert (tmp_path / "c.html").read_text() == run(*options, "-f", "html").stdout
    assert "which is an input" in run(*options, "-o", source).stderr


@pytest.mark.parametrize(
    ("name", "module", "advice"),
    [
        ("sudachi-a", "sudachidict_core", '--no-deps "sudachidict-core'),
        ("janome", "janome", "--force-reinstall janome"),
        ("ipadic", "ipadic", "--force-reinstall ipadic"),
    ],
)
def test_an_analyser_that_cannot_start_gets_one_line(write, tmp_path, name, module, advice):
    need(name)
    write(f"{module}/__init__.py", "")  # found before the real package, and empty
    options = ("--no-parse", "-s", name, "-s", "unidic", "-f", "json", "東京に行く")
    done = run("compare", *options, env={"PYTHONPATH": str(tmp_path)})
    (line,) = done.stderr.splitlines()
    assert f"'{name}' is installed but cannot start" in line
    assert advice in line
    assert [each["segmenter"] for each in records(done)[0]["segmentations"]] == ["unidic"]
    assert done.returncode == 0


@pytest.mark.skipif("GINZA_PYTHON" not in os.environ, reason="set GINZA_PYTHON")
def test_the_sudachi_that_ginza_installs_works():
    command = [os.environ["GINZA_PYTHON"], "-m", "jcky", "tokenize", "-s", "sudachi-c", "東京都へ"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    if "No module named" in done.stderr:
        pytest.skip('run `pip install ".[segmenters]"` in the environment of GINZA_PYTHON')
    assert [line.split()[0] for line in done.stdout.splitlines()[1:]] == ["東京都", "へ"]


def test_no_segmenter_is_chosen_if_nothing_parses():
    need("ipadic")
    arguments, line = ("-s", "unidic", "-s", "ipadic"), "ユーチューブをを見た。\n"
    assert compare(*arguments, stdin=line).stdout.startswith("No sentence has a parse with any")
    choice = compare(*arguments, "--no-parse", stdin=line).stdout.splitlines()[0]
    assert choice == "Choose unidic for this text: the fewest unknown words, 0 of 7 (0.0%)."
