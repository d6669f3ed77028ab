import pytest

from jcky.cli import lockstep
from jcky.cli.lockstep import GROUP_SIZE, in_lockstep
from tests.support import records, run


def output(name, steps, log):
    for step in range(steps):
        log.append(f"{name}{step}")
        yield None
    yield name
    log.append(f"{name} goes on")
    yield "."


def test_each_step_is_taken_for_all_and_the_pieces_come_in_order():
    log = []
    outputs = in_lockstep([output("a", 2, log), output("b", 0, log), output("c", 3, log)])
    assert ["".join(pieces) for pieces in outputs] == ["a.", "b.", "c."]
    assert log == ["a0", "c0", "a1", "c1", "c2", "a goes on", "b goes on", "c goes on"]


def test_when_time_is_up_the_sentences_are_finished_one_by_one(monkeypatch):
    monkeypatch.setattr(lockstep, "_MOST_SECONDS", -1)
    log = []
    outputs = in_lockstep([output("a", 2, log), output("b", 1, log)])
    assert ["".join(pieces) for pieces in outputs] == ["a.", "b."]
    assert log == ["a0", "a1", "a goes on", "b0", "b goes on"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file_gives_what_a_pipe_gives_and_an_error_loses_nothing_before_it(jobs, write):
    text = "猫が魚を食べた。\nを猫が\n犬\0\n" * (GROUP_SIZE // 2)
    piped = run("parse", "-f", "json", "-n", 1, stdin=text)
    path = write("in.txt", text)
    read = run("parse", "-f", "json", "-n", 1, "-j", jobs, "-i", path, "-i", path + "-none")
    assert [each["status"] for each in records(read)[-3:]] == ["parsed", "rejected", "error"]
    assert read.stdout == piped.stdout
    assert read.returncode == 2 and "none" in read.stderr.splitlines()[-1]
