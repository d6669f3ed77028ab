"""Rebuild the counts of word classes, jcky/japanese/ngrams.txt. It takes about a minute.

    JCKY_CORPORA=path/to/corpora python training/ngrams.py

Two lines in five of each file in raw/ are left out, and so is the folder tanaka/, so that `explain`
can be measured on text that was not counted.
"""

import gzip
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from jcky.japanese.ngrams import AFTER, ANY, EDGE, SPELT, TABLE, WORD, telling_word, word_class
from jcky.japanese.words import is_content
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import tokenize
from jcky.text.normalising import spelling

HEADER = """\
# Counts of word classes in Japanese text. training/ngrams.py writes this file; do not edit it.
# A row has its name, a tab, its total, and then each thing that was seen twice or more, with its
# count. `any` has all classes, `after A` and `after A B` those that followed these, `word W` those
# that followed the word W, and `spelt A` the spellings of the class A.
#
# Shared under CC BY-SA 4.0. Counted in RealPersonaChat (Yamashita and others; CC BY-SA 4.0), the
# Tanaka Corpus (CC BY), JSTS in JGLUE (Yahoo Japan and Waseda University; CC BY-SA 4.0), the KeiCO
# corpus (Liu and Kobayashi; CC BY 4.0), the Wikipedia Annotated Corpus (Kyoto University; CC BY-SA
# 4.0) and UD Japanese GSD (Omura, Asahara, Miyao and others; CC BY-SA 4.0).
"""
# Which lines of every five are counted. There is so much chat that it would outweigh the rest.
COUNTED = {"chat": (0, 3), "tanaka": (0, 3, 4), "captions": (0, 3, 4), "keigo": (3,)}
FEWEST = 2  # what was seen once may be a slip
FEWEST_IN_ROW = 10


def lines_of(path: Path) -> list[str]:
    """Read the lines of a compressed file."""
    return gzip.decompress(path.read_bytes()).decode().split("\n")


def sentences(corpora: Path) -> Iterator[str]:
    """Yield the sentences to count."""
    held_out = set((corpora / "tanaka/sentences.txt").read_text("utf-8").split("\n"))
    for name, places in COUNTED.items():
        lines = enumerate(lines_of(corpora / f"raw/{name}.txt.gz"))
        yield from (line for at, line in lines if at % 5 in places and line not in held_out)
    for line in lines_of(corpora / "gsd/train.conllu.gz"):
        if line.startswith("# text = "):
            yield line.removeprefix("# text = ")
    for sentence in "\n".join(lines_of(corpora / "wac/train.knp.gz")).split("\nEOS"):
        words = (line.partition(" ")[0] for line in sentence.split("\n"))
        yield "".join(word for word in words if word not in ("#", "*", "+"))


def count(texts: Iterable[str]) -> dict[str, Counter[str]]:
    """Count the classes and the spellings of the sentences, by the name of their row."""
    rows: dict[str, Counter[str]] = defaultdict(Counter)
    segmenter = UnidicSegmenter()
    for text in texts:
        tokens = tokenize(segmenter, text)
        classes = [EDGE, EDGE, *map(word_class, tokens), EDGE]
        for first, second, third in zip(classes, classes[1:], classes[2:], strict=False):
            if not second == third == EDGE:
                for row in (ANY, f"{AFTER} {second}", f"{AFTER} {first} {second}"):
                    rows[row][third] += 1
        for token, name, following in zip(tokens, classes[2:], classes[3:], strict=False):
            if word := telling_word(token):
                rows[f"{WORD} {word}"][following] += 1
            if is_content(token):
                rows[f"{SPELT} {name}"][spelling(token.surface)] += 1
    return rows


def table_lines(rows: dict[str, Counter[str]]) -> Iterator[str]:
    """Yield a line for each row that has something which is not rare."""
    for name, counts in sorted(rows.items()):
        common = [(w, n) for w, n in counts.most_common() if n >= FEWEST and w.split() == [w]]
        if common and (counts.total() >= FEWEST_IN_ROW or name.startswith(SPELT)):
            yield f"{name}\t{counts.total()} {' '.join(f'{w} {n}' for w, n in common)}\n"


if __name__ == "__main__":
    counted = count(sentences(Path(os.environ["JCKY_CORPORA"])))
    TABLE.write_text(HEADER + "".join(table_lines(counted)), "utf-8")
