"""The choices that give a sentence its arguments, in the order in which they are made.

1. The voice of each verb with れる, which may be passive, potential or respectful.
2. The case of each noun next to a predicate in the tree: its dependents, and the head of its
   relative clause. Marked nouns come first, and then the hidden ones from the nearest outward.
3. For each of が, を and に that a predicate still lacks, the noun that it shares with another
   clause, if any. Main clauses come first, so that a subject is handed down.
4. Whether the other members of a list fill the case that its last member does.

Finding and learning walk the same choices, and differ in who chooses.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from jcky.dependency.arguments.clues import Clues, Filled, Role
from jcky.dependency.arguments.units import VERB, Unit
from jcky.japanese.frame_keys import ACTIVE, PASSIVE, POTENTIAL

VOICE, MARKED, HIDDEN, SHARED, LISTED = "voice", "marked", "hidden", "shared", "listed"
NOBODY = -1  # the noun of an option that leaves a case unfilled

CORE_CASES = ("が", "を", "に")
_CASES_OF_HEADS = ("", *CORE_CASES, "で", "と")  # a dependent hides only the core cases
_NAMED_CASES = {"nsubj": "が", "csubj": "が", "obj": "を"}
_OPEN_MARKERS = ("とは", "でも")  # they may be topics and no cases: 猫とは, 誰でも
_FARTHEST = 30  # units between a predicate and a noun that it shares


class Option(NamedTuple):
    """One way to settle a choice. The first option of each choice is to do nothing."""

    step: str  # which kind of choice it is
    predicate: int
    noun: int
    value: str  # a case or a voice; empty for no case
    clues: Sequence[str]

    @property
    def label(self) -> str:
        """The name of the weights that score it."""
        return LISTED if self.step == LISTED and self.value else f"{self.step} {self.value}"


class Link(NamedTuple):
    """A noun that fills a case of a predicate."""

    predicate: int
    noun: int
    case: str
    step: str
    probability: float


Chooser = Callable[[Sequence[Option]], tuple[Option, float]]  # picks one, and says how surely


class Scene:
    """A sentence's units, and the voices and arguments that have been chosen so far."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self.clues = Clues(units)
        self.units = self.clues.units
        self.links: list[Link] = []
        self.predicates = [at for at, unit in enumerate(units) if unit.verbal]
        self._filled: dict[int, dict[int, str]] = defaultdict(dict)  # each noun's case

    def choose_voices(self, choose: Chooser) -> None:
        """Settle what れる means in each predicate that has it."""
        for at in self.predicates:
            verbal = self.clues.verbal(at)
            if verbal.key.voice == PASSIVE:
                voices = (PASSIVE, ACTIVE, POTENTIAL) if verbal.is_one_step else (PASSIVE, ACTIVE)
                clues = self.clues.of_voice(at)
                voice = choose([Option(VOICE, at, NOBODY, v, clues) for v in voices])[0].value
                key = verbal.key._replace(voice=voice, form=voice)
                self.units[at] = self.units[at]._replace(verbal=verbal._replace(key=key))

    def choose_arguments(self, choose: Chooser, *, shares: bool = True) -> None:
        """Make the other choices; without `shares`, only those about neighbours in the tree."""
        for at in self.predicates:
            for noun in self._neighbours(at):
                self._take(*choose(self._neighbour_options(at, noun, self._filled[at])))
        for at in reversed(self.predicates) if shares else ():
            self._choose_shared(at, choose)
        for link in self.links:  # it grows, so that a list is followed to its first member
            self._choose_members(link, choose)

    def dependents_with_cases(self) -> Iterator[tuple[Unit, str]]:
        """Yield each dependent of a predicate, and the case that it fills there, if any."""
        for at in self.predicates:
            for each in self.clues.dependents[at]:
                yield self.units[each], self._filled[at].get(each, "")

    def options_in_place_of(self, at: int, noun: int, unit: Unit) -> list[Option]:
        """Return the options that a unit would have in the place of a predicate's dependent."""
        marked = (link for link in self.links if link.predicate == at and link.step == MARKED)
        filled = {link.noun: link.case for link in marked if link.noun != noun}
        real, self.units[noun] = self.units[noun], unit
        options = self._neighbour_options(at, noun, filled)
        self.units[noun] = real
        return options

    def _neighbour_options(self, at: int, noun: int, filled: Filled) -> list[Option]:
        """Return the cases that a dependent of a predicate, or its head, may fill."""
        unit = self.units[noun]
        assert unit.nominal is not None
        marker = unit.nominal.marker
        if self._is_marked(at, noun):
            clues = self.clues.of_marked(at, noun)
            return [Option(MARKED, at, noun, case, clues) for case in ("", marker.case)]
        cases: Sequence[str] = _CASES_OF_HEADS
        if unit.head == at:
            cases = ("", *CORE_CASES, marker.case) if marker.case else ("", *CORE_CASES)
        if unit.head == at and unit.relation:
            cases = [_NAMED_CASES.get(unit.relation, "")]
        elif any(c == "を" and not self._are_alike(noun, other) for other, c in filled.items()):
            cases = [case for case in cases if case != "を"]
        clues = self.clues.of_hidden(at, noun, filled)
        return [Option(HIDDEN, at, noun, case, clues) for case in cases]

    def _is_marked(self, at: int, noun: int) -> bool:
        """Tell whether a noun depends on a predicate, and its particle names its case."""
        head, nominal = self.units[noun][:2]
        marker = nominal.marker if nominal and head == at else None
        return marker is not None and bool(marker.case) and marker.words not in _OPEN_MARKERS

    def _are_alike(self, noun: int, other: int) -> bool:
        """Tell whether two nouns both have も, and so may fill one case: 肉も野菜も."""
        nominals = self.units[noun].nominal, self.units[other].nominal
        return all(each and each.marker.words == "も" for each in nominals)

    def _neighbours(self, at: int) -> list[int]:
        """Return the nouns next to a predicate in the tree, in the order of their choices."""
        nominals = ((each, self.units[each].nominal) for each in self.clues.dependents[at])
        nouns = [each for each, nominal in nominals if nominal and nominal.marker.words != "だ"]
        nouns.sort(key=lambda noun: (not self._is_marked(at, noun), abs(at - noun)))
        return [*nouns, self.units[at].head] if self.clues.is_relative(at) else nouns

    def _choose_shared(self, at: int, choose: Chooser) -> None:
        """Offer the nouns of other clauses for each core case that a predicate lacks."""
        filled = self._filled[at]
        possible = CORE_CASES if self.clues.verbal(at).kind == VERB else CORE_CASES[:1]
        if not (cases := [case for case in possible if case not in filled.values()]):
            return
        near = range(max(at - _FARTHEST, 0), min(at + _FARTHEST, len(self.units)))
        nouns = [noun for noun in near if self._can_share(at, noun)]
        if not nouns:
            return
        offers = {noun: self.clues.of_shared(at, noun, filled) for noun in nouns}
        for case in cases:
            nobody = Option("unfilled", at, NOBODY, case, self.clues.of_unfilled(at, filled))
            options = [
                Option(SHARED, at, noun, case, clues + self.clues.of_fit(at, noun, case))
                for noun, clues in offers.items()
                if noun not in filled
            ]
            self._take(*choose([nobody, *options]))

    def _can_share(self, at: int, noun: int) -> bool:
        """Tell whether a unit is a likely noun that has not been offered to the predicate yet."""
        unit = self.units[noun]
        is_neighbour = unit.head == at or (
            self.units[at].head == noun and self.clues.is_relative(at)
        )
        return (
            bool(unit.nominal)
            and noun != at
            and not is_neighbour
            and self.clues.stands_out(at, noun)
        )

    def _choose_members(self, link: Link, choose: Chooser) -> None:
        """Offer a link's case to each noun that may stand in a list with its noun."""
        for member in self.clues.dependents[link.noun]:
            is_free = member != link.predicate and member not in self._filled[link.predicate]
            if is_free and self.clues.may_be_member(member):
                clues = self.clues.of_member(member, link.step)
                options = [
                    Option(LISTED, link.predicate, member, c, clues) for c in ("", link.case)
                ]
                option, probability = choose(options)
                self._take(option, probability * link.probability)

    def _take(self, option: Option, probability: float) -> None:
        """Record the link that an option makes, if it makes one."""
        step, at, noun, case, _ = option
        if case and noun != NOBODY:
            self.links.append(Link(at, noun, case, step, probability))
            self._filled[at][noun] = case
            self.clues.roles[noun].append(Role(at, case))
