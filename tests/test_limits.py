import os
import pickle
import subprocess

import pytest

import jcky
from jcky import limits
from jcky.grammar import regexes
from jcky.grammar.reading import linking
from jcky.workbench import explain, narrow
from tests.support import JCKY, parser_for, records, run

AMBIGUOUS = "S -> S S | a"


class Ticking:
    """A clock that stands still until it is told to run, and then gains a second at each look."""

    now, running = 0.0, False

    def monotonic(self):
        self.now += self.running
        return self.now


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(limits, "time", ticking := Ticking())
    return ticking


@pytest.mark.parametrize(
    ("given", "text", "message"),
    [
        ({}, "a" * 10_001, "limit is 10,000.*--max-chars"),
        ({}, "a " * 301, "limit is 300.*--max-tokens"),
        ({"characters": 10**9}, "a" * 200_001, "limit is 200,000"),
        ({"characters": 10**9}, "a" + " " * 70_000 + "a", "spaces in a row"),
        ({"seconds": 1e-9}, "a " * 50, "--max-seconds"),
    ],
    ids=range(5),
)
def test_a_sentence_past_a_limit_is_refused_by_name(given, text, message):
    with pytest.raises(jcky.LimitError, match=message):
        parser_for(AMBIGUOUS, limits=jcky.Limits(**given)).parse(text)


@pytest.mark.parametrize("value", [0, -1, float("nan"), "3", None])
def test_a_limit_is_a_number_above_zero(value):
    with pytest.raises(jcky.InputError, match="above 0"):
        jcky.Limits(seconds=value)


@pytest.mark.parametrize("sentence", [b"a", None, 3])
def test_what_is_no_text_is_refused(sentence):
    with pytest.raises(jcky.InputError, match="Pass a string"):
        parser_for(AMBIGUOUS).parse(sentence)


@pytest.mark.parametrize(
    ("ending", "step"),
    [
        ("", lambda parser, result: result.best()),
        ("", lambda parser, result: narrow(result, require="[NP 猫の猫]")),
        ("", explain),
        ("をがを「", lambda parser, result: result.partial()),
        ("をがを「", explain),
    ],
)
def test_the_time_limit_holds_after_parsing(ending, step, clock):
    parser = jcky.Parser("japanese", limits=jcky.Limits(seconds=5))
    result = parser.parse("猫の" * 40 + "猫" + ending)
    clock.running = True
    with pytest.raises(jcky.LimitError, match="5 seconds"):
        step(parser, result)


def test_a_result_that_is_kept_does_not_expire(clock):
    result = jcky.Parser("japanese").parse("猫の" * 40 + "猫")
    clock.now += 1000
    assert result.best() and pickle.loads(pickle.dumps(result)).count == result.count


def test_a_batch_goes_on_after_a_sentence_that_takes_too_long(write):
    arguments = ("-g", write("g.txt", AMBIGUOUS), "--max-seconds", 0.5, "--max-tokens", 2000)
    done = run("parse", *arguments, "-f", "json", stdin="a " * 2000 + "\na")
    assert [record["status"] for record in records(done)] == ["error", "parsed"]


def test_a_catastrophic_regex_is_stopped(monkeypatch):
    monkeypatch.setattr(regexes, "MAX_SECONDS", 0.05)
    parser = parser_for("lexicon:\n  S: {regex: '(a|aa|a.)+(?<=b)'}")
    assert parser.parse("aaab").parsed
    with pytest.raises(jcky.LimitError, match="regex"):
        parser.parse("a" * 200)


def test_a_regex_with_huge_counts_is_refused():
    with pytest.raises(jcky.GrammarError, match="limit of 100,000"):
        jcky.read_grammar("lexicon:\n  S: {regex: '((a{999}){999}){999}'}")


def test_a_huge_grammar_file_is_refused(write):
    with pytest.raises(jcky.GrammarError, match="limit of 20 MB"):
        jcky.load_grammar(write("g.cfg", b"#" * 20_000_001))


@pytest.mark.parametrize("text", ["S -> a | b\nS -> c | d", "lexicon:\n  S: [a, b, c, d]"])
def test_too_many_rules_are_refused(text, monkeypatch):
    monkeypatch.setattr(linking, "MAX_RULES", 3)
    with pytest.raises(jcky.GrammarError, match="limit of 3 rules"):
        jcky.read_grammar(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> " + "a " * 1001, "1,000 symbols"),
        ("S -> " + "a" * 1001, "1,000 characters"),
        ("S -> b a? a? a? a? a? a? a? a? a? a? a? a?\n" * 50, "200,000 rules"),
    ],
    ids=range(3),
)
def test_rules_that_are_too_large_are_refused(text, message):
    with pytest.raises(jcky.GrammarError, match=f"limit of {message}"):
        parser_for(text)


def test_a_bracket_that_nests_too_deep_is_refused():
    with pytest.raises(jcky.InputError, match="limit of 10,000"):
        narrow(parser_for(AMBIGUOUS).parse("a"), require="[S " * 10_001)


def test_a_nul_in_a_command_of_the_repl_is_refused():
    done = run("-g", "baaba", stdin="ab\n:save a\0b\n:grammar a\0\n")
    assert done.stderr.count("is a NUL") == 2


WRITERS = [
    ("parse", "baaba"),
    ("tokenize", "baaba"),
    ("explain", "baaba"),
    ("cnf",),
    ("generate",),
    ("check",),
    ("parse", "--help"),
]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("arguments", [*((*a, "-g", "baaba") for a in WRITERS), ("--help",)])
def test_a_closed_pipe_is_quiet_and_a_full_disk_is_an_error(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed, open("/dev/full", "wb") as full:
        quiet, failed = (
            subprocess.run([*JCKY, *arguments], stdout=target, stderr=subprocess.PIPE)
            for target in (closed, full)
        )
    assert quiet.stderr == b""
    assert failed.returncode == 2
    assert failed.stderr == b"Error: Cannot write: No space left on device.\n"
