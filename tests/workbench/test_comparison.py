from collections import Counter

import pytest

from jcky.segment.token import plain_token
from jcky.workbench.comparison import corpus


class Machine:
    """A clock that only segmenters move, and a cache that they share."""

    def __init__(self):
        self.now, self.cached, self.calls = 0.0, set(), Counter()


class Costly:
    def __init__(self, name, seconds, machine):
        self.name, self.seconds, self.machine = name, seconds, machine

    def segment(self, text):
        machine = self.machine
        machine.calls[self.name] += 1
        is_disturbed = text not in machine.cached or machine.calls.total() % 97 == 0
        machine.now += self.seconds * len(text) * (5 if is_disturbed else 1)
        machine.cached.add(text)
        return [plain_token(text, 0, len(text))]


@pytest.fixture
def machine(monkeypatch):
    machine = Machine()
    monkeypatch.setattr(corpus, "clock", lambda: machine.now)
    return machine


def speeds(texts, segmenters):
    found = corpus.compare_corpus(texts, segmenters).segmenters
    return {each.segmenter: each.segmenting_speed for each in found}


@pytest.mark.parametrize("order", [list, reversed])
def test_speeds_leave_out_warming_up_and_pauses_in_any_order(machine, order):
    segmenters = order([Costly("quick", 1e-5, machine), Costly("slow", 2e-5, machine)])
    found = speeds([f"{number:05}" for number in range(300)], segmenters)
    assert found == pytest.approx({"quick": 20_000, "slow": 10_000})


def test_a_long_file_is_sampled_throughout_and_a_slow_segmenter_is_timed_only_twice(machine):
    found = speeds(["a"] * 1000 + ["a" * 9] * 1000, [Costly("slow", 0.01, machine)])
    assert found["slow"] == pytest.approx(20, rel=0.1)
    assert machine.calls["slow"] == 2000 + 2 * 300


def test_no_sentences_have_no_speed():
    assert speeds([], ["chars"]) == {"chars": None}
