"""The prose of Markdown, HTML and subtitles, with the lines of the file that it stands on.

Only the structure is read here: what is a paragraph, and what is code or a time. Inline marks stay
in the text as they were typed, and are skipped later as markup.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from html.parser import HTMLParser
from typing import NamedTuple

from jcky.errors import InputError, Location
from jcky.text.characters import Piece, is_blank
from jcky.text.endings import ends_for_certain
from jcky.text.formatting import BLOCK_ELEMENTS, find_formats
from jcky.text.markup import label_end, without_formatting
from jcky.text.splitting import is_finished, join_lines, split_lines, unwrap


class ProseLine(NamedTuple):
    """A line of a paragraph, a heading, a table's cell or a cue."""

    number: int
    text: str
    marker: str = ""  # what Markdown has before the text: `- `, `## `, `> `


Paragraph = list[ProseLine]

_FRONT_MATTER = (
    r"""(?s)(?:---[ \t]*\n(?=[-\w"']+:|#).*?\n(?:---|\.\.\.)|\+\+\+\n.*?\n\+\+\+)[ \t]*$"""
)
# What Markdown's dialects add, and is no prose: $$ formulas $$ on lines of their own,
_FORMULA = r"(?m)^[ \t]*\$\$(?:.*\$\$|[ \t]*\n(?:.+\n)*?[ \t]*\$\$)[ \t]*$"
# the address of a link, the fence of a box, and the kind of a GitHub alert.
_NOT_PROSE = r"\[[^^\]][^\]]*\]:\s*<?(?:\w+:|[#/.]|[!-~]+(?:\s|$)).*|:::.*|\[![A-Z]+\]"
_FOOTNOTE_LABEL = r"^\[\^[^\]]+\]:\s*"
_HEADING_ID = r"\s*\{#[^{}]*\}$"
_CHECK_BOX = r"^\[[ xX]\] +"
_DEEPEST_NESTING = 100  # markdown-it drops what is deeper

_UNREAD_ELEMENTS = frozenset(
    {"script", "style", "pre", "template", "textarea", "select", "noscript", "svg", "iframe"}
)

_CUE_TIMES = r"\s*\d+:[\d:]+(?:[,.]\d+)?\s*--?>"
_VTT_METADATA = r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)"
_NEW_SPEAKER = r"\s*(?:[-－‐–—]|[(（][^()（）]{1,12}[)）].|<v[ .])"


def read_document(
    lines: Sequence[str], ending: str, file: str, *, split: bool
) -> Iterator[tuple[int, str]]:
    """Yield the lines of prose in a document, or with `split` its sentences, each with its line.

    `ending` is that of the file's name. Lines that a sentence plainly runs across come as one.
    """
    for paragraph in _READERS[ending](lines, file):
        prose = [line for line in paragraph if not is_blank(without_formatting(line.text))]
        joined = unwrap([(line.number, line.text) for line in prose])
        marked = {line.number: line for line in prose if line.marker}
        for number, text in split_lines(Piece(*line) for line in joined) if split else joined:
            line = marked.pop(number, None)
            typed = _with_marker(text, line) if line else text
            yield number, typed.strip() if split else typed


def _with_marker(sentence: str, line: ProseLine) -> str:
    """Return the first sentence of a line with the line's marker, if parsing would skip that.

    So a list of sentences gives the same `text` whether its file ends in .md or .txt.
    """
    own = line.text.strip()
    if not (own.startswith(sentence.strip()) or sentence.lstrip().startswith(own)):
        return sentence
    is_skipped = label_end(line.marker + without_formatting(sentence)) >= len(line.marker.rstrip())
    return line.marker + sentence if is_skipped else sentence


