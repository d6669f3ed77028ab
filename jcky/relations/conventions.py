"""Where UD's guidelines differ from a head-final tree, and from older releases of UD Japanese."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.relations.sentence import Word

_SUBJECTS = ("nsubj", "csubj")
_VERBAL = ("VERB", "ADJ")


class Label(NamedTuple):
    """What UD says of one token."""

    head: int
    relation: str
    upos: str


def first_heads_list(labels: Sequence[Label]) -> list[Label]:
    """In UD the first member of a list heads it, and the others are its `conj`."""
    found = list(labels)
    for at in reversed(range(len(found))):
        if found[at].relation == "conj" and (top := found[at].head) > at:
            while found[top].relation == "conj" and at < found[top].head < top:  # an inner list
                top = found[top].head
            _change_places(found, at, top)
    return found


def last_heads_list(labels: Sequence[Label]) -> list[Label]:
    """The reverse, which is how a head-final tree has it."""
    found = list(labels)
    for at, (top, relation, _) in enumerate(labels):
        if relation == "conj" and ROOT < top < at:
            while found[top].relation == "conj" and top < found[top].head < at:
                top = found[top].head
            _change_places(found, at, top)
    return found


def one_subject_and_object(labels: Sequence[Label]) -> list[Label]:
    """A subject before another is the outer one: 象は 鼻が 長い."""
    found = list(labels)
    for at in _all_but_last(labels, _SUBJECTS):
        found[at] = found[at]._replace(relation=f"{found[at].relation}:outer")
    for at in _all_but_last(labels, ("obj",)):
        found[at] = found[at]._replace(relation="obl")
    return found


def in_todays_terms(labels: Sequence[Label], words: Sequence[Word]) -> list[Label]:
    """What later releases of UD Japanese changed. It leaves a sentence of today's as it is."""
    return [_updated(labels, words, at) for at in range(len(labels))]


def _updated(labels: Sequence[Label], words: Sequence[Word], at: int) -> Label:
    label = labels[at]
    # The function words after it, with the rest of each fixed expression.
    marks = [other for other in range(at, len(labels)) if labels[other].head == at]
    marks += [other for other in range(at, len(labels)) if labels[other].head in marks]
    forms = [words[other].form for other in sorted(marks) if labels[other].upos != "PUNCT"]
    if label.relation == "nmod" and forms == ["と"]:
        return label._replace(relation="conj")
    if label.relation == "dislocated" and {"は", "も"} & set(forms):
        return label._replace(relation="csubj" if label.upos in _VERBAL else "nsubj")
    if label.upos == "NOUN" and forms == ["的", "に"]:
        return label._replace(relation="obl")
    if label.upos == "SCONJ" and words[at].tag == "助動詞":  # ない, ぬ, てる
        return label._replace(
            relation="aux" if label.relation == "mark" else label.relation, upos="AUX"
        )
    return label


def _change_places(labels: list[Label], member: int, top: int) -> None:
    """`member` takes over the head and relation of `top`, which becomes its `conj`."""
    labels[member] = labels[top]._replace(upos=labels[member].upos)
    labels[top] = labels[top]._replace(head=member, relation="conj")


def _all_but_last(labels: Sequence[Label], relations: Sequence[str]) -> Iterator[int]:
    taken = {ROOT}
    for at in reversed(range(len(labels))):
        if labels[at].relation in relations:
            if labels[at].head in taken:
                yield at
            taken.add(labels[at].head)
