"""The format `cabocha`: the best parse in CaboCha's lattice format, as `cabocha -f1` writes it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from jcky.cky.probabilities import ROOT
from jcky.dependency.bunsetsu import read_bunsetsu, rightward_heads, with_confidence
from jcky.dependency.nodes import one_path
from jcky.japanese.words import is_function_word, is_mark, is_noun_suffix, is_opening_bracket
from jcky.render.formats import Format, View
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import visible

_END = "EOS\n"
_TAG_LEVELS = 4


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a line for each bunsetsu, followed by a line for each of its tokens.

    Every arc points right, since readers of the format assume it. One that had to be turned has no
    probability. A rejected sentence is one chunk with no head, so that sentences still match input
    lines.
    """
    analysis = result.analysis  # `result.bunsetsu` would work out relations, which have no column
    phrases = analysis.best_phrases(partial=view.partial)
    bunsetsu = with_confidence(analysis, read_bunsetsu(analysis, phrases))
    chunks = [
        (each.tokens, head, each.confidence if each.head == head != ROOT else None)
        for each, head in zip(bunsetsu, rightward_heads(bunsetsu), strict=True)
    ]
    if not chunks:
        chunks = [(tuple(one_path(result.tokens)), ROOT, None)]
    lines, text = [], result.text
    for number, (tokens, head, confidence) in enumerate(chunks):
        if tokens:
            content, function = _head_positions(tokens)
            lines.append(f"* {number} {head}D {content}/{function} {confidence or 0.0:.6f}\n")
            lines += [_token_line(each, text[each.start : each.end]) for each in tokens]
    yield "".join(lines) + _END


def _head_positions(tokens: Sequence[Token]) -> tuple[int, int]:
    """Return the indexes of a chunk's content head and function head, as CaboCha gives them.

    The first is the last content word before any function word or bracket, and the second is the
    last word of all. Punctuation is neither.
    """
    words = [at for at, token in enumerate(tokens) if not is_mark(token)] or [0]
    content = words[0]
    for at in words[1:]:
        is_function = is_function_word(tokens[at]) and not is_noun_suffix(tokens[at])
        if is_function or is_opening_bracket(tokens[at - 1]):
            break
        content = at
    return content, words[-1]


def _token_line(token: Token, typed: str) -> str:
    """Return a token's line: its text as typed, and the nine fields of IPADIC's layout."""
    return _line(typed, token.pos, token.conj_type, token.conj_form, token.base, token.reading)


@lru_cache(maxsize=16_384)
def _line(typed: str, pos: str, *others: str) -> str:
    """Return the line of a word with this tag and these other fields."""
    tags = [*pos.split("-"), *[""] * _TAG_LEVELS][:_TAG_LEVELS]
    # Readers split at every comma, so a field that has one is left unknown, as MeCab leaves it.
    known = [
        each if each and "," not in each and '"' not in each else "*" for each in (*tags, *others)
    ]
    return f"{visible(typed)}\t{visible(','.join(known))},*\n"


FORMAT = Format(result=render, failure=lambda _: [_END], lists_parses=False, has_bunsetsu=True)
