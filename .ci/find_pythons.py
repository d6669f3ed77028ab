"""Print the paths of the oldest and the newest Python on which to run the quick tests.

The version that runs this script is left out, since the whole suite runs on it. Standard error
says what was found.
"""

import json
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

OLDEST_SUPPORTED = (3, 10)

# Each candidate runs this. It prints its version, its real path, and why it will not do, if so.
PROBE = """
import importlib.util, json, os, sys, sysconfig
obstacle = ""
if sys.implementation.name != "cpython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
    obstacle = "it is not the usual CPython"
elif sys.version_info.releaselevel != "final":
    obstacle = "it is a pre-release"
elif not importlib.util.find_spec("ensurepip"):
    obstacle = "it cannot make a virtual environment"
elif not os.path.isfile(os.path.join(sysconfig.get_path("include"), "Python.h")):
    obstacle = "it has no Python.h to build the kernel with"
print(json.dumps([sys.version_info[:3], os.path.realpath(sys.executable), obstacle]))
"""


def output_of(*command):
    """Return what the command prints, or "" if it is missing or fails, as a pyenv shim may."""
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=60
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return done.stdout.strip() if done.returncode == 0 else ""


def candidates():
    """Yield each python3.N on the PATH, and the Python of each of pyenv's versions."""
    for folder in os.get_exec_path():
        for path in sorted(Path(folder).glob("python3.*")):
            if re.fullmatch(r"python3\.\d+", path.name):
                yield path
    if root := output_of("pyenv", "root"):
        yield from sorted(Path(root).glob("versions/*/bin/python3"))


def usable_pythons():
    """Return the path of each Python that jcky supports and can be built on, by its version."""
    found = {sys.version_info[:3]: sys.executable}
    for answer in dict.fromkeys(output_of(path, "-c", PROBE) for path in candidates()):
        if not answer:
            continue
        version, path, obstacle = json.loads(answer.splitlines()[-1])
        if tuple(version) < OLDEST_SUPPORTED:
            continue
        if obstacle:
            say(f"Python {dotted(version)} ({path}) is left out: {obstacle}.")
        else:
            found.setdefault(tuple(version), path)
    return found


def dotted(version):
    """Return a version as it is written: 3.10.13."""
    return ".".join(map(str, version))


def say(message):
    """Print a message for the person who reads the log."""
    print(message, file=sys.stderr)


def main():
    """Say which Pythons there are, and print the paths of those that get the quick tests."""
    found, own = usable_pythons(), platform.python_version()
    if len(found) == 1:
        say(f"Found only one Python, {own}. The whole suite runs on it, and no other is tested.")
        return
    others = sorted({min(found), max(found)} - {sys.version_info[:3]})
    say(f"Found Python {', '.join(map(dotted, sorted(found)))}.")
    say(f"The whole suite runs on {own}, and a quick part on {' and '.join(map(dotted, others))}.")
    for version in others:
        print(found[version])


if __name__ == "__main__":
    main()
