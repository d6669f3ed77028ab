"""Case frames: the cases that each predicate takes, how often, and the nouns that fill them.

    frame = frame_of(predicate_at(tokens, 2))
    frame.shares["を"], frame.takes("を"), frame.fit(noun_of(tokens[0]), "を")

The counts are in `frames.txt`, whose header explains them. Its lines are sorted, so one is found by
bisection and none is parsed before it is needed.
"""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from jcky.japanese.frame_keys import (
    ACTIVE,
    BENEFACTIVE,
    CASES,
    CAUSATIVE,
    CAUSATIVE_PASSIVE,
    PASSIVE,
    POTENTIAL,
    QUOTE,
    STATIVE,
    VOICES,
    Key,
    Noun,
    first_predicate,
    marked_case,
    noun_of,
    predicate_at,
    verbs_of_stem,
    word_key,
)
from jcky.japanese.slots import KindHabits, NounHabits, Slot, fits, read_counts, read_slot

if TYPE_CHECKING:
    from jcky.segment.token import Token

__all__ = [
    "ACTIVE",
    "CASES",
    "QUOTE",
    "VOICES",
    "Frame",
    "Key",
    "Noun",
    "Slot",
    "active_frame_of",
    "first_predicate",
    "frame_of",
    "habits",
    "marked_case",
    "noun_of",
    "predicate_at",
    "takes",
    "word_key",
]

TABLE = Path(__file__).with_suffix(".txt")
TRANSITIVE, INTRANSITIVE, BOTH = "transitive", "intransitive", "both"
NOUN, SAME = "noun", "same"  # the rows that hold no frame
ALL = "*"  # starts the name of a row that sums many words

# How many phrases each fallback is worth, beside those that were counted.
_BORROWED = 10  # the frame of the active voice, or of a plainer verb
_USUAL_SHARES = 2  # the shares of all predicates of the same class

# The rule of `Frame.takes`.
_LEAST_COUNT = 3
_LEAST_SHARES = {case: 0.15 if case in ("を", "に", "で") else 0.1 for case in CASES}
_LEAST_PATH_SHARE = 0.25  # of を, to overrule JMdict's "intransitive": 道を歩く
LEAST_OBJECT_SHARE, ENOUGH_TO_DOUBT = 0.05, 20  # to overrule its "transitive"
# What any verb takes in these forms, though a sentence seldom says it: 母に言われた.
_CASES_OF_FORMS = {
    PASSIVE: ("に",),
    CAUSATIVE: ("を", "に"),
    CAUSATIVE_PASSIVE: ("に",),
    BENEFACTIVE: ("に",),
}

# Where a form puts the phrases of the active voice. Any other case stays as it is.
_Moves = Mapping[str, tuple[str, ...]]
_OBJECT_AS_SUBJECT: _Moves = {"を": ("が", "を")}
_MOVES: dict[str, _Moves] = {
    PASSIVE: {"が": ("に",), "を": ("が",)},
    CAUSATIVE: {"が": ("が", "に")},
    BENEFACTIVE: {"が": ("に",)},
    POTENTIAL: _OBJECT_AS_SUBJECT,
    STATIVE: _OBJECT_AS_SUBJECT,
}
_MOVES_WITHOUT_OBJECT: dict[str, _Moves] = {
    **_MOVES,
    PASSIVE: {"が": ("が", "に")},
    CAUSATIVE: {"が": ("を",)},
}

_PLAIN_VERBS = {
    "召し上がる": "食べる", "いらっしゃる": "来る", "仰る": "言う", "申す": "言う",
    "申し上げる": "言う", "為さる": "為る", "致す": "為る", "参る": "行く", "伺う": "行く",
    "下さる": "呉れる", "頂く": "貰う", "差し上げる": "上げる", "存ずる": "思う", "御座る": "有る",
    "拝見する": "見る", "御覧する": "見る", "拝読する": "読む", "頂戴する": "貰う", "承る": "聞く",
}  # fmt: skip
_COMPOUND_VERB = "([^ぁ-ヿ]+[ぁ-ん]{1,3}|見)([^ぁ-ヿ]+[ぁ-ん]+)"
# After these, a compound keeps the cases of its first verb. Any other has those of its second.
_ASPECTS = ("始める", "出す", "続ける", "終わる", "終える", "過ぎる", "直す", "切る", "込む")


