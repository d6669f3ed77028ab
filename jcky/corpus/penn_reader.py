"""Penn brackets as treebanks distribute them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import Block, GoldSentence, Lines
from jcky.errors import InputError, Location
from jcky.text.characters import has_japanese, is_blank

ROOTS = ("", "ROOT", "TOP", "VROOT")  # what treebanks wrap a whole sentence in

COMMENT = re.compile(r"\*x\*|[#;%<]|/\*")  # also the SGML lines of the Chinese Treebank
_PIECE = re.compile(r"\(\s*([^\s()]*)|\)|([^ \t()]+)")  # U+3000 can be a word
_NO_TEXT = ("-NONE-", "ID", "CODE", "META", "METADATA", "COMMENT")
_LABEL = re.compile(r"(-[^-]+-|[a-z]+-[a-z]+|.[^-=;{]*)([^;{]*)")  # -LRB-, multi-sentence, NP
_ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}",
            "\\/": "/", "\\*": "*"}  # fmt: skip
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))


@lru_cache(maxsize=4096)
def split_label(label: str) -> tuple[str, str]:
    """Return a label's category and function tags, without indices: NP and SBJ for NP-SBJ-1."""
    found = _LABEL.match(label)
    if not found:
        return "", ""
    tags = (tag for tag in re.split("[-=]", found[2]) if tag and not tag.isdecimal())
    return found[1], "-".join(tags)


def penn_blocks(lines: Lines) -> Iterator[Block]:
    """Yield the lines of each tree, without comments.

    As in NLTK, a bracket that is not indented starts a tree, so damage ends there.
    """
    block: Block = []
    for number, line in lines:
        if line.startswith("(") and block:
            yield block
            block = []
        if line.strip() and not COMMENT.match(line):
            block.append((number, line))
    if block:
        yield block


def read_penn(block: Block, name: str) -> list[GoldSentence]:
    """Read the trees of a block: one, unless trees are indented or share a line."""
    sentences = []
    pieces: list[re.Match[str]] = []
    depth = 0
    location = Location(name)
    for number, piece in ((n, piece) for n, line in block for piece in _PIECE.finditer(line)):
        location = location if pieces else Location(name, number)
        depth += (piece[1] is not None) - (piece[0] == ")")
        pieces.append(piece)
        if depth <= 0:
            if len(pieces) == 1:
                problem = "a ) too many" if depth else f"'{piece[0][:20]}' outside its brackets"
                raise InputError(f"The tree that ends here has {problem}.", location)
            sentences += _sentence(pieces, location)
            pieces = []
    if pieces:
        raise InputError(
            "The tree that starts here lacks a ). Only its first line may start with a (.",
            location,
        )
    return sentences


def _sentence(pieces: list[re.Match[str]], location: Location) -> list[GoldSentence]:
    """Build a sentence from the brackets and words of one tree, or nothing if it has no words."""
    gap = "" if any(has_japanese(piece[2]) for piece in pieces if piece[2]) else " "
    text, hidden = "", 0
    stack: list[tuple[str, list[Tree | Leaf]]] = [("", [])]
    for piece in pieces:
        if piece[1] is not None:
            stack.append((piece[1], []))
            hidden += piece[1] in _NO_TEXT
        elif piece[2] is None:
            label, children = stack.pop()
            hidden -= label in _NO_TEXT
            if children:
                tree = Tree(label, tuple(children), children[0].start, children[-1].end)
                stack[-1][1].append(tree)
        elif not hidden and not piece[2].startswith("*") and not is_blank(piece[2]):
            word = _ESCAPE.sub(lambda found: _ESCAPES[found[0]], piece[2])
            text += gap + word if text else word
            stack[-1][1].append(Leaf(word, len(text) - len(word), len(text)))
    return [
        GoldSentence(text, location, tuple((w.start, w.end) for w in tree.leaves()), tree=tree)
        for tree in stack[0][1]
        if isinstance(tree, Tree)
    ]
