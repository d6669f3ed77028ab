"""GiNZA's side of docs/ginza.md. test_docs.py runs jcky's side."""

import os
import subprocess

import pytest

from tests.support import ROOT, blocks

BLOCKS = blocks(ROOT / "docs" / "ginza.md")
# Runs the examples on its standard input, with GiNZA's own functions and pipeline.
DOCTEST = """
import doctest, sys
names = {**vars(ginza), "nlp": nlp}
examples = doctest.DocTestParser().get_doctest(sys.stdin.read(), names, "ginza.md", None, 0)
sys.exit(doctest.DocTestRunner().run(examples, out=sys.stderr.write).failed)
"""


def block_with(words):
    (text,) = (text for _, _, text in BLOCKS if words in text)
    return text


@pytest.mark.skipif("GINZA_PYTHON" not in os.environ, reason="set GINZA_PYTHON")
def test_ginza_prints_what_the_page_shows_for_both(tmp_path):
    done = subprocess.run(
        [os.environ["GINZA_PYTHON"], "-c", block_with("import ginza") + DOCTEST],
        input=block_with("first, second = doc.sents") + block_with(">>> bunsetu_spans("),
        capture_output=True,
        encoding="utf-8",
        cwd=tmp_path,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    assert f"$ python with_jcky.py\n{done.stdout}" == block_with("$ python with_jcky.py")
