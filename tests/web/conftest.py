import pytest

from tests.render.conftest import browser  # noqa: F401
from tests.web.serving import Server


@pytest.fixture
def start(tmp_path):
    """Start `jcky serve` in the test's folder."""
    servers = []

    def start(*arguments, **options):
        servers.append(Server(tmp_path, *arguments, **options))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()
