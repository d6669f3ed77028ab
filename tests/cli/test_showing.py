"""What the command line says of options that a format ignores."""

import pytest

import jcky
from jcky.cli.showing import FORMATS_SHOWING, ignored_option_remarks
from jcky.render.formats import FORMATS, View, find_format
from tests.support import parser_for, run

# The formats that show a thing whether or not it is asked for.
UNASKED = {"bunsetsu": {"conllu", "html", "bunsetsu", "cabocha"}, "chart": {"html"}}


@pytest.fixture(scope="module")
def results():
    return jcky.Parser("japanese").parse("猫が走る。"), parser_for("S -> 'a' 'b'").parse("a b")


@pytest.mark.parametrize("option", FORMATS_SHOWING)
def test_there_is_a_remark_exactly_where_an_option_does_nothing(results, option):
    view = View(**{option: True})
    for name in FORMATS:
        document = find_format(name).document
        changes = any("".join(document(r, view)) != "".join(document(r, View())) for r in results)
        is_shown = changes or name in UNASKED.get(option, ())
        assert bool(ignored_option_remarks(name, view)) != is_shown, name


def test_a_table_of_arguments_shows_them():
    assert ignored_option_remarks("csv", View(arguments=True, rows="arguments")) == []


def test_the_format_bunsetsu_shows_who_does_what(results):
    *arrows, predicate, argument = results[0].render("bunsetsu", arguments=True).splitlines()
    assert arrows == results[0].render("bunsetsu").splitlines()
    assert predicate == "走る" and argument.startswith("  が  猫  ")


@pytest.mark.parametrize(("command", "name"), [("parse", "--arguments"), ("repl", ":arguments")])
def test_the_warning_comes_once_and_leaves_the_status(command, name):
    options = ("-g", "japanese-basic", "-f", "penn", "--arguments")
    done = run(command, *options, stdin="本を読む\n本を読む\n")
    assert done.returncode == 0 and done.stdout.count("読む") == 2
    assert done.stderr.count(f"The format penn ignores {name}.") == 1
