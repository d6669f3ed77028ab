"""Pictures in text: emoji, and the kaomoji that are typed with signs, such as m(_ _)m.

The patterns take milliseconds to compile, so each is kept as a string until a text calls for it.
"""

import re
import unicodedata
from collections.abc import Iterator

from jcky.text.characters import MASK, has_japanese

# ★ ☆ ♀ ♂ ♪ ♭ ♯ are ordinary Japanese signs, and emoji only if U+FE0F follows them.
_PICTURE = (
    "(?:[\U0001f000-\U0001f0ff\U0001f170-\U0001faff⌚⌛⏩-⏺☀-☄☇-☿♁♃-♩♫♬♮♰-❵➕-➿⬅-⬇⬛⬜⭐⭕]\ufe0f?"
    "|[0-9#*]\ufe0f?\u20e3|[^\\w\\s]\ufe0f)"
)
# One emoji: a flag, or pictures with their skin tones and tags, joined by U+200D.
_EMOJI = (
    f"[\U0001f1e6-\U0001f1ff]{{2}}|{_PICTURE}"
    f"(?:[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]|\u200d{_PICTURE})*"
)

# An arm is any sign or foreign letter, but for those that belong to the words beside a face.
_PROSE_MARKS = ".,!?\"'%()。、．，｡､！？…‥％℃（）「」『』【】《》［］“”～〜"
_ARM = (
    rf"[^\s0-9０-９A-Za-zÀ-ɏＡ-Ｚａ-ｚぁ-ゖァ-ー々\u3400-\u9fffｦ-ﾝ\U00010000-\U0010ffff"
    rf"{_PROSE_MARKS}{MASK}]"
)
_FACE = r"[(（](?P<face>[^()（）]{2,16}|ツ)[)）]"
_LATIN = "0-9０-９A-Za-zＡ-Ｚａ-ｚ"
# A letter is an arm if it is no part of a word. A capital or a kana may end one, as in プランB,
# so on the left it must have its twin on the right: O(≧∇≦)O, へ(^^へ), ヘ(^o^)ノ.
_LEFT_LETTER = (
    rf"(?<![{_LATIN}])(?:[a-zａ-ｚ]|(?<![ァ-ー])ヘ|(?<![ァ-ー])(?P<twin>[A-ZＡ-Ｚへノ])"
    r"(?=[(（][^()（）]{1,16}(?:[)）](?P=twin)|(?P=twin)[)）])))"
)
_RIGHT_LETTER = (
    rf"ノシ|[zZｚＺwｗ]{{2,5}}|[mｍodqbv](?![A-Za-z])|[a-zａ-ｚ](?![{_LATIN}ァ-ヶ])|ノ(?![ァ-ヶー])"
    rf"|(?P=twin)(?![{_LATIN}])|[A-ZＡ-Ｚつっへヘ人](?!\w)|[彡屮] ?|[.｡]+oO"
)
_SOUND = "[ｦ-ﾟ]{1,10}(?![ぁ-んｦ-ﾟ])"  # ｷﾘｯ
_WITH_ARMS = (
    rf"(?P<shaking>[(（]{{1,4}})?(?:{_LEFT_LETTER}|{_ARM}){{0,5}}{_FACE}"
    rf"(?:{_RIGHT_LETTER}|{_SOUND}| ┻|{_ARM}){{0,6}}(?(shaking)[)）]{{1,4}})"
)
# Faces that only their arms tell from a word or a blank to fill in.
_WHOLE = r"¯?\\?_\(ツ\)_|[mｍ][(（][_＿]{2}[)）][mｍ]"
# With no brackets, or only the first: (^^;
_BARE = (
    r"[(（]?(?<![A-Za-z0-9^＾])[*＊∩]?[\^＾][-_＿.oｏω▽∀]?[\^＾][;；*＊ゞ♪/／∩]*(?![A-Za-z0-9^＾])"
    r"|(?<![A-Za-z0-9_])(?:[>＞][_＿][<＜]|T_T|;_;|-_-;?|orz|OTL)(?![A-Za-z0-9_])"
    r"|(?<=[ぁ-ん。！])(?:><|＞＜)[;；]?(?![\w/])|ʕ[^ʔ]{3,7}ʔ|_[(（]:[3З][^()（）]{2,5}[)）]_"
    r"|[(（][・･]{2}[?？;；]|(?<![!-~])[:;]-?[)(DP](?![!-~])"
)
_FACE_LETTERS = "TOoUuQvwxXmnpqcノシツっつヮワロ口皿益艸屮人へヘー一エェ灬"
_MOUTHS = "ω∀▽∇дД艸‿◡ᴗᗜᴥ﹏ڡ"
_EYES = ("><", "≧≦", "´`", "^-", "^~")
_PROSE = " ,.、。…‥!?+=/"  # these come twice in brackets without being eyes


def emoji_spans(text: str) -> list[tuple[int, int]]:
    """Return the start and end of each emoji in the text."""
    return [found.span() for found in re.finditer(_EMOJI, text)]


def kaomoji_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each kaomoji. They may overlap, as ^^ does in (^^)."""
    if any(map(_is_face, re.findall(_FACE, text))) or re.search(_WHOLE, text):
        for found in re.finditer(_WITH_ARMS, text):
            if _is_face(found["face"]) or re.search(_WHOLE, found[0]):
                yield found.span()
    for found in re.finditer(_BARE, text):
        if not _opens_an_aside(text, found):
            yield found.span()


def face_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each kaomoji, without arms that may be marks of another kind."""
    yield from (found.span() for found in re.finditer(_FACE, text) if _is_face(found["face"]))
    yield from (found.span() for found in re.finditer(_WHOLE, text))
    for found in re.finditer(_BARE, text):
        if not found[0].startswith("*") and not found[0].endswith("*"):
            yield found.span()


def _opens_an_aside(text: str, found: re.Match[str]) -> bool:
    """Tell whether a bracket that seems to be a face's closes after other words: (^^ 笑)."""
    closes = re.compile("[^(（]{1,40}?[)）]").match(text, found.end())
    return found[0][0] in "(（" and closes is not None


def _is_face(inside: str) -> bool:
    """Tell whether what stands in brackets is a face: no words, and a mouth or two eyes.

    (x_1), (α, β), (...) and (TV) are not.
    """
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
    """Tell whether a letter is English or Japanese, and not one that faces are drawn with."""
    return (letter.isascii() or has_japanese(letter)) and letter not in _FACE_LETTERS
