"""-j changes nothing but the time, and progress shows on a terminal alone."""

import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pexpect
import pytest

from jcky.render.formats import FORMATS
from tests.support import JCKY, ROOT, records, run

BASIC = ("-g", "japanese-basic")
LINES = ["飛行機で旅行する。", "猫が行く", "本\0", "東京まで飛行機で旅行する", "本を" * 200, "行く"]
SPAWNING = (
    "import multiprocessing, jcky.cli; multiprocessing.set_start_method('spawn'); jcky.cli.main()"
)

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


def seen(done):
    return done.returncode, done.stdout, done.stderr


@pytest.fixture
def catalan(write):
    return write("catalan.cfg", "S -> S S | 'a'")


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_is_the_same_from_several_processes(name):
    options = ("parse", *BASIC, "-f", name, "-n", 2, "--partial", "--forbid", "[PP 東京へ]")
    alone, shared = (run(*options, "-j", jobs, stdin="\n".join(LINES * 4)) for jobs in (1, 3))
    assert seen(shared) == seen(alone)
    assert alone.returncode == 2 and "<stdin>:21: " in alone.stderr


def test_many_lines_keep_their_order(catalan):
    lengths = [number * 7 % 23 + 1 for number in range(1500)]
    lines = [" ".join("a" * length) for length in lengths]
    done = run("parse", "-g", catalan, "-f", "json", "-n", 0, "-j", 0, stdin="\n".join(lines))
    assert [record["text"] for record in records(done)] == lines


def test_a_file_is_the_same_from_several_processes(tmp_path):
    def written(jobs):
        done = run("parse", *BASIC, "-o", tmp_path / "a.svg", "-j", jobs, stdin="\n".join(LINES))
        return seen(done), (tmp_path / "a.svg").read_bytes()

    assert written(2) == written(1)


def test_lines_before_a_missing_file_are_answered(write):
    options = ("parse", *BASIC, "-i", write("a.txt", "行く\n" * 50), "-i", "missing.txt")
    done = run(*options, "-j", 2)
    assert seen(done) == seen(run(*options))
    assert done.stdout.count("Accepted") == 50 and "missing.txt" in done.stderr


@pytest.mark.parametrize("command", [("parse", "-n", "3", "-i"), ("test", "--unused")])
def test_workers_may_be_spawned_as_on_windows_and_macos(command):
    arguments = [*command, str(ROOT / "samples" / "japanese.txt")]
    spawned = subprocess.run(
        [sys.executable, "-c", SPAWNING, *arguments, "-j", "2"],
        capture_output=True,
        encoding="utf-8",
    )
    assert seen(spawned) == seen(run(*arguments))


def test_a_suite_is_updated_from_several_processes(write, catalan):
    suite = write("suite.txt", "? : a a a\n# kept\n1 : a a a a\n* b\n")
    assert run("test", "-g", catalan, "--update", "-j", 2, suite).returncode == 0
    assert Path(suite).read_text() == "2 : a a a\n# kept\n5 : a a a a\n* b\n"


def start(*arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*JCKY, *arguments], start_new_session=True, **pipes)


def test_an_answer_too_long_for_memory_streams_until_the_pipe_closes(catalan):
    with start("parse", "-g", catalan, "-f", "bracket", "--all", "-j", "2", "a " * 40) as process:
        assert process.stdout.readline().count(b"[S a]") == 40
        process.stdout.close()
        assert (process.wait(120), process.stderr.read()) == (0, b"")


def test_one_process_answers_each_line_before_the_next_comes():
    with start("parse", *BASIC, "-f", "bracket") as process:
        process.stdin.write("行く\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode() == "[S [VP [Verb [NatVerb 行く]]]]\n"


def busy_workers(write, catalan):
    """A run that has answered its first line, and has far more work left than a test waits."""
    lines = write("long.txt", "a\n" + ("a " * 290 + "\n") * 3000)
    process = start("parse", "-g", catalan, "-f", "bracket", "-n", "0", "-j", "2", "-i", lines)
    assert process.stdout.readline() == b"1\n"
    return process


@pytest.mark.parametrize(
    ("send", "sign", "status"),
    [(os.killpg, signal.SIGINT, 130), (os.kill, signal.SIGINT, 130), (os.kill, signal.SIGKILL, -9)],
)
def test_workers_end_quietly_with_the_command(write, catalan, send, sign, status):
    with busy_workers(write, catalan) as process:
        time.sleep(0.5)
        send(process.pid, sign)
        _, errors = process.communicate(timeout=120)  # a living worker would keep the pipes open
    assert (process.returncode, errors) == (status, b"")


@needs_proc
def test_a_killed_worker_is_an_error(write, catalan):
    with busy_workers(write, catalan) as process:
        others = {int(name) for name in os.listdir("/proc") if name.isdecimal()} - {process.pid}
        os.kill(max(pid for pid in others if session(pid) == process.pid), signal.SIGKILL)
        _, errors = process.communicate(timeout=120)
    assert process.returncode == 2 and errors.startswith(b"Error: A worker process was killed")


def session(pid):
    try:
        return os.getsid(pid)
    except OSError:
        return None


def on_terminal(*arguments, then=""):
    line = f"{shlex.join([*JCKY, *arguments])} {then}"
    terminal = {**os.environ, "TERM": "xterm"}
    return pexpect.spawn("sh", ["-c", line], env=terminal, encoding="utf-8", timeout=120).read()


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_progress_shows_on_a_terminal_and_stays_out_of_the_results(write, tmp_path, jobs):
    options = ("parse", *BASIC, "-i", write("a.txt", "行く\n\n" * 30), "-j", jobs)
    screen = on_terminal(*options, then=f"> {tmp_path / 'out.txt'}")
    assert "Parsing" in screen and "/30" in screen
    assert (tmp_path / "out.txt").read_text("utf-8") == run(*options).stdout
    assert "Parsing" not in on_terminal(*options)
    assert "Testing" in on_terminal("test", *BASIC, "-j", jobs, write("suite.txt", "行く"))
