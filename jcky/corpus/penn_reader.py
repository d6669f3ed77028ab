"""Penn brackets as treebanks distribute them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import Block, GoldSentence, Lines
from jcky.corpus.penn_arguments import Node, read_arguments
from jcky.errors import InputError, Location
from jcky.text.characters import has_japanese, is_blank

ROOTS = ("", "ROOT", "TOP", "VROOT")  # what treebanks wrap a whole sentence in

COMMENT = re.compile(r"\*x\*|[#;%<]|/\*")  # also the SGML lines of the Chinese Treebank
_PIECE = re.compile(r"\(\s*([^\s()]*)|\)|([^ \t()]+)")  # U+3000 can be a word
_NO_TEXT = ("-NONE-", "ID", "CODE", "METADATA", "COMMENT")
# What a treebank without -NONE- writes for an empty element: *, *T*-1, *pro*.
_EMPTY_ELEMENT = re.compile(r"\*(?:.*\*)?(?:-\d+)?")
# Tags of signs, names and interjections, under which such a thing is a word: (SYM *), (UH *sigh*).
_NEVER_EMPTY = re.compile(r"SYM|NFP|PU|LS|UH|NNP|CD|\$?\W+")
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


def _is_beside_sentence(label: str, pieces: list[re.Match[str]]) -> bool:
    """Tell whether the outer bracket is only a wrapper, and holds a tree with another label.

    There a META describes the sentence. Anywhere else it is a phrase, such as "you know".
    """
    depth = 0
    for piece in pieces if pieces[0][1] in ROOTS else ():
        depth += (piece[1] is not None) - (piece[0] == ")")
        if depth == 2 and piece[1] and piece[1][0].isalpha() and piece[1] not in (label, *_NO_TEXT):
            return True
    return False


def _sentence(pieces: list[re.Match[str]], location: Location) -> list[GoldSentence]:
    """Build a sentence from the brackets and words of one tree, or nothing if it has no words."""
    is_japanese = any(has_japanese(piece[2]) for piece in pieces if piece[2])
    gap = "" if is_japanese else " "
    tags_empties = any(piece[1] == "-NONE-" for piece in pieces)
    is_metadata = _is_beside_sentence("META", pieces)
    text, hidden = "", 0
    stack: list[tuple[str, list[Tree | Leaf]]] = [("", [])]

    def hides(label: str, depth: int) -> bool:
        """Tell whether a bracket holds no words of the sentence. The outermost has depth 1."""
        return label in _NO_TEXT or (is_metadata and (label, depth) == ("META", 2))

    def is_empty_element(word: str, tag: str) -> bool:
        """Tell whether a word stands for something that is not said."""
        if not word.startswith("*") or tags_empties or _NEVER_EMPTY.fullmatch(tag):
            return False
        return is_japanese or bool(_EMPTY_ELEMENT.fullmatch(word))

    places = []
    for piece in pieces:
        places.append(len(text))
        if piece[1] is not None:
            stack.append((piece[1], []))
            hidden += hides(piece[1], len(stack) - 1)
        elif piece[2] is None:
            label, children = stack.pop()
            hidden -= hides(label, len(stack))
            if children:
                tree = Tree(label, tuple(children), children[0].start, children[-1].end)
                stack[-1][1].append(tree)
        elif not hidden and not is_empty_element(piece[2], stack[-1][0]) and not is_blank(piece[2]):
            word = _ESCAPE.sub(lambda found: _ESCAPES[found[0]], piece[2])
            text += gap + word if text else word
            stack[-1][1].append(Leaf(word, len(text) - len(word), len(text)))
    has_roles = is_japanese and any(piece[1] == "NP-SBJ" for piece in pieces)
    predicates = read_arguments(_with_empty_elements(pieces, places)) if has_roles else ()
    return [
        GoldSentence(
            text,
            location,
            tuple((word.start, word.end) for word in tree.leaves()),
            tree=tree,
            predicates=predicates,
        )
        for tree in stack[0][1]
        if isinstance(tree, Tree)
    ]


def _with_empty_elements(pieces: list[re.Match[str]], places: list[int]) -> Node:
    """Build a tree that keeps its empty elements, given the offset in the text of each piece."""
    stack = [Node("", [], 0, 0)]
    for piece, place in zip(pieces, places, strict=True):
        if piece[1] is not None:
            stack.append(Node(piece[1], [], place, place))
        elif piece[2] is not None:
            stack[-1] = stack[-1]._replace(word=piece[2])
        else:
            node = stack.pop()
            stack[-1].children.append(node._replace(end=place))
    return stack[0]
