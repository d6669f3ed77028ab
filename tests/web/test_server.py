"""The command and its guards. Every request goes to a server that the test has started."""

import asyncio
import json
import os
import signal
import socket
import sys
import time
from multiprocessing.context import SpawnProcess
from pathlib import Path

import pytest

from jcky.errors import LimitError
from jcky.grammar.bundled import bundled_grammars
from jcky.web.server import MAX_REQUEST_BYTES, MAX_WAITING, SENDING_SECONDS
from jcky.web.workers import Worker
from tests.support import run
from tests.web.serving import GREETING, Server, reply

GRAMMAR = "include: words.yaml\nrules:\n  S: [S S, N]\n"
PRIVATE = "lexicon:\n  N: [hidden]\n"
# Its suite would take hours.
SLOW = "include: words.yaml\nrules:\n  S: [S S, S S S, S S S S, S S S S S, N]\n"


def fill(folder):
    files = {"g.yaml": GRAMMAR, "words.yaml": "lexicon:\n  N: [a]\n", "private.yaml": PRIVATE}
    files |= {"cases.txt": "a a\n", "long.txt": f"{'a ' * 200}\n" * 5000}
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    server = Server(fill(tmp_path_factory.mktemp("served")), "-g", "g.yaml", "cases.txt")
    server.idle = socket.create_connection(("127.0.0.1", server.port))
    head = f"POST /{server.token}/api/files HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
    server.idle.sendall(f"{head}Content-Length: 9\r\n\r\n{{".encode())
    yield server
    server.idle.close()
    server.stop()


def error_with(server, text):
    return server.ask("sentence", sentence="hidden", unsaved={server.path("g.yaml"): text})["error"]


def test_it_listens_on_the_loopback_address_only(server):
    table = Path("/proc/net/tcp")
    if not table.exists():
        pytest.skip("only Linux lists its sockets in a file")
    rows = [row.split() for t in table.parent.glob("tcp*") for row in t.read_text().splitlines()]
    port = f":{server.port:04X}"
    assert [r[1] for r in rows if r[1].endswith(port) and r[3] == "0A"] == [f"0100007F{port}"]


