import re
import subprocess
import sys

from jcky.render.terminal.cells import width
from tests.support import records, run

BASIC = ("-g", "japanese-basic")
AMBIGUOUS = "東京まで飛行機で旅行する"


def test_rejection_in_text():
    done = run("explain", *BASIC, "英語を分かる", "猫が行く")
    assert done.returncode == 1
    assert "needs Verb where [GaVerb 分かる] stands" in done.stdout
    assert "reading: ネコ" in done.stdout and "CommonNoun: [猫]" in done.stdout
    assert "(japanese-basic.yaml:" in done.stdout and "/japanese-basic" not in done.stdout


def test_json_has_a_line_for_each_sentence():
    done = run("explain", *BASIC, "-f", "json", stdin=f"本を村上さんが書く\n{AMBIGUOUS}\na\0\n")
    rejected, parsed, error = records(done)
    assert [phrase["labels"][0] for phrase in rejected["phrases"]] == ["AccNP", "S"]
    assert set(rejected["near_misses"][0]["location"]) == {"file", "line"}
    assert parsed["choices"][0]["sides"][0] == {
        "rule": "S -> PP S",
        "bracket": "[S [PP 東京まで] [S 飛行機で旅行する]]",
        "count": 2,
        "best": False,
    }
    assert [r["status"] for r in (rejected, parsed, error)] == ["rejected", "parsed", "error"]
    assert done.returncode == 2


def test_require_and_forbid():
    options = ("--require", "[VP 飛行機で旅行する]", "--forbid", f"[VP {AMBIGUOUS}]")
    assert "Accepted: 1 parse." in run("explain", *BASIC, AMBIGUOUS, *options).stdout
    assert "not in the sentence" in run("explain", *BASIC, "行く", "--forbid", "[PP 東京へ]").stderr


def test_unmet_expectation_fails_even_if_the_sentence_parses():
    assert run("explain", *BASIC, "本を読む", "--expect", "[S [VP 本を読む]]").returncode == 0
    assert run("explain", *BASIC, "本を読む", "--expect", "[S [AccNP 本を] 読む]").returncode == 1


def test_bad_bracket_is_refused_once():
    done = run("explain", *BASIC, "行く", "行く", "--require", "[S 行く")
    assert (done.returncode, done.stdout, done.stderr.count("never closed")) == (2, "", 1)


def test_control_characters_stay_text():
    assert "\x1b" not in run("explain", "-g", "english", "a\x1b[31mb gave").stdout


def test_parse_gives_the_reason():
    assert "Nothing joins AccNP + GaVerb" in run("parse", *BASIC, "英語を分かる").stdout
    rejected, parsed = records(run("parse", *BASIC, "-f", "json", "英語を分かる", "行く"))
    assert rejected["reason"].startswith("Nothing joins") and "reason" not in parsed


def test_accepted_sentence_does_not_load_the_workbench():
    command = [sys.executable, "-X", "importtime", "-m", "jcky", "parse", *BASIC, "行く"]
    imported = subprocess.run(command, capture_output=True, check=True).stderr
    assert b"jcky.parser" in imported
    assert re.findall(rb"jcky\.workbench\.(\w+)", imported) == [b"setup"]  # the shared options


def test_the_cause_and_the_advice_fit_a_small_screen():
    sentence = (
        "政府は来年度の予算案について、与党との協議を経て今月中に閣議決定する方針を固めった。"
    )
    lines = run("explain", sentence).stdout.partition("Fewest phrases:")[0].splitlines()
    assert "mistake" in lines[1] and lines[3] == "Correction 1: 固めった → 固めた"
    assert sum(width(line) // 80 + 1 for line in lines) < 24
    assert not any("after=" in line for line in lines)


def test_json_has_the_cause_and_the_corrections():
    wrong, lacking, fine = records(
        run("explain", *BASIC, "-f", "json", "英語を分かる", "猫が行く", "行く")
    )
    assert [each["cause"] for each in (wrong, lacking, fine)] == ["sentence", "grammar", None]
    assert wrong["corrections"][0]["text"] == "英語が分かる" and wrong["corrections"][0]["why"]
    assert lacking["corrections"] == []


def test_the_sides_of_a_choice_show_their_probability_only_if_parses_are_ranked():
    ranked = run("explain", "私は母が作った料理を食べた。").stdout
    shares = [int(share) for share in re.findall(r"^  \d\. +[<>]?(\d+)%", ranked, re.M)]
    assert len(shares) > 1 and shares == sorted(shares, reverse=True)
    assert "%" not in run("explain", *BASIC, AMBIGUOUS).stdout
