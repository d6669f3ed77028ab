"""The features by which arcs, relations and tags are chosen.

Stored models refer to them by name, so a feature's meaning never changes. Add new ones instead.
"""

from collections.abc import Sequence

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.sentence import Sentence, State, TokenTraits


def pair_clues(sentence: Sentence, state: State, left: int, right: int) -> list[str]:
    """Return the features of an arc between two neighbouring parts of a phrase, either way."""
    parts, label, word = state.parts, state.phrase.label, sentence.word
    at = parts.index(left)
    a, b = word(left), word(right)
    before = word(parts[at - 1]) if at else TokenTraits()
    after = word(parts[at + 2]) if at + 2 < len(parts) else TokenTraits()
    inner = f"{min(right - left, 3)} {word(right - 1).kind if right - left > 1 else ''}"
    same = sentence.bunsetsu[left] == sentence.bunsetsu[right]
    onward, earlier = word(right + 1), word(left - 1)
    return [
        f"0 {label} {same} {a.place} {b.place}",
        f"1 {a.kind} {b.kind}",
        f"2 {a.lemma} {b.kind} {same}",
        f"3 {a.kind} {b.lemma} {same}",
        f"4 {a.lemma} {b.lemma}",
        f"5 {a.kind} {b.kind} {after.kind}",
        f"6 {before.kind} {a.kind} {b.kind}",
        f"7 {a.kind} {b.kind} {inner}",
        f"8 {label} {a.category} {b.category} {same}",
        f"9 {a.kind} {b.kind} {b.tail}",
        f"a {a.kind} {b.lemma} {onward.lemma}",
        f"b {earlier.kind} {a.lemma} {b.lemma}",
        f"c {a.tag} {b.tag} {after.tag} {a.place}",
        f"d {a.lemma} {after.kind}",
        f"e {b.lemma} {after.kind} {inner}",
        f"f {a.tag} {a.place} {b.tag} {b.place} {inner}",
        f"g {a.lemma} {b.lemma} {after.lemma}",
        f"h {before.tag} {a.tag} {b.tag} {after.tag}",
        f"i {b.kind} {onward.kind} {a.category} {inner}",
        f"j {a.tail} {b.kind} {a.category}",
        f"k {a.kind} {b.kind} {after.lemma}",
        f"l {a.tag} {a.shape} {b.lemma} {b.shape}",
    ]


