"""Cutting running text into sentences.

A sentence ends at a stop outside brackets, unless a particle follows. It also ends at a soft stop,
which is a sign, a picture or a link, if a predicate has ended there.

Wrapped lines are joined if the sentence then ends within 20 lines and before a blank one. A line
counts as wrapped if it ends in a comma, in を or inside a bracket. Any other unfinished line must
be 40 columns or more, as wide as the next, and show a sign of wrapping: a break within a phrase, a
full stop earlier on the line, or in Japanese an unfinished neighbour of the same width. Quoted
mail, `#` headings and items of a list are never joined. On a pipe, a line that may be wrapped is
answered when the next has come.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from jcky.text.aozora import body
from jcky.text.characters import BREAK, MASK, Piece, has_japanese, is_blank, is_hiragana, unmasked
from jcky.text.endings import (
    continues_clause,
    ends_in_particle,
    ends_in_predicate,
    is_inside_name,
    starts_with_quoting,
)
from jcky.text.markup import Markup, find_markup, label_end, mask, pairs

_PAIRS = dict(
    zip("「『（(［[｛{【〈《〔“„«｢", "」』))]]}}】〉》〕””»｣", strict=True),
)
_NARROW_CLOSERS = {"）": ")", "］": "]", "｝": "}"}
_STOPS = "。．｡.!?！？‼⁉"
_BRACKET = re.compile(
    "[" + re.escape("".join([*_PAIRS, *_PAIRS.values(), *_NARROW_CLOSERS])) + '"]'
)
_ENDING = re.compile(f"[{_STOPS}]+[’'」』）)”]*")
# Signs such as ♪ and ☆, an ellipsis, and laughter or a mood: www, (笑), (苦笑), (泣).
_SOFT_STOP = (
    r"(?:\s?(?:[\u2600-\u2775\u2794-\u27bf…‥]|[・･]{3}|(?<![wｗ])[wｗ]+(?![!-~Ａ-ｚ])|笑(?!\w)"
    r"|[(（][\u4e00-\u9fff]?[笑泣汗涙爆怒照喜驚悲謎嘘][)）]))+"
)
_NAMED_TURN = r"\w{1,8}(?<![とやもかはがをにの])「[^「」]*」"  # as in a script: 太郎「行くの」
_LAST_WORD = re.compile(r"[A-Za-zÀ-ɏ.]*$")
# These never end a sentence. Other abbreviations do when a typical first word follows.
_TITLES = {
    "mr", "mrs", "ms", "dr", "prof", "st", "vs", "cf", "e.g", "i.e", "dl", "dna", "nr", "str",
}  # fmt: skip
_ABBREVIATIONS = {"etc", "inc", "ltd", "co", "corp", "jr", "sr", "fig", "vol", "pp", "al", "approx"}
_FIRST_WORD = re.compile(r"(?:The|Th(?:is|at|e[ny]|ere|ese)|He|She|It|We|I|You|But|An?|Wh\w+) ")

_QUOTE_OR_HEADING = re.compile(r"\s*(?:[>＞|]|#+ )")
_ITEM = re.compile(r"\u3000|\s*(?:[・•●○■□◆◇※]|[-*] |\d{1,2}[.)] )")
# No heading ends as the first does, and no sentence starts as the second does.
_OPEN_END = re.compile(
    r"(?:[がのはてでとやっ]|\b(?:an?|the|of|to|in|on|at|by|for|from|with|and|or|that))$"
)
_OPEN_START = re.compile(
    r"(?![こそあど][のれこんうち]|[おご]|しかし|また|まず|ただ|だが|でも|なお|もし|いま|いつ|とても)"
    f"[ぁ-んァィゥェォッャュョー々、，」』）{_STOPS}]"
)
_POLITE_END = ("です", "ます", "でした", "ました", "ません", "ください")
_HANGING = "、。，．」』）"  # may stand past the margin

_WRAPPED_WIDTH = 40  # columns; a shorter line was ended on purpose
_MOST_WRAPPED_LINES = 20
_LOOKAHEAD = 5000  # characters kept back from a piece, in which a bracket may yet close
_LONGEST_REST = 200_000


class _Brackets(NamedTuple):
    """The brackets and quotation marks of a text."""

    spans: list[tuple[int, int]]  # of the outermost ones that close
    any_open: bool


def split_text(text: str) -> list[str]:
    """Return the sentences of running text."""
    lines = re.split(r"\r\n?|\n", text)
    return [sentence for _, sentence in split_lines(body([[Piece(0, line) for line in lines]]))]


def split_lines(pieces: Iterable[Piece]) -> Iterator[tuple[int, str]]:
    """Yield each sentence with the number of its first line, as soon as its end is certain."""
    held: list[tuple[int, str]] = []  # lines that seem to go on in the next
    rest = ""
    for number, text, ends_line in pieces:
        text, rest = rest + text, ""
        if not ends_line:
            yield from _split_each(held)
            held = []
            cuts = [cut for cut in _cuts(text) if cut < len(text) - _LOOKAHEAD]
            if len(text) - max(cuts, default=0) > _LONGEST_REST:
                cuts.append(len(text))
            yield from ((number, sentence) for _, sentence in _cut_at(text, cuts))
            rest = text[max(cuts, default=0) :]
            continue
        above = [_without_markup(line) for _, line in held]
        if above and not _continues(above, _without_markup(text)):
            yield from _split_each(held)
            held = []
        held.append((number, text))
        joined, starts = join_lines(held)
        if _is_finished(plain := _without_markup(joined)):
            for start, sentence in _sentences(joined):
                yield held[sum(at <= start for at in starts) - 1][0], sentence
            held = []
        elif len(held) >= _MOST_WRAPPED_LINES or not _looks_wrapped(
            _without_markup(text), plain, len(held)
        ):
            yield from _split_each(held)
            held = []
    yield from _split_each(held)


def unwrap(lines: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines of a paragraph, joining those that a sentence plainly runs across.

    Each such line ends in a comma, in a particle or inside a bracket, and the last ends in a stop.
    """
    held: list[tuple[int, str]] = []
    for line in lines:
        if held and _is_item(_without_markup(line[1])):
            yield from held
            held = []
        held.append(line)
        joined = join_lines(held)[0]
        plain = _without_markup(joined).rstrip()
        if len(held) < _MOST_WRAPPED_LINES and (_must_go_on(plain) or ends_in_particle(plain)):
            continue
        if len(held) > 1 and (_is_finished(plain) or _cuts(joined)):
            held = [(held[0][0], joined)]
        yield from held
        held = []
    yield from held


