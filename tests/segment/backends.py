"""Segmenters for tests, and a small MeCab dictionary of their own."""

import shlex
import subprocess
import sys

import pytest

from jcky.segment.names import install_command, members
from jcky.segment.registry import create_segmenter
from jcky.segment.token import tokenize

IPADIC_ROW = "ほげ丸,1285,1285,100,名詞,一般,*,*,*,*,ほげ丸,ホゲマル,ホゲマル\n"
UNIDIC_ROW = (
    "ほげ丸,,,100,名詞,普通名詞,一般,*,*,*,ホゲマル,ほげ丸,ほげ丸,ホゲマル,ほげ丸,ホゲマル,和,"
    "*,*,*,*,ホゲマル,ホゲマル,ホゲマル,ホゲマル,*,*,0,C2,*\n"
)

_SOURCES = {
    "dicrc": "cost-factor = 800\nbos-feature = BOS/EOS,*,*,*,*,*,*,*,*\n",
    "matrix.def": "1 1\n0 0 0\n",
    "char.def": "DEFAULT 0 0 1\nSPACE 0 1 0\nKATAKANA 1 1 0\n"
    "0x0020 SPACE\n0x30A1..0x30FF KATAKANA\n",
}
IPADIC_WORDS = """\
猫,0,0,10,名詞,一般,*,*,*,*,猫,ネコ,ネコ
猫舌,0,0,10,名詞,一般,*,*,*,*,猫舌,ネコジタ,ネコジタ
が,0,0,10,助詞,格助詞,一般,*,*,*,が,ガ,ガ
が,0,0,20,助詞,接続助詞,*,*,*,*,が,ガ,ガ
いる,0,0,10,動詞,自立,*,*,一段,基本形,いる,イル,イル
"""


def need(*names):
    for name in names:
        for member in members(name):
            if command := install_command(member):
                pytest.skip(f"{member} is not installed; run `{command}`")


def segmenter(name, words=(), **options):
    need(name)
    return create_segmenter(name, words, **options)


def surfaces(made, text):
    return [token.surface for token in tokenize(made, text)]


def compile_dictionary(*options):
    code = "import sys, fugashi; fugashi.build_dictionary(sys.argv[1])"
    command = shlex.join(["index", *map(str, options)])
    subprocess.run([sys.executable, "-c", code, command], check=True, capture_output=True)


def build_dictionary(folder, charset="utf-8", words=IPADIC_WORDS, unknown="名詞,一般,*,*,*,*,*"):
    folder.mkdir()
    kinds = "".join(f"{kind},0,0,900,{unknown}\n" for kind in ("DEFAULT", "SPACE", "KATAKANA"))
    for name, text in {**_SOURCES, "words.csv": words, "unk.def": kinds}.items():
        (folder / name).write_bytes(text.encode(charset))
    compile_dictionary("-d", folder, "-o", folder, "-f", charset, "-t", charset)
    return f"mecab:{folder}"
