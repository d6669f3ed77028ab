"""A result as the rows of a table: one for each sentence, token, predicate, hit and so on.

A row is a dict of plain values, with None for what is not known. Every row starts with `text`, the
sentence, in which its offsets count. As in a `Token`, a `lemma` is the same for all spellings of a
word, and a `base` keeps the spelling of the text.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import dropwhile, groupby, takewhile
from typing import TYPE_CHECKING, Any, NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.tree import Leaf, Tree
from jcky.dependency.arguments.values import Predicate
from jcky.dependency.bunsetsu import Bunsetsu, read_bunsetsu
from jcky.dependency.nodes import Phrases, one_path
from jcky.errors import InputError, did_you_mean
from jcky.japanese.bunsetsu import continues_word
from jcky.japanese.noun_kinds import noun_kind
from jcky.japanese.words import (
    CITATION_ENDINGS,
    is_function_word,
    is_mark,
    is_part_of_content_word,
    is_prefix,
)
from jcky.segment.token import Token

if TYPE_CHECKING:
    from jcky.cky.brackets.searching import Hit
    from jcky.result import Result

Row = dict[str, Any]

HITS = "hits"  # the kind that only a search has
_PREDICATE_COLUMNS = ("predicate_lemma", "predicate_text", "predicate_start", "predicate_end")
COLUMNS = {
    "sentences": ("text", "status", "count", "probability", "bracket", "reason"),
    "tokens": (
        "text", "index", "surface", "start", "end", "lemma", "base", "pos", "conj_type",
        "conj_form", "reading", "word", "upos", "relation", "head", "head_lemma",
    ),
    "bunsetsu": (
        "text", "index", "bunsetsu", "start", "end", "word", "base", "ending", "relation", "head",
        "head_base", "confidence", "noun_kind",
    ),
    "predicates": ("text", "predicate", "voice", *_PREDICATE_COLUMNS),
    "arguments": (
        "text", "predicate", "voice", "case", "active_case", "argument", "start", "end",
        "confidence", "noun_kind", *_PREDICATE_COLUMNS,
    ),
    HITS: (
        "text", "left", "match", "right", "start", "end", "probability", "label", "word", "base",
        "noun_kind", "bracket",
    ),
}  # fmt: skip
# What a search adds to a row of another kind: the first hit that the row belongs to.
_HIT_COLUMNS = ("match", "match_probability")


def columns_of(kind: str, *, searching: bool = False) -> tuple[str, ...]:
    """Return the names of the columns in this kind of row. An unknown kind is an error."""
    if kind not in COLUMNS:
        fix = f"{did_you_mean(kind, COLUMNS)} Choose from: {', '.join(COLUMNS)}."
        raise InputError(f"There are no rows of the kind '{kind}'.{fix}")
    if kind == HITS and not searching:
        raise InputError("Rows of hits need a query. Give one, as in query='[NP ... 人]'.")
    return COLUMNS[kind] + (_HIT_COLUMNS if searching and kind != HITS else ())


def rows_of(result: "Result", kind: str, *, partial: bool = False) -> list[Row]:
    """Return the rows of the best parse; with `partial`, else those of the best phrases."""
    columns = columns_of(kind)
    return [_row(columns, result.text, *cells) for cells in _CELLS[kind](result, partial)]


def rows_of_hits(result: "Result", kind: str, hits: Sequence["Hit"]) -> list[Row]:
    """Return a row for each hit, or those rows of another kind that overlap a hit, each once."""
    columns = columns_of(kind, searching=True)
    if not hits:
        return []
    if kind == HITS:
        return [_row(columns, result.text, *cells) for cells in _hit_cells(result, hits)]
    found = []
    for row in rows_of(result, kind):
        if hit := next((hit for hit in hits if _overlaps(row, hit.tree)), None):
            found.append(_row(columns, *row.values(), hit.tree.text, hit.probability))
    return found


def _row(columns: Sequence[str], *cells: object) -> Row:
    return dict(zip(columns, cells, strict=True))


def _overlaps(row: Row, phrase: Tree) -> bool:
    """Tell whether a row has some text of the phrase. An argument's row has its predicate too."""
    spans = [(row[f"{of}start"], row[f"{of}end"]) for of in ("", "predicate_") if f"{of}end" in row]
    return not spans or any(max(start, phrase.start) < min(end, phrase.end) for start, end in spans)


