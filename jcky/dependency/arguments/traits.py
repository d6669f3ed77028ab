"""What the features of arguments say of each unit, worked out once for a sentence."""

import math
from functools import lru_cache

from jcky.cky.probabilities import ROOT
from jcky.dependency.arguments.units import BARE, Unit
from jcky.japanese.endings import Ending
from jcky.japanese.frames import QUOTE, Key, Noun, frame_of
from jcky.japanese.nouns import ANIMATE

_RELATIVE_LINKS = ("", "の", "という", "といった", "っていう", "との")
# ない is the negation of ある, as ありません is.
_BEING = ("有る",)
_NO_NOUN, _NO_ENDING = Noun("", ""), Ending()


class Verb:
    """What the features say of a predicate, whatever its endings."""

    def __init__(self, names: tuple[str, ...], form: str, kind: str) -> None:
        if names[0] in ("無い", "ない", "有る", "ある", "御座る"):
            names = _BEING
        self.frame = frame = frame_of(Key("", names, form, form))
        self.name = frame.name
        self.form = kind if form == "active" else form  # its voice, or else its kind
        # How often it takes を and に.
        self.shares = f"{-doublings(frame.shares['を'])} {-doublings(frame.shares['に']) // 2}"


_verb = lru_cache(maxsize=16384)(Verb)


class UnitTraits:
    """A unit, with the fields of its noun and its predicate; they are empty if it has none."""

    def __init__(self, unit: Unit) -> None:
        self.describe(unit)
        self.step = self.own_step  # this one stays, if it is described as another unit
        self.dependents: list[int] = []
        self.ancestors: list[int] = []  # itself and all above it
        self.is_relative = False  # whether it ends a clause that modifies a noun
        self.roles: list[tuple[int, str]] = []  # each predicate whose case it fills, and that case

    def describe(self, unit: Unit) -> None:
        """Take the traits of this unit, in the same place of the sentence."""
        self.head, nominal, verbal, self.has_comma, self.relation, _ = unit
        self.is_noun, self.is_predicate = nominal is not None, verbal is not None
        self.noun, self.lemma, self.tag, self.marker, self.marked_case = _NO_NOUN, "", "", "", ""
        if nominal is not None:
            _, _, self.noun, self.lemma, self.tag, (self.marker, self.marked_case) = nominal
        self.kind = self.noun.kind
        self.is_animate = self.kind in ANIMATE
        ending = _NO_ENDING if verbal is None else verbal.ending
        self.link, self.aspect, self.is_willed, self.is_negated, self.is_past = ending
        self._verbal = verbal
        self._verb: Verb | None = None
        # The case that it is marked for. A quoted clause counts as one.
        self.case = QUOTE if self.link and _is_quoted(self.link) else self.marked_case
        # How it joins its head.
        if verbal is not None and verbal.kind != BARE:
            self.own_step = f"V{self.link}"
        else:
            self.own_step = f"N{self.marker}" if self.is_noun else "-"

    def verb(self) -> Verb:
        """Return the predicate of a unit that has one. Its frame is read only if it is needed."""
        if self._verb is None:
            assert self._verbal is not None
            self._verb = _verb(self._verbal.key.names, self._verbal.key.form, self._verbal.kind)
        return self._verb


def read_traits(units: list[Unit]) -> list[UnitTraits]:
    """Return the traits of each unit of a sentence."""
    found = [UnitTraits(unit) for unit in units]
    for at in range(len(found)):
        own = found[at]
        if own.head != ROOT:
            head = found[own.head]
            head.dependents.append(at)
            own.is_relative = own.is_predicate and own.head > at and _is_relative(own, head)
        above = at
        while above != ROOT and len(own.ancestors) < len(found):
            own.ancestors.append(above)
            head = found[above]
            above = head.head
    return found


def doublings(share: float) -> int:
    """Return a share in steps that each double it. All that are tiny are alike."""
    return round(math.log2(max(share, 1 / 200)))


def _is_relative(predicate: UnitTraits, head: UnitTraits) -> bool:
    """Tell whether a predicate ends a clause that modifies its head, which comes after it."""
    if not head.is_noun:
        return False
    is_noun = predicate.is_noun and predicate.marker not in ("だ", "の")
    is_adnominal = predicate.link in _RELATIVE_LINKS and not is_noun
    return predicate.relation == "acl" or (is_adnominal and not head.tag.startswith("助詞"))


def _is_quoted(link: str) -> bool:
    """Tell whether a clause that ends so is a quotation or a question."""
    return link.lstrip("かの").startswith(("と", "って")) or link.endswith("か")
