"""The features by which voices and arguments are chosen. None of them can see politeness.

Stored models refer to them by name, so a feature's meaning never changes. Add new ones instead.
"""

import math
from functools import lru_cache

from jcky.cky.probabilities import ROOT
from jcky.dependency.arguments.traits import UnitTraits, doublings, read_traits
from jcky.dependency.arguments.units import COPULA, VERB, Unit, Verbal
from jcky.japanese.frames import QUOTE, Frame, Noun, active_frame_of, frame_of, habits

Filled = dict[int, str]  # the case of each noun that a predicate has so far

_LIST_MARKERS = ("", "と", "や", "か", "も", "とか", "やら", "など", "だの")
_LIST_WORDS = ("び", "または", "又は", "くは", "いは", "なく")  # how 及び, 若しくは and others end
_HIDDEN_CASES = ("が", "を", "に", "で", "と")
_LONGEST_PATH = 3
_BEST_FIT = 4


class Clues:
    """The features of the choices in one sentence. Units are known by their numbers."""

    def __init__(self, units: list[Unit]) -> None:
        self._traits = read_traits(units)

    def unit(self, at: int) -> UnitTraits:
        """Return the traits of a unit. They change as the choices are made."""
        return self._traits[at]

    def stands_out(self, at: int, noun: int) -> bool:
        """Tell whether a noun is one that a predicate may share. Most modifiers are not."""
        own = self.unit(noun)
        if own.head == ROOT or own.roles or noun in self.unit(at).ancestors:
            return True
        return not self.unit(own.head).is_noun or self.unit(own.head).is_predicate

    def may_be_member(self, at: int) -> bool:
        """Tell whether a unit is a noun that may be in a list with the noun that it depends on."""
        own = self.unit(at)
        if not own.is_noun or own.roles:
            return False
        return own.marker in _LIST_MARKERS or own.marker.endswith(_LIST_WORDS)

    def of_voice(self, at: int, verbal: Verbal) -> list[str]:
        """Return the features of what れる means."""
        own, name = self.unit(at), verbal.key.names[0]
        active, step = active_frame_of(verbal.key), verbal.is_one_step
        takes = f"{active.takes('を'):d}{active.takes('に'):d} {active.transitivity}"
        nouns = [self.unit(each) for each in own.dependents if self.unit(each).is_noun]
        phrases = sorted({f"{noun.marker}{noun.is_animate:d}" for noun in nouns})
        cases = "".join(sorted({noun.marked_case for noun in nouns} & {"が", "を", "に"}))
        form = f"{own.is_negated:d}{own.is_past:d}{own.aspect}"
        return [
            f"0 {step}",
            f"1 {name}",
            f"2 {takes} {step}",
            f"3 {form} {step}",
            f"4 {own.link} {own.head == ROOT} {step}",
            f"5 {name} {own.is_negated}",
            f"6 {cases} {takes}",
            f"7 {own.is_negated} {step}",
            f"8 {own.aspect}",
            f"9 {doublings(frame_of(verbal.key).uses / (active.uses + 1))} {step}",
            f"c {own.link.endswith('か')} {step}",
            *[f"d {noun.lemma} {noun.marked_case in ('', 'が')}" for noun in nouns],
            *[f"a {phrase}" for phrase in phrases],
            *[f"b {phrase} {takes[0]} {step}" for phrase in phrases],
        ]

    def of_marked(self, at: int, noun: int) -> list[str]:
        """Return the features of whether a noun with a case particle is an argument."""
        predicate, own = self.unit(at), self.unit(noun)
        verb, lemma, marker, case = predicate.verb(), own.lemma, own.marker, own.marked_case
        rivals = [n for n in predicate.dependents if noun < n and self.unit(n).case == case]
        place = f"{min(at - noun, 3)} {own.has_comma:d}"
        return [
            f"0 {marker}",
            f"1 {marker} {place}",
            f"2 {lemma}",
            f"3 {own.kind} {own.tag}",
            f"4 {verb.name}",
            f"5 {verb.form} {place}",
            f"6 {doublings(verb.frame.shares.get(case, 1))}",
            f"7 {bool(rivals)} {marker}",
            f"8 {lemma} {verb.name}",
            f"9 {predicate.step} {place}",
            f"a {lemma} {marker} {bool(own.dependents)}",
        ]

    def of_hidden(self, at: int, noun: int, filled: Filled) -> list[str]:
        """Return the features of the case of a dependent that shows none, or of a clause's head."""
        predicate, own = self.unit(at), self.unit(noun)
        verb, lemma, kind = predicate.verb(), own.lemma, own.kind
        form, is_head = verb.form, own.head != at
        side = "head" if is_head else "dep"
        marker = f"head{predicate.link}" if is_head else own.marker
        has = self._cases(at, filled)
        core = has.replace("に", "")
        waiting = "" if is_head else self._waiting(at, noun, filled)
        alive = f"{own.is_animate:d}"
        fits = verb.frame.fits(own.noun, _HIDDEN_CASES)
        odds = _odds_of_object(verb.frame, fits)
        later = [n for n in predicate.dependents if n > noun and self.unit(n).is_predicate]
        mood = f"{predicate.is_willed:d}{predicate.aspect}"
        is_modified = bool(own.dependents) and own.dependents != [at]
        place = f"{min(abs(at - noun), 3)} {own.has_comma:d}"
        clues = [
            f"0 {marker}",
            f"1 {marker} {form} {core}",
            f"2 {side} {form} {has}",
            f"3 {side} {lemma}",
            f"4 {side} {lemma} {core}",
            f"5 {marker} {kind}",
            f"6 {marker} {own.tag}",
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
            f"j {marker} {predicate.step} {predicate.is_negated:d}",
            f"k {lemma} {marker} {is_modified:d}",
            f"l {verb.frame.transitivity} {form} {alive} {has}",
            f"m {side} {own.own_step} {core} {own.head == ROOT}",
            f"n {side} {predicate.is_past:d} {predicate.aspect} {form} {alive} {core}",
            f"o {side} {_habits(own.noun)}",
            f"p {lemma}",
            f"q {verb.name} {marker}",
            f"r {side} {lemma[-1:]} {form == COPULA}",
            f"t {marker} {alive} {core} {form == VERB}",
            f"u {lemma} {marker}",
            f"z {marker} {'Q' in has} {form}",
            f"A {marker} {min(len(later), 2)} {core}",
            f"B {side} {own.tag} {verb.shares[0]} {form}",
            f"x {marker} {own.tag} {place}",
            f"y {marker} {predicate.is_negated:d} {core} {verb.shares[0]}",
        ]
        for case, fit in zip(_HIDDEN_CASES[:3], fits, strict=False):
            clues.append(f"s {case} {_rounded(fit, _BEST_FIT)} {case in has}")
        clues += _amount(f"v {core}", odds)
        return clues + _clues_of_likely_cases(verb.frame, fits, has)

    def of_unfilled(self, at: int, filled: Filled) -> list[str]:
        """Return the features of a case that no noun of the sentence fills."""
        own, has = self.unit(at), self._cases(at, filled)
        verb, above, form_above = own.verb(), "root", "False"
        if own.head != ROOT:
            head = self.unit(own.head)
            above, form_above = head.step, head.verb().form if head.is_predicate else ""
        return [
            "0",
            f"1 {verb.name} {verb.form}",
            f"2 {verb.form} {has}",
            f"3 {verb.form} {verb.shares}",
            f"4 {own.step} {verb.form}",
            f"5 {verb.name} {has}",
            f"6 {own.is_willed} {own.aspect}",
            f"7 {own.step} {above}",
            f"8 {verb.frame.transitivity} {verb.form} {has}",
            f"9 {verb.name} {own.step}",
            f"a {self._lemma(own.head)}",
            f"b {own.step} {form_above}",
        ]

    def of_shared(self, at: int, noun: int, filled: Filled) -> list[str]:
        """Return the features of a noun that stands in another clause than the predicate's."""
        predicate, own = self.unit(at), self.unit(noun)
        verb, marker, alive, is_before = predicate.verb(), own.marker, own.is_animate, noun < at
        up, down = self._path(at, noun)
        rising = " ".join([self.unit(each).step for each in up[:_LONGEST_PATH]])
        falling = " ".join([self.unit(each).step for each in down[:_LONGEST_PATH]])
        shape = f"{min(len(up), 4)} {min(len(down), 3)} {is_before:d}"
        has, has_own = self._cases(at, filled), self._have_other_subject(up[1:], noun)
        clues = [
            f"0 {shape}",
            f"1 {rising} / {falling}",
            f"2 {shape} {marker} {own.has_comma:d}",
            f"3 {predicate.step} {len(up) == 1} {falling} {is_before:d}",
            f"4 {own.lemma}",
            f"5 {own.kind} {verb.form}",
            f"6 {verb.name} {alive:d}",
            f"7 {marker} {verb.form} {has} {is_before:d}",
            f"8 {min(abs(at - noun), 8) // 2} {is_before:d} {noun == 0:d}",
            f"9 {has_own:d} {marker} {len(down) == 1}",
            f"a {len(own.roles)} {own.tag}",
            f"b {verb.name} {marker} {is_before:d}",
            f"i {rising} {len(down)} {verb.form} {alive:d}",
            f"j {verb.name} {own.lemma}",
            f"k {shape} {self._lemma(predicate.head)} {own.step}",
        ]
        for other, case in own.roles:
            kin, lower = self._kinship(at, other)
            theirs = self.unit(other).verb()
            role, is_alike = f"{kin} {case}", verb.form == theirs.form
            clues += [
                f"c {role} {is_before:d} {marker}",
                f"d {role} {lower.step}",
                f"e {role} {verb.form} {theirs.form}",
                f"f {role} {alive:d} {verb.shares[0]} {verb.form == VERB}",
                f"g {role} {theirs.name}",
                f"l {role} {verb.name}",
                f"m {role} {lower.step} {has_own:d} {is_alike:d} {has}",
                f"h {role} {self._lemma(lower.head)} {len(up)}",
            ]
        return clues

    def of_fits(self, at: int, noun: int, cases: tuple[str, ...]) -> list[list[str]]:
        """Return for each case the features of how well a noun suits it, by the verb's frame."""
        fits = self.unit(at).verb().frame.fits(self.unit(noun).noun, cases)
        return [_CLUES_OF_FITS[_rounded(fit, _BEST_FIT)] for fit in fits]

    def of_member(self, at: int, step: str) -> list[str]:
        """Return the features of a noun that may be in a list with the noun that it depends on."""
        own = self.unit(at)
        last, marker = self.unit(own.head), own.marker
        return [
            f"0 {marker} {own.has_comma:d} {own.relation}",
            f"1 {marker} {own.kind == last.kind:d} {own.tag == last.tag:d}",
            f"2 {marker} {own.tag} {last.tag}",
            f"3 {marker} {last.is_predicate:d} {step}",
            f"4 {own.lemma}",
            f"5 {last.lemma} {own.has_comma:d}",
            f"6 {marker} {last.marker} {min(own.head - at, 3)}",
        ]

    def _cases(self, at: int, filled: Filled) -> str:
        """Return the core cases that a predicate has so far, and Q if it has a quotation."""
        cases, taken = "", filled.values()
        for case in ("が", "を", "に") if filled else ():
            cases += case if case in taken else ""
        for each in self.unit(at).dependents:
            if self.unit(each).case in (QUOTE, "と"):
                return cases + "Q"
        return cases

    def _waiting(self, at: int, noun: int, filled: Filled) -> str:
        """Describe the nouns without a case that a predicate is still to be offered after this."""
        predicate = self.unit(at)
        others = [each for each in predicate.dependents if each < noun and not self.unit(each).case]
        others += [predicate.head] if predicate.is_relative else []
        kinds = set()
        for each in others:
            own = self.unit(each)
            if each not in filled and own.is_noun and not _is_adverb(own):
                kinds.add("alive" if own.is_animate else "thing")
        return " ".join(sorted(kinds))

    def _lemma(self, at: int) -> str:
        """Return the lemma of a unit's noun, if it has one."""
        return "" if at == ROOT else self.unit(at).lemma

    def _have_other_subject(self, units: list[int], noun: int) -> bool:
        """Tell whether one of the units has a dependent with が, other than this noun."""
        for at in units:
            for each in self.unit(at).dependents:
                if each != noun and self.unit(each).case == "が":
                    return True
        return False

    def _path(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """Return the units from each of two up to where their ways meet, without that unit."""
        up, down = self.unit(one).ancestors[:], self.unit(other).ancestors[:]
        while up and down and up[-1] == down[-1]:
            up.pop()
            down.pop()
        return up, down

    def _kinship(self, at: int, other: int) -> tuple[str, UnitTraits]:
        """Name where another predicate stands to this one, and return the lower of the two."""
        up, down = self._path(at, other)
        clauses = len([each for each in up + down if self.unit(each).is_predicate])
        kin = f"{min(len(up), 2)}{min(len(down), 2)}{min(clauses, 3)}"
        return kin, self.unit(at if up else other)


def _is_adverb(unit: UnitTraits) -> bool:
    """Tell whether a noun is a time or an amount, which needs no particle."""
    return unit.kind in ("時間", "数量") or "副詞可能" in unit.tag


def _odds_of_object(frame: Frame, fits: list[float]) -> int:
    """Return the log odds that a noun would have を and not が, given how it fits those two."""
    return _rounded(fits[1] - fits[0] + math.log(frame.shares["を"] / frame.shares["が"]), 6)


def _clues_of_likely_cases(frame: Frame, fits: list[float], has: str) -> list[str]:
    """Return the features of the log odds of each case that may be hidden and is still free."""
    odds = [frame.shares[case] * math.exp(fits[at]) for at, case in enumerate(_HIDDEN_CASES)]
    total, clues = sum(odds), []
    for at, case in enumerate(_HIDDEN_CASES):
        if case not in has:
            clues += _amount(f"w {case}", _rounded(math.log(odds[at] / total) + 2, 3))
    return clues


def _amount(name: str, value: int) -> list[str]:
    """Return a feature as many times as a number is large, so that its weight is a slope."""
    return [f"{name} {value > 0:d}"] * abs(value)


@lru_cache(maxsize=16384)
def _habits(noun: Noun) -> str:
    """Describe how often a noun has が and を with any predicate."""
    own = habits(noun)
    return f"{doublings(own.share('が'))} {doublings(own.share('を'))}"


def _rounded(value: float, most: int) -> int:
    return max(-most, min(round(value), most))


_CLUES_OF_FITS = {fit: [f"x {fit}", *_amount("y", fit)] for fit in range(-_BEST_FIT, _BEST_FIT + 1)}
