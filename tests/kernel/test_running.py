"""Which code runs, and how the kernel is stopped."""

import os
import re
import shutil
import signal
import subprocess
import sys

import pytest

import jcky
from jcky.kernel.sources import SUFFIX
from tests.engines import needs_kernel
from tests.support import parser_for, records, run

HUGE = ["a"] * 2000  # over a billion edges
NO_LIMIT = jcky.Limits(tokens=10**5, characters=10**5)


def test_jcky_pure_is_named_by_the_version():
    assert "pure Python: JCKY_PURE" in run("--version", env={"JCKY_PURE": "1"}).stdout


@needs_kernel
@pytest.mark.parametrize(
    "source", ["kernel/table.pxi", "dependency/nodes.py", "dependency/nodes.pxd"]
)
def test_a_kernel_that_is_stale_or_damaged_is_not_used(source, tmp_path):
    package = tmp_path / "jcky"
    shutil.copytree(os.path.dirname(jcky.__file__), package)

    def described():
        code = "import jcky.dependency.cut as c, jcky.kernel as k; print(k.describe(), c.__file__)"
        return subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)

    assert described().startswith(f"compiled kernel {package / 'kernel' / 'built'}")
    text = (package / source).read_bytes()
    (package / source).write_bytes(text + b"\n")
    assert re.fullmatch(r".*source has changed.*cut\.py\n", described())
    (package / source).write_bytes(text)
    for built in package.glob(f"kernel/built/*{SUFFIX}"):
        built.write_bytes(b"damaged")
    assert re.fullmatch(r".*not built.*cut\.py\n", described())


@needs_kernel
def test_the_time_limit_stops_the_kernel():
    parser = parser_for("S -> S S | a", limits=jcky.Limits(tokens=2000, seconds=0.3))
    with pytest.raises(jcky.LimitError, match=r"0\.3 seconds"):
        parser.parse(HUGE)


@needs_kernel
@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs timers")
def test_ctrl_c_stops_the_kernel():
    parser = parser_for("S -> S S | a", limits=NO_LIMIT)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
        with pytest.raises(KeyboardInterrupt) as stopped:
            parser.parse(HUGE)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert any(str(entry.path).endswith(".pxi") for entry in stopped.traceback)


@needs_kernel
@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on memory")
def test_a_batch_goes_on_after_a_sentence_that_exhausts_memory(write):
    code = (
        "import resource; from jcky.cli import main;"
        "resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20)); main()"
    )
    options = "-f", "json", "-n", "0", "--max-tokens", "50000", "--max-chars", "100000"
    command = [sys.executable, "-c", code, "parse", "-g", write("g.txt", "S -> a S | a"), *options]
    done = subprocess.run(command, input="a " * 40_000 + "\na a", capture_output=True, text=True)
    failed, parsed = records(done)
    assert "not enough memory" in str(failed) and parsed["count"] == 1
