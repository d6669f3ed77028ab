"""Telling encodings apart by how odd the text would be in each.

General detectors need more than one short line, and answer even when they cannot know. Here only
the encodings of Japanese and of the Latin alphabet can win, and a close call stays open.
"""

import codecs
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.files.encodings.common_characters import CYRILLIC, HANGUL, HANZI, KANJI
from jcky.text.characters import UNDECODED

JAPANESE = ("cp932", "euc_jp")
LATIN = ("cp1252", "cp1250")
WINDOWS_ERRORS = "jcky.windows"  # the error handler that reads ① and 髙, and marks other bad bytes

_MARGIN = 2  # a reading is ruled out if it is this much odder than the best
_IMPOSSIBLE = 8
_WINDOWS_ROWS = (13, 89, 90, 91, 92)  # empty in JIS X 0208
_LONG_RUN = 6  # characters; fewer may all be rare ones
# Shares of common characters. Japanese has about 0.9, and kanji picked at random 0.3.
_LEAST_SHARE = 0.55
_CONVINCING_SHARE = 0.75

_PUNCTUATION = "\u3000、。，．・：；？！（）「」『』《》‘’“”…"
# The bytes of these are often valid Japanese too. They can cast doubt, but never win.
_RIVALS = {"gbk": HANZI, "euc_kr": HANGUL, "koi8_r": CYRILLIC}

_KANA = re.compile("[ぁ-んァ-ヶ]")
_KANA_OR_MARK = re.compile("[ぁ-んァ-ヶー。、「」]")
_HALF_WIDTH = re.compile("[ｦ-ﾟ]")
_GLUED_KANJI = re.compile("[a-z][^\0-\u33ff]|[^\0-\u33ff][a-z]")  # don’t, read as CP932
_BAD_HALF_WIDTH = re.compile("(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｦ-ﾟ])[ｧ-ｰ]|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬ-ｮ]")
_WORD = re.compile(r"[^\W\d_ªºµ¹²³¼½¾]+")
# The letters of one language, and where they may stand. A word must fit one of these.
_LANGUAGES = [
    re.compile(f"(?:[a-z]|{letters})+")
    for letters in (
        "[âîşţ]|ă(?!o)",  # Romanian
        "[àâçéèêëîôùûüœ]|(?<=[aeou])ï",  # French
        "[áéíóúü]|ñ(?=[aeiouáéíóú])",  # Spanish
        "[áàâçéêíóôú]|[ãõ](?=[oe])|(?:irm|nh|ç|alem|dad|^[flr])ã(?=s?$)",  # Portuguese
        "[àèéìòù]$",  # Italian
        "[äöüßåé]",  # German, Swedish
        "[æøåé]",  # Danish, Norwegian
        "[áéíóúýæöð]|^þ",  # Icelandic
        "[áäčéíĺľňóôřšťúůýž]|(?<=[bdfmnptv])ě|ď(?!v)|(?<=.)ŕ",  # Czech, Slovak
        "[ąćęłóśźż]|ń(?![aeiouáéíóú])",  # Polish
        "[áéíóöőúüű]",  # Hungarian
        "[čćđšž]",  # Croatian
    )
]
_ODD_SIGN = re.compile(
    r"[^\0-\x7f\w‘’“”„–—…€£¥°©®™«»§•·×±¡¿\xa0\xad]|(?<!\d)[ªº]|[¹³¾]"
    r"|(?<=[^\W\d])[“”„€£¥°©®™«»§•×±¡¿µ²¼½](?=[^\W\d])"
    r"|(?<=[^\0-\x7f])[„€£¥°©§•·×±¡¿µ²¼½]|[€£¥°©®™§•·×±µ²¼½](?=[^\0-\x7f\xa0])"
    r"|(?<=[^\0-\x7f])[@\\^_`{|}~]"  # the second byte of a kanji
)


class _Reading(NamedTuple):
    codec: str
    text: str
    score: int  # the lower, the likelier


