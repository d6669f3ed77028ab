"""The arguments that KNP's `<rel>` tags give to the base phrases of a sentence.

    + 2D <rel type="ヲ" target="魚" sid="w1" id="0"/>

A tag's `id` counts the `+` lines of the sentence that `sid` names.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.corpus.gold import ALL_CASES, GoldArgument, GoldBunsetsu, GoldPredicate

Mention = tuple[str, int]  # a sentence's name, and the number of a base phrase in it

# A sentence's first line has this if only the cases that no particle shows are annotated.
HIDDEN_ONLY = "REL:hidden"

CASES = {
    "ガ": "が", "ヲ": "を", "ニ": "に", "デ": "で", "ト": "と", "カラ": "から", "ヘ": "へ",
    "ヨリ": "より", "マデ": "まで", "ニヨッテ": "によって",
    "ガ２": "が", "判ガ": "が",  # the outer subject of 象は鼻が長い, and the copula's own
    "外の関係": "",  # no case; nor is any tag that is not listed, such as 時間 or トシテ
}  # fmt: skip
VOICES = {"能動": "active", "受動": "passive", "可能": "potential"}

_KINDS = {"動詞": "verb", "形容詞": "adjective", "判定詞": "copula"}  # by Juman's tags
_REL = re.compile(
    r'<rel type="([^"]*)"(?: mode="[^"]*")? target="[^"]*" sid="([^"]*)" id="(\d{1,9})"'
)
_VOICE = re.compile("<態:([^>]*)>")  # such as <態:受動|可能>
_NAME = re.compile(r"# S-ID:(\S+)")


class BasePhrase(NamedTuple):
    """A `+` line, and the words under it."""

    start: int
    line: str
    tags: list[str]  # the part of speech of each word


class _Rel(NamedTuple):
    type: str
    target: Mention


def read_arguments(
    header: str, phrases: Sequence[BasePhrase], bunsetsu: Sequence[GoldBunsetsu]
) -> tuple[GoldPredicate, ...]:
    """Return a predicate for each base phrase, or none at all if the sentence has no such tags.

    An argument stands for the whole bunsetsu of its tag's target.
    """
    if not bunsetsu or not any("<rel " in p.line or _VOICE.search(p.line) for p in phrases):
        return ()
    name = found[1] if (found := _NAME.match(header)) else ""
    rels = [[_Rel(t, (s, int(n))) for t, s, n in _REL.findall(p.line)] for p in phrases]
    starts = [each.start for each in bunsetsu]
    around = [bunsetsu[max(bisect_right(starts, each.start) - 1, 0)] for each in phrases]
    same = _coreferents(name, rels)
    spans = {(name, at): (each.start, each.end) for at, each in enumerate(around)}

    def arguments(at: int) -> Iterator[GoldArgument]:
        for kind, target in rels[at]:
            span = spans.get(target)
            mentions = {spans[each] for each in same.get(target, ()) if each in spans}
            others = tuple(sorted(each for each in mentions if each not in (span, spans[name, at])))
            if kind in CASES and (span or others) and target != (name, at):
                yield GoldArgument((CASES[kind],), span, kind, others)
            elif span and not kind.startswith("="):
                yield GoldArgument(("",), span, kind)

    ends = [*(each.start for each in phrases[1:]), bunsetsu[-1].end]
    return tuple(
        GoldPredicate(
            phrase.start,
            ends[at],
            next((_KINDS[tag] for tag in phrase.tags if tag in _KINDS), ""),
            tuple(arguments(at)),
            ALL_CASES if HIDDEN_ONLY in header else (),
            _voices(phrase.line),
        )
        for at, phrase in enumerate(phrases)
    )


def _voices(line: str) -> tuple[str, ...]:
    """Return the senses of れる that a base phrase's line allows."""
    names = "|".join(_VOICE.findall(line)).split("|")
    return tuple(VOICES[name] for name in names if name in VOICES)


def _coreferents(name: str, rels: Sequence[Sequence[_Rel]]) -> dict[Mention, set[Mention]]:
    """Return all the mentions that this sentence's tags say are the same thing as each."""
    same: dict[Mention, set[Mention]] = {}
    for at, own in enumerate(rels):
        for rel in own:
            if rel.type.startswith("="):
                pair = (name, at), rel.target
                joined = set().union(*(same.get(mention, {mention}) for mention in pair))
                same.update(dict.fromkeys(joined, joined))
    return same
