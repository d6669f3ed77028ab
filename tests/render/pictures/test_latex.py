import re
import subprocess

import pytest

from jcky.render.formats import Failure, View, find_format
from jcky.text.characters import visible
from tests.render.cases import (
    AGREEMENT,
    HOSTILE,
    LONG,
    REJECTED,
    SHORT,
    basic,
    document,
    hostile_result,
    needs,
)
from tests.support import parser_for

LETTERS = ["α線", "βДж", "șțăéñøłő", "①→※"]
PACKAGES = ("standalone.cls", "forest.sty", "HaranoAjiMincho-Regular.otf")


def test_the_forest_has_the_brackets_of_each_parse():
    result = basic().parse(LONG)
    forests = re.findall(r"^  (\[.*?)\n\\end\{forest", document("latex", result), re.M | re.S)
    brackets = [" ".join(re.sub(r"\[\{(\w+)\}\]", r"\1", forest).split()) for forest in forests]
    assert [re.sub("[{}]", "", each) for each in brackets] == list(map(str, result.trees()))


@pytest.mark.parametrize(
    ("engine", "japanese"),
    [
        pytest.param(engine, package, marks=needs(engine, "kpsewhich", "pdftotext"))
        for engine, package in (("xelatex", "xeCJK.sty"), ("lualatex", "luatexja.sty"))
    ],
)
def test_it_compiles_and_hostile_words_stay_text(engine, japanese, tmp_path):
    if subprocess.run(["kpsewhich", japanese, *PACKAGES], capture_output=True).returncode:
        pytest.skip(f"TeX lacks one of {japanese}, {', '.join(PACKAGES)}")
    latex, view = find_format("latex"), View(chart=True, partial=True, features=True, limit=1)
    results = [
        hostile_result()[1],
        basic().parse(SHORT),
        basic().parse(REJECTED),
        parser_for(AGREEMENT).parse("sheep slept"),
        parser_for(f"S -> A {' '.join(map(repr, LETTERS))}\nA -> ε").parse(LETTERS),
    ]
    pieces = [piece for result in results for piece in latex.result(result, view)]
    pieces += latex.failure(Failure(" ".join(HOSTILE), "Too long."))
    source = "".join([*latex.header(view), *pieces, *latex.footer(view)])
    (tmp_path / "trees.tex").write_text(source, "utf-8")
    command = [engine, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "trees"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert "Missing character" not in (tmp_path / "trees.log").read_text("utf-8", "replace")
    text = subprocess.check_output(["pdftotext", "-raw", "trees.pdf", "-"], cwd=tmp_path).decode()
    chart, tree, _, short, verdict, _, partial, _, features, _, letters, error, _ = text.split("\f")
    for page, copies in ((chart, 3), (tree, 2)):
        assert [word for word in HOSTILE if page.count(visible(word)) < copies] == []
    assert {"私", "手紙", "NomNP"} < set(short.split())
    assert "Rejected" in verdict
    assert "not a parse" in partial
    assert "num=sg" in features
    assert [word for word in LETTERS if word not in "".join(letters.split())] == []
    assert "Too long." in error
