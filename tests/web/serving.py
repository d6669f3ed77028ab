"""A real `jcky serve`, and requests to it and to nothing else."""

import json
import os
import re
import signal
import subprocess
from http.client import HTTPConnection

from tests.support import JCKY


class Server:
    def __init__(self, folder, *arguments):
        self.folder = folder
        self.process = subprocess.Popen(
            [*JCKY, "serve", "--no-browser", "--port", "0", *arguments],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.address = self.process.stdout.readline().strip()
        found = re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\?token=([\w-]{32})", self.address)
        assert found, self.process.communicate()
        self.port, self.token = int(found[1]), found[2]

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

    def stop(self):
        """Ctrl-C, which a terminal sends to the whole group. Its pipes close when all is over."""
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGINT)
            rest, errors = self.process.communicate(timeout=30)
            assert (self.process.returncode, rest) == (0, "")
            assert errors == "The workbench is at that address. Ctrl-C stops it.\n"


def reply(connection):
    try:
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()
