"""A real `jcky serve`, and requests to it and to nothing else."""

import json
import os
import re
import signal
import subprocess
from http.client import HTTPConnection

from tests.support import JCKY

GREETING = "The workbench is at that address. Ctrl-C stops it.\n"


class Server:
    def __init__(self, folder, *arguments, jcky=JCKY, browser=None):
        """`browser` is a command to open the page with."""
        self.folder = folder
        options = ["--port", "0"] if browser else ["--port", "0", "--no-browser"]
        self.process = subprocess.Popen(
            [*jcky, "serve", *options, *arguments],
            env={**os.environ, "BROWSER": browser or ""},
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.address = self.next_line()
        found = re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\?token=([\w-]{32})", self.address)
        assert found, self.process.communicate()
        self.port, self.token = int(found[1]), found[2]

    def next_line(self):
        return self.process.stdout.readline().strip()

    def path(self, name):
        return os.path.realpath(self.folder / name)

    def send(self, method, target, body=None, headers=None):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, target, body, headers or {})
        return connection

    def fetch(self, method, target, body=None, headers=None):
        return reply(self.send(method, target, body, headers))

    def begin(self, kind, **fields):
        return self.send("POST", f"/{self.token}/api/{kind}", json.dumps(fields))

    def ask(self, kind, **fields):
        return json.loads(reply(self.begin(kind, **fields))[1])

    def end(self, number):
        """Signal the whole group, as a terminal does. Its pipes close when all of it is over."""
        os.killpg(self.process.pid, number)
        rest, errors = self.process.communicate(timeout=30)
        assert rest == ""
        return self.process.returncode, errors

    def stop(self):
        if self.process.returncode is None:
            assert self.end(signal.SIGINT) == (0, GREETING)


def reply(connection):
    try:
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()