def test_everything_needs_the_token(server):
    for method, target in [
        ("GET", "/?token={}"),
        ("GET", "/{}/web/main.js"),
        ("POST", "/{}/api/files"),
    ]:
        body = "{}" if method == "POST" else None
        assert server.fetch(method, target.format(server.token), body)[0] == 200
        for wrong in ("", "x", server.token[:-1], "%E7%8C%AB"):
            status, text = server.fetch(method, target.format(wrong), body)
            assert status == 403
            assert server.token not in text


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://127.0.0.1:{}"}, 200),
        ({"Host": "localhost:{}", "Origin": "http://localhost:{}"}, 200),
        ({"Host": "other.example:{}"}, 403),
        ({"Host": "other.example:{}", "Origin": "http://other.example:{}"}, 403),
        ({"Host": "127.0.0.1"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_host_and_origin_must_be_its_own(server, headers, status):
    headers = {name: value.format(server.port) for name, value in headers.items()}
    assert server.fetch("POST", f"/{server.token}/api/files", "{}", headers)[0] == status
    assert server.fetch("GET", f"/?token={server.token}", None, headers)[0] == status


def test_only_the_files_of_the_start_are_read_and_written(server):
    listed = [(file["name"], file["kind"]) for file in server.ask("files")["files"]]
    assert listed == [("g.yaml", "grammar"), ("words.yaml", "grammar"), ("cases.txt", "suite")]
    bundled = bundled_grammars()["baaba"]
    assert "rules:" in server.ask("read", file=bundled)["text"]
    private = server.path("private.yaml")
    round_about = os.path.join(os.path.dirname(bundled), os.path.relpath(private, bundled + "/.."))
    for file in (private, "private.yaml", round_about, server.path("new.yaml"), "", "\0.yaml"):
        assert "can read only" in server.ask("read", file=file)["error"]["message"]
        assert "can edit only" in server.ask("save", file=file, text="x")["error"]["message"]
        assert "can add only" in server.ask("keep", file=file, sentence="a")["error"]["message"]
    assert "can edit only" in server.ask("save", file=bundled, text="x")["error"]["message"]
    assert "error" in server.ask("keep", file=server.path("g.yaml"), sentence="a")
    assert Path(private).read_text() == PRIVATE
    assert not (server.folder / "new.yaml").exists()
    for name in ("../server.py", "..%2Fserver.py", "missing.js"):
        assert server.fetch("GET", f"/{server.token}/web/{name}")[0] == 404


@pytest.mark.parametrize(
    "line",
    [
        "include: private.yaml",
        "include: missing.yaml",
        "include: {folder}/private.yaml",
        "include: cases.txt",
        "model: private.yaml",
        "segmenter: mecab:{folder}",
        "segmenter: chars+mecab:{folder}",
    ],
)
def test_grammar_text_cannot_name_other_files(server, line):
    error = error_with(server, f"{line.format(folder=server.folder)}\nrules:\n  S: N\n")
    assert "was not started with it" in error["message"]
    assert error["file"] == server.path("g.yaml")


def test_nor_can_it_name_a_file_with_a_nul(server):
    error = error_with(server, 'include: "a\\0.yaml"\nrules:\n  S: N\n')
    assert "has a NUL character" in error["message"]
    assert error["file"] == server.path("g.yaml")


def test_nor_can_it_once_it_is_saved_or_by_sending_their_text(server):
    file, text = server.path("g.yaml"), GRAMMAR.replace("words", "private")
    version = server.ask("read", file=file)["version"]
    version = server.ask("save", file=file, text=text, version=version)["version"]
    error = server.ask("sentence", unsaved={server.path("private.yaml"): PRIVATE})["error"]
    assert (error["place"], "not started with" in error["message"]) == ("g.yaml:1", True)
    assert "error" not in server.ask("save", file=file, text=GRAMMAR, version=version)


@pytest.mark.parametrize(
    "body",
    ["", "[]", "[" * 100_000, '{"number": "1"}', '{"picks": [1]}', '{"unsaved": []}', '{"x": 1}'],
    ids=lambda body: body[:20],
)
def test_a_malformed_request_gets_an_error(server, body):
    status, text = server.fetch("POST", f"/{server.token}/api/sentence", body)
    assert (status, json.loads(text)["error"]["message"][:11]) == (422, "The request")


def test_text_that_no_file_could_hold_gets_an_error(server):
    assert error_with(server, "rules:\n  S: a\ud800\n")["line"] == 2
    assert "NUL" in server.ask("sentence", sentence="a\0")["error"]["message"]
    assert "limit is 10,000" in server.ask("sentence", sentence="a" * 10_001)["error"]["message"]


def test_a_request_is_bounded_in_size(server):
    size = {"Content-Length": str(MAX_REQUEST_BYTES + 1)}
    assert server.fetch("POST", f"/{server.token}/api/files", None, size)[0] == 400


def test_a_newer_request_cancels_the_older_and_typing_waits_for_neither(start, tmp_path):
    fill(tmp_path)
    server = start("-g", "g.yaml", "long.txt")
    older = server.begin("suites", unsaved={server.path("g.yaml"): SLOW})
    assert "Accepted: 2 parses" in server.ask("sentence", sentence="a a a")["html"]
    newer = server.ask("suites", unsaved={server.path("g.yaml"): "rules: ["})
    assert (reply(older)[0], newer["error"]["place"]) == (409, "g.yaml:1")

    waiting = [server.begin("suites", page=str(n)) for n in range(MAX_WAITING)]
    while server.fetch("POST", f"/{server.token}/api/files", "{}")[0] != 429:
        time.sleep(0.05)
    server.stop()  # in the middle of work
    for connection in waiting:
        connection.close()


def test_a_request_that_arrives_after_a_later_one_is_dropped(server):
    def status(page, serial):
        return reply(server.begin("sentence", page=page, serial=serial, sentence="a"))[0]

    sent = [("one", 5), ("one", 4), ("two", 4), ("one", 6)]
    assert [status(*each) for each in sent] == [200, 409, 200, 200]


def test_with_one_analyser_nothing_is_preselected(start, write, tmp_path, monkeypatch):
    hidden = "ipadic", "janome", "sudachipy", "sudachidict_core"
    write("sitecustomize.py", f"import sys; sys.modules.update(dict.fromkeys({hidden}))")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    shown = start("-g", "japanese-basic").ask("segmenters", sentence="本を読む")
    assert not any(each["chosen"] for each in shown["offered"])
    assert "run: pip install ipadic" in shown["html"] and "0 parses" not in shown["html"]


def test_an_answer_that_means_nothing_is_dropped(server):
    picks = ["4-5>2-3", "0-1>0-1", "9-1>", "4-5>2-3", "4-5>2-3,", "", "('S', '[S a]')"]
    assert server.ask("sentence", sentence="a a a", picks=picks)["picks"] == ["4-5>2-3"]


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 0), (signal.SIGTERM, 143)])
def test_a_signal_with_requests_queued_is_a_clean_end(start, tmp_path, number, status):
    fill(tmp_path)
    server = start("-g", "g.yaml", "long.txt")
    slow = {server.path("g.yaml"): SLOW}
    waiting = [server.begin("suites", page=str(n), unsaved=slow) for n in range(10)]
    assert "Accepted" in server.ask("sentence", sentence="a")["html"]
    assert server.end(number) == (status, GREETING)
    for connection in waiting:
        connection.close()


