"""What Aozora Bunko adds to a work: ［＃…］ notes, a header and a footer."""

import re
from collections.abc import Iterable, Iterator

from jcky.errors import InputError
from jcky.text.characters import Piece, is_blank

_NOTE = r"［＃(?:[^［］]|［[^［］]*］){1,500}］|\[#(?![\0-\x7f]*\])[^\[\]]{1,500}\]"
_RULE = "-" * 20
_LEGEND = ("【テキスト中に現れる記号について】", "［表記について］")
_LONGEST_HEADER = 60  # lines
_LONGEST_TITLE = 8  # lines: the title, subtitles, the author and translators
_FOOTER = ("底本：", "底本:")
_END_OF_BODY = "［＃本文終わり］"
_LAST_LINE = "ボランティアの皆さんです。"


def note_spans(text: str) -> list[tuple[int, int]]:
    """Return the start and end of each ［＃…］ note in the text."""
    has_notes = "［＃" in text or "[#" in text
    return [found.span() for found in re.finditer(_NOTE, text)] if has_notes else []


def missing_character(note: str) -> str:
    """Return the character that ※ stands for, or ※ if the note after it has no known code.

    Such a note is ［＃「てへん＋劣」、第3水準1-84-77］.
    """
    if found := re.search(r"U\+([3-9F][0-9A-F]{3}|2[0-9A-F]{4})\b", note):
        return chr(int(found[1], 16))
    if found := re.search(r"(?:水準|、)([12])-([1-8]?[0-9]|9[0-4])-([1-8]?[0-9]|9[0-4])\b", note):
        plane, row, cell = map(int, found.groups())
        code = (b"\x8f" if plane == 2 else b"") + bytes([0xA0 + row, 0xA0 + cell])
        char = code.decode("euc_jis_2004", "replace")[0]
        return "※" if char == "\ufffd" else char
    return "※"


def body(batches: Iterable[Iterable[Piece]]) -> Iterator[Piece]:
    """Yield the lines of a text, without an Aozora header or footer.

    A line that holds only notes comes as a blank one. A batch is what has arrived at once. No
    line is held past its batch, so typing gets an answer.
    """
    header: list[Piece] | None = []  # what may yet prove to be one
    in_footer = in_legend = after_blank = is_aozora = False
    for batch in batches:
        try:
            for piece in batch:
                number, text, ends_line = piece
                if _starts_footer(text, after_blank=after_blank, is_aozora=is_aozora):
                    yield from header or ()
                    header, in_footer = None, True
                if in_footer:
                    # Another work may follow, after the usual last line or its own header.
                    if text.rstrip().endswith(_LAST_LINE):
                        header, in_footer, is_aozora = [], False, False
                    elif in_legend and text.startswith(_RULE):
                        in_footer, is_aozora = False, True
                    in_legend = in_footer and (in_legend or text.strip() in _LEGEND)
                    continue
                after_blank = is_blank(text)
                if "［＃" in text and is_blank(re.sub(_NOTE, "", text)):
                    piece, is_aozora = Piece(number, "", ends_line), True
                if header is None:
                    yield piece
                    continue
                header.append(piece)
                if (verdict := _is_header([line.strip() for _, line, _ in header])) is not None:
                    yield from () if verdict else header
                    header, is_aozora = None, is_aozora or verdict
        except InputError:  # the lines before a bad one are still answered
            yield from header or ()
            raise
        if header:
            yield from header
            header = None


def _starts_footer(line: str, *, after_blank: bool, is_aozora: bool) -> bool:
    """Tell whether a line says that the body has ended, or names the edition that was copied."""
    if line.startswith(_FOOTER):
        return after_blank and (is_aozora or line[3:4] == "「")
    return line.strip() == _END_OF_BODY


def _is_header(lines: list[str]) -> bool | None:
    """Tell whether the lines are a title and a legend between rules; None if more must come."""
    rules = [at for at, line in enumerate(lines) if line.startswith(_RULE)]
    if not rules:
        return None if len(lines) <= _LONGEST_TITLE else False
    if len(rules) == 1:
        return None if len(lines) <= _LONGEST_HEADER else False
    return lines[rules[0] + 1] in _LEGEND
