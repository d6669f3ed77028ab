"""Emoji, which decorate a sentence without being part of its syntax."""

import re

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
