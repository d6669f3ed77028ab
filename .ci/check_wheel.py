"""Fail unless the installed jcky has its compiled kernel, and parses as pure Python does.

cibuildwheel runs this on each wheel, in an environment that has nothing else.
"""

import json
import os
import subprocess
import sys
import tempfile

SENTENCE = "彼女は東京から飛行機で英語の本と日本語の手紙を送ることができる。"


def jcky(folder, *arguments, pure=False):
    """Return what the installed command prints. `-I` keeps any checkout off Python's path."""
    command = [sys.executable, "-I", "-m", "jcky", *arguments]
    variables = os.environ | {"XDG_CACHE_HOME": folder, "JCKY_PURE": "1" if pure else ""}
    return subprocess.check_output(command, env=variables, cwd=folder, encoding="utf-8")


def main():
    """Check the kernel, and then parse twice, so that the second run also reads the cache."""
    with tempfile.TemporaryDirectory() as folder:
        version = jcky(folder, "--version").strip()
        if "compiled kernel" not in version:
            sys.exit(f"This wheel does not run its kernel: {version}")
        parse = "parse", "-f", "json", "-n", "5", SENTENCE
        compiled, pure = (json.loads(jcky(folder, *parse, pure=pure)) for pure in (False, True))
    if compiled != pure:
        sys.exit("The kernel and pure Python give different parses.")
    print(f"{version}\n{compiled['count']} parses, as in pure Python")


if __name__ == "__main__":
    main()