def likely_codecs(lines: Sequence[bytes], among: Sequence[str] = JAPANESE + LATIN) -> list[str]:
    """The codecs in which the lines are plausible text, and about as plausible as in any.

    Those of other scripts follow, if there is no kana to speak against them.
    """
    readings = (_reading(lines, codec) for codec in among if codec not in _RIVALS)
    ranked = sorted(filter(None, readings), key=lambda reading: reading.score)
    close = [reading for reading in ranked if reading.score < ranked[0].score + _MARGIN]
    found = [reading.codec for reading in close]
    if not found or found[0] in LATIN or _has_kana(close[0].text):
        return found
    if all(_looks_random(reading.text) for reading in close):
        return []
    return found + _rivals(lines, close[0].text)


def fits(line: bytes, codec: str) -> bool:
    """Whether the line is plausible text in this codec, however it reads in others."""
    return _reading([line], codec) is not None


def read_as(data: bytes, codec: str) -> str:
    """The text, with U+FFFD for bad bytes."""
    return data.decode(codec, WINDOWS_ERRORS).replace(UNDECODED, "\ufffd")


def wide_codec(head: bytes) -> str | None:
    """The byte order, if these bytes are plausible UTF-16 though they have no byte-order mark."""
    found = []
    for codec in ("utf-16-le", "utf-16-be"):
        text = head.decode(codec, "replace")
        # The bytes of other encodings pair up into kanji, but not into kana or Latin letters.
        telling = sum(" " <= char < "ɐ" or "\u3000" <= char <= "ヿ" for char in text)
        odd = sum(char > "ɐ" and _rarity(char) == _IMPOSSIBLE for char in text)
        ends_line = head.endswith(b"\n\0") and codec == "utf-16-le"
        sound = odd * 4 <= len(text) and "\0" not in text
        if sound and len(head) % 2 == 0 and (telling * 4 > len(text) or ends_line):
            found.append((odd - telling, codec))
    return min(found)[1] if found else None


def _windows_character(error: UnicodeError) -> tuple[str, int]:
    """Windows fills rows of EUC-JP and ISO-2022-JP as it does in CP932. Python leaves them out."""
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    is_jis = error.encoding.startswith("iso2022_jp") and error.end == error.start + 2
    if len(pair) == 2 and (is_jis or error.encoding == "euc_jp"):
        row, cell = (byte - (0x20 if is_jis else 0xA0) for byte in pair)
        if row in _WINDOWS_ROWS and 1 <= cell <= 94 and (char := _cp932_character(row, cell)):
            return char, error.start + 2
    return UNDECODED, error.end


codecs.register_error(WINDOWS_ERRORS, _windows_character)


def _cp932_character(row: int, cell: int) -> str | None:
    lead = (row + 1) // 2 + (0x80 if row <= 62 else 0xC0)
    trail = cell + (0x3F + (cell >= 64) if row % 2 else 0x9E)
    try:
        return bytes([lead, trail]).decode("cp932")
    except UnicodeDecodeError:
        return None


def _reading(lines: Sequence[bytes], codec: str) -> _Reading | None:
    """None if the text is not plausible. Up to half of its lines may be bad, and fail alone."""
    texts = [read_as(line, codec) for line in lines]
    oddness = sum(_oddness(line, codec) for line in texts)
    if oddness * 2 > len(_beyond_ascii("".join(texts))):
        whole = [line.removesuffix("\ufffd") if _has_kana(line) else line for line in texts]
        sound = [line for line in whole if "\ufffd" not in line]
        odd = sum(_oddness(line, codec) for line in sound)
        if len(sound) * 2 < len(texts) or odd * 2 > len(_beyond_ascii("".join(sound))):
            return None
    text = "\n".join(texts)
    return _Reading(codec, text, oddness - _evidence(text, codec))


def _evidence(text: str, codec: str) -> int:
    """How many characters other encodings would not give by chance."""
    # In CP932 any byte may be half-width kana. In EUC-JP two may be a word of CP932, such as 実写.
    half_width = len(_HALF_WIDTH.findall(text)) - 1 if codec == "euc_jp" else 0
    return len(_KANA_OR_MARK.findall(text)) + max(half_width, 0)