_EMPTY = read_slot(0, "", "")


class Frame:
    """What one predicate takes, in one voice.

    Counts need not be whole: a rare form borrows from the active voice, and a rare polite or
    compound verb from its plain one. An unknown predicate has a `total` of 0, and usual `shares`.
    """

    def __init__(
        self, name: str, form: str, transitivity: str, uses: float, slots: Mapping[str, Slot]
    ) -> None:
        self.name = name  # the table's name for the predicate
        self.form = form  # as in `Key`
        self.transitivity = transitivity  # JMdict's, of the active: one of the three, or empty
        self.uses = uses  # how often it was seen, with or without any phrase
        self.slots = {case: slots.get(case, _EMPTY) for case in CASES}
        self.total = sum(slot.phrases for slot in slots.values())
        usual = {} if name.startswith(ALL) else _summary(class_of(name, transitivity)).shares
        # The share of each case among its phrases. They are smoothed: none is 0, and they sum to 1.
        self.shares: dict[str, float] = {
            case: (slot.phrases + _USUAL_SHARES * usual.get(case, 1 / len(CASES)))
            / (self.total + _USUAL_SHARES)
            for case, slot in self.slots.items()
        }

    def __repr__(self) -> str:
        return f"<Frame {self.name}: {' '.join(filter(self.takes, CASES))}>"

    @property
    def is_known(self) -> bool:
        """Whether the corpora or JMdict say anything of the predicate."""
        return bool(self.total or self.transitivity)

    def takes(self, case: str) -> bool:
        """Tell whether the case is a usual one for the predicate. docs/frames.md has the rule."""
        if case == "が" or case in _CASES_OF_FORMS.get(self.form, ()):
            return True
        count = self.slots[case].phrases
        share = count / self.total if count else 0.0
        keeps_object = self.form not in (PASSIVE, CAUSATIVE_PASSIVE)
        if case == "を" and keeps_object and self.transitivity in (TRANSITIVE, BOTH):
            return self.total < ENOUGH_TO_DOUBT or share >= LEAST_OBJECT_SHARE
        is_path = case == "を" and self.transitivity == INTRANSITIVE
        least = _LEAST_PATH_SHARE if is_path else _LEAST_SHARES[case]
        return count >= _LEAST_COUNT and share >= least

    def fit(self, noun: Noun, case: str) -> float:
        """Return how well the noun fills the case, as log P(noun | predicate, case) / P(noun).

        Above 0, it is likelier here than elsewhere. Where it was not seen here, its kind decides,
        and how often it has this case with any predicate.
        """
        return self.fits(noun, (case,))[0]

    def fits(self, noun: Noun, cases: tuple[str, ...]) -> list[float]:
        """Return how well the noun fills each of the cases, as `fit` does for one."""
        return fits(self.slots, habits(noun), cases)

    def likely_cases(self, noun: Noun) -> dict[str, float]:
        """Return the probability of each case, given that the noun depends on the predicate."""
        cases = (case for case in CASES if case != QUOTE)
        weights = {case: self.shares[case] * math.exp(self.fit(noun, case)) for case in cases}
        total = sum(weights.values())
        return {case: weight / total for case, weight in weights.items()}


@lru_cache(maxsize=16384)
def frame_of(key: Key) -> Frame:
    """Return the frame of a predicate in its voice: that of 言われる has the に of the speaker."""
    name, form = _table_name(key.names)
    active = _active_frame(name)
    form = form if key.form == ACTIVE else key.form
    if form == ACTIVE:
        return active
    moves = (_MOVES if active.takes("を") else _MOVES_WITHOUT_OBJECT).get(form, {})
    return _borrowing(_counted_frame(name, form), active, moves, active.transitivity)


def active_frame_of(key: Key) -> Frame:
    """Return the frame of a predicate's plain active form, whatever its voice."""
    return _active_frame(_table_name(key.names)[0])


