"""Markup: what is typed in a sentence without being part of its syntax.

The patterns are kept as strings, so that each is compiled only when a sentence calls for it.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from jcky.text.aozora import missing_character, note_spans
from jcky.text.characters import BREAK, MASK, may_have_emoji

Kind = Literal["note", "footnote", "ruby", "reading", "label", "kaomoji", "emoji"]


class Markup(NamedTuple):
    """One piece of markup, between two offsets of a sentence."""

    kind: Kind
    start: int
    end: int
    base: int | None = None  # where the word starts that a reading is for, unless ｜ says

    @property
    def is_picture(self) -> bool:
        return self.kind in ("kaomoji", "emoji")


_KANJI = f"々〆〇ヶ※\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f\U000e0100-\U000e01ef{MASK}"
_KANA = "[ぁ-ゟァ-ヿｦ-ﾟ][ぁ-ゟァ-ヿｦ-ﾟ／″＼＝ \u3000]{0,40}"
_ALPHANUMERIC = "0-9０-９A-Za-zＡ-Ｚａ-ｚÀ-ɏΑ-ωА-я"
_MARKED_RUBY = "([｜|])[^｜|《》]{1,60}(《[^《》]{1,60}》)"
_RUBY = f"((?<![{_KANJI}])[{_KANJI}]+|(?<![{_ALPHANUMERIC}])[{_ALPHANUMERIC}]+)(《{_KANA}》)"
_EMPHASIS = "(《《)[^《》]{1,60}(》》)"  # as Kakuyomu writes it
_READING = rf"((?<![{_KANJI}])[{_KANJI}]+[ぁ-ん]{{0,3}})([(（〔【［\[]{_KANA}[)）〕】］\]])"
_FOOTNOTE = rf"(?<=[ぁ-ヿ{_KANJI}。、」』）])(?:\[(?:(?:注釈? ?)?[1-9]\d{{0,2}}|要出典)\])+"
# These belong to the word after them; all other markup in a sentence, to the word before.
OPENERS = ("｜", "|", "《《")

_NUMBER = r"\d{1,3}(?:[-.．]\d{1,3}){0,3}"
_KANJI_DIGITS = "一二三四五六七八九十"
_ORDINAL = f"[ア-コⅠ-Ⅻⅰ-ⅻ]|[{_KANJI_DIGITS}]{{1,3}}|[ivx]{{2,4}}|[IVX]{{2,4}}"
_HEADWORD = "問題?|質問|答え?|[回解]答|注[意記]?|例|備考|補足|参考|追記|重要"
_LABEL = rf"""
      {_NUMBER}(?:[.．](?![\d.．])|[)）])                         # 1.  3)  2.1.
    | (?:{_ORDINAL})[.．)）](?![.．]|(?<=[{_KANJI_DIGITS}].)[{_KANJI_DIGITS}])  # ア．, not 一．五
    | \d{{1,2}}(?:[.．]\d{{1,2}}){{2,3}}(?=\s)                       # 1.2.3
    | {_NUMBER}(?=\u3000[^ぁ-ん\u3000][^\u3000]*$)                  # not 3　人　が
    | (?:\d{{1,2}}|[{_KANJI_DIGITS}])、(?!\s*[\d{_KANJI_DIGITS}])          # not 一、二年
    | [(（\[［](?:{_NUMBER}|{_ORDINAL}|[a-zａ-ｚ]|(?:[注例※])\d*)[)）\]］]
    | [①-⓿❶-➓㈠-㈩㉑-㉟㊀-㊉㊱-㊿㋐-㋾]
    | (?:[QＱ][.．]?|[問注※])\d{{1,3}}(?=\s)
    | (?:[QAＱＡ]\d{{0,3}}|[問注例※]\d{{1,3}})[.．:：)）](?![A-ZＡ-Ｚ][.．])  # not A.I.
    | (?:{_HEADWORD})\d{{0,3}}[:：)）]
    | [a-hａ-ｈB-EＢ-Ｅ](?:[)）]|[.．](?=\s)|．(?=[ぁ-ヿ{_KANJI}]))
    | 【[^【】]{{1,30}}】 | ［[^＃［］]{{1,20}}］ | 〔[^〔〕]{{1,20}}〕
    | [＜<〈\[](?![\0-\x7f]*[>\]])[^＜<〈\[＞>〉\]]{{1,20}}[＞>〉\]]   # <速報>, not <b>
    | \[[A-Z]{{2,10}}\](?=\s*[ぁ-ヿ{_KANJI}])
    | [・･•●○◎■□◆◇▶▼](?![・･●○◎■□])                             # not ○○さん
    | (?:[-*]|\#{{1,6}}|>+)(?=\s) | ＞+                            # Markdown, quoted mail
"""
_MOST_LABELS = 5
_SENTENCE_START = r"""\w|[「『“"(（《※\U0001f000-\U0001faff]"""
# Most sentences start otherwise, and so need no search for a label.
_MAY_BE_LABEL = re.compile(r"[^\w「『]|[\d①-⓿❶-➓㈠-㊿]|[QＱ問注]\d|\w、|\w{1,5}[.．:：)）]")


def find_markup(text: str) -> list[Markup]:
    """Return all that looks like markup, from left to right. No two pieces overlap."""
    found: list[Markup] = []
    for find in (_find_notes, _find_ruby, _find_kaomoji, _find_labels, _find_emoji):
        if more := list(find(text)):
            text = mask(text, more)
            found += more
    outermost: list[Markup] = []
    for each in sorted(found, key=lambda each: (each.start, -each.end)):
        if not outermost or outermost[-1].end <= each.start:
            outermost.append(each)
    return outermost


def mask(text: str, markup: Iterable[Markup]) -> str:
    """Return the text with its markup overwritten, so that every offset stays as it is.

    A picture parts two words as a space does. Ruby does not: 剥《は》げ is one token.
    """
    chars = list(text)
    for each in markup:
        start, end = each.start, each.end
        chars[start:end] = (BREAK if each.is_picture else MASK) * (end - start)
        if each.kind == "note" and text[start - 1 : start] == "※":
            chars[start - 1] = missing_character(text[start:end])
    return "".join(chars)


def label_end(text: str, start: int = 0) -> int:
    """Return where the list markers and labels at `start` end, or `start` if there are none."""
    return max((end for _, end in _label_spans(text, start)), default=start)


def _find_notes(text: str) -> Iterator[Markup]:
    """Yield Aozora Bunko's notes, and footnote marks such as [1]."""
    yield from (Markup("note", *span) for span in note_spans(text))
    if "[" in text:
        yield from (Markup("footnote", *found.span()) for found in re.finditer(_FOOTNOTE, text))


def _find_ruby(text: str) -> Iterator[Markup]:
    """Yield the marks and kana of ruby, and readings in brackets: 曖昧（あいまい）."""
    if "《" in text:
        marked = set()
        for found in (*re.finditer(_MARKED_RUBY, text), *re.finditer(_EMPHASIS, text)):
            marked.add(found.end())
            yield from (Markup("ruby", *found.span(1)), Markup("ruby", *found.span(2)))
        for found in re.finditer(_RUBY, text):
            if found.end() not in marked:
                yield Markup("ruby", *found.span(2), found.start())
    if any(bracket in text for bracket in "(（〔【［["):
        for found in re.finditer(_READING, text):
            yield Markup("reading", *found.span(2), found.start())


def _find_labels(text: str) -> Iterator[Markup]:
    """Yield the list markers and labels at the start of the text: 1., Q., 【重要】."""
    return (Markup("label", *span) for span in _label_spans(text, 0))


def _label_spans(text: str, start: int) -> list[tuple[int, int]]:
    """Return the spans of the labels at `start`, if a sentence follows: ①～③ has none."""
    if not _MAY_BE_LABEL.match(text, start):
        return []
    blank = rf"[\s{MASK}\ufeff]*"
    label = re.compile(f"{blank}({_LABEL})", re.VERBOSE)
    spans: list[tuple[int, int]] = []
    while len(spans) < _MOST_LABELS and (found := label.match(text, start)):
        spans.append(found.span(1))
        start = found.end()
    return spans if spans and re.compile(f"{blank}(?:{_SENTENCE_START})").match(text, start) else []


def _find_kaomoji(text: str) -> Iterator[Markup]:
    if any(sign in text for sign in (*"(（^＾_＿:;ʕ", "><", "＞＜", "orz", "OTL")):
        from jcky.text.pictures import kaomoji_spans  # late, for start-up time

        yield from (Markup("kaomoji", *span) for span in kaomoji_spans(text))


def _find_emoji(text: str) -> Iterator[Markup]:
    if may_have_emoji(text):
        from jcky.text.pictures import emoji_spans  # late, for start-up time

        yield from (Markup("emoji", *span) for span in emoji_spans(text))