def _has_kana(text: str) -> bool:
    """Whether there are more than a stray symbol of another script would give."""
    return len(_KANA.findall(text)) * 20 > len(_beyond_ascii(text))


def _looks_random(text: str) -> bool:
    """Whether a long run is mostly rare kanji, or half-width kana that no word could have."""
    kanji = [char for char in text if "一" <= char <= "鿿"]
    half_width = len(_HALF_WIDTH.findall(text))
    misspelt = len(_BAD_HALF_WIDTH.findall(text))
    return (len(kanji) >= _LONG_RUN and _share(kanji, KANJI) < _LEAST_SHARE) or (
        half_width >= _LONG_RUN and misspelt >= 2 and misspelt * 10 > half_width
    )


def _rivals(lines: Sequence[bytes], japanese: str) -> list[str]:
    """The codecs of other scripts in which the lines read as well as they do in Japanese."""
    # Half-width kana are all common, so only their spelling can speak for them.
    is_spelt_well = _HALF_WIDTH.search(japanese) and not _BAD_HALF_WIDTH.search(japanese)
    own = 1 if is_spelt_well else _share(_letters(japanese), KANJI)
    needed = min(max(own, _LEAST_SHARE), _CONVINCING_SHARE)
    data = b"\n".join(lines)
    return [codec for codec in _RIVALS if _share_in(data, codec) >= needed]


def _share_in(data: bytes, rival: str) -> float:
    text = read_as(data, rival)
    if rival == "koi8_r":  # a capital starts a word; by chance it would stand anywhere
        text = re.sub(r"\b[А-Я](?=[а-я])", lambda capital: capital[0].lower(), text)
        # A letter is one byte, so it takes two to tell as much as a kanji does.
        return _share(_letters(text), CYRILLIC) ** 2
    return _share(_letters(text), _RIVALS[rival])


def _letters(text: str) -> list[str]:
    return [char for char in _beyond_ascii(text) if char not in _PUNCTUATION]


def _beyond_ascii(text: str) -> list[str]:
    return [char for char in text if char > "\x7f"]


def _share(chars: Sequence[str], common: str) -> float:
    return sum(char in common for char in chars) / max(len(chars), 1)


def _oddness(line: str, codec: str) -> int:
    if codec in LATIN:
        words = (word for word in _WORD.findall(line) if not word.isascii())
        return 2 * (sum(map(_odd_letters, words)) + len(_ODD_SIGN.findall(line)))
    oddness = sum(_rarity(char) for char in line if char > "\x7f")
    oddness += 2 * len(_BAD_HALF_WIDTH.findall(line))
    if not _KANA_OR_MARK.search(line):
        oddness += 2 * len(_GLUED_KANJI.findall(line))
        half_width = sum("｡" <= char <= "ﾟ" for char in line)
        # Without kana, this is what the other encoding's kanji look like.
        if codec == "cp932" and (half_width < 2 or any("一" <= char <= "鿿" for char in line)):
            oddness += half_width
    return oddness


@lru_cache(maxsize=4096)
def _odd_letters(word: str) -> int:
    foreign = sum(char > "\x7f" for char in word)
    cased = word.islower() or word.istitle() or (word.isupper() and len(word) > 2 * foreign)
    mixed = foreign <= 2 * (len(word) - foreign) or word in ("à", "è", "é", "å")
    known = any(language.fullmatch(word.lower()) for language in _LANGUAGES)
    return 0 if cased and mixed and known else foreign


@lru_cache(maxsize=8192)
def _rarity(char: str) -> int:
    """0 for kana, punctuation and the common kanji of JIS level 1; 1 for the rest of JIS."""
    code = char.encode("cp932", "ignore") or char.encode("shift_jis", "ignore")
    if not code or char == "\x80" or "\ue000" <= char <= "\uf8ff":
        return _IMPOSSIBLE
    if len(code) == 1:
        return int(char in "､･｢｣")
    return 0 if code < b"\x83\x97" or b"\x88\x9f" <= code <= b"\x98\x72" else 1
