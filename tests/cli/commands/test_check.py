from tests.support import records, run


def test_finding_has_file_and_line(write):
    path = write("g.yaml", "rules:\n  S: [Nominal, Nomnal が]\n  Nominal: 猫\n")
    done = run("check", "-g", path)
    assert done.returncode == 1 and done.stdout.startswith(f"{path}:2: typo: 'Nomnal'")


def test_sound_grammar_passes():
    done = run("check", "-g", "english")
    assert (done.returncode, done.stdout) == (0, "english: no findings.\n")


def test_published_japanese_grammar(reference):
    options = ("-g", reference / "japanese-basic.txt", "--start", "S,S_ques,S_inform")
    (report,) = records(run("check", *options, "-f", "json"))
    assert {(finding["kind"], finding["subject"]) for finding in report["findings"]} == {
        ("repeated", "PP -> Nominal Postposition"),
        ("unreachable", "NP"),
        ("unreachable", "DatNP"),
        ("unreachable", "DatPart"),
    }