def test_ctrl_c_while_a_worker_starts_is_not_lost(monkeypatch):
    caught, really_start = [], SpawnProcess.start

    def interrupted_start(process):
        signal.raise_signal(signal.SIGINT)
        really_start(process)

    monkeypatch.setattr(SpawnProcess, "start", interrupted_start)
    before = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    worker = Worker(1)
    try:
        worker.start()
    finally:
        worker.close()
        signal.signal(signal.SIGINT, before)
    assert caught == [signal.SIGINT]


def test_a_fault_of_the_server_is_logged_without_the_token(start, tmp_path):
    broken = (
        "from jcky.web import server; from jcky.cli import main;"
        "server._Page.get = server._Api.post = lambda self, *_: {}[self.request.uri]; main()"
    )
    fill(tmp_path)
    server = start("-g", "g.yaml", jcky=[sys.executable, "-c", broken])
    assert server.fetch("GET", f"/?token={server.token}") == (500, "Error 500.\n")
    assert server.fetch("POST", f"/{server.token}/api/files", "{}") == (500, "Error 500.\n")
    _, log = server.end(signal.SIGINT)
    assert "KeyError: '/?token=TOKEN'" in log and "POST /TOKEN/api/files" in log
    assert server.token not in log


def test_work_is_bounded_in_time():
    async def overrun():
        worker = Worker(0.2)
        with pytest.raises(LimitError, match=r"stopped after 0\.2 seconds"):
            await worker.run(time.sleep, 600, asyncio.Future())

    asyncio.run(overrun())  # which would wait for a process that still ran


def test_a_request_that_never_ends_is_dropped(server):
    server.idle.settimeout(3 * SENDING_SECONDS)
    assert server.idle.recv(1) == b""


def test_a_port_in_use_and_wrong_files_are_errors(server):
    for arguments, message in [
        (("--port", server.port), "Name another with --port"),
        (("-g", "missing.yaml"), "There is no grammar file"),
        (("g.yaml",), "Write -g g.yaml"),
        (("-g", "g.yaml", "."), "not a regular file"),
    ]:
        done = run("serve", "--no-browser", *arguments, cwd=server.folder)
        assert (done.returncode, done.stdout, message in done.stderr) == (2, "", True)


def test_no_other_command_imports_the_framework():
    done = run("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "serve" in done.stdout
    assert "click" in done.stderr
    assert "tornado" not in done.stderr