def _markdown_paragraphs(lines: Sequence[str], file: str) -> Iterator[Paragraph]:
    """Yield the paragraphs, headings and cells of Markdown, and the prose of its HTML."""
    from markdown_it import MarkdownIt  # slow to import

    text = "\n".join(lines)
    if front := re.match(_FRONT_MATTER, text, re.MULTILINE):
        text = _blanked(front) + text[front.end() :]
    reader = MarkdownIt("commonmark", {"maxNesting": _DEEPEST_NESTING}).enable("table")
    # To the rule for references, `[注]: 本を読む。` would be the address of a link.
    reader.disable(["inline", "reference"])
    tokens = reader.parse(re.sub(_FORMULA, _blanked, text))
    for at, token in enumerate(tokens):
        first, last = token.map or (0, 0)
        if token.type == "html_block":
            yield from _html_paragraphs(token.content.split("\n"), file, first)
        elif token.type == "inline" and tokens[at - 1].type in ("th_open", "td_open"):
            yield [ProseLine(first + 1, token.content)]
        elif token.type == "inline":
            is_heading = tokens[at - 1].type == "heading_open"
            content = re.sub(_HEADING_ID, "", token.content) if is_heading else token.content
            typed = enumerate(lines[first:last], first + 1)
            yield list(_typed_lines(content, typed, is_heading=is_heading))


def _blanked(found: re.Match[str]) -> str:
    """Return only the line breaks of what was found, so that later lines keep their numbers."""
    return "\n" * found[0].count("\n")


def _typed_lines(
    content: str, lines: Iterator[tuple[int, str]], *, is_heading: bool
) -> Iterator[ProseLine]:
    """Find each line of a paragraph's content among the file's lines, and yield it as typed."""
    for wanted in filter(None, map(str.strip, content.split("\n"))):
        if re.fullmatch(_NOT_PROSE, wanted):
            continue
        wanted = re.sub(f"{_FOOTNOTE_LABEL}|{_CHECK_BOX}", "", wanted)
        for number, line in lines:
            start = line.replace("\0", "\ufffd").rfind(wanted)  # as markdown-it has it
            if start >= 0:
                text = line[start : start + len(wanted)] if is_heading else line[start:]
                yield ProseLine(number, text.removesuffix("\\"), line[:start])  # \ breaks the line
                break


def _html_paragraphs(lines: Sequence[str], file: str, lines_above: int = 0) -> list[Paragraph]:
    """Return the text of each block of HTML. `lines_above` is how far into the file it starts."""
    reader = _HtmlReader(lines)
    try:
        reader.feed("\n".join(lines))
        reader.close()
    except AssertionError:  # how the standard library refuses a bad <![…
        where = Location(file, lines_above + reader.getpos()[0])
        raise InputError("This is not valid HTML. Write &lt; for a < in the text.", where) from None
    return [
        [ProseLine(lines_above + line.number, line.text.strip(" \t")) for line in paragraph]
        for paragraph in reader.paragraphs
    ]


class _HtmlReader(HTMLParser):
    """Collects the text of HTML as it was typed, with its entities and inline tags."""

    def __init__(self, lines: Sequence[str]) -> None:
        super().__init__()
        self.paragraphs: list[Paragraph] = [[]]
        self._lines = lines
        self._text_start: tuple[int, int] | None = None  # the line and column of pending text
        self._unread: list[str] = []  # the open elements whose text is no prose
        self._line_is_over = False

    def handle_data(self, data: str) -> None:
        """Note where text starts. `data` is of no use, since its entities are decoded."""
        if not self._unread:
            self._text_start = self._text_start or self.getpos()

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._add_tag(tag, (self.get_starttag_text() or "").replace("\n", " "))
        if tag in _UNREAD_ELEMENTS:
            self._unread.append(tag)

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self._add_tag(tag, (self.get_starttag_text() or "").replace("\n", " "))

    def handle_endtag(self, tag: str) -> None:
        self._add_tag(tag, f"</{tag}>")
        while tag in self._unread and self._unread.pop() != tag:
            pass  # elements inside it that were never closed

    def handle_comment(self, data: str) -> None:
        self._add_pending_text()

    handle_decl = handle_pi = unknown_decl = handle_comment  # type: ignore[assignment]

    def close(self) -> None:
        super().close()
        self._add_pending_text()

    def _add_tag(self, element: str, typed: str) -> None:
        """End the line or the paragraph at a tag, or keep it if it will be skipped as markup."""
        self._add_pending_text()
        if self._unread:
            return
        if element == "br":
            self._line_is_over = True
        elif element in BLOCK_ELEMENTS:
            self.paragraphs.append([])
        elif element not in _UNREAD_ELEMENTS and _is_one_mark(typed):
            self._add(self.getpos()[0], typed)

    def _add_pending_text(self) -> None:
        """Add the text that ends where the parser now stands."""
        if self._text_start is None:
            return
        (first, start), (last, end) = self._text_start, self.getpos()
        self._text_start = None
        for number in range(first, last + 1):
            self._line_is_over |= number > first
            left, right = start if number == first else 0, end if number == last else None
            self._add(number, self._lines[number - 1][left:right])

    def _add(self, number: int, text: str) -> None:
        """Add text to the line that is being read, or start a line with it."""
        paragraph = self.paragraphs[-1]
        if self._line_is_over or not paragraph:
            paragraph.append(ProseLine(number, text))
        elif paragraph[-1].text.strip():
            paragraph[-1] = paragraph[-1]._replace(text=paragraph[-1].text + text)
        else:
            paragraph[-1] = ProseLine(number, text)
        self._line_is_over = False