# The cells of each kind of row, after `text`

_Cells = Iterator[tuple[object, ...]]


def _sentence_cells(result: "Result", _partial: bool) -> _Cells:
    """Yield the verdict on the sentence, with its best parse."""
    if best := result.best():
        yield "parsed", result.count, result.probability(best), str(best), None
    else:
        yield "rejected", 0, None, None, result.reason


def _token_cells(result: "Result", partial: bool) -> _Cells:
    """Yield each token with its analysis, its whole word, and its head if there is a parse."""
    analysis = result.analysis
    phrases = analysis.best_phrases(partial=partial)
    found = result.dependencies(partial=partial)
    tokens = [each.token for each in found] or one_path(result.tokens)
    indexes = {token: at for at, token in enumerate(tokens)}
    bunsetsu = read_bunsetsu(analysis, phrases) if phrases else ()
    words = {
        t: word.text for word in _content_words(analysis, phrases, bunsetsu) for t in word.tokens
    }
    for at, token in enumerate(tokens):
        syntax: tuple[object, ...] = (None,) * 4
        if found:
            head, labels = found[at].head, (found[at].upos, found[at].relation)
            syntax = (*labels, indexes[head], head.lemma) if head else (*labels, -1, None)
        word = words.get(token, token.surface)
        yield (
            at, token.surface, token.start, token.end, token.lemma, token.base, token.pos,
            token.conj_type, token.conj_form, token.reading, word, *syntax,
        )  # fmt: skip


def _bunsetsu_cells(result: "Result", partial: bool) -> _Cells:
    """Yield each bunsetsu with its content word, what follows that word, and its head."""
    analysis, found = result.analysis, result.bunsetsu(partial=partial)
    words = _content_words(analysis, analysis.best_phrases(partial=partial), found)
    for at, (each, word) in enumerate(zip(found, words, strict=True)):
        after = (token for token in each.tokens if token.start >= word.tokens[-1].end)
        ending = "".join(token.surface for token in after if not is_mark(token))
        head_base = words[each.head].base if each.head >= 0 else None
        yield (
            at, each.text, each.start, each.end, word.text, word.base, ending, each.relation,
            each.head, head_base, each.confidence, noun_kind(word.tokens),
        )  # fmt: skip


def _predicate_cells(result: "Result", partial: bool) -> _Cells:
    """Yield each predicate, whether it has arguments or not."""
    for predicate in result.predicates(partial=partial):
        yield predicate.base, predicate.voice, *_predicate_details(result, predicate)


def _argument_cells(result: "Result", partial: bool) -> _Cells:
    """Yield each argument of each predicate."""
    for predicate in result.predicates(partial=partial):
        details = _predicate_details(result, predicate)
        for each in predicate.arguments:
            kind = noun_kind(_tokens_between(result, each.start, each.end))
            yield (
                predicate.base, predicate.voice, each.case, each.active_case, each.text, each.start,
                each.end, each.confidence, kind, *details,
            )  # fmt: skip


def _predicate_details(result: "Result", predicate: Predicate) -> tuple[object, ...]:
    """Return the cells of `_PREDICATE_COLUMNS`."""
    stem = _tokens_between(result, predicate.start, predicate.stem_end)
    return _predicate_lemma(predicate.base, stem), predicate.text, predicate.start, predicate.end


def _hit_cells(result: "Result", hits: Sequence["Hit"]) -> _Cells:
    """Yield each hit between its contexts, with the word that heads it."""
    analysis, text = result.analysis, result.text
    for tree, probability in hits:
        word = _head_word(analysis, tree)
        head = (word.text, word.base, noun_kind(word.tokens)) if word else (None,) * 3
        yield (
            text[: tree.start], tree.text, text[tree.end :], tree.start, tree.end, probability,
            tree.label, *head, str(tree),
        )  # fmt: skip


