"""Making segmenters by name.

A back end is imported only when it is asked for, which saves time at start-up.
"""

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from jcky.errors import SegmenterError, did_you_mean
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.names import MECAB, NAMES, StartError, members
from jcky.segment.simple import (
    CharSegmenter,
    LexiconSegmenter,
    ScriptSegmenter,
    WhitespaceSegmenter,
)
from jcky.segment.token import Segmenter, Token

if TYPE_CHECKING:
    from jcky.segment.analogy import Analogy
    from jcky.segment.mecab.user_dicts import UserDict

Path = str | os.PathLike[str]


def create_segmenter(
    name: str,
    words: Iterable[str] = (),
    *,
    user_dicts: Iterable[Path] = (),
    like: "Sequence[Analogy]" = (),
) -> Segmenter:
    """Make the segmenter called `name`.

    `words` are the grammar's, for segmenters that heed them. `user_dicts` are MeCab user
    dictionaries, compiled or CSV. `like` has the grammar's new words, which MeCab learns.
    """
    return create_segmenters([name], words, user_dicts=user_dicts, like=like)[0]


def create_segmenters(
    names: Sequence[str],
    words: Iterable[str] = (),
    *,
    user_dicts: Iterable[Path] = (),
    like: "Sequence[Analogy]" = (),
) -> list[Segmenter]:
    """Make a segmenter for each name, as `create_segmenter` does.

    Each user dictionary goes to the segmenters that it fits, and must fit at least one.
    """
    words, unions = tuple(words), [members(name) for name in names]
    needed = dict.fromkeys(member for union in unions for member in union)
    shares: dict[str, tuple[UserDict, ...]] = {}
    if paths := [os.fspath(path) for path in user_dicts]:
        from jcky.segment.mecab.segmenter import share_user_dicts

        shares = share_user_dicts(paths, list(needed))
    if like:
        from jcky.segment.mecab.segmenter import learn_new_words

        shares = {name: shares.get(name, ()) + learn_new_words(like, name) for name in needed}
    made = {name: _create_one(name, words, shares.get(name, ())) for name in needed}
    if like:
        from jcky.segment.analogy import AnalogySegmenter

        made = {name: AnalogySegmenter(segmenter, like) for name, segmenter in made.items()}
    return [_unite([made[member] for member in union]) for union in unions]


def start_problem(name: str) -> str | None:
    """Try to start a segmenter, and return why it cannot, or None if it can."""
    try:
        create_segmenter(name)
    except StartError as error:
        return error.message
    return None


def _unite(segmenters: list[Segmenter]) -> Segmenter:
    """Return the union of several segmenters, or the only one."""
    if len(segmenters) == 1:
        return segmenters[0]
    return UnionSegmenter(segmenters)


def _create_one(name: str, words: tuple[str, ...], user_dicts: "tuple[UserDict, ...]") -> Segmenter:
    """Make the segmenter of a name that is no union."""
    if user_dicts or name == "ipadic" or name.startswith(MECAB):
        from jcky.segment.mecab.segmenter import MecabSegmenter

        return MecabSegmenter(name, user_dicts)
    match name:
        case "unidic":
            return UnidicSegmenter()
        case "whitespace":
            return WhitespaceSegmenter(words)
        case "treebank":
            from jcky.segment.treebank import TreebankSegmenter

            return TreebankSegmenter(words)
        case "chars":
            return CharSegmenter()
        case "sudachi-a" | "sudachi-b" | "sudachi-c":
            from jcky.segment.sudachi import SudachiSegmenter

            return SudachiSegmenter(name)
        case "janome":
            from jcky.segment.janome import JanomeSegmenter

            return JanomeSegmenter()
        case "script":
            return ScriptSegmenter()
        case "lexicon":
            return LexiconSegmenter(words)
    return _create_plugin(name)


def _create_plugin(name: str) -> Segmenter:
    """Make a segmenter that another package adds, or raise an error that lists the names."""
    from jcky.segment.catalogue import load_plugin, plugins  # package metadata is slow to load

    offered = plugins()
    if name in offered:
        return load_plugin(offered[name])
    names = dict.fromkeys([*NAMES, *offered])
    raise SegmenterError(
        f"There is no segmenter '{name}'.{did_you_mean(name, names)} "
        f"Choose from: {', '.join(names)}, {MECAB}DIR; or join several with +."
    )


class UnionSegmenter:
    """Offers the parser the tokens of every member. One analysis of one span is offered once."""

    def __init__(self, members: Iterable[Segmenter]) -> None:
        self._members = tuple(members)
        self.name = "+".join(member.name for member in self._members)

    def segment(self, text: str) -> list[Token]:
        distinct: dict[tuple[object, ...], Token] = {}
        for member in self._members:
            for token in member.segment(text):
                analysis = token.pos, token.lemma, token.base, token.conj_type, token.conj_form
                key = token.start, token.end, *analysis, token.reading, token.unknown
                distinct.setdefault(key, token)
        return sorted(distinct.values(), key=lambda token: (token.start, token.end))
