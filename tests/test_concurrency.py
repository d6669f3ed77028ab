"""One parser in threads, in other processes and on a cluster."""

import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import jcky
from jcky.segment.catalogue import installed_analysers
from jcky.workbench.suite_files import read_cases
from tests.support import ROOT, parser_for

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


def test_a_parser_runs_on_a_local_dask_cluster(parser, expected):
    distributed = pytest.importorskip("distributed", reason="needs the extra dev")
    cluster = partial(distributed.LocalCluster, host="127.0.0.1", dashboard_address=None)
    with cluster(n_workers=2, threads_per_worker=2) as local, distributed.Client(local) as client:
        shared = client.scatter(parser, broadcast=True)
        found = client.map(lambda text, parser: parser.parse(text).best(), TEXTS, parser=shared)
        assert list(map(str, client.gather(found))) == [best for _, best, _, _ in expected]
