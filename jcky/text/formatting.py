"""Formatting: the inline marks of Markdown, HTML, subtitles and terminals.

They are found in any line, since text is pasted with them. Markdown's own rules are not followed
to the letter: those let no emphasis close between 」 and a kana, and Japanese writers ignore that.
"""

import html
import re
import unicodedata
from collections.abc import Iterator
from html.entities import html5
from typing import Literal, NamedTuple

from jcky.text.characters import MASK
from jcky.text.pictures import face_spans

FormatKind = Literal["emphasis", "code", "link", "tag", "break", "hidden", "character"]


class Format(NamedTuple):
    """One mark of formatting. Those of code and of links come in pairs, around their text."""

    kind: FormatKind
    start: int
    end: int
    stands_for: str = ""  # what is read in its place: & for &amp;
    opens: bool = False  # it belongs to the text after it


# HTML's elements that a sentence does not run across.
BLOCK_ELEMENTS = frozenset(
    """address article aside blockquote body br button caption center dd details dialog div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hr html legend li main menu
    nav ol option p pre section summary table tbody td tfoot th thead title tr ul""".split()  # noqa: SIM905
)
_CODE_ELEMENTS = frozenset({"code", "kbd", "samp", "tt", "var"})
_ELEMENTS = BLOCK_ELEMENTS | _CODE_ELEMENTS | frozenset(
    """a abbr b bdi bdo big cite data del dfn em font i img ins label mark nobr q rb ruby s small
    span strike strong sub sup time u wbr""".split()  # noqa: SIM905
)  # fmt: skip

_ATTRIBUTE = r"""\s+[A-Za-z_:@][-\w:.]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?"""
# Of two marks that overlap, the one that starts first is taken, as in Markdown.
_MARK = rf"""(?x)
      (?P<hidden>
          \x1b\[[0-9;:?]*[A-Za-z] | \x1b\(B | \x1b\][^\x07\x1b]{{0,2000}}(?:\x07|\x1b\\)  # colours
        | <!--.{{0,2000}}?-->
        | (?i: <(?P<unseen>script|style)\b[^<>]*>.{{0,5000}}?</(?P=unseen)>
             | <r[tp](?:\s[^<>]*)?>(?:(?!</?r[tpb]\b|</ruby).){{0,300}}(?:</r[tp]>)? )     # ruby
        | (?<=[^\0-\x7f])<sup\b[^<>]*>(?:<[^<>]*>|[^<>\w]|[\d注]){{1,30}}?</sup>       # a footnote
        | \[\^[^\[\]\s]{{1,40}}\]
        | </?c(?:\.[-\w]+)*> | <(?:v|lang)(?:\.[-\w]+)*\ [^<>]{{1,40}}>                 # WebVTT
        | <[\d:]{{5,9}}\.\d{{3}}>
        | \{{\\[a-z1-4][^{{}}]{{0,100}}\}} )                                            # SRT
    | (?P<escape>\\(?=[*_`~\[\]<>\#|]))(?P<escaped>.)
    | (?<!`)(?P<ticks>`{{1,3}})(?!`)(?P<code>.{{1,500}}?)(?<!`)(?P=ticks)(?!`)
    | <(?P<address>https?://[^\s<>]+)>
    | <(?P<closing>/?)(?P<element>[A-Za-z][-A-Za-z0-9:]*)
      (?P<attributes>(?:{_ATTRIBUTE}){{0,40}})\s*/?>
    | (?P<entity>&(?:[A-Za-z][A-Za-z0-9]{{1,31}}|\#[0-9]{{1,7}}|\#[xX][0-9A-Fa-f]{{1,6}});)
"""
_LINK_TEXT = r"(?:[^\[\]]|\[[^\[\]]*\]){0,500}"
# In [猫](動物) the brackets are prose, so an address is ASCII or has the signs of a path.
_ADDRESS = r"(?:[!-'*-~]*|[^\s()/#.]*[/#.][^\s()]*)(?:\([^\s()]*\)[^\s()]*)?|<[^<>]*>"
_TARGET = rf"""\((?:{_ADDRESS})(?:\s+(?:"[^"]*"|'[^']*'))?\)"""
_IMAGE = rf"!\[{_LINK_TEXT}\]{_TARGET}"
_LINK = rf"(\[)({_LINK_TEXT})(\]{_TARGET}|\]\[[-\w .]{{0,40}}\])"
_URL = r"https?://[!-)+-}]+"
_DELIMITER = r"(?<!\*)\*\*(?=\*\*[^*])|\*+|_+|~~+"  # **** closes one and opens the next
_LONGEST_EMPHASIS = 3  # ***both***. Longer runs are rules, or hide a word.

