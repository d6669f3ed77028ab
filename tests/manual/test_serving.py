"""The `sh` block of docs/serve.md, which starts a server."""

import shlex

from tests.support import ROOT, blocks
from tests.web.serving import Server

BLOCKS = blocks(ROOT / "docs" / "serve.md")


def test_the_command_serves_the_grammar_and_suite_of_the_page(write, tmp_path):
    for _, file, text in BLOCKS:
        if file:
            write(file, text)
    ((program, command, *arguments),) = (
        shlex.split(text) for language, _, text in BLOCKS if language == "sh"
    )
    assert (program, command) == ("jcky", "serve")
    server = Server(tmp_path, *arguments)
    try:
        assert "Accepted" in server.ask("sentence", sentence="動画がバズった。")["html"]
        assert "2 passed, 0 failed" in server.ask("suites")["summary"]
    finally:
        server.stop()
