from pathlib import Path

import pytest

import jcky
from jcky.workbench import apply_fix, explain, undo_fix

RULES = "rules:\n  S: N が V\n"


def applied(path, sentence, **options):
    parser = jcky.Parser(path)
    fix = explain(parser, sentence, fixes=1).fixes[0]
    change = apply_fix(parser.grammar, fix, **options)
    assert jcky.Parser(change.path).parse(sentence).count == fix.count
    return change


@pytest.mark.parametrize(
    ("before", "sentence", "old", "new"),
    [
        (RULES + "lexicon:\n  N: [犬]  # pets\n  V: 走る\n", "猫が走る", "[犬]", "[犬, 猫]"),
        (RULES + "lexicon: {N: 犬, V: 走る}\n", "猫が走る", "犬", "[犬, 猫]"),
        (RULES + "lexicon:\n  N:\n    - 犬\n  V: 走る\n", "猫が走る", "犬\n", "犬\n    - 猫\n"),
        (RULES + "lexicon:\n  N: 犬\n  V: 走る", "犬走る", "N が V", "[N が V, N V]"),
        (RULES + "  N: 犬\n  V: 走る", "猫が走る", "走る", "走る\nlexicon:\n  N: [猫]\n"),
        (
            "lexicon:\n    N: 犬\n\n# Phrases\n" + RULES,
            "犬が走る",
            "N: 犬\n",
            "N: 犬\n    V: [走る]\n",
        ),
    ],
)
def test_one_line_changes(write, before, sentence, old, new):
    path = write("g.yaml", before)
    applied(path, sentence)
    assert Path(path).read_text("utf-8") == before.replace(old, new)


@pytest.mark.parametrize("codec", ["cp932", "utf-8-sig", "utf-16"])
def test_encoding_and_line_endings_stay_and_undo_gives_back_every_byte(write, codec):
    before = "# 文法です\r\nS → N が V\r\nN → 犬\r\nV → 走る"
    path = write("g.txt", before.encode(codec))
    change = applied(path, "猫が走る")
    assert Path(path).read_bytes() == before.replace("犬", "犬\r\nN → 猫").encode(codec)
    undo_fix(change)
    assert Path(path).read_bytes() == before.encode(codec)


def test_a_character_that_cp932_writes_in_two_ways_keeps_its_bytes(write):
    def stored(text):
        return text.encode("cp932").replace("髙".encode("cp932"), b"\xfb\xfc")

    before = "# 髙橋さんの文法です\n" + RULES + "lexicon:\n  N: [髙橋, 犬]\n  V: 走る\n"
    assert stored(before) != before.encode("cp932")
    path = write("g.yaml", stored(before))
    applied(path, "猫が走る")
    assert Path(path).read_bytes() == stored(before.replace("犬", "犬, 猫"))


def test_file_that_includes_a_bundled_grammar_gets_a_new_section(write):
    path = write("g.yaml", "include: japanese-basic")
    applied(path, "猫が行く")
    assert (
        Path(path).read_text("utf-8") == "include: japanese-basic\nlexicon:\n  CommonNoun: [猫]\n"
    )


def test_bundled_grammar_gets_a_new_file_that_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    change = applied("japanese-basic", "猫が行く")
    assert (change.path, change.before) == ("my-japanese-basic.yaml", None)
    with pytest.raises(jcky.InputError, match="exists already"):
        applied("japanese-basic", "犬が行く")
    undo_fix(change)
    assert not list(tmp_path.iterdir())


def test_new_file_elsewhere_keeps_the_start_symbol(write, tmp_path):
    path = write("my rules/g.txt", "文 → 名詞 走る\n名詞 → 犬")
    change = applied(path, "猫走る", new_file=str(tmp_path / "new.yaml"))
    assert change.after.decode().startswith("include: 'my rules/g.txt'\nstart: 文\n")


def test_undo_leaves_a_file_that_was_edited_since(write):
    path = write("g.yaml", RULES + "lexicon:\n  N: 犬\n  V: 走る\n")
    change = applied(path, "猫が走る")
    write("g.yaml", change.after + b"# mine\n")
    with pytest.raises(jcky.InputError, match="has changed"):
        undo_fix(change)
    assert Path(path).read_bytes().endswith(b"# mine\n")


def test_fix_that_the_encoding_cannot_hold_changes_nothing(write):
    before = "# これは文法です\nS → N 走る\nN → 犬\n".encode("cp932")
    path = write("g.txt", before)
    with pytest.raises(jcky.InputError, match="cp932"):
        applied(path, "한글走る")
    assert Path(path).read_bytes() == before


@pytest.mark.parametrize(
    ("before", "line"),
    [
        ("S -> N V;\nN -> cats;\nV -> sleep;\n", "N -> birds;"),
        ("S -> N V ; 1.0\nN -> cats ; 1.0\nV -> sleep ; 1.0\n", "N -> birds ; 1"),
        (
            "s --> n(X, _), v(X).\nn(pl, _) --> [cats].\nv(pl) --> [sleep].\n",
            "n(pl, _) --> ['birds'].",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*read as weights")
def test_the_new_line_is_written_as_the_others_are(write, before, line):
    path = write("g.txt", before)
    applied(path, "birds sleep")
    assert Path(path).read_text("utf-8").splitlines()[2] == line


def test_no_line_is_added_that_would_change_how_the_others_are_read(write):
    with pytest.raises(jcky.InputError, match="Add the fix in your editor"):
        applied(write("g.txt", "1. S -> N V\n2. N -> cats\n3. V -> sleep\n"), "birds sleep")
