"""The choices that give a sentence its arguments, in the order in which they are made.

1. The voice of each verb with れる, which may be passive, potential or respectful.
2. The case of each noun next to a predicate in the tree: its dependents, and the head of its
   relative clause. Marked nouns come first, and then the hidden ones from the nearest outward.
3. For each of が, を and に that a predicate still lacks, the noun that it shares with another
   clause, if any. Main clauses come first, so that a subject is handed down.
4. Whether the other members of a list fill the case that its last member does.

Finding and learning walk the same choices, and differ in who chooses.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from jcky.dependency.arguments.clues import Clues, Filled
from jcky.dependency.arguments.units import VERB, Nominal, Unit, Verbal
from jcky.japanese.frame_keys import ACTIVE, PASSIVE, POTENTIAL

VOICE, MARKED, HIDDEN, SHARED, LISTED = "voice", "marked", "hidden", "shared", "listed"
NOBODY = -1  # the noun of an option that leaves a case unfilled

CORE_CASES = ("が", "を", "に")
ALWAYS_ARGUMENTS = ("が", "を")  # where a particle names them
_CASES_OF_HEADS = ("", *CORE_CASES, "で", "と")  # a dependent hides only the core cases
_NAMED_CASES = {"nsubj": "が", "csubj": "が", "obj": "を"}
_OPEN_MARKERS = ("とは", "でも")  # they may be topics and no cases: 猫とは, 誰でも
_FARTHEST = 30  # units between a predicate and a noun that it shares


class Option:
    """One way to settle a choice. The first option of each choice is to do nothing."""

    def __init__(
        self,
        step: str,
        predicate: int,
        noun: int,
        value: str,
        clues: list[str],
        own_clues: list[str] | None = None,
    ) -> None:
        self.step = step  # which kind of choice it is
        self.predicate = predicate
        self.noun = noun
        self.value = value  # a case or a voice; empty for no case
        self.clues = clues  # the features that other options may share
        self.own_clues = own_clues  # any that depend on its value
        # The name of the weights that score it.
        self.label = LISTED if step == LISTED and value else f"{step} {value}"


class Link(NamedTuple):
    """A noun that fills a case of a predicate."""

    predicate: int
    noun: int
    case: str
    step: str
    probability: float


Chooser = Callable[[list[Option]], tuple[Option, float]]  # picks one, and says how surely


class Scene:
    """A sentence's units, and the voices and arguments that have been chosen so far."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self.units = list(units)
        self.clues = Clues(self.units)
        self.links: list[Link] = []
        self.predicates = [at for at in range(len(units)) if self.clues.unit(at).is_predicate]
        self._filled: list[Filled] = [{} for _ in units]  # by predicate, each noun's case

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

    def choose_voices(self, choose: Chooser) -> None:
        """Settle what れる means in each predicate that has it."""
        for at in self.predicates:
            self._choose_voice(at, choose)

    def choose_arguments(self, choose: Chooser, *, shares: bool = True) -> None:
        """Make the other choices; without `shares`, only those about neighbours in the tree."""
        for at in self.predicates:
            self._choose_cases(at, self._neighbours(at), choose)
        for at in reversed(self.predicates) if shares else ():
            self._choose_shared(at, choose)
        for link in self.links:  # it grows, so that a list is followed to its first member
            self._choose_members(link, choose)

    def choose_subjects_and_objects(self, choose: Chooser) -> dict[int, str]:
        """Return, for each dependent of a predicate, が or を if it fills that case, or else "".

        This makes only the choices that bear on the answer, so it leaves the scene unfinished. A
        particle が or を always names its case, and no later choice changes that of a dependent.
        """
        found = {}
        for at in self.predicates:
            dependents = self.clues.unit(at).dependents
            nouns = [noun for noun in self._neighbours(at) if noun in dependents]
            cases = {noun: self.clues.unit(noun).marked_case for noun in nouns}
            if nouns and not self._is_marked(at, nouns[-1]):  # the marked ones come first
                self._choose_voice(at, choose)
                self._choose_cases(at, nouns, choose)
                cases = self._filled[at]
            for each in dependents:
                found[each] = cases[each] if cases.get(each) in ALWAYS_ARGUMENTS else ""
        return found

    def options_in_place_of(self, at: int, noun: int, unit: Unit) -> list[Option]:
        """Return the options that a unit would have in the place of a predicate's dependent."""
        marked = [link for link in self.links if link.predicate == at and link.step == MARKED]
        filled = {link.noun: link.case for link in marked if link.noun != noun}
        self.clues.unit(noun).describe(unit)
        options = self._neighbour_options(at, noun, filled)
        self.clues.unit(noun).describe(self.units[noun])
        return options

    def _choose_voice(self, at: int, choose: Chooser) -> None:
        """Settle what れる means in a predicate, if it has one."""
        verbal = self.verbal(at)
        if verbal.key.voice == PASSIVE:
            voices = (PASSIVE, ACTIVE, POTENTIAL) if verbal.is_one_step else (PASSIVE, ACTIVE)
            clues = self.clues.of_voice(at, verbal)
            voice = choose([Option(VOICE, at, NOBODY, v, clues) for v in voices])[0].value
            key = verbal.key._replace(voice=voice, form=voice)
            self.units[at] = self.units[at]._replace(verbal=verbal._replace(key=key))
            self.clues.unit(at).describe(self.units[at])

    def _choose_cases(self, at: int, nouns: list[int], choose: Chooser) -> None:
        """Settle in turn the case of each of these neighbours of a predicate."""
        for noun in nouns:
            option, probability = choose(self._neighbour_options(at, noun, self._filled[at]))
            self._take(option, probability)

    def _neighbour_options(self, at: int, noun: int, filled: Filled) -> list[Option]:
        """Return the cases that a dependent of a predicate, or its head, may fill."""
        own = self.clues.unit(noun)
        if self._is_marked(at, noun):
            clues = self.clues.of_marked(at, noun)
            return [Option(MARKED, at, noun, case, clues) for case in ("", own.marked_case)]
        cases: Sequence[str] = _CASES_OF_HEADS
        if own.head == at:
            cases = ("", *CORE_CASES, own.marked_case) if own.marked_case else ("", *CORE_CASES)
        if own.head == at and own.relation:
            cases = [_NAMED_CASES.get(own.relation, "")]
        elif self._has_other_object(noun, filled):
            cases = [case for case in cases if case != "を"]
        clues = self.clues.of_hidden(at, noun, filled)
        return [Option(HIDDEN, at, noun, case, clues) for case in cases]

    def _is_marked(self, at: int, noun: int) -> bool:
        """Tell whether a noun depends on a predicate, and its particle names its case."""
        own = self.clues.unit(noun)
        return own.head == at and bool(own.marked_case) and own.marker not in _OPEN_MARKERS

    def _has_other_object(self, noun: int, filled: Filled) -> bool:
        """Tell whether を is taken. Two nouns that both have も may share it: 肉も野菜も."""
        markers = [self.clues.unit(other).marker for other in filled if filled[other] == "を"]
        return bool(markers) and {self.clues.unit(noun).marker, *markers} != {"も"}

    def _neighbours(self, at: int) -> list[int]:
        """Return the nouns next to a predicate in the tree, in the order of their choices."""
        predicate, ranked = self.clues.unit(at), []
        for noun in predicate.dependents:
            own = self.clues.unit(noun)
            if own.is_noun and own.marker != "だ":
                ranked.append((not self._is_marked(at, noun), abs(at - noun), noun))
        nouns = [each[2] for each in sorted(ranked)]
        return [*nouns, predicate.head] if predicate.is_relative else nouns

    def _choose_shared(self, at: int, choose: Chooser) -> None:
        """Offer the nouns of other clauses for each core case that a predicate lacks."""
        filled = self._filled[at]
        possible = CORE_CASES if self.verbal(at).kind == VERB else CORE_CASES[:1]
        if not (cases := tuple([case for case in possible if case not in filled.values()])):
            return
        offers = [
            (noun, self.clues.of_shared(at, noun, filled), self.clues.of_fits(at, noun, cases))
            for noun in range(max(at - _FARTHEST, 0), min(at + _FARTHEST, len(self.units)))
            if self._can_share(at, noun)
        ]
        unfilled = None
        for number in range(len(cases) if offers else 0):
            unfilled = unfilled or self.clues.of_unfilled(at, filled)
            options = [Option("unfilled", at, NOBODY, cases[number], unfilled)]
            for noun, clues, fits in offers:
                if noun not in filled:
                    options.append(Option(SHARED, at, noun, cases[number], clues, fits[number]))
            option, probability = choose(options)
            self._take(option, probability)
            if option is not options[0]:
                unfilled = None  # they tell which cases are filled

    def _can_share(self, at: int, noun: int) -> bool:
        """Tell whether a unit is a likely noun that has not been offered to the predicate yet."""
        predicate, own = self.clues.unit(at), self.clues.unit(noun)
        is_neighbour = own.head == at or (predicate.head == noun and predicate.is_relative)
        return own.is_noun and noun != at and not is_neighbour and self.clues.stands_out(at, noun)

    def _choose_members(self, link: Link, choose: Chooser) -> None:
        """Offer a link's case to each noun that may stand in a list with its noun."""
        for member in self.clues.unit(link.noun).dependents:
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
        at, noun, case = option.predicate, option.noun, option.value
        if case and noun != NOBODY:
            self.links.append(Link(at, noun, case, option.step, probability))
            self._filled[at][noun] = case
            self.clues.unit(noun).roles.append((at, case))
