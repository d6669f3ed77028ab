import warnings

import pytest

import jcky
from jcky.grammar.bundled import own_rules
from jcky.workbench.copying import copy_grammar
from tests.support import run


def test_copy_ranks_as_the_original_and_has_no_warning_until_a_line_earns_one(tmp_path):
    main, *_ = copy_grammar("japanese", str(tmp_path))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        copy = jcky.Parser(main)
    assert copy.grammar.model.startswith(str(tmp_path)) and not own_rules(copy.grammar)
    best, original = (p.parse("友達と京都へ行く。").best() for p in (copy, jcky.Parser()))
    assert (best, best.score) == (original, original.score)
    with (tmp_path / "japanese" / "nouns.yaml").open("a", encoding="utf-8") as file:
        file.write("  Extra: {lemma: 勉強する}\n")
    with pytest.warns(jcky.GrammarWarning, match="勉強する"):
        jcky.Parser(main)


def test_one_file_in_the_way_stops_the_whole_copy(write, tmp_path):
    write("japanese/nouns.yaml", "mine")
    with pytest.raises(jcky.InputError, match=r"nouns\.yaml: The file exists"):
        copy_grammar("japanese", str(tmp_path))
    assert [p.read_text() for p in tmp_path.rglob("*") if p.is_file()] == ["mine"]


def test_command(tmp_path):
    done = run("grammars", "english", "--copy", "new folder", cwd=tmp_path)
    assert "Copied 1 file." in done.stdout and (tmp_path / "new folder" / "english.yaml").is_file()
    assert run("grammars", "--copy", "x", cwd=tmp_path).returncode == 2
