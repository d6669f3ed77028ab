"""Whether a phrase with は or も is the subject or the object: 私は 読んだ, この本は 読んだ.

This is how the labellers of format 2 decide it, by the noun and the verb alone, and it is kept for
them. Later models ask `dependency/arguments/`.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from jcky.dependency.relations.conventions import Label
from jcky.dependency.relations.sentence import Sentence
from jcky.japanese.nouns import ANIMATE, noun_category
from jcky.japanese.words import PASSIVE_AUXILIARIES, QUOTATION_CATEGORY, TOPIC_KINDS

if TYPE_CHECKING:
    from jcky.dependency.weights import Weights

_LEAD = 50  # by which the object must win, since most topics are subjects


def with_topic_objects(
    weights: "Weights", sentence: Sentence, labels: Sequence[Label], named: Mapping[int, str]
) -> list[Label]:
    """Return the labels, with `obj` for each topic that is likelier its verb's object.

    Only a verb that has no object gets one, and the nearest topic is tried first.
    """
    found = list(labels)
    for at in reversed(range(len(labels))):
        head, relation, _ = labels[at]
        is_open = relation == "nsubj" and not named.get(at) and _is_topic(sentence, at)
        if is_open and _lacks_object(sentence, found, head):
            found[at] = labels[at]._replace(
                relation=_subject_or_object(weights, sentence, at, head)
            )
    return found


def _subject_or_object(weights: "Weights", sentence: Sentence, at: int, head: int) -> str:
    """Choose between `nsubj` and `obj` for a topic.

    What can act stays the subject, and so does the topic of a verb never seen with an object.
    """
    noun = sentence.words[at]
    if (
        noun_category(noun.lemma, noun.tag) in ANIMATE
        or _transitive_mark(sentence, head) not in weights
    ):
        return "nsubj"
    odds = weights.scores(_clues(sentence, at, head))
    return "obj" if odds.get("obj", 0) - odds.get("nsubj", 0) > _LEAD else "nsubj"


def _transitive_mark(sentence: Sentence, verb: int) -> str:
    """Return the key under which the weights say that this verb can take an object."""
    return f"t {sentence.words[verb].lemma}"


def _clues(sentence: Sentence, at: int, head: int) -> list[str]:
    """Return the features of a noun and its verb, which leave out the particle between them."""
    noun, verb = sentence.words[at], sentence.words[head]
    kind = noun_category(noun.lemma, noun.tag)
    return [
        "0",
        f"1 {noun.lemma}",
        f"2 {noun.tag}",
        f"3 {noun.lemma[-1:]}",
        f"4 {verb.lemma}",
        f"5 {verb.lemma[-2:]}",
        f"6 {verb.tag} {verb.tail.partition(' ')[0]}",
        f"7 {noun.lemma} {verb.lemma}",
        f"8 {noun.tag} {verb.lemma}",
        f"9 {kind}",
        f"a {kind} {verb.lemma}",
    ]


def _is_topic(sentence: Sentence, at: int) -> bool:
    """Tell whether は or も comes right after the token."""
    return sentence.words[at].tail.partition(" ")[0] in TOPIC_KINDS


def _is_active_verb(sentence: Sentence, labels: Sequence[Label | None], at: int) -> bool:
    """Tell whether the token is a verb with no passive auxiliary."""
    label = labels[at]
    return bool(label and label.upos == "VERB") and PASSIVE_AUXILIARIES.isdisjoint(
        sentence.words[at].tail.split(" ")
    )


def _lacks_object(sentence: Sentence, labels: Sequence[Label | None], verb: int) -> bool:
    """Tell whether the token is an active verb with neither an object nor a quotation."""
    if not _is_active_verb(sentence, labels, verb):
        return False
    return not any(
        label.relation in ("obj", "ccomp") or word.label == QUOTATION_CATEGORY
        for label, word in zip(labels, sentence.words, strict=True)
        if label and label.head == verb
    )
