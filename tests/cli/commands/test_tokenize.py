from rich.cells import cell_len

from tests.support import records, run

BASIC = ("tokenize", "-g", "japanese-basic")


def test_the_table_lines_up_under_the_fields_of_patterns():
    heading, first, second = run(*BASIC, "書いた").stdout.splitlines()
    assert " ".join(heading.split()) == "surface start end pos lemma base type form reading"
    assert " ".join(first.split()) == "書い 0 2 動詞-一般 書く 書く 五段-カ行 連用形-イ音便 カイ"
    column = heading.index("reading")
    assert cell_len(first.removesuffix("カイ")) == cell_len(second.removesuffix("タ")) == column


def test_json_has_offsets_into_the_text_as_typed():
    (record,) = records(run(*BASIC, "-f", "json", stdin=" ｶﾞﾗｽを\n"))
    assert [(t["surface"], t["start"], t["end"], t["lemma"]) for t in record["tokens"]] == [
        ("ｶﾞﾗｽ", 1, 5, "ガラス"),
        ("を", 5, 6, "を"),
    ]


def test_the_grammar_decides_the_cuts_unless_a_segmenter_is_named(write):
    command = ("tokenize", "-g", write("g.cfg", "S -> 'p.m.'"), "-f", "json", "p.m.")
    assert len(records(run(*command))[0]["tokens"]) == 1
    assert len(records(run(*command, "-s", "chars"))[0]["tokens"]) == 4


def test_a_bad_line_exits_2_and_the_rest_go_on():
    done = run(*BASIC, "-f", "json", stdin="猫\0\n犬\n")
    assert [record["text"] for record in records(done)] == ["猫\0", "犬"]
    assert done.returncode == 2
    assert "<stdin>:1: " in done.stderr


def test_control_characters_are_spelt_out():
    output = run(*BASIC, "猫\x1b[2J").stdout
    assert "\x1b" not in output and "\\x1b" in output


def test_a_second_segmenter_points_to_compare():
    done = run("tokenize", "-s", "unidic", "-s", "script", "猫")
    assert "jcky compare -s unidic -s script" in done.stderr
