"""The choice of a head for each token of a parse.

UD chains the function words of a bunsetsu (て ← いる), gives compounds a structure, and makes 勉強
the head of 勉強する. So the parts of each phrase are joined two at a time, the surest pair first
(Goldberg and Elhadad's easy-first parsing, 2010). Exactly one token of each phrase depends on a
token outside it, and an arc between two bunsetsu is one that the tree has.
"""

from collections.abc import Callable

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.sentence import Sentence, TokenTraits

Arc = tuple[int, int]  # the numbers of a dependent token and of its head


class State:
    """A sentence while its tokens are attached, one phrase after another."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.heads: list[int | None] = [None] * len(sentence.words)  # so far
        # The relations that the rules name, on the tokens that now lead out of phrases.
        self.named: dict[int, str] = {}
        self.label = ""  # of the present phrase
        self.parts: list[int] = []  # those of it that are still to be joined
        # For the token that heads a finished phrase in the tree, the one that heads it here.
        self._exits = list(range(len(sentence.words)))

    def attach(self, choose: "Chooser") -> list[int]:
        """Give every token a head, and return the heads.

        `choose` is asked wherever there is more than one arc to take.
        """
        words = self.sentence.words
        for label, parts, head in self.sentence.phrases:
            self.label = label
            self._exits[head] = self._join(parts, head, choose)
        # What stands outside every phrase, such as an emoji, keeps its head.
        heads = [word.head for word in words]
        self.heads[self._exits[heads.index(ROOT)]] = ROOT
        for at, found in enumerate(self.heads):
            if found is not None:
                heads[at] = found
        return heads

    def _join(self, parts: list[int], tree_head: int, choose: "Chooser") -> int:
        """Join the parts of one phrase two at a time, and return the token that ends up on top."""
        self.parts = [self._exits[part] for part in parts]
        top = self._exits[tree_head]
        marks = {}
        for part in parts:
            if part != tree_head and (relation := self.sentence.word(part).named):
                marks[self._exits[part]] = relation
        while len(self.parts) > 1:
            arcs = self._allowed_arcs(top, marks)
            dependent, head = arcs[0] if len(arcs) == 1 else choose(self, arcs)
            self.heads[dependent] = head
            self.parts.remove(dependent)
            if head == top:
                self.named[dependent] = marks.get(dependent, "")
            elif dependent == top:
                top = head
                marks.pop(top, None)
        return top

    def _allowed_arcs(self, top: int, marks: dict[int, str]) -> list[Arc]:
        """Return the arcs between neighbouring parts that agree with the tree.

        Its own arcs to `top` are the last resort, so that there always is one.
        """
        to_top, agreeing, regular = [], [], []
        for at in range(len(self.parts) - 1):
            left, right = self.parts[at], self.parts[at + 1]
            for arc in ((left, right), (right, left)):
                dependent, head = arc
                ours, theirs = self.sentence.word(dependent), self.sentence.word(head)
                if head == top:
                    to_top.append(arc)
                if _agrees_with_bunsetsu(ours, theirs) and (head == top or dependent not in marks):
                    agreeing.append(arc)
                    if self.sentence.edition > 1 and _keeps_stem(ours, theirs, dependent < head):
                        regular.append(arc)
        return regular or agreeing or to_top


Chooser = Callable[[State, list[Arc]], Arc]


def _keeps_stem(dependent: TokenTraits, head: TokenTraits, is_rightward: bool) -> bool:
    """Tell whether an arc makes no word depend on a mark, or on an ending after it."""
    if head.leans and is_rightward:
        return False
    return not (dependent.is_word and head.tag.endswith(("句点", "読点")))


def _agrees_with_bunsetsu(dependent: TokenTraits, head: TokenTraits) -> bool:
    """Tell whether an arc stays in its bunsetsu, or leads to the one that the tree names."""
    return head.bunsetsu in (dependent.bunsetsu, dependent.governor)
