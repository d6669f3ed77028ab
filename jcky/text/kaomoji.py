"""Kaomoji, the faces that are typed with signs: (^_^), m(_ _)m, (´・ω・`)."""

import re
import unicodedata
from collections.abc import Iterator

from jcky.text.characters import MASK, has_japanese

# An arm is any sign or foreign letter, but for those that belong to the words beside a face.
_PROSE_MARKS = ".,!?\"'%()。、．，｡､！？…‥％℃（）「」『』【】《》［］“”～〜"
_ARM = (
    rf"[^\s0-9０-９A-Za-zÀ-ɏＡ-Ｚａ-ｚぁ-ゖァ-ー々\u3400-\u9fffｦ-ﾝ\U00010000-\U0010ffff"
    rf"{_PROSE_MARKS}{MASK}]"
)
_FACE = r"[(（](?P<face>[^()（）]{2,16}|ツ)[)）]"
# This takes milliseconds to compile, so it waits until a face is seen.
_WITH_ARMS = (
    rf"(?P<shaking>[(（]{{1,4}})?(?:(?<![A-Za-z])[mｍodpbv]|{_ARM}){{0,5}}{_FACE}"
    r"(?:ノシ|[zZｚＺ]{2,3}|[mｍodqbv](?![A-Za-z])|ノ(?![ァ-ヶー])|[彡屮] ?|[.｡]+oO"
    rf"|[ｦ-ﾟ]{{1,10}}(?![ぁ-んｦ-ﾟ])| ┻|{_ARM}){{0,6}}"  # half-width kana are a sound: ｷﾘｯ
    r"(?(shaking)[)）]{1,4})"
)
# With no brackets, or only the first: (^^;
_BARE = re.compile(
    r"[(（]?(?<![A-Za-z0-9^＾])[*＊∩]?[\^＾][-_＿.oｏω▽∀]?[\^＾][;；*＊ゞ♪/／∩]*(?![A-Za-z0-9^＾])"
    r"|(?<![A-Za-z0-9_])(?:[>＞][_＿][<＜]|T_T|;_;|-_-;?|orz|OTL)(?![A-Za-z0-9_])"
    r"|(?<=[ぁ-ん。！])(?:><|＞＜)[;；]?(?![\w/])|ʕ[^ʔ]{3,7}ʔ|_[(（]:[3З][^()（）]{2,5}[)）]_"
    r"|[(（][・･]{2}[?？;；]|(?<![!-~])[:;]-?[)(DP](?![!-~])"
)
_FACE_LETTERS = "TOoUuQvwxXmnpqノシツっつヮワロ口皿益艸屮人へヘー一エェ灬"
_MOUTHS = "ω∀▽∇дД艸‿◡ᴗᗜᴥ﹏ڡ"
_EYES = ("><", "≧≦", "´`", "^-", "^~")
_PROSE = " ,.、。…‥!?+=/"  # these come twice in brackets without being eyes


def kaomoji_spans(text: str) -> Iterator[tuple[int, int]]:
    """They may overlap, as ^^ does in (^^)."""
    if any(face == "ツ" or _is_face(face) for face in re.findall(_FACE, text)):
        for found in re.finditer(_WITH_ARMS, text):
            if _is_face(found["face"]) or "_(ツ)_" in found[0]:
                yield found.span()
    yield from (found.span() for found in _BARE.finditer(text) if not _is_inside(text, found))


def _is_inside(text: str, found: re.Match[str]) -> bool:
    """Whether a bracket that seems to belong to the face closes after other words: (^^ 笑)."""
    closes = re.compile("[^(（]{1,40}?[)）]").match(text, found.end())
    return found[0][0] in "(（" and closes is not None


def _is_face(inside: str) -> bool:
    """No words, and a mouth or a pair of eyes. (x_1), (α, β), (...) and (TV) have none."""
    # NFKC would make a space and an accent of ´ and ￣.
    chars = [c if c in "´￣゜" else unicodedata.normalize("NFKC", c)[-1] for c in inside]
    if len(chars) < 6 and re.search(r"\^\S?\^|\W_\W|^\.\.;?$|^[^\d\s]_[-^]$", "".join(chars)):
        return True
    letters = [char for char in chars if char.isalnum() and char not in _MOUTHS]
    if len(letters) > 3 or any(map(_spells_words, letters)):
        return False
    if len(chars) > 2 and any(char in _MOUTHS for char in chars) and "," not in chars:
        return True
    signs = [char for char in chars if char not in _PROSE]
    if len(set(chars)) == 1:
        return chars[0] in "^;T・" and len(chars) == 2
    if len(letters) == len(chars):
        return len(chars) == 3 and chars[0] == chars[2] and chars[1] in "ov"  # ToT
    return len(set(signs)) < len(signs) or any(set(eyes) <= set(chars) for eyes in _EYES)


def _spells_words(letter: str) -> bool:
    return (letter.isascii() or has_japanese(letter)) and letter not in _FACE_LETTERS
