"""Markup: what is typed in a sentence without being part of its syntax.

It is found in two steps. Formatting, such as **emphasis** and tags, is taken out first. Ruby,
labels and pictures are then sought in what is left, so formatting never changes how they are read.

The patterns are kept as strings, so that each is compiled only when a sentence calls for it.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from jcky.text.aozora import missing_character, note_spans
from jcky.text.characters import BREAK, MASK, has_japanese, may_have_emoji

if TYPE_CHECKING:
    from jcky.text.formatting import FormatKind

Kind = Literal["note", "footnote", "ruby", "reading", "label", "kaomoji", "emoji", "tail"]


class Markup(NamedTuple):
    """One piece of markup, between two offsets of a sentence."""

    kind: "Kind | FormatKind"
    start: int
    end: int
    base: int | None = None  # where the word starts that a reading is for, unless ｜ says
    stands_for: str = ""  # what is read in its place: & for &amp;
    opens: bool = False  # it belongs to the word after it, and not to the one before

    @property
    def is_picture(self) -> bool:
        """Whether it is an emoji or a kaomoji."""
        return self.kind in ("kaomoji", "emoji")

    @property
    def stands_apart(self) -> bool:
        """Whether it is seen between two words, and so may be a word or a full stop itself."""
        return self.is_picture or self.kind == "tail"


class Unformatted(NamedTuple):
    """A sentence with its formatting taken out, and the way back to the sentence as typed."""

    text: str
    formatting: Sequence[Markup] = ()
    sources: Sequence[tuple[int, int]] = ()  # the typed span of each character

    def typed_span(self, start: int, end: int) -> tuple[int, int]:
        """Return the span of typed text that a span of `text` came from."""
        return (self.sources[start][0], self.sources[end - 1][1]) if self.sources else (start, end)

    def as_typed(self, markup: Iterable[Markup]) -> list[Markup]:
        """Return markup that was found in `text` at its typed offsets, with the formatting."""
        if not self.formatting:
            return list(markup)
        moved = (
            each._replace(
                start=self.sources[each.start][0],
                end=self.sources[each.end - 1][1],
                base=None if each.base is None else self.sources[each.base][0],
            )
            for each in markup
        )
        return _outermost([*moved, *self.formatting])


_MAY_BE_FORMATTED = re.compile(r"[*_`<&\x1b\\〔]|~~|\][(\[]|\[\^|［＃割")
_CODE_LETTER = "ø"  # stands in for the text of code: a letter that is part of no mark

_KANJI = (
    "々〆〇ヶ※\u2e80-\u2fd5\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
    f"\U000e0100-\U000e01ef{MASK}"
)
_KANA = "[ぁ-ゟァ-ヿｦ-ﾟ][ぁ-ゟァ-ヿｦ-ﾟ／″＼＝ \u3000]{0,40}"
_ALPHANUMERIC = "0-9０-９A-Za-zＡ-Ｚａ-ｚÀ-ɏΑ-ωА-я"
_LATIN_WORD = "[A-Za-zＡ-Ｚａ-ｚÀ-ɏ][A-Za-zＡ-Ｚａ-ｚÀ-ɏ'.-]{0,30}"
_MARKED_RUBY = "([｜|])[^｜|《》]{1,60}(《[^《》]{1,60}》)"
# With no ｜, ruby is for the run of one script before it, and is in another script itself.
_RUBIES = (
    f"((?<![{_KANJI}])[{_KANJI}]+|(?<![{_ALPHANUMERIC}])[{_ALPHANUMERIC}]+)(《{_KANA}》)",
    f"((?<![{_KANJI}])[{_KANJI}]+)(《{_LATIN_WORD}(?: {_LATIN_WORD})?》)",
    "((?<![ァ-ー])[ァ-ー]+)(《[ぁ-ゟー]{1,40}》)",
)
_EMPHASIS = "(《《)[^《》]{1,60}(》》)"  # as Kakuyomu writes it
_READING = rf"((?<![{_KANJI}])[{_KANJI}]+[ぁ-ん]{{0,3}})([(（〔【［\[]{_KANA}[)）〕】］\]])"
_FOOTNOTE = rf"(?<=[ぁ-ヿ{_KANJI}。、」』）])(?:\[(?:(?:注釈? ?)?[1-9]\d{{0,2}}|要出典)\])+"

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
# Links, hashtags and mentions, as they are put after a sentence.
_LINK_OR_HASHTAG = r"https?://[!-~]+|(?<![\w&])[#＃@](?!\d+\b)\w+|(?<=[ぁ-ん])[#＃](?!\d)\w+"
_TAIL = rf"(?:{_LINK_OR_HASHTAG})(?:[\s{BREAK}]*(?:{_LINK_OR_HASHTAG}))*"
_SENTENCE_START = r"""\w|[「『“"(（《※\U0001f000-\U0001faff]"""
# Most sentences start otherwise, and so need no search for a label.
_MAY_BE_LABEL = re.compile(r"[^\w「『]|[\d①-⓿❶-➓㈠-㊿]|[QＱ問注]\d|\w、|\w{1,5}[.．:：)）]")
# Any markup but a label or an emoji has one of these characters. z and L are for orz and OTL.
_SIGNS_OF_MARKUP = frozenset("《(（〔【［[^＾_＿:;ʕ<＜zL#＃@")


def find_markup(text: str) -> list[Markup]:
    """Return all that looks like markup, from left to right. No two pieces overlap."""
    plain = unformat(text, find_formatting(text))
    return plain.as_typed(find_plain_markup(plain.text))


def find_formatting(text: str) -> list[Markup]:
    """Return the marks of Markdown, HTML and the like, from left to right."""
    if not _MAY_BE_FORMATTED.search(text):
        return []
    from jcky.text.formatting import find_formats  # late, for start-up time

    return [
        Markup(each.kind, each.start, each.end, stands_for=each.stands_for, opens=each.opens)
        for each in find_formats(text)
    ]


def find_plain_markup(text: str) -> list[Markup]:
    """Return the markup of a text that has no formatting, from left to right."""
    found: list[Markup] = []
    has_sign = not _SIGNS_OF_MARKUP.isdisjoint(text) or may_have_emoji(text)
    if not has_sign and not _MAY_BE_LABEL.match(text):
        return found
    for find in (_find_notes, _find_ruby, _find_kaomoji, _find_labels, _find_emoji, _find_tails):
        if more := list(find(text)):
            text = mask(text, more)
            found += more
    return _outermost(found)


def unformat(text: str, formatting: Sequence[Markup]) -> Unformatted:
    """Take formatting out of a text. Code becomes plain letters, since it holds no markup."""
    if not formatting:
        return Unformatted(text)
    chars = list(mask(text, formatting))
    ends = list(range(1, len(text) + 1))
    for each in formatting:
        ends[each.start : each.end] = [each.end] * (each.end - each.start)
    for opener, closer in pairs(formatting, "code"):
        code = chars[opener.end : closer.start]
        chars[opener.end : closer.start] = [c if c == MASK else _CODE_LETTER for c in code]
    kept = [at for at, char in enumerate(chars) if char != MASK]
    return Unformatted(
        "".join(chars[at] for at in kept), formatting, [(at, ends[at]) for at in kept]
    )


def without_formatting(text: str) -> str:
    """Return the text that is left to read when its formatting is taken out."""
    return unformat(text, find_formatting(text)).text


def pairs(markup: Iterable[Markup], kind: Literal["code", "link"]) -> list[tuple[Markup, Markup]]:
    """Return the two marks around each piece of code, or around the text of each link."""
    found, opener = [], None
    for each in markup:
        if each.kind == kind and each.opens:
            opener = opener or each
        elif each.kind == kind and opener:
            found.append((opener, each))
            opener = None
    return found


def mask(text: str, markup: Iterable[Markup]) -> str:
    """Return the text with its markup overwritten, so that every offset stays as it is.

    A picture parts two words as a space does. Ruby does not: 剥《は》げ is one token.
    """
    chars = list(text)
    for each in markup:
        start, end = each.start, each.end
        chars[start:end] = each.stands_for.ljust(end - start, BREAK if each.stands_apart else MASK)
        if each.kind == "note" and text[start - 1 : start] == "※":
            chars[start - 1] = missing_character(text[start:end])
    return "".join(chars)


def label_end(text: str, start: int = 0) -> int:
    """Return where the list markers and labels at `start` end, or `start` if there are none."""
    return max((end for _, end in _label_spans(text, start)), default=start)


def _outermost(markup: Iterable[Markup]) -> list[Markup]:
    """Return the markup from left to right, without any piece that starts inside another."""
    outermost: list[Markup] = []
    for each in sorted(markup, key=lambda each: (each.start, -each.end)):
        if not outermost or outermost[-1].end <= each.start:
            outermost.append(each)
    return outermost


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
            yield Markup("ruby", *found.span(1), opens=True)
            yield Markup("ruby", *found.span(2))
        for found in (found for ruby in _RUBIES for found in re.finditer(ruby, text)):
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


def _find_tails(text: str) -> Iterator[Markup]:
    """Yield the links and hashtags that follow a sentence. After 詳細は, a link is a word."""
    if not any(sign in text for sign in ("://", "#", "＃", "@")):
        return
    from jcky.text import endings  # late, for start-up time

    for found in re.finditer(_TAIL, text):
        before = text[max(found.start() - 200, 0) : found.start()].replace(MASK, "").rstrip()
        after = text[found.end() : found.end() + 200].replace(MASK, "")
        has_ended = before.endswith(tuple("。．.!?！？")) or endings.ends_in_predicate(before)
        if after.strip():
            goes_on = not after[0].isspace() or endings.continues_clause(after.lstrip(), "")
            is_tail = has_ended and not goes_on
        else:
            awaits_more = before.endswith((":", "：")) or endings.ends_in_particle(before)
            is_tail = has_ended or (has_japanese(before) and not awaits_more)
        if is_tail:
            yield from (
                Markup("tail", *each.span())
                for each in re.compile(_LINK_OR_HASHTAG).finditer(text, *found.span())
            )
