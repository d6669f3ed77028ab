"""Whether a phrase with は or も is the subject or the object: 私は 読んだ, この本は 読んだ.

UD Japanese GSD calls nearly all of them subjects. So the difference is learnt from its other
phrases, whose role is plain, by their noun and their verb alone.
"""

from collections.abc import Iterator, Mapping, Sequence

from jcky.japanese.nouns import ANIMATE, noun_category
from jcky.relations.conventions import Label
from jcky.relations.perceptron import Weights, scores
from jcky.relations.sentence import Sentence

_TOPIC_PARTICLES = (["は係"], ["も係"])
_PASSIVE = {"れる", "られる"}
_LEAD = 50  # by which the object must win, since most topics are subjects


def with_topic_objects(
    weights: Weights, sentence: Sentence, labels: Sequence[Label], named: Mapping[int, str]
) -> list[Label]:
    """The subjects that are likelier the object, nearest first, of verbs that have none."""
    found = list(labels)
    for at in reversed(range(len(labels))):
        head, relation, _ = labels[at]
        is_open = relation == "nsubj" and not named.get(at) and _is_topic(sentence, at)
        if is_open and _lacks_object(sentence, found, head):
            found[at] = labels[at]._replace(relation=_role(weights, sentence, at, head))
    return found


def _role(weights: Weights, sentence: Sentence, at: int, head: int) -> str:
    """What can act stays the subject, and so does all that a verb with no known object takes."""
    noun = sentence.words[at]
    if (
        noun_category(noun.lemma, noun.tag) in ANIMATE
        or _takes_object(sentence, head) not in weights
    ):
        return "nsubj"
    odds = scores(weights, _clues(sentence, at, head))
    return "obj" if odds.get("obj", 0) - odds.get("nsubj", 0) > _LEAD else "nsubj"


def transitive_verbs(sentence: Sentence, labels: Sequence[Label | None]) -> Weights:
    """A mark, to keep among the weights, for each verb that has an object here."""
    verbs = (
        label.head for label in labels if label and label.relation == "obj" and label.head >= 0
    )
    return {_takes_object(sentence, verb): {} for verb in verbs}


def _takes_object(sentence: Sentence, verb: int) -> str:
    return f"t {sentence.words[verb].lemma}"


def plain_roles(
    sentence: Sentence, labels: Sequence[Label | None]
) -> Iterator[tuple[list[str], str]]:
    """The clues and relation of each object, and of each subject that cannot be one."""
    for at, label in enumerate(labels):
        if label and label.relation in ("nsubj", "obj") and label.head >= 0:
            is_open = _is_topic(sentence, at) and _lacks_object(sentence, labels, label.head)
            if not is_open and _is_active_verb(sentence, labels, label.head):
                yield _clues(sentence, at, label.head), label.relation


def _clues(sentence: Sentence, at: int, head: int) -> list[str]:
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
    return sentence.words[at].tail.split(" ")[:1] in _TOPIC_PARTICLES


def _is_active_verb(sentence: Sentence, labels: Sequence[Label | None], at: int) -> bool:
    label = labels[at]
    return bool(label and label.upos == "VERB") and _PASSIVE.isdisjoint(
        sentence.words[at].tail.split(" ")
    )


def _lacks_object(sentence: Sentence, labels: Sequence[Label | None], verb: int) -> bool:
    """A quotation fills the place of one."""
    return _is_active_verb(sentence, labels, verb) and not any(
        label and label.head == verb and (label.relation in ("obj", "ccomp") or category == "CP")
        for label, category in zip(labels, sentence.labels, strict=True)
    )
