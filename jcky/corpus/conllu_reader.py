"""CoNLL-U, with the bunsetsu marks of UD Japanese where it has them."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise, repeat
from typing import Any, NamedTuple

from jcky.corpus.gold import Block, GoldBunsetsu, GoldSentence, GoldWord, Lines
from jcky.errors import InputError, Location

_COLUMNS = 10


class _SurfaceWord(NamedTuple):
    """A stretch of the text: one row, or a multiword token and the rows under it."""

    form: str
    misc: dict[str, str | None]
    rows: list[Any]


def conllu_blocks(lines: Lines) -> Iterator[Block]:
    """Yield the lines of each sentence: those between blank lines, unless all are comments."""
    for filled, group in groupby(lines, key=lambda line: bool(line[1].strip())):
        block = list(group)
        if filled and not all(line.startswith("#") for _, line in block):
            yield block


def read_conllu(block: Block, name: str) -> list[GoldSentence]:
    """Read the one sentence of a block of the file `name`."""
    words = _surface_words(
        [_parse_row(line, Location(name, at)) for at, line in block if line[0] != "#"]
    )
    location = Location(name, block[0][0])
    if sum(row["id"] == 1 for word in words for row in word.rows) > 1:
        raise InputError("Two sentences run together here. Part them by a blank line.", location)
    text = ""
    spans = []
    for word in words:
        spans.append((len(text), len(text) + len(word.form)))
        text += word.form + ("" if word.misc.get("SpaceAfter") == "No" else " ")
    stated = (line.partition("=")[2].strip() for _, line in block if line.startswith("# text ="))
    if (typed := next(stated, None)) and (aligned := _align(words, typed)):
        text, spans = typed, aligned
    bunsetsu, annotated = _bunsetsu(words, spans, location), _gold_words(words, spans)
    return [GoldSentence(text.rstrip(), location, tuple(spans), bunsetsu, annotated=annotated)]


def _parse_row(line: str, location: Location) -> Any:
    """Return the columns of a row by name, or raise InputError if it is damaged."""
    from conllu.exceptions import ParseException
    from conllu.parser import DEFAULT_FIELDS, parse_line

    if (columns := line.count("\t") + 1) != _COLUMNS:
        raise InputError(
            f"A CoNLL-U row has {_COLUMNS} columns between tabs, and this has {columns}.", location
        )
    try:
        row = parse_line(line, DEFAULT_FIELDS)
    except (ParseException, ValueError) as error:
        raise InputError(f"This is not a CoNLL-U row: {error}", location) from None
    if row.get("id") is None or not row.get("form") or "misc" not in row:
        raise InputError("This row has an empty column. Write _ for no value.", location)
    return row


def _surface_words(rows: list[Any]) -> list[_SurfaceWord]:
    """Group the rows by the stretch of text that they belong to."""
    words: list[_SurfaceWord] = []
    covered = 0  # the last row of the latest multiword token
    for row in rows:
        if isinstance(row["id"], tuple):
            if row["id"][1] == "-":  # otherwise an empty node, which has no text
                words.append(_SurfaceWord(row["form"], row["misc"] or {}, []))
                covered = row["id"][2]
        elif words and row["id"] <= covered:
            words[-1].rows.append(row)
        else:
            words.append(_SurfaceWord(row["form"], row["misc"] or {}, [row]))
    return words


def _align(words: list[_SurfaceWord], text: str) -> list[tuple[int, int]] | None:
    """Return where the words stand in the sentence's stated text; None if they do not spell it."""
    spans, end = [], 0
    for word in words:
        start = text.find(word.form, end)
        if start < 0 or text[end:start].strip():
            return None
        end = start + len(word.form)
        spans.append((start, end))
    return spans


def _gold_words(words: list[_SurfaceWord], spans: list[tuple[int, int]]) -> tuple[GoldWord, ...]:
    """Return each row's tag, head and relation, or nothing unless every row has them."""
    rows = [
        pair
        for word, span in zip(words, spans, strict=True)
        for pair in _rows_with_spans(word, span)
    ]
    index: dict[int, int | None] = {0: None} | {row["id"]: at for at, (row, _) in enumerate(rows)}
    if any(row["head"] not in index or row["deprel"] == "_" for row, _ in rows):
        return ()
    return tuple(
        GoldWord(*span, row["upos"], index[row["head"]], row["deprel"]) for row, span in rows
    )


def _rows_with_spans(
    word: _SurfaceWord, span: tuple[int, int]
) -> Iterator[tuple[Any, tuple[int, int]]]:
    """Pair each row of a word with its part of the span, or all of it if they do not spell it."""
    forms = [row["form"] for row in word.rows]
    cuts = pairwise(accumulate(map(len, forms), initial=span[0]))
    return zip(word.rows, cuts if "".join(forms) == word.form else repeat(span), strict=False)


def _bunsetsu(
    words: list[_SurfaceWord], spans: list[tuple[int, int]], location: Location
) -> tuple[GoldBunsetsu, ...]:
    """Group the words into bunsetsu by their marks, and find the head of each."""
    groups: list[list[int]] = []
    for at, word in enumerate(words):
        if not groups or word.misc.get("BunsetuBILabel") != "I":
            groups.append([])
        groups[-1].append(at)
    rows = [[row for at in group for row in words[at].rows] for group in groups]
    group_of = {row["id"]: number for number, own in enumerate(rows) for row in own}
    bunsetsu = []
    for number, group in enumerate(groups):
        heads = [row["head"] for row in rows[number] if row["upos"] != "PUNCT"]
        if stray := [head for head in heads if head and head not in group_of]:
            raise InputError(
                f"The sentence that starts here has the head {stray[0]}, and no such word.",
                location,
            )
        outside = [group_of[head] for head in heads if head and group_of[head] != number]
        head = outside[-1] if outside and 0 not in heads else None
        bunsetsu.append(GoldBunsetsu(spans[group[0]][0], spans[group[-1]][1], head))
    return tuple(bunsetsu)
