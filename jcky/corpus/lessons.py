"""Lining up a corpus's annotation with a parse, so that relations and arguments can be learnt."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.cky.probabilities import ROOT
from jcky.corpus.argument_scoring import is_among
from jcky.corpus.gold import ALL_CASES, GoldArgument, GoldPredicate, GoldSentence
from jcky.dependency.arguments import learning as arguments
from jcky.dependency.arguments.units import Unit, Verbal, read_units
from jcky.dependency.cut import Cut
from jcky.dependency.relations import learning as relations
from jcky.dependency.relations.conventions import Label, in_todays_terms, last_heads_list
from jcky.dependency.relations.sentence import TokenTraits, read_sentence
from jcky.dependency.relations.storing import EDITION
from jcky.japanese.voice import marks_object_with_ga

# The cases that a relation of UD allows. UD Japanese calls nearly every topic a subject.
_SUBJECT = ("が", "を")
_CASES_OF_RELATIONS = {
    "nsubj": _SUBJECT,
    "csubj": _SUBJECT,
    "dislocated": _SUBJECT,
    "obj": ("を",),
    "obl": ("",),
    "advmod": ("",),
}


def relation_lesson(cut: Cut, gold: GoldSentence) -> relations.Lesson:
    """Pair each token of a parse with the gold label of the same span, if there is one."""
    sentence = read_sentence(cut, EDITION)
    ours = {(each.token.start, each.token.end): at for at, each in enumerate(cut.words)}
    numbers = [ours.get((word.start, word.end), relations.NO_TOKEN) for word in gold.annotated]
    words = [sentence.word(number) for number in numbers]
    labels: list[Label | None] = [None] * len(cut.words)
    gold_labels = _gold_labels(gold, words, cut.analysis.grammar.head)
    for number, label in zip(numbers, gold_labels, strict=True):
        if number != relations.NO_TOKEN:
            labels[number] = label._replace(
                head=ROOT if label.head == ROOT else numbers[label.head]
            )
    return relations.Lesson(sentence, labels)


def _gold_labels(gold: GoldSentence, words: Sequence[TokenTraits], side: str) -> list[Label]:
    """Return the treebank's labels as a grammar with heads on this side should learn them.

    `:outer` is left out, since it follows from the other subjects.
    """
    labels = [
        Label(ROOT if w.head is None else w.head, w.relation.removesuffix(":outer"), w.upos)
        for w in gold.annotated
    ]
    return in_todays_terms(last_heads_list(labels), words) if side == "last" else labels


def argument_lesson(cut: Cut, gold: GoldSentence) -> arguments.Lesson:
    """Pair each predicate of a parse with what the corpus says of it, if it says anything."""
    units = read_units(cut)
    predicates = gold.predicates or tuple(_predicates_of_relations(gold))
    answers = {
        at: _answer(predicate, unit.verbal, units)
        for at, unit in enumerate(units)
        for predicate in predicates
        if unit.verbal and is_among(unit.verbal.stem_end, [(predicate.start, predicate.end)])
    }
    return arguments.Lesson(units, answers)


def _answer(gold: GoldPredicate, verbal: Verbal, units: Sequence[Unit]) -> arguments.Answer:
    """Return what a gold predicate says of each of the parse's nouns."""
    named: dict[int, set[str]] = defaultdict(set)
    meant: dict[int, set[str]] = defaultdict(set)  # by a coreferent, which counts for less
    nouns = [(at, unit.nominal.end) for at, unit in enumerate(units) if unit.nominal]
    for argument in gold.arguments:
        own = argument.cases
        # Keyaki has one name for the objects of 読む and of 分かる, where the particle is hidden.
        is_unmarked_object = argument.label.startswith("OB1") and "marked" not in argument.label
        if is_unmarked_object and marks_object_with_ga(verbal.key):
            own = ("が", "を") if verbal.key.form != "active" else ("が",)
        for at, end in nouns:
            if argument.span and is_among(end, [argument.span]):
                named[at].update(own)
            elif is_among(end, argument.coreferents):
                meant[at].update(own if argument.span else (*own, ""))
    frozen = {at: frozenset(own) for at, own in (meant | named).items()}
    return arguments.Answer(frozen, gold.unsaid, gold.voices)


def _predicates_of_relations(gold: GoldSentence) -> Iterator[GoldPredicate]:
    """Yield each word of a UD tree as a predicate, with the little that relations say of cases."""
    words = gold.annotated
    ends = [*(each.start for each in gold.bunsetsu), len(gold.text)]
    below = defaultdict(list)
    for word in words:
        if cases := _CASES_OF_RELATIONS.get(word.relation.partition(":")[0]):
            # The span runs to the end of the bunsetsu, since the noun of a clause is its の.
            end = min((end for end in ends if end > word.start), default=0)
            below[word.head].append(GoldArgument(cases, (word.start, max(end, word.end))))
    for at, word in enumerate(words):
        yield GoldPredicate(word.start, word.end, "", tuple(below[at]), ALL_CASES)
