"""The features by which voices and arguments are chosen. None of them can see politeness.

Stored models refer to them by name, so a feature's meaning never changes. Add new ones instead.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.arguments.units import BARE, COPULA, VERB, Nominal, Unit, Verbal
from jcky.japanese.frames import QUOTE, Frame, Key, Noun, active_frame_of, frame_of, habits
from jcky.japanese.nouns import ANIMATE

Filled = Mapping[int, str]  # the case of each noun that a predicate has so far

_RELATIVE_LINKS = ("", "の", "という", "といった", "っていう", "との")
_LIST_MARKERS = ("", "と", "や", "か", "も", "とか", "やら", "など", "だの")
_LONGEST_PATH = 3
# ない is the negation of ある, as ありません is.
_BEING = ("有る",)


class Role(NamedTuple):
    """A case that a noun fills."""

    predicate: int
    case: str


class _Verb(NamedTuple):
    """What the features say of a predicate."""

    name: str
    form: str  # its voice, or else its kind
    frame: Frame
    shares: str  # how often it takes を and に


class Clues:
    """The features of the choices in one sentence. `units` and `roles` change as they are made."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self.units = list(units)
        self.roles: list[list[Role]] = [[] for _ in units]
        self.dependents: list[list[int]] = [[] for _ in range(len(units) + 1)]  # and the root's
        for at, unit in enumerate(units):
            self.dependents[unit.head].append(at)
        self._steps = list(map(_step, units))
        self._ancestors = [_ancestors(units, at) for at in range(len(units))]

    def verbal(self, at: int) -> Verbal:
        """Return the predicate of a unit that has one."""
        found = self.units[at].verbal
        assert found is not None
        return found

    def nominal(self, at: int) -> Nominal:
        """Return the noun of a unit that has one."""
        found = self.units[at].nominal
        assert found is not None
        return found

    def is_relative(self, at: int) -> bool:
        """Tell whether a predicate ends a clause that modifies a noun."""
        unit = self.units[at]
        if unit.head <= at or not self.units[unit.head].nominal:
            return False
        is_noun = unit.nominal and unit.nominal.marker.words not in ("だ", "の")
        is_clause = self.nominal(unit.head).tag.startswith("助詞")
        is_adnominal = self.verbal(at).ending.link in _RELATIVE_LINKS
        return unit.relation == "acl" or (is_adnominal and not is_noun and not is_clause)

    def stands_out(self, at: int, noun: int) -> bool:
        """Tell whether a noun is one that a predicate may share. Most modifiers are not."""
        head = self.units[noun].head
        modifies_noun = head != ROOT and self.units[head].nominal and not self.units[head].verbal
        return not modifies_noun or bool(self.roles[noun]) or noun in self._ancestors[at]

    def may_be_member(self, at: int) -> bool:
        """Tell whether a unit is a noun that may be in a list with the noun that it depends on."""
        nominal = self.units[at].nominal
        return nominal is not None and not self.roles[at] and _is_list_marker(nominal.marker.words)

    def of_voice(self, at: int) -> list[str]:
        """Return the features of what れる means."""
        verbal, unit = self.verbal(at), self.units[at]
        name, ending = verbal.key.names[0], verbal.ending
        active, step = active_frame_of(verbal.key), verbal.is_one_step
        takes = f"{active.takes('を'):d}{active.takes('に'):d} {active.transitivity}"
        nouns = [n for each in self.dependents[at] if (n := self.units[each].nominal)]
        phrases = sorted({f"{noun.marker.words}{_is_animate(noun.noun):d}" for noun in nouns})
        cases = "".join(sorted({n.marker.case for n in nouns} & {"が", "を", "に"}))
        form = f"{ending.is_negated:d}{ending.is_past:d}{ending.aspect}"
        return [
            f"0 {step}",
            f"1 {name}",
            f"2 {takes} {step}",
            f"3 {form} {step}",
            f"4 {ending.link} {unit.head == ROOT} {step}",
            f"5 {name} {ending.is_negated}",
            f"6 {cases} {takes}",
            f"7 {ending.is_negated} {step}",
            f"8 {ending.aspect}",
            f"9 {_doublings(frame_of(verbal.key).uses / (active.uses + 1))} {step}",
            f"c {ending.link.endswith('か')} {step}",
            *(f"d {noun.lemma} {noun.marker.case in ('', 'が')}" for noun in nouns),
            *(f"a {phrase}" for phrase in phrases),
            *(f"b {phrase} {takes[0]} {step}" for phrase in phrases),
        ]

    def of_marked(self, at: int, noun: int) -> list[str]:
        """Return the features of whether a noun with a case particle is an argument."""
        verb, nominal, unit = self._verb(at), self.nominal(noun), self.units[noun]
        lemma, kind, (marker, case) = nominal.lemma, nominal.noun.kind, nominal.marker
        rivals = [each for each in self.dependents[at] if noun < each and self._case(each) == case]
        place = f"{min(at - noun, 3)} {unit.has_comma:d}"
        return [
            f"0 {marker}",
            f"1 {marker} {place}",
            f"2 {lemma}",
            f"3 {kind} {nominal.tag}",
            f"4 {verb.name}",
            f"5 {verb.form} {place}",
            f"6 {_doublings(verb.frame.shares.get(case, 1))}",
            f"7 {bool(rivals)} {marker}",
            f"8 {lemma} {verb.name}",
            f"9 {self._steps[at]} {place}",
            f"a {lemma} {marker} {bool(self.dependents[noun])}",
        ]

    def of_hidden(self, at: int, noun: int, filled: Filled) -> list[str]:
        """Return the features of the case of a dependent that shows none, or of a clause's head."""
        verb, nominal, unit = self._verb(at), self.nominal(noun), self.units[noun]
        ending, form = self.verbal(at).ending, verb.form
        lemma, kind = nominal.lemma, nominal.noun.kind
        is_head = unit.head != at
        side = "head" if is_head else "dep"
        marker = f"head{ending.link}" if is_head else nominal.marker.words
        has = self._cases(at, filled)
        core = has.replace("に", "")
        waiting = "" if is_head else self._waiting(at, noun, filled)
        alive = f"{_is_animate(nominal.noun):d}"
        odds, fit = _odds_of_object(verb.frame, nominal.noun), _fits(verb.frame, nominal.noun)
        likely = [pair for pair in _likely_cases(verb.frame, nominal.noun) if pair[0] not in has]
        clauses = min(sum(bool(self.units[n].verbal) for n in self.dependents[at] if n > noun), 2)
        mood = f"{ending.is_willed:d}{ending.aspect}"
        is_modified = bool(self.dependents[noun]) and self.dependents[noun] != [at]
        place = f"{min(abs(at - noun), 3)} {unit.has_comma:d}"
        return [
            f"0 {marker}",
            f"1 {marker} {form} {core}",
            f"2 {side} {form} {has}",
            f"3 {side} {lemma}",
            f"4 {side} {lemma} {core}",
            f"5 {marker} {kind}",
            f"6 {marker} {nominal.tag}",
            f"7 {verb.name} {form}",
            f"8 {verb.name} {form} {core}",
            f"9 {verb.name} {form} {kind}",
            f"a {verb.name} {lemma}",
            f"b {form} {kind} {core}",
            f"c {form} {verb.shares} {core}",
            f"d {form} {verb.shares} {alive} {side}",
            f"e {odds} {core}",
            f"f {odds} {marker}",
            f"g {mood} {alive} {side} {core}",
            f"h {waiting} {form} {alive} {core}",
            f"i {marker} {place} {waiting}",
            f"j {marker} {self._steps[at]} {ending.is_negated:d}",
            f"k {lemma} {marker} {is_modified:d}",
            f"l {verb.frame.transitivity} {form} {alive} {has}",
            f"m {side} {_step(unit)} {core} {self.units[noun].head == ROOT}",
            f"n {side} {ending.is_past:d} {ending.aspect} {form} {alive} {core}",
            f"o {side} {_habits(nominal.noun)}",
            f"p {lemma}",
            f"q {verb.name} {marker}",
            f"r {side} {lemma[-1:]} {form == COPULA}",
            f"t {marker} {alive} {core} {form == VERB}",
            f"u {lemma} {marker}",
            f"z {marker} {'Q' in has} {form}",
            f"A {marker} {clauses} {core}",
            f"B {side} {nominal.tag} {verb.shares[0]} {form}",
            f"x {marker} {nominal.tag} {place}",
            f"y {marker} {ending.is_negated:d} {core} {verb.shares[0]}",
            *(f"s {case} {value} {case in has}" for case, value in fit),
            *_amount(f"v {core}", odds),
            *(clue for case, value in likely for clue in _amount(f"w {case}", value)),
        ]

    def of_unfilled(self, at: int, filled: Filled) -> list[str]:
        """Return the features of a case that no noun of the sentence fills."""
        verb, ending, has = self._verb(at), self.verbal(at).ending, self._cases(at, filled)
        head = self.units[at].head
        above = "root" if head == ROOT else self._steps[head]
        return [
            "0",
            f"1 {verb.name} {verb.form}",
            f"2 {verb.form} {has}",
            f"3 {verb.form} {verb.shares}",
            f"4 {self._steps[at]} {verb.form}",
            f"5 {verb.name} {has}",
            f"6 {ending.is_willed} {ending.aspect}",
            f"7 {self._steps[at]} {above}",
            f"8 {verb.frame.transitivity} {verb.form} {has}",
            f"9 {verb.name} {self._steps[at]}",
            f"a {self._lemma(head)}",
            f"b {self._steps[at]} {head != ROOT and self._verb_form(head)}",
        ]

    def of_shared(self, at: int, noun: int, filled: Filled) -> list[str]:
        """Return the features of a noun that stands in another clause than the predicate's."""
        verb, nominal = self._verb(at), self.nominal(noun)
        up, down = self._path(at, noun)
        rising = " ".join([self._steps[each] for each in up[:_LONGEST_PATH]])
        falling = " ".join([self._steps[each] for each in down[:_LONGEST_PATH]])
        marker, alive = nominal.marker.words, _is_animate(nominal.noun)
        shape = f"{min(len(up), 4)} {min(len(down), 3)} {noun < at:d}"
        has = self._cases(at, filled)
        has_own = any(self._has_other_subject(each, noun) for each in up[1:])
        clues = [
            f"0 {shape}",
            f"1 {rising} / {falling}",
            f"2 {shape} {marker} {self.units[noun].has_comma:d}",
            f"3 {self._steps[at]} {len(up) == 1} {falling} {noun < at:d}",
            f"4 {nominal.lemma}",
            f"5 {nominal.noun.kind} {verb.form}",
            f"6 {verb.name} {alive:d}",
            f"7 {marker} {verb.form} {has} {noun < at:d}",
            f"8 {min(abs(at - noun), 8) // 2} {noun < at:d} {noun == 0:d}",
            f"9 {has_own:d} {marker} {len(down) == 1}",
            f"a {len(self.roles[noun])} {nominal.tag}",
            f"b {verb.name} {marker} {noun < at:d}",
            f"i {rising} {len(down)} {verb.form} {alive:d}",
            f"j {verb.name} {nominal.lemma}",
            f"k {shape} {self._lemma(self.units[at].head)} {self._steps[noun]}",
        ]
        for other, case in self.roles[noun]:
            kin, lower = self._kinship(at, other)
            theirs = self._verb(other)
            role = f"{kin} {case}"
            clues += [
                f"c {role} {noun < at:d} {marker}",
                f"d {role} {self._steps[lower]}",
                f"e {role} {verb.form} {theirs.form}",
                f"f {role} {alive:d} {verb.shares[0]} {verb.form == VERB}",
                f"g {role} {theirs.name}",
                f"l {role} {verb.name}",
                f"m {role} {self._steps[lower]} {has_own:d} {verb.form == theirs.form:d} {has}",
                f"h {role} {self._lemma(self.units[lower].head)} {len(up)}",
            ]
        return clues

    def of_fit(self, at: int, noun: int, case: str) -> list[str]:
        """Return the features of how well a noun suits one case of a predicate, by its frame."""
        fits = dict(_fits(self._verb(at).frame, self.nominal(noun).noun))
        return [f"x {fits[case]}", *_amount("y", fits[case])]

    def of_member(self, at: int, step: str) -> list[str]:
        """Return the features of a noun that may be in a list with the noun that it depends on."""
        unit, own = self.units[at], self.nominal(at)
        last, marker = self.nominal(unit.head), own.marker.words
        is_predicate = self.units[unit.head].verbal is not None
        return [
            f"0 {marker} {unit.has_comma:d} {unit.relation}",
            f"1 {marker} {own.noun.kind == last.noun.kind:d} {own.tag == last.tag:d}",
            f"2 {marker} {own.tag} {last.tag}",
            f"3 {marker} {is_predicate:d} {step}",
            f"4 {own.lemma}",
            f"5 {last.lemma} {unit.has_comma:d}",
            f"6 {marker} {last.marker.words} {min(unit.head - at, 3)}",
        ]

    def _verb(self, at: int) -> _Verb:
        verbal = self.verbal(at)
        return _verb(verbal.key.names, verbal.key.form, verbal.kind)

    def _verb_form(self, at: int) -> str:
        """Return the voice or the kind of a unit's predicate, if it has one."""
        return self._verb(at).form if self.units[at].verbal else ""

    def _case(self, at: int) -> str:
        """Return the case that a unit is marked for. A quoted clause counts as one."""
        _, nominal, verbal = self.units[at][:3]
        if verbal and verbal.ending.link.lstrip("かの").startswith(("と", "って")):
            return QUOTE
        if verbal and verbal.ending.link.endswith("か"):
            return QUOTE
        return nominal.marker.case if nominal else ""

    def _cases(self, at: int, filled: Filled) -> str:
        """Return the core cases that a predicate has so far, and Q if it has a quotation."""
        cases = filled.values()
        is_quoting = any(self._case(each) in (QUOTE, "と") for each in self.dependents[at])
        return "".join([case for case in "がをに" if case in cases]) + ("Q" if is_quoting else "")

    def _waiting(self, at: int, noun: int, filled: Filled) -> str:
        """Describe the nouns without a case that a predicate is still to be offered after this."""
        others = [each for each in self.dependents[at] if each < noun and not self._case(each)]
        others += [self.units[at].head] if self.is_relative(at) else []
        nominals = [n for each in others if each not in filled and (n := self.units[each].nominal)]
        kinds = {"alive" if _is_animate(n.noun) else "thing" for n in nominals if not _is_adverb(n)}
        return " ".join(sorted(kinds))

    def _lemma(self, at: int) -> str:
        """Return the lemma of a unit's noun, if it has one."""
        nominal = self.units[at].nominal if at != ROOT else None
        return nominal.lemma if nominal else ""

    def _has_other_subject(self, at: int, noun: int) -> bool:
        """Tell whether a unit has a dependent with が, other than this noun."""
        return any(each != noun and self._case(each) == "が" for each in self.dependents[at])

    def _path(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """Return the units from each of two up to where their ways meet, without that unit."""
        up, down = self._ancestors[one].copy(), self._ancestors[other].copy()
        while up and down and up[-1] == down[-1]:
            del up[-1], down[-1]
        return up, down

    def _kinship(self, at: int, other: int) -> tuple[str, int]:
        """Name where another predicate stands to this one, and return the lower of the two."""
        up, down = self._path(at, other)
        clauses = sum(self.units[each].verbal is not None for each in up + down)
        return f"{min(len(up), 2)}{min(len(down), 2)}{min(clauses, 3)}", at if up else other


def _ancestors(units: Sequence[Unit], at: int) -> list[int]:
    """Return a unit and all those above it."""
    found: list[int] = []
    while at != ROOT and len(found) < len(units):
        found.append(at)
        at = units[at].head
    return found


def _step(unit: Unit) -> str:
    """Describe how a unit joins its head."""
    if unit.verbal and unit.verbal.kind != BARE:
        return f"V{unit.verbal.ending.link}"
    return f"N{unit.nominal.marker.words}" if unit.nominal else "-"


def _is_animate(noun: Noun) -> bool:
    return noun.kind in ANIMATE


def _is_adverb(nominal: Nominal) -> bool:
    """Tell whether a noun is a time or an amount, which needs no particle."""
    return nominal.noun.kind in ("時間", "数量") or "副詞可能" in nominal.tag


def _is_list_marker(words: str) -> bool:
    """Tell whether the words after a noun may join it to the next: と, や, 及び, or none."""
    return words in _LIST_MARKERS or words.endswith(
        ("び", "または", "又は", "くは", "いは", "なく")
    )


def _doublings(share: float) -> int:
    """Return a share in steps that each double it. All that are tiny are alike."""
    return round(math.log2(max(share, 1 / 200)))


@lru_cache(maxsize=16384)
def _verb(names: tuple[str, ...], form: str, kind: str) -> _Verb:
    """Describe a predicate, whatever its endings."""
    if names[0] in ("無い", "ない", "有る", "ある", "御座る"):
        names = _BEING
    frame = frame_of(Key("", names, form, form))
    shares = f"{-_doublings(frame.shares['を'])} {-_doublings(frame.shares['に']) // 2}"
    return _Verb(frame.name, kind if form == "active" else form, frame, shares)


@lru_cache(maxsize=65536)
def _fits(frame: Frame, noun: Noun) -> tuple[tuple[str, int], ...]:
    """Return how well a noun fills each core case, in whole logs."""
    return tuple((case, _rounded(frame.fit(noun, case), 4)) for case in "がをに")


@lru_cache(maxsize=65536)
def _odds_of_object(frame: Frame, noun: Noun) -> int:
    """Return the log odds that a noun would have を and not が with a predicate."""
    odds = frame.fit(noun, "を") - frame.fit(noun, "が")
    return _rounded(odds + math.log(frame.shares["を"] / frame.shares["が"]), 6)


@lru_cache(maxsize=65536)
def _likely_cases(frame: Frame, noun: Noun) -> tuple[tuple[str, int], ...]:
    """Return the log odds of each case that may be hidden, for a noun with a predicate."""
    odds = {case: frame.shares[case] * math.exp(frame.fit(noun, case)) for case in "がをにでと"}
    total = sum(odds.values())
    return tuple((case, _rounded(math.log(own / total) + 2, 3)) for case, own in odds.items())


def _amount(name: str, value: int) -> list[str]:
    """Return a feature as many times as a number is large, so that its weight is a slope."""
    return [f"{name} {value > 0:d}"] * abs(value)


@lru_cache(maxsize=16384)
def _habits(noun: Noun) -> str:
    """Describe how often a noun has が and を with any predicate."""
    shares = habits(noun)
    return f"{_doublings(shares['が'])} {_doublings(shares['を'])}"


def _rounded(value: float, most: int) -> int:
    return max(-most, min(round(value), most))
