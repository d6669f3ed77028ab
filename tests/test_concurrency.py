"""One parser in threads, in other processes and on a cluster."""

import json
import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import jcky
from jcky.segment.catalogue import installed_analysers
from jcky.workbench.suites.files import read_cases
from tests.support import ROOT, blocks, parser_for

TEXTS = [case.text for case in read_cases(str(ROOT / "samples" / "japanese.txt"), None)][::3]


def summary(result):
    best = result.best()
    return result.count, str(best), best and best.score, result.tokens


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser("japanese")


@pytest.fixture(scope="module")
def expected(parser):
    return [summary(parser.parse(text)) for text in TEXTS]


def test_threads_may_share_a_parser_while_its_caches_fill(expected):
    fresh, interval = jcky.Parser("japanese"), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            found = list(pool.map(lambda text: summary(fresh.parse(text)), TEXTS * 2))
    finally:
        sys.setswitchinterval(interval)
    assert found == expected * 2


def test_a_used_parser_goes_to_new_processes_and_its_results_come_back(parser, expected):
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert list(map(summary, pool.map(parser.parse, TEXTS))) == expected


@pytest.mark.parametrize(
    "segmenter", [*installed_analysers(), "chars", "script", "lexicon", "unidic+script"]
)
def test_a_parser_pickles_with_every_segmenter(segmenter):
    parser = jcky.Parser("japanese-basic", segmenter=segmenter)
    before = summary(parser.parse("本を書く"))
    assert before[0]
    assert summary(pickle.loads(pickle.dumps(parser)).parse("本を書く")) == before


def test_a_pickled_parser_needs_none_of_its_files(write, tmp_path):
    parser = jcky.Parser(write("g.yaml", "include: japanese"))
    data = pickle.dumps(parser)
    (tmp_path / "g.yaml").unlink()
    assert summary(pickle.loads(data).parse(TEXTS[0])) == summary(parser.parse(TEXTS[0]))


def test_a_limit_in_another_process_is_raised_here():
    parser = parser_for("S -> S S | a", limits=jcky.Limits(tokens=2))
    with multiprocessing.get_context("spawn").Pool(1) as pool, pytest.raises(jcky.LimitError):
        pool.apply(parser.parse, ["a a a"])


def test_the_manuals_script_runs_on_a_local_dask_cluster(expected, write, tmp_path):
    pytest.importorskip("distributed", reason="needs the extra dev")
    files = {name: text for _, name, text in blocks(ROOT / "docs" / "batches.md")}
    write("corpus.txt", "\n".join(TEXTS * 50))  # two partitions
    script = write("with_dask.py", files["with_dask.py"])
    printed = subprocess.check_output([sys.executable, script], cwd=tmp_path, timeout=300)
    assert json.loads(printed) == [count for count, *_ in expected] * 50
