"""Cutting raw text into words as a treebank does, for the grammars that `jcky induce` writes.

The conventions are the Penn Treebank's: did|n't, Kim|'s, $|5, 10|%, but well-known and Mr. whole.
Treebanks differ, so the grammar's own words overrule them. One that has `didn't` and no `n't` cuts
no such word, and one that has `l'` cuts it off the front of any word.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from jcky.segment.token import Token, plain_token
from jcky.text.normalising import case_variants, spelling

# Each group is one mark, as treebanks and people spell it. The lemma of a straight quote is the
# curly one that it stands for; ’ needs no place here, since it is always compared as '.
_SPELLINGS = (
    ("``", "“"), ("''", "”"), ('"', "“", "”", "``", "''"), ("`", "‘"), ("'", "‘"),
    ("(", "-LRB-"), (")", "-RRB-"), ("[", "-LSB-"), ("]", "-RSB-"), ("{", "-LCB-"), ("}", "-RCB-"),
    ("--", "—", "–", "---"), ("...", "…"), ("*", "\\*"), ("/", "\\/"),
)  # fmt: skip

_CLITICS = ("n't", "'s", "'m", "'d", "'ll", "'re", "'ve")
# Each with the length of its first part: can|not.
_CONTRACTIONS = {"cannot": 3, "gonna": 3, "wanna": 3, "gotta": 3, "gimme": 3, "lemme": 3}
_NUMBER_SIGNS = "$£€¥#%"
# A treebank that cuts at hyphens still has a few words such as e-mail.
_MOST_UNCUT_COMPOUNDS = 0.03
_MOST_PIECES = 8  # in one known word, such as :-) or C++

_BRACKET = "[LR][RSC]B-"
_ACCENT = "\u0301"  # stands for every combining mark, since `\w` matches none
_LETTERS = rf"[\w{_ACCENT}]+"
_PIECE = re.compile(
    rf"""(?:
      -{_BRACKET}
    | (?:https?://|www\.)[^\s"“”<>()]*[\w/]
    | `` | '' | \.{{2,}} | -{{2,}} | \\[*/] | [!?]+
    | [A-Z]{{1,3}}\$                              # US$
    | (?: (?<![\w.,%)-])[-.](?=\d)                # -5, .5
        | (?<!\w)'(?=\d\ds?\b(?!')) )?            # '80s
      {_LETTERS} (?: (?: -(?!{_BRACKET}) | ['./&@] | \\/ | (?<=\d)[,:](?=\d) ) {_LETTERS} )*
    | \S
    ){_ACCENT}*""",
    re.VERBOSE,
)
_CLOSING_MARKS = re.compile(r"""(?:[\s'"”»)\]}]|-R[RSC]B-)*""")
_OPENING_MARKS = " ([{“‘`—"

_Span = tuple[int, int]


def other_spellings(word: str) -> tuple[str, ...]:
    """Return the other ways in which a treebank's mark is typed, such as “ for ``."""
    groups = [group for group in _SPELLINGS if word == group[0]]
    groups = groups or [group for group in _SPELLINGS if word in group]
    return tuple(each for each in groups[0] if each != word) if groups else ()


class TreebankSegmenter:
    """Cuts text as the treebank does whose `words` it is given."""

    name = "treebank"

    def __init__(self, words: Iterable[str] = ()) -> None:
        known = self._known = frozenset(part for word in words for part in spelling(word).split())
        lower_case = {word.lower() for word in known}
        self._endings = {each for each in _CLITICS if _is_set_apart(each, lower_case)}
        self._endings |= {word for word in lower_case if re.fullmatch(r"['-][^\W\d]+", word)}
        self._elisions = {word for word in lower_case if re.fullmatch(r"[^\W\d]+'", word)}
        self._longest_clitic = max(map(len, self._endings | self._elisions), default=0)
        self._attached_signs = {sign for sign in _NUMBER_SIGNS if not _is_set_apart(sign, known)}
        self._cutting_marks = {mark for mark in "-/" if _cuts_compounds(mark, known)}

    def segment(self, text: str) -> list[Token]:
        """Return the tokens. A straight quote has the curly one that it stands for as its lemma."""
        plain = "".join(map(_plain_character, text))
        pieces = [found.span() for found in _PIECE.finditer(plain)]
        words = self._joined(pieces, text.replace("’", "'"))
        spans = (span for start, end in words for span in self._cut(text, start, end))
        return list(_with_quote_lemmas([plain_token(text, *span) for span in spans], text))

    def _is_known(self, word: str) -> bool:
        """Tell whether the treebank has the word, as it is or in lower case."""
        return not self._known.isdisjoint(case_variants(spelling(word)))

    def _joined(self, pieces: list[_Span], text: str) -> Iterator[_Span]:
        """Join the pieces that touch and make one word, the longest word first."""
        first = 0
        while first < len(pieces):
            last = first
            for at in range(first + 1, min(first + _MOST_PIECES, len(pieces))):
                if pieces[at - 1][1] != pieces[at][0]:
                    break
                if self._is_one_word(text, pieces[first][0], pieces[at][1]):
                    last = at
            yield pieces[first][0], pieces[last][1]
            first = last + 1

    def _is_one_word(self, text: str, start: int, end: int) -> bool:
        """Tell whether a span of several pieces, such as `Mr.` or `'s`, is one word."""
        word = text[start:end]
        if word.endswith(".") and _CLOSING_MARKS.fullmatch(text, end):
            # It ends the sentence. The grammar's `U.S.` still matches, across the two tokens.
            return False
        if self._is_known(word) or word.lower() in self._endings:
            return True
        if word.endswith("."):
            return self._is_abbreviation(word[:-1], text[end : end + 3].lstrip(" \"'“`("))
        number = word.strip("".join(self._attached_signs))
        return number != word and bool(re.fullmatch(r"\d[\d.,]*\d|\d", number))

    def _is_abbreviation(self, stem: str, following: str) -> bool:
        """Tell whether a full stop after `stem`, inside the line, belongs to the word."""
        if not all(map(str.isalpha, stem.split("."))):
            return False
        if "." in stem or (len(stem) == 1 and stem.isupper()) or not following[:1].isupper():
            return True
        return stem[0].isupper() and stem not in self._known  # Mr. Lee, but not: saw Kim. He

    def _cut(self, text: str, start: int, end: int) -> Iterator[_Span]:
        """Cut a word at its clitics, and at its hyphens if the treebank does so."""
        word = text[start:end].replace("’", "'")
        cuts = {0, len(word)}
        left, right = 0, len(word)
        while size := self._elision_length(word[left:right]):
            cuts.add(left := left + size)
        while size := self._ending_length(word[left:right]):
            cuts.add(right := right - size)
        cuts.update(left + at for at in self._inner_cuts(word[left:right]))
        return ((start + a, start + b) for a, b in pairwise(sorted(cuts)))

    def _elision_length(self, word: str) -> int:
        """Return the length of a word such as l' that is to be cut off the front, or 0."""
        size = word.find("'", 0, self._longest_clitic) + 1
        is_cut = size < len(word) and word[:size].lower() in self._elisions
        return size if is_cut and not self._is_known(word) else 0

    def _ending_length(self, word: str) -> int:
        """Return the length of the longest clitic that is to be cut off the end, or 0."""
        sizes = range(min(self._longest_clitic, len(word) - 1), 1, -1)
        size = next((size for size in sizes if word[-size:].lower() in self._endings), 0)
        is_whole = word.lower() in self._endings or (size and self._is_known(word))
        return 0 if is_whole else size

    def _inner_cuts(self, word: str) -> list[int]:
        """Return the offsets at which to cut a word that has no clitics."""
        if self._is_known(word) or re.search(r"://|@|^www\.", word):
            return []
        if word.lower() in _CONTRACTIONS:
            return [_CONTRACTIONS[word.lower()]]
        marks = re.finditer(r"(?<=\w)[-/](?=[^\W\d])|(?<=[^\W\d])[-/](?=\w)", word)
        return [at for mark in marks if mark[0] in self._cutting_marks for at in mark.span()]


def _plain_character(char: str) -> str:
    """Return the character as `_PIECE` should see it: any accent as `_ACCENT`, and ’ as '."""
    if unicodedata.category(char)[0] == "M":
        return _ACCENT
    return "'" if char == "’" else char


def _is_set_apart(affix: str, words: set[str] | frozenset[str]) -> bool:
    """Tell whether the treebank has a clitic or sign as a word, or else never has it on one."""
    return affix in words or not any(
        word.endswith(affix) or (affix in _NUMBER_SIGNS and word.startswith(affix))
        for word in words
    )


def _cuts_compounds(mark: str, words: frozenset[str]) -> bool:
    """Tell whether the treebank has a mark as a word, and its compounds are cut at it.

    That is judged by hyphens even for the slash, since too few words have one of those.
    """
    compounds = sum(bool(re.search(r"\w-\w", word)) for word in words)
    return mark in words and compounds <= _MOST_UNCUT_COMPOUNDS * len(words)


def _with_quote_lemmas(tokens: list[Token], text: str) -> Iterator[Token]:
    """Give each straight quote the curly one that it stands for as its lemma."""
    padded = f" {text} "
    is_open = False  # of double quotes, for one that has a space on both sides
    for token in tokens:
        if token.surface not in ('"', "'"):
            yield token
            continue
        before, after = padded[token.start], padded[token.end + 1]
        if before == after == " ":
            opens = token.surface == '"' and not is_open
        else:
            is_nested = before in "\"'" and after.isalnum()
            opens = (before in _OPENING_MARKS or before == "-" or is_nested) and after != " "
        if token.surface == '"':
            is_open = opens
            yield replace(token, lemma="“" if opens else "”")
        else:
            yield replace(token, lemma="‘") if opens else token
