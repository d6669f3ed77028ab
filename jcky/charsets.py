"""Telling encodings apart by how odd the text would be in each.

General detectors need more than one short line, and answer even when they cannot know. Here only
the encodings of Japanese and of the Latin alphabet compete, and a close call stays open.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

JAPANESE = ("cp932", "euc_jp")
LATIN = ("cp1252", "cp1250")

_MARGIN = 2  # a reading is ruled out if it is this much odder than the best
_IMPOSSIBLE = 8
_MOST_KANJI_WITHOUT_KANA = 11  # more is likely to be Chinese or Korean

_KANA = re.compile("[ぁ-んァ-ヶー。、「」]")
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


def likely_codecs(lines: Sequence[bytes], among: Sequence[str] = JAPANESE + LATIN) -> list[str]:
    """The codecs in which the lines are plausible text, and about as plausible as in any."""
    scores = {}
    for codec in among:
        texts = [line.decode(codec, "replace") for line in lines]
        text = "\n".join(texts)
        oddness = sum(_oddness(line, codec) for line in texts)
        foreign = len(text) - len(text.encode("ascii", "ignore"))
        kana = len(_KANA.findall(text))
        if codec == "euc_jp" and not kana and foreign > _MOST_KANJI_WITHOUT_KANA:
            continue
        if oddness * 2 <= foreign:
            scores[codec] = oddness - kana
    ranked = sorted(scores, key=scores.__getitem__)
    return [codec for codec in ranked if scores[codec] < scores[ranked[0]] + _MARGIN]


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


def _oddness(line: str, codec: str) -> int:
    if codec in LATIN:
        words = (word for word in _WORD.findall(line) if not word.isascii())
        return 2 * (sum(map(_odd_letters, words)) + len(_ODD_SIGN.findall(line)))
    oddness = sum(_rarity(char) for char in line if char > "\x7f")
    oddness += 2 * len(_BAD_HALF_WIDTH.findall(line))
    if not _KANA.search(line):
        oddness += 2 * len(_GLUED_KANJI.findall(line))
        half_width = sum("｡" <= char <= "ﾟ" for char in line)
        # Without kana, this is what the other encoding's kanji look like.
        if half_width < 2 or any("一" <= char <= "鿿" for char in line):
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