# Aozora Bunko writes é as e', inside 〔〕.
_ACCENTS = {"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", ":": "\u0308",
            "_": "\u0304", "&": "\u030a", ",": "\u0327"}  # fmt: skip
_LIGATURES = {"ae&": "æ", "AE&": "Æ", "oe&": "œ", "OE&": "Œ", "s&": "ß", "o/": "ø", "O/": "Ø"}
_ACCENTED = "|".join([*_LIGATURES, "[AEIOUYaeiouy][`'^~:_]|[Aa]&|[Nn]~|[Cc],(?! )"])
_ASIDE = "([(（]?)(［＃割り注］).{1,2000}?(［＃割り注終わり］)"


def find_formats(text: str) -> list[Format]:
    """Return the marks of formatting in a line, from left to right. No two overlap."""
    found: list[Format] = []
    for find in (_find_aozora, _find_marks, _find_images, _find_links, _find_emphasis):
        if more := list(find(text)):
            text = _masked(text, more)
            found += more
    outermost: list[Format] = []
    for each in sorted(found, key=lambda each: (each.start, -each.end)):
        if not outermost or outermost[-1].end <= each.start:
            outermost.append(each)
    return outermost


def _masked(text: str, formats: list[Format]) -> str:
    """Return the text with the marks hidden from later searches, and the text of code too."""
    chars, code_start = list(text), None
    for each in formats:
        chars[each.start : each.end] = MASK * (each.end - each.start)
        if each.kind == "code" and each.opens:
            code_start = each.end
        elif each.kind == "code" and code_start is not None:
            chars[code_start : each.start] = "字" * (each.start - code_start)
            code_start = None
    return "".join(chars)


def _find_aozora(text: str) -> Iterator[Format]:
    """Yield Aozora Bunko's accents, as in 〔cafe'〕, and the notes that set an aside (割り注)."""
    if "〔" in text:
        for latin in re.finditer("〔[ -~]{2,500}〕", text):
            if accents := list(_find_accents(text, *latin.span())):
                yield Format("hidden", latin.start(), latin.start() + 1, opens=True)
                yield from accents
                yield Format("hidden", latin.end() - 1, latin.end())
    if "［＃割り注］" in text:
        for aside in re.finditer(_ASIDE, text):
            if not aside[1]:  # or it has brackets of its own
                yield Format("character", *aside.span(2), "（", opens=True)
                yield Format("character", *aside.span(3), "）")


def _find_accents(text: str, start: int, end: int) -> Iterator[Format]:
    """Yield each letter and sign between the offsets that stand for one accented letter."""
    for found in re.compile(_ACCENTED).finditer(text, start, end):
        letter = _LIGATURES.get(found[0]) or found[0][0] + _ACCENTS[found[0][1]]
        yield Format("character", *found.span(), unicodedata.normalize("NFC", letter))


def _find_marks(text: str) -> Iterator[Format]:
    """Yield colour codes, escapes, the backticks of code, tags and entities."""
    pattern, at = re.compile(_MARK), 0
    # A face may have a backtick or a backslash: (´・ω・`), ¯\_(ツ)_/¯.
    in_faces = _offsets_in_faces(text) if "`" in text or "\\" in text else set()
    while found := pattern.search(text, at):
        start, at = found.span()
        if start in in_faces:
            at = start + 1
        elif found["hidden"]:
            yield Format("hidden", start, at)
        elif found["escape"]:
            yield Format("character", start, at, found["escaped"])
        elif found["code"] and found["code"].strip():
            first = text.index(code := found["code"].strip(), found.start("code"))
            yield Format("code", start, first, opens=True)
            yield Format("code", first + len(code), at)
        elif found["address"]:
            yield Format("tag", start, start + 1, opens=True)
            yield Format("tag", at - 1, at)
        elif found["element"] and _is_tag(found, text):
            yield _tag(found, text)
        elif found["entity"] and (char := _entity_value(found["entity"])):
            yield Format("character", start, at, char)


def _is_tag(found: re.Match[str], text: str) -> bool:
    """Tell whether what looks like a tag is one. List<String> and `a<b and c>d` have none."""
    if found["closing"] or "=" in found["attributes"] or f"</{found['element']}>" in text:
        return True
    return found["element"].lower() in _ELEMENTS and not found["attributes"]


