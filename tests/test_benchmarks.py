"""What the benchmarks do without their corpora. Nothing here is timed."""

import pytest

from tests.support import ROOT

measuring = pytest.importorskip("benchmarks.measuring", reason="benchmarks need Unix")


@pytest.mark.parametrize("folder", ["", "no-such-folder"])
def test_a_benchmark_without_its_corpora_does_not_exit_with_0(folder, monkeypatch, capsys):
    monkeypatch.setenv("JCKY_CORPORA", folder)
    with pytest.raises(SystemExit) as stop:
        measuring.corpora()
    assert stop.value.code == 2 and "set JCKY_CORPORA" in capsys.readouterr().err


def test_no_benchmark_looks_for_the_corpora_by_itself():
    sources = {path.name: path.read_text("utf-8") for path in ROOT.glob("benchmarks/*.py")}
    readers = [name for name, text in sources.items() if '"JCKY_CORPORA"' in text]
    assert readers == ["measuring.py"]
