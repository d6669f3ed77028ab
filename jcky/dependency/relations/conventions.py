"""Where UD's guidelines differ from a head-final tree, and from older releases of UD Japanese."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.sentence import TokenTraits
from jcky.japanese.tags import in_todays_ud

_SUBJECTS = ("nsubj", "csubj")


class Label(NamedTuple):
    """What UD says of one token."""

    head: int
    relation: str
    upos: str


def first_heads_list(labels: Sequence[Label]) -> list[Label]:
    """Make the first member of each list its head, and the others its `conj`, as UD does."""
    found = list(labels)
    for at in reversed(range(len(found))):
        if found[at].relation == "conj" and (top := found[at].head) > at:
            while found[top].relation == "conj" and at < found[top].head < top:  # an inner list
                top = found[top].head
            _change_places(found, at, top)
    return found


def last_heads_list(labels: Sequence[Label]) -> list[Label]:
    """Make the last member of each list its head, as a head-final tree does."""
    found = list(labels)
    for at, (top, relation, _) in enumerate(labels):
        if relation == "conj" and ROOT < top < at:
            while found[top].relation == "conj" and top < found[top].head < at:
                top = found[top].head
            _change_places(found, at, top)
    return found


def one_subject(labels: Sequence[Label]) -> list[Label]:
    """Leave each head one subject, the last. An earlier one is outer, as in 象は 鼻が 長い."""
    found = list(labels)
    for at in _all_but_last(labels, _SUBJECTS):
        found[at] = found[at]._replace(relation=f"{found[at].relation}:outer")
    return found


def one_subject_and_object(labels: Sequence[Label]) -> list[Label]:
    """Leave each head one subject and one object, the last of each. Other objects are oblique."""
    found = one_subject(labels)
    for at in _all_but_last(labels, ("obj",)):
        found[at] = found[at]._replace(relation="obl")
    return found


def in_todays_terms(labels: Sequence[Label], words: Sequence[TokenTraits]) -> list[Label]:
    """Return the labels of an older release of UD Japanese as today's releases have them."""
    return [_updated(labels, words, at) for at in range(len(labels))]


def _updated(labels: Sequence[Label], words: Sequence[TokenTraits], at: int) -> Label:
    """Return the label of one token in today's terms."""
    label = labels[at]
    # The function words after it, with the rest of each fixed expression.
    marks = [other for other in range(at, len(labels)) if labels[other].head == at]
    marks += [other for other in range(at, len(labels)) if labels[other].head in marks]
    forms = [words[other].form for other in sorted(marks) if labels[other].upos != "PUNCT"]
    relation, upos = in_todays_ud(label.relation, label.upos, words[at].tag, forms)
    return Label(label.head, relation, upos)


def _change_places(labels: list[Label], member: int, top: int) -> None:
    """Give `member` the head and the relation of `top`, which becomes its `conj`."""
    labels[member] = labels[top]._replace(upos=labels[member].upos)
    labels[top] = labels[top]._replace(head=member, relation="conj")


def _all_but_last(labels: Sequence[Label], relations: Sequence[str]) -> Iterator[int]:
    """Yield each token with one of these relations whose head has a later such dependent."""
    taken = {ROOT}
    for at in reversed(range(len(labels))):
        if labels[at].relation in relations:
            if labels[at].head in taken:
                yield at
            taken.add(labels[at].head)