def _tag(found: re.Match[str], text: str) -> Format:
    """Return the mark for a tag. One that ends a line parts two Latin words as a space does."""
    (start, end), element = found.span(), found["element"].lower()
    opens = not found["closing"] and element not in ("br", "hr")
    if element not in BLOCK_ELEMENTS:
        return Format("code" if element in _CODE_ELEMENTS else "tag", start, end, opens=opens)
    sides = text[start - 1 : start] + text[end : end + 1]
    return Format("break", start, end, " " if len(sides) == 2 and sides.isascii() else "", opens)


def _entity_value(entity: str) -> str:
    """Return the character that an entity stands for, or '' if HTML has no such entity."""
    return html.unescape(entity) if entity[1] == "#" else html5.get(entity[1:], "")


def _find_images(text: str) -> Iterator[Format]:
    """Yield each of Markdown's images, whole."""
    if "![" in text:
        yield from (Format("hidden", *found.span()) for found in re.finditer(_IMAGE, text))


def _find_links(text: str) -> Iterator[Format]:
    """Yield what stands before and after the text of each of Markdown's links."""
    for found in re.finditer(_LINK, text) if "](" in text or "][" in text else ():
        # a[i](x) and a[i][j] are indexes, and [1][2] and [要出典][1] are footnote marks.
        is_index = re.fullmatch("[a-z0-9]{1,2}", found[2]) and not re.search("[/#.]", found[3])
        is_footnote = found[3][1] == "[" and re.fullmatch(r"(?:注釈? ?)?\d+|要出典", found[2])
        if not (is_index or is_footnote):
            yield Format("link", *found.span(1), opens=True)
            yield Format("link", *found.span(3))


def _find_emphasis(text: str) -> Iterator[Format]:
    """Yield the runs of *, _ and ~~ that open or close emphasis.

    A ** needs no partner beside Japanese, since emphasis may run on into another sentence.
    """
    runs = [run for run in re.finditer(_DELIMITER, text) if len(run[0]) <= _LONGEST_EMPHASIS]
    if not runs:
        return
    taken = _offsets_in_faces(text)
    taken.update(at for url in re.finditer(_URL, text) for at in range(*url.span()))
    waiting: list[re.Match[str]] = []
    for run in (run for run in runs if run.start() not in taken):
        partners = [each for each in waiting[-8:] if each[0][0] == run[0][0]]
        if partners and _may_close(run, partners[-1], text):
            # The *** of `**a *b***` closes two.
            is_double = len(partners) > 1 and len(run[0]) == sum(len(e[0]) for e in partners[-2:])
            for opener in partners[-2:] if is_double else partners[-1:]:
                waiting.remove(opener)
                yield Format("emphasis", *opener.span(), opens=True)
            yield Format("emphasis", *run.span())
        elif _may_open(run, text):
            waiting.append(run)
        elif _is_lone_emphasis(run, text):
            yield Format("emphasis", *run.span())
    for run in waiting:
        if _is_lone_emphasis(run, text):
            yield Format("emphasis", *run.span(), opens=not _sides(run, text)[0].isalnum())


def _sides(run: re.Match[str], text: str) -> tuple[str, str]:
    """Return the characters before and after a run. The edge of the text counts as a space."""
    return text[run.start() - 1 : run.start()] or " ", text[run.end() : run.end() + 1] or " "


def _may_open(run: re.Match[str], text: str) -> bool:
    """Tell whether a run may open emphasis. Those of 2*3, my_name and *.txt may not."""
    before, after = _sides(run, text)
    if after.isspace() or (_is_latin(before) and _is_latin(after)):
        return False
    if run[0] == "_" and _is_latin(before):
        return False
    return len(run[0]) > 1 or after.isalnum() or after in f'「『（“"*_~{MASK}'


def _may_close(run: re.Match[str], opener: re.Match[str], text: str) -> bool:
    """Tell whether a run may close the emphasis that another run of its sign opened."""
    before, after = _sides(run, text)
    if before.isspace() or opener.end() == run.start() or {len(run[0]), len(opener[0])} == {1, 2}:
        return False
    return len(run[0]) > 1 or not (_is_latin(before) and _is_latin(after))


def _is_lone_emphasis(run: re.Match[str], text: str) -> bool:
    """Tell whether a run with no partner is ** beside Japanese or another mark."""
    sides = "".join(_sides(run, text))
    return run[0] == "**" and "*" not in sides and not sides.isascii()


def _is_latin(char: str) -> bool:
    """Tell whether a character is an ASCII letter or digit."""
    return char.isascii() and char.isalnum()


def _offsets_in_faces(text: str) -> set[int]:
    """Return the offsets of the characters that kaomoji are drawn with, apart from their arms."""
    return {at for start, end in face_spans(text) for at in range(start, end)}
