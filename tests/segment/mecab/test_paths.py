"""Folders whose names MeCab's options and lists could take for syntax."""

import os
import sys
import tempfile

import pytest
import unidic_lite

import jcky
from jcky.segment.mecab import segmenter

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse these names")

NAMES = ["a,b", "-x 猫 \"a\", 'b' \\ #;=%s\n\t", "$(rcpath)", "not-utf8-\udcff,"]


@pytest.mark.parametrize("name", NAMES, ids=["comma", "marks", "variable", "bytes"])
def test_new_words_are_learnt_whatever_the_folders_are_called(name, tmp_path, monkeypatch):
    folder = tmp_path / name
    folder.mkdir()
    for file in os.scandir(unidic_lite.DICDIR):
        (folder / file.name).symlink_to(file.path)
    (folder / "user.csv").write_text("ほげ丸,,,100,名詞,普通名詞,一般,*,*,*\n", "utf-8")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(segmenter, "TAGGERS", {})
    grammar = jcky.read_grammar("like: {バズる: 走る}\nlexicon: {S: [{pos: 名詞}]}")
    parser = jcky.Parser(grammar, segmenter=f"mecab:{folder}", user_dict=folder / "user.csv")
    assert [token.base for token in parser.tokenize("ほげ丸がバズった")] == [
        "ほげ丸",
        "が",
        "バズる",
        "た",
    ]
