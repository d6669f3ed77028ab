"""Emoji, which decorate a sentence without being part of its syntax."""

import re
from collections.abc import Container

from jcky.text.normalising import spelling

# ★ ☆ ♀ ♂ ♪ ♭ ♯ are ordinary Japanese signs, and emoji only if U+FE0F follows them.
_PICTURE = (
    "(?:[\U0001f000-\U0001f0ff\U0001f170-\U0001faff⌚⌛⏩-⏺☀-☄☇-☿♁♃-♩♫♬♮♰-❵➕-➿⬅-⬇⬛⬜⭐⭕]\ufe0f?"
    "|[0-9#*]\ufe0f?\u20e3|[^\\w\\s]\ufe0f)"
)
# One emoji: a flag, or pictures with their skin tones and tags, joined by U+200D.
EMOJI = re.compile(
    f"[\U0001f1e6-\U0001f1ff]{{2}}|{_PICTURE}"
    f"(?:[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]|\u200d{_PICTURE})*"
)


def emoji_spans(text: str, words: Container[str]) -> list[tuple[int, int]]:
    """Where the emoji are that are not among a grammar's words."""
    return [found.span() for found in EMOJI.finditer(text) if spelling(found[0]) not in words]


def blank_out(text: str, spans: list[tuple[int, int]]) -> str:
    """The text with spaces in these places, so that every offset stays as it is."""
    chars = list(text)
    for start, end in spans:
        chars[start:end] = " " * (end - start)
    return "".join(chars)
