import atexit
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# The tests leave the user's cache alone.
os.environ["XDG_CACHE_HOME"] = _cache = tempfile.mkdtemp(prefix="jcky-tests-")
atexit.register(shutil.rmtree, _cache, True)

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("JCKY_EXAMPLES", "150")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def _folder(variable, holding):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to the folder with {holding}; see docs/development.md")
    return Path(os.environ[variable]).resolve()


@pytest.fixture(scope="session")
def corpora():
    return _folder("JCKY_CORPORA", "the corpora")


@pytest.fixture(scope="session")
def reference():
    return _folder("JCKY_REFERENCE", "the published teaching grammars and their cases")


@pytest.fixture
def write(tmp_path):
    """Write a file into the test's folder and return its path."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(path)

    return write


def pytest_make_parametrize_id(val, argname):
    """Compressed bytes hold the time, and every test process must give a test the same name."""
    return argname if isinstance(val, bytes) else None


def pytest_sessionstart(session):
    # xdist would leave the files with the fewest tests to the end, and the slow installs with them.
    session.config.option.loadscopereorder = False