_CELLS: dict[str, Callable[["Result", bool], _Cells]] = {
    "sentences": _sentence_cells,
    "tokens": _token_cells,
    "bunsetsu": _bunsetsu_cells,
    "predicates": _predicate_cells,
    "arguments": _argument_cells,
}


# Whole words


class _Word(NamedTuple):
    """A word of one token or several, such as 推理+小説 or 勉強+し."""

    text: str
    base: str  # the dictionary form as it is spelt: 勉強する
    tokens: Sequence[Token]


def _word(analysis: Analysis, tokens: Sequence[Token]) -> _Word:
    """Return the word that these neighbouring tokens make."""
    plain, first, last = analysis.lattice.plain, tokens[0], tokens[-1]
    base = plain(first.start, last.start) + (last.base or last.surface)
    return _Word(plain(first.start, last.end), base, tokens)


def _tokens_between(result: "Result", start: int, end: int) -> list[Token]:
    """Return the tokens of the best parse or phrases that lie between two offsets."""
    tokens = (node.token for node in result.labelling.cut.words)
    return [token for token in tokens if start <= token.start and token.end <= end]


def _predicate_lemma(base: str, stem: Sequence[Token]) -> str:
    """Return a predicate's dictionary form with its main token spelt as that token's lemma.

    So おこなう gives 行う, and べんきょうする gives 勉強する.
    """
    for token in reversed(stem):
        for ending in CITATION_ENDINGS:
            if base.endswith(spelt := token.base + ending):
                return base.removesuffix(spelt) + token.lemma + ending
    return stem[-1].lemma if stem and stem[-1].conj_form else base


def _head_word(analysis: Analysis, phrase: Tree) -> _Word | None:
    """Return as much of the word that heads a phrase as lies in it, or None if it is empty.

    It goes by tags alone, since cutting the sentence into bunsetsu would cost more than the search.
    """
    if not (head := phrase.head_word):
        return None
    leaves = phrase.leaves()
    first = last = leaves.index(head)
    while first > 0 and _is_one_word(leaves[first - 1], leaves[first]):
        first -= 1
    while last + 1 < len(leaves) and _is_one_word(leaves[last], leaves[last + 1]):
        last += 1
    tokens = [token for leaf in leaves[first : last + 1] for token in leaf.tokens]
    return _word(analysis, _without_ending(tokens) or tokens)


def _is_one_word(left: Leaf, right: Leaf) -> bool:
    """Tell whether two neighbouring words of the grammar are one content word: 勉強 and し."""
    before, token = left.tokens[-1], right.tokens[0]
    if not (is_part_of_content_word(before) and is_part_of_content_word(token)):
        return False
    is_affixed = is_prefix(before) or is_function_word(token)
    return is_affixed or continues_word(before, token, depends_on_earlier=False)


def _without_ending(tokens: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens without particles and auxiliaries at their end: た of 食べた."""
    end = len(tokens)
    while end and not is_part_of_content_word(tokens[end - 1]):
        end -= 1
    return tokens[:end]


def _content_words(analysis: Analysis, phrases: Phrases, found: Sequence[Bunsetsu]) -> list[_Word]:
    """Return the content word of each bunsetsu: all before its particles and auxiliaries.

    A mark ends it too, unless the grammar has the mark inside one word, as in ジョン・スミス.
    """
    leaves = (leaf for p in phrases for leaf in (p.leaves() if isinstance(p, Tree) else [p]))
    leaf_starts = {token.start: leaf.start for leaf in leaves for token in leaf.tokens}
    markup = set(analysis.lattice.markup)

    def is_content(part: Sequence[Token]) -> bool:
        """Tell whether a word of the grammar starts as a content word. について does not."""
        return any(map(is_part_of_content_word, list(dropwhile(is_mark, part))[:1]))

    words = []
    for bunsetsu in found:
        own = [token for token in bunsetsu.tokens if token not in markup] or list(bunsetsu.tokens)
        parts = [
            list(part) for _, part in groupby(own, lambda t: leaf_starts.get(t.start, t.start))
        ]
        content = takewhile(is_content, dropwhile(lambda part: not is_content(part), parts))
        tokens = [token for part in content for token in part]
        words.append(_word(analysis, _without_ending(tokens) or own))
    return words