def is_finished(line: str) -> bool:
    """Tell whether a line ends in a stop, if its markup is left aside."""
    return _is_finished(_without_markup(line))


def split_hint(text: str, splitter: str = "`jcky parse --split`") -> str:
    """Return advice to use the splitter, led by a space, or '' if there is nothing to cut."""
    several = len(list(_sentences(text[:_LONGEST_REST]))) > 1
    return f" The line holds several sentences; {splitter} cuts it." if several else ""


def _split_each(lines: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Yield the sentences of each line, without joining any lines."""
    return ((number, sentence) for number, line in lines for _, sentence in _sentences(line))


def join_lines(lines: list[tuple[int, str]]) -> tuple[str, list[int]]:
    """Return the lines as one, and where each starts. Japanese takes no space at a break."""
    text, starts = "", []
    for _, line in lines:
        line = line.strip()
        if text and line and not any(map(_is_wide, text[-1] + line[0])):
            text += " "
        starts.append(len(text))
        text += line
    return text, starts


def _is_finished(text: str) -> bool:
    """Tell whether the text ends in a full stop or the like, with no bracket left open."""
    if _brackets(text).any_open:
        return False
    tail = text[-40:].rstrip()
    if (soft := re.search(f"{_SOFT_STOP}$", tail)) and ends_in_predicate(tail[: soft.start()]):
        return True
    last = text[-40:].rstrip("\"'’”»」』）) ")
    is_title = last.endswith(".") and _word_before(last, len(last) - 1).lower() in _TITLES
    return last.endswith(tuple(_STOPS)) and not is_title


def _looks_wrapped(line: str, joined: str, lines: int) -> bool:
    """Tell whether an unfinished line looks wrapped, and not like a heading or a list's item.

    `joined` is the line with those that it continues, and `lines` is how many they are in all.
    """
    line = line.rstrip()
    if is_blank(line) or _QUOTE_OR_HEADING.match(line):
        return False
    if _must_go_on(joined):
        return True
    if line.endswith(("」", "』")):
        return False
    return _width(line) >= _WRAPPED_WIDTH or (lines == 1 and bool(_cuts(line)))


def _must_go_on(text: str) -> bool:
    """Tell whether the text ends where no sentence can: at a comma, at を or in a bracket."""
    return text.endswith(("、", "，", ",", "を")) or _brackets(text).any_open


def _continues(held: list[str], following: str) -> bool:
    """Tell whether a line continues the sentence of the lines that are held.

    Joining unrelated lines is worse than leaving wrapped ones apart, so width is not enough.
    """
    line, following = held[-1].rstrip(), following.rstrip()
    if is_blank(following) or _ITEM.match(following) or _QUOTE_OR_HEADING.match(following):
        return False
    if _is_item(following):
        return False
    if _must_go_on(line):
        return True
    if not _reaches_margin(line, following):
        return False
    if _breaks_phrase(line, following.lstrip()):
        return True
    if _width(line) < _WRAPPED_WIDTH or line.endswith(_POLITE_END):
        return False
    is_prose = any(line[cut - 1] in "。．｡." for cut in _cuts(line))
    neighbours = held[-2:-1] if _is_finished(following) else [*held[-2:-1], following]
    return is_prose or any(_share_margin(line, other.rstrip()) for other in neighbours)


def _reaches_margin(line: str, following: str) -> bool:
    """Tell whether a line is so full that the next could not have begun on it."""
    if has_japanese(line):
        return _width(line) + 1 >= _width(following.rstrip(_HANGING))
    return _width(line) + len(following.split()[0]) + 4 >= _width(following)


def _share_margin(line: str, other: str) -> bool:
    """Tell whether two lines of Japanese are wrapped at one margin.

    Only Japanese, which breaks anywhere, fills lines so evenly that it cannot be chance.
    """
    return has_japanese(line) and _reaches_margin(line, other) and _reaches_margin(other, line)


def _breaks_phrase(line: str, following: str) -> bool:
    """Tell whether the break between two lines falls inside a phrase or a word."""
    return bool(_OPEN_END.search(line[-10:]) or _OPEN_START.match(following)) or (
        following[0].islower() and line[-1].isalnum()
    )


def _is_wide(char: str) -> bool:
    """Tell whether a character takes two columns."""
    return unicodedata.east_asian_width(char) in "WF"


def _width(text: str) -> int:
    """Return the number of columns that the text takes."""
    return len(text) + sum(map(_is_wide, text))


def _sentences(text: str) -> Iterator[tuple[int, str]]:
    """Yield the sentences of one line, each with the offset where it starts."""
    return _cut_at(text, [*_cuts(text), len(text)])


def _cut_at(text: str, cuts: list[int]) -> Iterator[tuple[int, str]]:
    """Yield the text before each cut, stripped, with its offset. Blank parts are left out."""
    for start, end in pairwise([0, *cuts]):
        if not is_blank(sentence := text[start:end].strip()):
            yield start + text[start:end].index(sentence[0]), sentence


def _brackets(text: str) -> _Brackets:
    """Find the outermost brackets that close, and whether any bracket stays open."""
    spans: list[tuple[int, int]] = []
    waiting: list[tuple[str, int]] = []
    for found in _BRACKET.finditer(text):
        mark, at = _NARROW_CLOSERS.get(found[0], found[0]), found.start()
        closers = [closer for closer, _ in waiting[-8:]]
        if mark in closers:
            closer, start = waiting.pop()
            while closer != mark:  # brackets inside it that never closed
                closer, start = waiting.pop()
            while spans and spans[-1][0] > start:
                spans.pop()
            spans.append((start, at + 1))
        elif mark in _PAIRS or (mark == '"' and not text[at - 1 : at].isdigit()):
            waiting.append((_PAIRS.get(mark, mark), at))
    return _Brackets(spans, bool(waiting))


def _masked(text: str, markup: list[Markup]) -> str:
    """Return the text with its markup masked, all but list markers and labels.

    Code becomes plain letters, since no sentence ends inside it.
    """
    chars = list(mask(text, (each for each in markup if each.kind != "label")))
    for opener, closer in pairs(markup, "code"):
        chars[opener.end : closer.start] = "字" * (closer.start - opener.end)
    return "".join(chars)


def _without_markup(text: str) -> str:
    """Return the text without markup, which must not sway where sentences end.

    List markers and labels do sway that, so they stay.
    """
    return unmasked(_masked(text, find_markup(text)))


def _is_item(line: str) -> bool:
    """Tell whether a line starts with a list marker or a label."""
    end = label_end(line)
    return end > 0 and not _OPEN_START.match(line, end)  # (3)を may go on from the line above


def _cuts(text: str) -> list[int]:
    """Return the offsets where a sentence ends and another begins.

    Markup between the two goes with the first, unless it opens the second.
    """
    markup = find_markup(text)
    if not markup:
        return _with_soft_cuts(text, _plain_cuts(text), [])
    masked = _masked(text, markup)
    kept = [at for at, char in enumerate(masked) if char not in (MASK, BREAK)]
    plain = unmasked(masked)
    seen = (each for each in markup if each.stands_apart or each.kind == "break")
    cuts = _with_soft_cuts(plain, _plain_cuts(plain), [bisect_left(kept, m.start) for m in seen])
    return list(_cuts_beside_markup([kept[cut] for cut in cuts], text, markup))


def _cuts_beside_markup(cuts: list[int], text: str, markup: list[Markup]) -> Iterator[int]:
    """Yield the cuts, moved past links and hashtags and back before opening marks.

    Those inside the text of a Markdown link are dropped.
    """
    tails = {each.start: each.end for each in markup if each.kind == "tail"}
    openers = {each.end: each.start for each in markup if each.opens}
    links = pairs(markup, "link")
    in_links = {at for opener, closer in links for at in range(opener.end + 1, closer.start)}
    for cut in cuts:
        while text[cut : cut + 1].isspace() and cut + 1 in tails:
            cut = tails[cut + 1]
        while cut in openers:
            cut = openers[cut]
        if cut not in in_links:
            yield cut


def _with_soft_cuts(text: str, cuts: list[int], pictures: list[int]) -> list[int]:
    """Return the cuts at stops, and those at soft stops that follow a finished predicate.

    `pictures` are the offsets at which pictures and links were taken out of the text. A soft stop
    right after a stop belongs to the sentence that has just ended.
    """
    signs = {found.start(): found.end() for found in re.finditer(_SOFT_STOP, text)}
    if not (signs or pictures) or not has_japanese(text):
        return cuts
    in_brackets = {at for start, end in _brackets(text).spans for at in range(start + 1, end)}
    found = {_past_soft_stops(text, cut, signs) for cut in cuts}
    for start in {*signs, *pictures} - in_brackets:
        before, end = text[max(start - 20, 0) : start], signs.get(start, start)
        after = text[end : end + 20].lstrip()
        starts_anew = after[:1].isalnum() or after[:1] in "「『【"
        if starts_anew and ends_in_predicate(before) and not continues_clause(after, before):
            found.add(end)
    return sorted(cut for cut in found if cut < len(text.rstrip()))


def _past_soft_stops(text: str, cut: int, signs: dict[int, int]) -> int:
    """Return a cut at a stop, moved past the soft stops after it. `signs` has where those end.

    A star or an ellipsis with words right after it starts the next sentence instead: です。★注意.
    """
    end = signs.get(cut, cut)
    is_opening = text[end - 1] in "★☆…‥・･" and not is_blank(text[end : end + 1])
    return cut if is_opening else end


def _plain_cuts(text: str) -> list[int]:
    """Return the offsets between sentences, in a text that has no markup."""
    if re.fullmatch(rf"\s*(?:{_NAMED_TURN}\s*){{2,}}", text):
        return [found.end() for found in re.finditer(_NAMED_TURN, text)][:-1]
    cuts = [0]
    reached = 0
    brackets = _brackets(text).spans
    closers = dict(brackets)
    for start, end in [*brackets, (len(text), len(text))]:
        for found in _ENDING.finditer(text, reached, start):
            if _ends_sentence(text, found, cuts[-1]):
                cuts.append(found.end())
        if start < end and end > cuts[-1]:
            if _closes_sentence(text, start, end, cuts[-1]):
                cuts.append(end)
            elif _stands_first(text, start, cuts[-1]):
                cuts += _turn_ends(text, start, closers)
        reached = end
    length = len(text.rstrip())
    return [cut for cut in cuts[1:] if cut < length]


def _ends_sentence(text: str, found: re.Match[str], begun: int) -> bool:
    """Tell whether the stops that were found end the sentence that began at `begun`."""
    start, end = found.span()
    marks, before, after = found[0], text[start - 1 : start], text[end : end + 40]
    if start - begun < 8 and not text[begun:start].strip(" \u30000123456789０１２３４５６７８９"):
        return marks[0] in "。｡" and before.isdigit()  # else nothing yet, or the number of an item
    if marks[0] in ".．" and end - begun < 40 and label_end(text, begun) >= end:
        return False
    if marks[0] not in ".．" and is_inside_name(text[max(start - 20, begun) : start], marks, after):
        return False
    if "。" in marks or "｡" in marks:
        return True
    if marks[0] not in ".．":
        in_name = before.isascii() and marks.isascii() and not after[:1].isspace()  # Yahoo!ニュース
        return not in_name and not starts_with_quoting(after)
    if marks.startswith(("..", "．．")):
        return after[:1].isspace() and after.lstrip()[:1].isupper()
    if has_japanese(before) or before in "」』）":
        return not (after[:1].isascii() and after[:1].islower())  # 資料.pdf
    if not after[:1].isspace():
        return marks[0] == "．" and has_japanese(after[:1])
    word = _word_before(text, start)
    if word.lower() in _TITLES:
        return False
    if word.lower() == "no":
        return not after.lstrip()[:1].isdigit()
    dotted = "." in word and all(len(part) <= 2 for part in word.split("."))
    if dotted or word.lower() in _ABBREVIATIONS or (len(word) == 1 and word.isupper()):
        return bool(_FIRST_WORD.match(after.lstrip()))
    return True


def _word_before(text: str, at: int) -> str:
    """Return the Latin letters and dots that end at an offset: `e.g` before the last dot."""
    found = _LAST_WORD.search(text[max(at - 20, 0) : at])
    return found[0] if found else ""


def _closes_sentence(text: str, start: int, end: int, begun: int) -> bool:
    """Tell whether a quotation that ends in a full stop also ends the sentence that it is in."""
    after = text[end : end + 40].lstrip()[:1]
    if text[end - 2] not in _STOPS or not after:
        return False
    if not has_japanese(text[start:end]):
        return text[end].isspace() and text[end - 2] == "." and (after.isupper() or after in '"“')
    return _stands_first(text, start, begun) and (after in _PAIRS or _may_start_sentence(after))


def _stands_first(text: str, start: int, begun: int) -> bool:
    """Tell whether only spaces stand between the start of the sentence and `start`."""
    return start - begun < 8 and is_blank(text[begun:start])


def _may_start_sentence(char: str) -> bool:
    """Tell whether a character after a quotation may start a sentence.

    Hiragana there is taken for a particle.
    """
    return char.isalnum() and not is_hiragana(char)


def _turn_ends(text: str, start: int, closers: dict[int, int]) -> list[int]:
    """Return where each of a row of quotations ends, if they are turns of a dialogue.

    They are not if the sentence goes on: 「春」「夏」を読む, 「春」「夏」二冊を読む.
    """
    opener, ends = text[start], []
    while start in closers and text[start] in "「｢『“":
        ends.append(start := closers[start])
        while text[start : start + 1].isspace():
            start += 1
    spoken = [is_hiragana(text[end - 2]) or text[end - 2] in f"{_STOPS}…" for end in ends]
    if len(ends) < 2 or not (opener in "「｢" or all(spoken)):  # 『こころ』『門』 are titles
        return []
    if start == len(text) or (any(spoken) and _may_start_sentence(text[start])):
        return ends
    return ends[:-1] if all(spoken) and text[start] in _STOPS else []
