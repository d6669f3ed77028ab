"""The cases that a verb's arguments would have with its plain active form.

猫が犬に追われた: 犬が猫を追った. The rules go by the verb's frame, and by which nouns can act.
"""

from collections.abc import Sequence
from typing import NamedTuple

from jcky.japanese.endings import AGENT
from jcky.japanese.frame_keys import (
    BENEFACTIVE,
    CAUSATIVE,
    CAUSATIVE_PASSIVE,
    PASSIVE,
    POTENTIAL,
    STATIVE,
)
from jcky.japanese.frames import (
    ENOUGH_TO_DOUBT,
    INTRANSITIVE,
    LEAST_OBJECT_SHARE,
    Frame,
    Key,
    Noun,
    active_frame_of,
)
from jcky.japanese.nouns import ANIMATE

# Verbs whose object takes が, as that of a potential does.
_WITH_GA = ("分かる", "出来る", "要る", "有る", "見える", "聞こえる", "わかる", "できる", "ある")


class Filler(NamedTuple):
    """A noun, and the case that it has with the predicate as it stands."""

    case: str
    noun: Noun

    @property
    def can_act(self) -> bool:
        return self.noun.kind in ANIMATE


def marks_object_with_ga(key: Key) -> bool:
    """Tell whether a predicate's object may take が: 英語が話せる, 水が飲みたい, 猫が好きだ."""
    is_adjective = key.base.endswith(("い", "だ"))
    return (
        key.form in (POTENTIAL, STATIVE) or is_adjective or not set(key.names).isdisjoint(_WITH_GA)
    )


def active_cases(key: Key, fillers: Sequence[Filler]) -> list[str]:
    """Return the case of each noun with the plain active verb.

    It is empty for a noun that has no place there, such as the one who causes the act.
    """
    frame = active_frame_of(key)
    if key.form == PASSIVE:
        return [_from_passive(frame, each, fillers) for each in fillers]
    if key.form in (CAUSATIVE, BENEFACTIVE):
        doer = _doer(frame, fillers, key.form)
        return [
            "が" if each.case == doer else "" if each.case == "が" else each.case
            for each in fillers
        ]
    if key.form == CAUSATIVE_PASSIVE:
        return ["" if _is_agent(frame, each, ()) else each.case for each in fillers]
    if key.form in (POTENTIAL, STATIVE):
        return [_from_potential(frame, each, fillers, key.form) for each in fillers]
    return [each.case for each in fillers]


def _has(fillers: Sequence[Filler], *cases: str) -> bool:
    return any(each.case in cases for each in fillers)


def _from_passive(frame: Frame, filler: Filler, fillers: Sequence[Filler]) -> str:
    """Return the active case of one argument of a passive."""
    if filler.case != "が":
        return "が" if _is_agent(frame, filler, fillers) else filler.case
    odds = frame.likely_cases(filler.noun)
    can_be_object = _may_take_object(frame) and not _has(fillers, "を")
    can_receive = frame.takes("に") and frame.transitivity != INTRANSITIVE and filler.can_act
    if can_receive and not (can_be_object and odds["を"] >= odds["に"]):
        return "に"  # 私が言われた, 彼が賞を与えられた
    if can_be_object:
        return "を"
    return "に" if odds["に"] > 0.5 else ""  # or it only suffers from the act: 雨に降られた


def _may_take_object(frame: Frame) -> bool:
    """Tell whether a verb that was found in the passive may have an object in the active.

    Most such verbs do, so it takes evidence to say no. A rare verb's few phrases are none.
    """
    if frame.takes("を"):
        return True
    if frame.transitivity == INTRANSITIVE:
        return False
    return (
        frame.total < ENOUGH_TO_DOUBT
        or frame.slots["を"].phrases >= LEAST_OBJECT_SHARE * frame.total
    )


def _is_agent(frame: Frame, filler: Filler, fillers: Sequence[Filler]) -> bool:
    """Tell whether a phrase of a passive names the one who acts."""
    if filler.case == AGENT:
        return True
    if filler.case not in ("に", "から") or _has(fillers, AGENT):
        return False
    if filler.case == "から":
        return filler.can_act
    if not filler.can_act:
        odds = frame.likely_cases(filler.noun)
        return odds["が"] > odds["に"] and not filler.noun.kind.startswith(("場所", "時間"))
    # A thing that is given goes to the person: 賞が彼に贈られた.
    moves_thing = any(each.case == "が" and not each.can_act for each in fillers)
    goes_to_people = frame.takes("に") and frame.fit(filler.noun, "に") > 0
    return not (goes_to_people and (moves_thing or _has(fillers, "から")))


def _doer(frame: Frame, fillers: Sequence[Filler], form: str) -> str:
    """Return the case of the one who is made or asked to act, or nothing if none is named."""
    if any(each.case == "に" and each.can_act for each in fillers):
        return "に"
    if form == BENEFACTIVE:
        return "から" if any(each.case == "から" and each.can_act for each in fillers) else ""
    is_object = frame.takes("を") and not any(
        each.case == "を" and each.can_act for each in fillers
    )
    return "" if is_object else "を"


def _from_potential(frame: Frame, filler: Filler, fillers: Sequence[Filler], form: str) -> str:
    """Return the active case of one argument of a potential, or of a form such as 飲みたい."""
    if filler.case == "に" and filler.can_act and form == POTENTIAL and not frame.takes("に"):
        return "が"  # 私には読めない
    is_object = frame.takes("を") and not _has(fillers, "を") and not filler.can_act
    return "を" if filler.case == "が" and is_object else filler.case
