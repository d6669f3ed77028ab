import contextlib
import sys

from jcky import processes


def test_a_pool_has_at_most_61_workers_on_windows(monkeypatch):
    sizes = []

    def pool(work, jobs):
        sizes.append(jobs)
        return contextlib.nullcontext()

    monkeypatch.setattr(processes, "_pool", pool)
    monkeypatch.setattr(processes, "_usable_cores", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    for jobs in (0, 200, 8):
        list(processes.ordered_map(str, [], jobs))
    assert sizes == [61, 61, 8]
