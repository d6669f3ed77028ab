"""The HTTP server, and the guards that every request passes."""

import asyncio
import hmac
import logging
import os
import secrets
import signal
import socket
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from importlib.resources import files
from typing import Any, NamedTuple

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application, HTTPError, RequestHandler

from jcky.errors import InputError, JckyError
from jcky.web.actions import Actions
from jcky.web.questions import read_request
from jcky.web.views.markup import message_at
from jcky.web.workers import Cancellation, Cancelled
from jcky.web.workspace import Workspace

ADDRESS = "127.0.0.1"
USUAL_PORT = 8259  # a browser keeps unsaved text by port, so the same one is tried first
MAX_REQUEST_BYTES = 8_000_000
MAX_WAITING = 64
SENDING_SECONDS = 10.0

_TYPES = {".css": "text/css", ".js": "text/javascript"}
_PACKAGES = {"web": "jcky.web", "page": "jcky.render.page"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Site(NamedTuple):
    """What all the handlers of one server share."""

    token: str
    hosts: tuple[str, ...]  # the values that `Host` may have
    actions: Actions
    waiting: set[RequestHandler]  # the requests that have no reply yet


def serve(workspace: Workspace, port: int | None, announce: Callable[[str], None]) -> int:
    """Serve the page until Ctrl-C or SIGTERM, and return the number of the signal that came.

    `announce` gets the page's address once it answers.
    """
    token = secrets.token_urlsafe(24)
    _set_up_logging(token)
    return asyncio.run(_run_until_signal(workspace, _listen(port), token, announce))


class _TokenHider(logging.Formatter):
    """Formats a log message, with its traceback, and takes the token out of it."""

    def __init__(self, token: str) -> None:
        super().__init__()
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        """Return the message as it is printed, with `TOKEN` in place of the token."""
        return super().format(record).replace(self._token, "TOKEN")


def _set_up_logging(token: str) -> None:
    """Log only faults of the server, on standard error, and never the token."""
    handler = logging.StreamHandler()
    handler.setFormatter(_TokenHider(token))
    logging.basicConfig(handlers=[handler], force=True)
    for name in ("tornado.access", "tornado.general"):  # they tell of every bad request
        logging.getLogger(name).disabled = True


def _listen(port: int | None) -> list[socket.socket]:
    """Open the port. If none is named, try the usual one and then any free one."""
    try:
        return bind_sockets(USUAL_PORT if port is None else port, ADDRESS)
    except OSError as error:
        if port is None:
            return _listen(0)
        raise InputError(
            f"Cannot listen on port {port}: {error.strerror}. "
            "Name another with --port; 0 takes a free one."
        ) from None


async def _run_until_signal(
    workspace: Workspace, sockets: list[socket.socket], token: str, announce: Callable[[str], None]
) -> int:
    """Answer requests until a signal says to stop, end all work, and return that signal."""
    with _stop_signals() as signals:
        async with _serving(workspace, sockets, token) as address:
            announce(address)
            return await signals.get()


@contextmanager
def _stop_signals() -> Iterator[asyncio.Queue[int]]:
    """Catch Ctrl-C and SIGTERM, and put their numbers in a queue.

    Left alone, each would raise an exception in the middle of whichever request was running.
    """
    loop, signals = asyncio.get_running_loop(), asyncio.Queue[int]()

    def queue_signal(number: int, _frame: object) -> None:
        loop.call_soon_threadsafe(signals.put_nowait, number)

    # A shell has a job in the background ignore Ctrl-C, and that is respected.
    wanted = [n for n in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(n) != signal.SIG_IGN]
    before = {number: signal.signal(number, queue_signal) for number in wanted}
    try:
        yield signals
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@asynccontextmanager
async def _serving(
    workspace: Workspace, sockets: list[socket.socket], token: str
) -> AsyncIterator[str]:
    """Start the server, and give the page's address. On leaving, end every request and worker."""
    port = sockets[0].getsockname()[1]
    # A browser leaves HTTP's usual port out of `Host`.
    hosts = tuple(name if port == 80 else f"{name}:{port}" for name in (ADDRESS, "localhost"))
    site = _Site(token, hosts, Actions(workspace), set())
    routes: list[Any] = [
        (r"/", _Page),
        (r"/[^/]+/(web|page)/([a-z]+\.(?:css|js))", _Asset),
        (r"/[^/]+/api/([a-z]+)", _Api),
    ]
    server = HTTPServer(
        Application(routes, site=site, default_handler_class=_Guarded),
        max_body_size=MAX_REQUEST_BYTES,
        body_timeout=SENDING_SECONDS,
        idle_connection_timeout=SENDING_SECONDS,
    )
    try:
        server.add_sockets(sockets)
        yield f"http://{ADDRESS}:{port}/?token={token}"
    finally:
        server.stop()
        await server.close_all_connections()  # which cancels their requests
        site.actions.close()
        while site.waiting:
            await asyncio.sleep(0.01)


class _Guarded(RequestHandler):
    """A handler that refuses any request without the token, or from another site.

    The token is in the page's query, and leads the path of all that the page asks for. A cookie
    would go to every other port of this machine too.
    """

    @property
    def site(self) -> _Site:
        site: _Site = self.settings["site"]
        return site

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        """Refuse the request unless its `Host`, `Origin` and token are this server's."""
        host = self.request.headers.get("Host")
        origin = self.request.headers.get("Origin", f"http://{host}")
        first_segment = self.request.path.partition("/")[2].partition("/")[0]
        given = first_segment or self.get_query_argument("token", "")
        has_token = hmac.compare_digest(given.encode(), self.site.token.encode())
        if host not in self.site.hosts or origin != f"http://{host}" or not has_token:
            raise HTTPError(403)

    def get(self, *_: str) -> None:
        """Reply that there is no such page."""
        raise HTTPError(404)

    def write_error(self, status_code: int, **_: Any) -> None:
        """Reply to a failed request in plain text, with nothing of the request in it."""
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        advice = " Open the whole address that `jcky serve` printed." if status_code == 403 else ""
        self.finish(f"Error {status_code}.{advice}\n")


class _Page(_Guarded):
    """Serves the page itself."""

    def get(self, *_: str) -> None:
        """Send the page, with the token in the addresses of its styles and scripts."""
        self.finish(_read_asset("web", "index.html").replace("{token}", self.site.token))


class _Asset(_Guarded):
    """Serves the page's styles and scripts."""

    def get(self, *names: str) -> None:
        """Send the asset that the path names by its package and its file."""
        self.set_header("Content-Type", f"{_TYPES[os.path.splitext(names[1])[1]]}; charset=utf-8")
        self.finish(_read_asset(*names))


class _Api(_Guarded):
    """Carries out the requests of the page's scripts, and replies in JSON."""

    def initialize(self) -> None:
        """Make the future that cancels this request. Tornado calls this for each request."""
        self._cancelled: Cancellation = asyncio.Future()

    async def post(self, kind: str) -> None:
        """Carry out one request. An error that the user can mend is part of the reply."""
        if len(self.site.waiting) >= MAX_WAITING:
            raise HTTPError(429)
        self.site.waiting.add(self)
        try:
            request = read_request(self.request.body)
            self.write(await self.site.actions.do(kind, request, self._cancelled))
        except Cancelled:
            self.set_status(409)
            self.write({"error": {"message": "A newer request took its place."}})
        except JckyError as error:
            self.set_status(422)
            self.write({"error": message_at(error.message, error.location)})
        finally:
            self.site.waiting.discard(self)

    def on_connection_close(self) -> None:
        """Cancel the request, since the page no longer waits for it."""
        if not self._cancelled.done():
            self._cancelled.set_result(None)


def _read_asset(package: str, name: str) -> str:
    """Return the text of a file in a package's `assets` folder. A missing one is a 404."""
    asset = files(_PACKAGES[package]).joinpath("assets").joinpath(name)
    if not asset.is_file():
        raise HTTPError(404)
    return asset.read_text("utf-8")