class Arcs:
    """The features of relations and tags, in a sentence whose tokens all have their heads."""

    def __init__(self, sentence: Sentence, heads: Sequence[int]) -> None:
        self._sentence = sentence
        self._heads = heads
        self._dependents: dict[int, list[int]] = {at: [] for at in range(ROOT, len(heads))}
        for at, head in enumerate(heads):
            self._dependents[head].append(at)
        self._markers = [self._marker(at) for at in range(len(heads))]

    def relation_clues(self, at: int) -> list[str]:
        """Return the features by which a token's relation to its head is chosen."""
        sentence, head = self._sentence, self._heads[at]
        d, h = sentence.word(at), sentence.word(head)
        way = "root" if head == ROOT else f"{'<' if head < at else '>'}{min(abs(head - at), 2)}"
        if head != ROOT and sentence.bunsetsu[at] != sentence.bunsetsu[head]:
            backward = "<" if head < at else ""
            return [backward + clue for clue in self._between_bunsetsu(at, d, h)]
        before, after = sentence.word(at - 1), sentence.word(at + 1)
        return [
            f"0 {way} {d.tag}",
            f"1 {way[0]} {d.lemma} {d.tag}",
            f"2 {way} {d.kind} {h.kind}",
            f"3 {way} {d.kind} {h.lemma}",
            f"4 {way} {d.lemma} {h.kind}",
            f"5 {way[0]} {d.form} {d.category} {h.category}",
            f"6 {way[0]} {before.kind} {d.kind}",
            f"7 {way[0]} {d.kind} {after.kind}",
            f"8 {way[0]} {d.kind} {d.tail} {h.tag[:3]}",
            f"9 {way[0]} {before.kind} {d.kind} {after.kind}",
            f"a {way[0]} {d.lemma} {after.lemma}",
            f"b {way[0]} {before.lemma} {d.lemma}",
            f"c {way[0]} {d.kind} {h.tag} {sentence.labels[head]} {h.category}",
            f"d {way[0]} {d.kind} {d.shape} {h.tag} {h.place}",
            f"e {way[0]} {d.tag} {self._markers[at]} {h.tag}",
        ]

    def _between_bunsetsu(self, at: int, d: TokenTraits, h: TokenTraits) -> list[str]:
        """Return the features of a relation from token `d` to `h` in another bunsetsu."""
        sentence, head = self._sentence, self._heads[at]
        marker, theirs, label = self._markers[at], self._markers[head], sentence.labels[at]
        particle = marker.removesuffix(" 、").rpartition(" ")[2] or d.shape
        sisters = [other for other in self._dependents[head] if at < other < head]
        later = sorted({self._markers[other].removesuffix(" 、")[-3:] for other in sisters})
        far = min(sentence.bunsetsu[head] - sentence.bunsetsu[at], 3)
        below = [sentence.labels[other] for other in self._dependents[at] if other < at][-1:]
        voice = theirs.split(" ")[:2]
        return [
            f"A {label} {d.category} {h.category}",
            f"B {marker} {d.tag[:3]} {h.tag[:3]}",
            f"C {particle} {d.tag} {h.tag}",
            f"D {particle} {d.lemma}",
            f"E {particle} {h.lemma}",
            f"F {particle} {d.tag} {label}",
            f"G {marker} {label} {h.category}",
            f"H {particle} {h.tag} {theirs}",
            f"I {marker} {far}",
            f"J {particle} {later}",
            f"K {particle} {d.lemma} {h.tag[:3]}",
            f"L {particle} {h.lemma} {voice}",
            f"M {label} {sentence.labels[head]} {h.tag[:3]} {d.tag[:3]}",
            f"N {particle} {d.tag} {below}",
            f"O {marker} {d.tag} {d.category}",
            f"P {particle} {d.form[-1:]} {h.tag[:3]}",
            f"Q {particle} {h.tag[:3]} {voice[0]} {self._heads[head] == ROOT}",
            f"R {label} {h.lemma} {theirs}",
            f"S {d.tag} {h.tag} {h.tail}",
            f"T {d.tail} {d.tag[:3]} {h.category}",
            *(f"U {particle} {other} {h.tag[:2]}" for other in later),
        ]

    def tag_clues(self, at: int) -> list[str]:
        """Return the features of a token's universal tag that do not depend on its relation."""
        word = self._sentence.word
        d, before, after = word(at), word(at - 1), word(at + 1)
        return [
            f"0 {d.tag}",
            f"1 {d.lemma} {d.tag}",
            f"2 {d.form} {d.category}",
            f"3 {d.kind} {after.kind}",
            f"4 {before.kind} {d.kind}",
            f"5 {d.tag} {d.tail}",
            f"6 {d.lemma} {after.kind}",
            f"7 {before.kind} {d.kind} {after.kind}",
            f"8 {d.tag} {d.category} {d.place}",
            f"9 {d.tag} {self._markers[at]}",
            f"a {d.tag} {after.lemma}",
            f"b {before.lemma} {d.kind}",
            f"c {d.tag} {d.form[-1:]} {d.form.isascii()}",
        ]

    def _marker(self, at: int) -> str:
        """Return the kinds of the words that follow the token and depend on it."""
        later = [other for other in self._dependents[at] if other > at]
        kinds = [self._sentence.words[other].kind for other in (at, *later)]
        return " ".join(self._sentence.endings(kinds)).replace("，", "、").replace(",", "、")


def clues_of_relation(word: TokenTraits, relation: str) -> list[str]:
    """Return the features that a token's tag takes from its relation, which is chosen first."""
    return [f"x {relation}", f"y {relation} {word.tag}", f"z {relation} {word.lemma}"]
