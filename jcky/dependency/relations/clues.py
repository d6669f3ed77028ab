"""The features by which arcs, relations and tags are chosen.

Stored models refer to them by name, so a feature's meaning never changes. Add new ones instead.
"""

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.attaching import State
from jcky.dependency.relations.sentence import Sentence, TokenTraits, endings


def pair_clues(state: State, left: int, right: int) -> list[str]:
    """Return the features of an arc between two neighbouring parts of a phrase, either way."""
    sentence, parts, label = state.sentence, state.parts, state.label
    at = parts.index(left)
    a, b = sentence.word(left), sentence.word(right)
    before = sentence.word(parts[at - 1] if at else ROOT)
    after = sentence.word(parts[at + 2] if at + 2 < len(parts) else ROOT)
    inner = f"{min(right - left, 3)} {sentence.word(right - 1).kind if right - left > 1 else ''}"
    same = a.bunsetsu == b.bunsetsu
    onward, earlier = sentence.word(right + 1), sentence.word(left - 1)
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

    def __init__(self, sentence: Sentence, heads: list[int]) -> None:
        self.sentence = sentence
        self._heads = heads
        self._dependents: list[list[int]] = [[] for _ in range(len(heads) + 1)]  # and the root's
        for at, head in enumerate(heads):
            self._dependents[head].append(at)
        self._markers = [self._marker(at) for at in range(len(heads))]

    def relation_clues(self, at: int) -> list[str]:
        """Return the features by which a token's relation to its head is chosen."""
        sentence, head = self.sentence, self._heads[at]
        d, h = sentence.word(at), sentence.word(head)
        if head != ROOT and d.bunsetsu != h.bunsetsu:
            clues = self._between_bunsetsu(at, d, h)
            return ["<" + clue for clue in clues] if head < at else clues
        side = "r" if head == ROOT else "<" if head < at else ">"
        way = "root" if head == ROOT else f"{side}{min(abs(head - at), 2)}"
        before, after = sentence.word(at - 1), sentence.word(at + 1)
        return [
            f"0 {way} {d.tag}",
            f"1 {side} {d.lemma} {d.tag}",
            f"2 {way} {d.kind} {h.kind}",
            f"3 {way} {d.kind} {h.lemma}",
            f"4 {way} {d.lemma} {h.kind}",
            f"5 {side} {d.form} {d.category} {h.category}",
            f"6 {side} {before.kind} {d.kind}",
            f"7 {side} {d.kind} {after.kind}",
            f"8 {side} {d.kind} {d.tail} {h.tag_group}",
            f"9 {side} {before.kind} {d.kind} {after.kind}",
            f"a {side} {d.lemma} {after.lemma}",
            f"b {side} {before.lemma} {d.lemma}",
            f"c {side} {d.kind} {h.tag} {h.label} {h.category}",
            f"d {side} {d.kind} {d.shape} {h.tag} {h.place}",
            f"e {side} {d.tag} {self._markers[at]} {h.tag}",
        ]

    def _between_bunsetsu(self, at: int, d: TokenTraits, h: TokenTraits) -> list[str]:
        """Return the features of a relation from token `d` to `h` in another bunsetsu."""
        sentence, head = self.sentence, self._heads[at]
        marker, theirs, label = self._markers[at], self._markers[head], d.label
        particle = marker.removesuffix(" 、").rpartition(" ")[2] or d.shape
        sisters = [other for other in self._dependents[head] if at < other < head]
        later = sorted({self._markers[other].removesuffix(" 、")[-3:] for other in sisters})
        far = min(h.bunsetsu - d.bunsetsu, 3)
        below = [sentence.word(other).label for other in self._dependents[at] if other < at][-1:]
        voice, is_top = theirs.split(" ")[:2], self._heads[head] == ROOT
        return [
            f"A {label} {d.category} {h.category}",
            f"B {marker} {d.tag_group} {h.tag_group}",
            f"C {particle} {d.tag} {h.tag}",
            f"D {particle} {d.lemma}",
            f"E {particle} {h.lemma}",
            f"F {particle} {d.tag} {label}",
            f"G {marker} {label} {h.category}",
            f"H {particle} {h.tag} {theirs}",
            f"I {marker} {far}",
            f"J {particle} {later}",
            f"K {particle} {d.lemma} {h.tag_group}",
            f"L {particle} {h.lemma} {voice}",
            f"M {label} {h.label} {h.tag_group} {d.tag_group}",
            f"N {particle} {d.tag} {below}",
            f"O {marker} {d.tag} {d.category}",
            f"P {particle} {d.form[-1:]} {h.tag_group}",
            f"Q {particle} {h.tag_group} {voice[0]} {is_top}",
            f"R {label} {h.lemma} {theirs}",
            f"S {d.tag} {h.tag} {h.tail}",
            f"T {d.tail} {d.tag_group} {h.category}",
            *[f"U {particle} {ending} {h.tag[:2]}" for ending in later],
        ]

    def tag_clues(self, at: int) -> list[str]:
        """Return the features of a token's universal tag that do not depend on its relation."""
        sentence = self.sentence
        d, before, after = sentence.word(at), sentence.word(at - 1), sentence.word(at + 1)
        is_ascii = d.form.isascii()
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
            f"c {d.tag} {d.form[-1:]} {is_ascii}",
        ]

    def _marker(self, at: int) -> str:
        """Return the kinds of the words that follow the token and depend on it."""
        later = [self.sentence.word(other).kind for other in self._dependents[at] if other > at]
        if not later:
            return ""
        kinds = endings([self.sentence.word(at).kind, *later], self.sentence.edition)
        return " ".join(kinds).replace("，", "、").replace(",", "、")


def clues_of_relation(word: TokenTraits, relation: str) -> list[str]:
    """Return the features that a token's tag takes from its relation, which is chosen first."""
    return [f"x {relation}", f"y {relation} {word.tag}", f"z {relation} {word.lemma}"]
