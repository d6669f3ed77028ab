"""The baseline: a cut wherever kanji, hiragana, katakana, other letters and digits meet."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from jcky.segment.token import Token, plain_token

_KANA = ("hiragana", "katakana")


class Run(NamedTuple):
    start: int
    end: int
    script: str  # kanji, hiragana, katakana, letter, digit or mark


class ScriptSegmenter:
    name = "script"

    def segment(self, text: str) -> list[Token]:
        return [plain_token(text, start, end) for start, end, _ in script_runs(text)]


def script_runs(text: str) -> Iterator[Run]:
    """The stretches of one script. Each mark stands alone, and spaces belong to none."""
    start, current = 0, "space"
    for at, char in enumerate(text + " "):
        script = _script(char)
        if current != "space" and unicodedata.category(char)[0] == "M":
            continue  # an accent stays on its letter
        if (script == current != "mark") or (char == "ー" and current in _KANA):
            continue
        if current != "space":
            yield Run(start, at, current)
        start, current = at, script


@lru_cache(maxsize=8192)
def _script(char: str) -> str:
    if char == " ":
        return "space"
    name = unicodedata.name(char, "")
    if char in "々〆〇ヶ" or name.startswith(("CJK UNIFIED", "CJK COMPATIBILITY")):
        return "kanji"
    if not char.isalpha():
        return "digit" if char.isdecimal() else "mark"
    return next((kana for kana in _KANA if name.startswith(kana.upper())), "letter")