def takes(token: Token, case: str) -> bool:
    """Tell whether a word is a predicate that takes the case."""
    key = word_key(token)
    return key is not None and frame_of(key).takes(case)


@lru_cache(maxsize=16384)
def habits(noun: Noun) -> NounHabits:
    """Return how often a noun has each case, with any predicate."""
    counts = read_counts("".join(_row(noun.lemma, NOUN)))
    return NounHabits(noun.lemma, noun.kind, counts, _kind_habits(noun.kind))


@cache
def _kind_habits(kind: str) -> KindHabits:
    """Return how the nouns of a kind are used, with any predicate."""
    return KindHabits(kind, _summary("").slots, _summary("").shares)


def class_of(name: str, transitivity: str) -> str:
    """Return the class of predicates whose shares one falls back on."""
    return "adjective" if name.endswith(("い", "だ")) else transitivity or "verb"


@lru_cache(maxsize=16384)
def _table_name(names: tuple[str, ...]) -> tuple[str, str]:
    """Return the table's name for a predicate, and the form of it that the spelling is."""
    for name in names:
        if _row(name, ACTIVE):
            return name, ACTIVE
        if same := _row(name, SAME):
            return same[0], same[1]
    return names[0], ACTIVE


@lru_cache(maxsize=16384)
def _active_frame(name: str) -> Frame:
    """Return the frame of the active voice, which a polite or compound verb may partly borrow."""
    own = _counted_frame(name, ACTIVE)
    if own.total >= _BORROWED or not (plainer := _plainer_verbs(name)):
        return own
    lender = _counted_frame(_table_name(plainer)[0], ACTIVE)
    if own.transitivity not in ("", lender.transitivity):  # 飛び出す is not like 出す
        return own
    return _borrowing(own, lender, {}, lender.transitivity)


def _plainer_verbs(name: str) -> tuple[str, ...]:
    """Return the names of the verb that a polite or a compound verb is built on, if it is one."""
    if name in _PLAIN_VERBS:
        return (_PLAIN_VERBS[name],)
    if compound := re.fullmatch(_COMPOUND_VERB, name):
        return verbs_of_stem(compound[1]) if compound[2] in _ASPECTS else (compound[2],)
    return ()


def _borrowing(own: Frame, lender: Frame, moves: _Moves, transitivity: str) -> Frame:
    """Return a frame with a few phrases of another added, each in the cases that it `moves` to."""
    scale = _BORROWED / max(lender.total, _BORROWED)
    slots = dict(own.slots)
    for case, lent in lender.slots.items():
        targets = moves.get(case, (case,))
        for target in targets:
            slots[target] = slots[target].plus(lent, scale / len(targets))
    return Frame(own.name, own.form, transitivity, own.uses + scale * lender.uses, slots)


@cache
def _summary(word_class: str) -> Frame:
    """Return the sum of the frames of a class of predicates, or of all."""
    return _counted_frame(ALL + word_class, ACTIVE)


def _counted_frame(name: str, form: str) -> Frame:
    """Read a frame as the table has it. It is empty if the table has none."""
    transitivity, uses, *cells = _row(name, form) or ("-", "0")
    slots = {}
    for cell in cells:
        head, kinds, nouns = cell.split("|")
        case, phrases = head.split()
        slots[case] = read_slot(int(phrases), kinds, nouns)
    return Frame(name, form, transitivity.strip("-"), int(uses), slots)


def _row(word: str, what: str) -> list[str]:
    """Return the other cells of the row that starts with these two, or none if there is no row."""
    lines, start = _lines(), f"{word}\t{what}\t".encode(errors="replace")
    # The header is no obstacle, since its # sorts before every word.
    line = lines[bisect_left(lines, start, hi=len(lines) - 1)]
    return line[len(start) :].decode().rstrip().split("\t") if line.startswith(start) else []


@cache
def _lines() -> list[bytes]:
    """Read the lines of the table beside this module."""
    return TABLE.read_bytes().removesuffix(b"\n").split(b"\n")