def _is_one_mark(tag: str) -> bool:
    """Tell whether a tag on its own is known as formatting."""
    return [(each.start, each.end) for each in find_formats(tag)] == [(0, len(tag))]


def _subtitle_paragraphs(lines: Sequence[str], _file: str) -> Iterator[Paragraph]:
    """Yield what is said in each cue of SRT or WebVTT, with its lines joined.

    A line stays apart if the one above it surely ends a sentence, or if another person speaks.
    """
    for cue in _cues(lines):
        said: list[tuple[int, str]] = []
        for number, line in cue:
            if said and (_ends_speech(said[-1][1]) or re.match(_NEW_SPEAKER, line)):
                yield [_one_line(said)]
                said = []
            said.append((number, line))
        if said:
            yield [_one_line(said)]


def _one_line(lines: list[tuple[int, str]]) -> ProseLine:
    """Return numbered lines joined into one. A single line stays as it was typed."""
    number, first = lines[0]
    return ProseLine(number, join_lines(lines)[0] if len(lines) > 1 else first)


def _cues(lines: Sequence[str]) -> list[list[tuple[int, str]]]:
    """Return the numbered lines of text of each cue. A line outside any cue stands alone."""
    cues: list[list[tuple[int, str]]] = []
    is_vtt = bool(lines) and lines[0].startswith("WEBVTT")
    filled = [(number, line) for number, line in enumerate(lines, 1) if not is_blank(line)]
    in_cue = in_metadata = False
    for at, (number, line) in enumerate(filled):
        starts_block = number == 1 or is_blank(lines[number - 2])
        if starts_block:
            in_cue, in_metadata = False, is_vtt and bool(re.match(_VTT_METADATA, line))
        is_above_times = at + 1 < len(filled) and re.match(_CUE_TIMES, filled[at + 1][1])
        has_times_below = is_above_times and filled[at + 1][0] == number + 1
        is_name = (is_above_times and line.strip().isdecimal()) or (
            is_vtt and starts_block and has_times_below
        )
        if re.match(_CUE_TIMES, line):
            cues.append([])
            in_cue, in_metadata = True, False
        elif not (is_name or in_metadata):
            if not in_cue:
                cues.append([])
            cues[-1].append((number, line))
    return cues


def _ends_speech(line: str) -> bool:
    """Tell whether a line of a cue ends its sentence, with a stop or without one."""
    return is_finished(line) or ends_for_certain(without_formatting(line))


_READERS: dict[str, Callable[[Sequence[str], str], Iterator[Paragraph] | list[Paragraph]]] = {
    **dict.fromkeys((".md", ".markdown"), _markdown_paragraphs),
    **dict.fromkeys((".html", ".htm", ".xhtml"), _html_paragraphs),
    **dict.fromkeys((".srt", ".vtt"), _subtitle_paragraphs),
}
