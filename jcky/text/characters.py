"""What a text is made of: lines, Japanese, blanks, control characters and undecoded bytes."""

import codecs
import re
from typing import NamedTuple

from jcky.errors import InputError

# Kana, kanji and radicals. As a regular expression these ranges take milliseconds to compile.
_JAPANESE = ((0x3005, 0x3007), (0x3041, 0x30FF), (0x3400, 0x9FFF), (0xF900, 0xFAFF),
             (0xFF66, 0xFF9F), (0x20000, 0x3134F), (0x2E80, 0x2FD5))  # fmt: skip
# Stands for bytes that are bad in an encoding other than UTF-8, whose own come as U+DC80 to U+DCFF.
UNDECODED = "\udfff"
MARK_ERRORS = "jcky.mark"  # the error handler that puts it in their place
codecs.register_error(MARK_ERRORS, lambda error: (UNDECODED, getattr(error, "end", 0)))

_UNREADABLE = re.compile("[\0\ud800-\udfff]")
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_SIGN = re.compile("[⌚-⏺☀-➿⬅-⭕\u20e3\ufe0f\U0001f000-\U0001faff]")
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_HIRAGANA = {katakana: hiragana for hiragana, katakana in _KATAKANA.items()}
_SHORT_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}

INVISIBLE = "\u00ad\u200b\u200c\u200e\u200f\u2060\ufeff"
# These stand in for markup. Normalising drops the first, and makes a space of the second.
MASK, BREAK = "\u2060", "\x1f"


class Piece(NamedTuple):
    """A numbered line, or a part of one that is too long to hold."""

    number: int
    text: str
    ends_line: bool = True


def is_blank(text: str) -> bool:
    """Tell whether there is nothing to see in the text."""
    return all(char.isspace() or char in INVISIBLE for char in text)


def may_have_emoji(text: str) -> bool:
    """Tell quickly whether the text may have emoji, to spare plain text the slow search."""
    return bool(_SIGN.search(text))


def has_japanese(text: str) -> bool:
    """Tell whether the text has any kana or kanji."""
    if text.isascii():
        return False
    return any(first <= ord(char) <= last for char in text for first, last in _JAPANESE)


def is_hiragana(text: str) -> bool:
    """Tell whether the text is written in hiragana alone."""
    return bool(text) and all(ord(char) in _KATAKANA for char in text)


def in_katakana(text: str) -> str:
    """Return the text with its hiragana written as katakana."""
    return text.translate(_KATAKANA)


def in_hiragana(text: str) -> str:
    """Return the text with its katakana written as hiragana."""
    return text.translate(_HIRAGANA)


def is_damaged(text: str) -> bool:
    """Tell whether the text has a byte that could not be decoded."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return True
    return False


def check_readable(text: str) -> None:
    """Raise an error if the text has a NUL or an undecoded byte.

    MeCab silently stops at a NUL, and fails on the surrogates that stand for such bytes.
    """
    if found := _UNREADABLE.search(text):
        what = "a NUL character" if found[0] == "\0" else "a byte that is not valid UTF-8"
        if found[0] == UNDECODED:
            what = "a byte that is not valid in the encoding of this input"
        raise InputError(
            f"Character {found.start() + 1} is {what}. "
            "Name the text's encoding with --encoding, or remove it."
        )


def visible(text: str) -> str:
    """Return the text with line breaks and control characters spelt out, so that none acts."""
    if text.isprintable():
        return text
    return _CONTROL.sub(lambda found: _spell_out(found[0]), text)


def _spell_out(char: str) -> str:
    """Return a character as Python would escape it."""
    code = ord(char)
    return _SHORT_ESCAPES.get(char) or (f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}")


def unmasked(text: str) -> str:
    """Return masked text without the characters that stand in for its markup."""
    return text.replace(MASK, "").replace(BREAK, "")
