"""The questions that lead to one parse: first what each bunsetsu goes with, and then the labels.

Each option of a question has an answer, and `take_answer` keeps exactly the parses that fit it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Tree
from jcky.corpus.gold import Span
from jcky.dependency.arguments.values import Predicate
from jcky.dependency.bunsetsu import Bunsetsu, bunsetsu_of
from jcky.dependency.heads import dependencies_of
from jcky.dependency.relations.labeller import Labelling
from jcky.result import Result
from jcky.workbench.explaining.choices import Choice, Side, find_choices, take_side
from jcky.workbench.narrowing import with_forest
from jcky.workbench.settling.attachments import Attachment, Governors, governor_in, require

Answer = tuple[Attachment, ...] | Side

_LEAST_DOUBT = 0.02  # an attachment that is surer than this is not worth a question
_LIKELY_OPTIONS = 3


class Option(NamedTuple):
    """One head that a stretch of text can have."""

    attachment: Attachment
    head: int  # the index of the bunsetsu that the head is, or is the end of; -1 for the root
    text: str  # of the head; empty for the root
    probability: float
    is_shown: bool  # whether the parse that the user sees has it


class HeadQuestion(NamedTuple):
    """What does this stretch of text go with? It is a bunsetsu, or the first part of one."""

    text: str
    bunsetsu: int  # the index of that bunsetsu
    is_part: bool
    options: tuple[Option, ...]  # all that any parse has, the likeliest first

    @property
    def doubt(self) -> float:
        """The probability that the parse that the user sees is wrong here."""
        return sum(option.probability for option in self.options if not option.is_shown)

    @property
    def likely_options(self) -> tuple[Option, ...]:
        """The few options to offer unasked. That of the parse that the user sees is among them."""
        return tuple(
            option
            for at, option in enumerate(self.options)
            if option.is_shown
            or at < 2
            or (at < _LIKELY_OPTIONS and option.probability >= _LEAST_DOUBT)
        )


@dataclass(frozen=True, eq=False)
class Questions:
    """What is still open between the parses of a result. The user sees the best of them."""

    result: Result
    limit: int  # the most questions to ask at once
    _shown: dict[Tree, "_ShownParse"] = field(default_factory=dict, init=False)

    @cached_property
    def open_heads(self) -> tuple[HeadQuestion, ...]:
        """A question for each stretch on whose head the parses differ, the most doubtful first."""
        best = self.result.best()
        if not best or self.result.count < 2 or not self.result.grammar.has_heads:
            return ()
        found = (question for question in self.heads_in(best) if len(question.options) > 1)
        return tuple(sorted(found, key=lambda question: -round(question.doubt, 9)))

    @property
    def heads(self) -> tuple[HeadQuestion, ...]:
        """The questions about heads that are worth asking now."""
        return tuple(each for each in self.open_heads if each.doubt >= _LEAST_DOUBT)[: self.limit]

    @property
    def as_shown(self) -> tuple[Attachment, ...]:
        """The answer that settles every open head as the best parse has it."""
        return _shown_attachments(self.open_heads)

    @cached_property
    def labels(self) -> tuple[Choice, ...]:
        """The choices of how to build a phrase. There are none until all heads are settled."""
        with self.result.analysis.clock.step():
            return () if self.open_heads else find_choices(self.result, self.limit)

    def heads_in(self, tree: Tree) -> tuple[HeadQuestion, ...]:
        """Return a question for each bunsetsu of one of the parses, whether it is open or not.

        A bunsetsu that other parses cut in two is followed by a question about its first part.
        """
        with self.result.analysis.clock.step():
            return self._shown_parse(tree).questions

    def as_in(self, tree: Tree) -> tuple[Attachment, ...]:
        """Return the answer that settles every open head as one of the parses has it."""
        return _shown_attachments(self.heads_in(tree))

    def bunsetsu_in(self, tree: Tree) -> tuple[Bunsetsu, ...]:
        """Return the bunsetsu of one of the parses, with the probabilities that the questions have.

        `Result.bunsetsu` follows each one's head word alone, so its figures can be a little lower.
        """
        whole = (question for question in self.heads_in(tree) if not question.is_part)
        return tuple(map(_with_odds, self._shown_parse(tree).labelling.bunsetsu, whole))

    def predicates_in(self, tree: Tree) -> tuple[Predicate, ...]:
        """Return who does what in one of the parses. The answers so far add to its confidence."""
        return self._shown_parse(tree).labelling.predicates

    def _shown_parse(self, tree: Tree) -> "_ShownParse":
        """Return all that is read off one of the parses, which is worked out once."""
        if tree not in self._shown:
            self._shown[tree] = _ShownParse(self.result.analysis, self._governors, tree)
        return self._shown[tree]

    @cached_property
    def _governors(self) -> Governors:
        return Governors(self.result.analysis.distribution)


def _shown_attachments(questions: Sequence[HeadQuestion]) -> tuple[Attachment, ...]:
    """Return the attachment that the user sees, for each of the questions that is open."""
    options = (option for each in questions if len(each.options) > 1 for option in each.options)
    return tuple(option.attachment for option in options if option.is_shown)


def _with_odds(bunsetsu: Bunsetsu, question: HeadQuestion) -> Bunsetsu:
    """Return the bunsetsu with the probabilities of the question about it."""
    odds = {option.head: option.probability for option in question.options}
    confidence = odds.pop(bunsetsu.head, None)
    return replace(bunsetsu, confidence=confidence, alternatives=tuple(odds.items()))


def take_answer(result: Result, answer: Answer) -> Result:
    """Return a result with only the parses that fit the answer. Each keeps its score."""
    if isinstance(answer, Side):
        return take_side(result, answer)
    forest = result.analysis.forest
    with result.analysis.clock.step():
        for attachment in answer:
            forest = require(forest, attachment)
    return with_forest(result, forest)


class _ShownParse:
    """One parse, in whose bunsetsu the questions about all the parses are put."""

    def __init__(self, analysis: Analysis, governors: Governors, tree: Tree) -> None:
        self._analysis, self._governors = analysis, governors
        self.labelling = Labelling(analysis, [tree])
        self._bunsetsu = bunsetsu_of(self.labelling.cut)
        self._dependencies = dependencies_of(self.labelling.cut.nodes.all)

    @cached_property
    def questions(self) -> tuple[HeadQuestion, ...]:
        """The question about each bunsetsu, and about each first part that can come off."""
        return tuple(self._each_question())

    def _each_question(self) -> Iterator[HeadQuestion]:
        for number, each in enumerate(self._bunsetsu):
            yield self._question(number, each.end)
            cuts = (token.start for token in each.tokens[1:])
            yield from (self._question(number, cut) for cut in cuts if self._may_cut(each, cut))

    def _may_cut(self, bunsetsu: Bunsetsu, cut: int) -> bool:
        """Tell whether the text before `cut` can come off, and go with something else.

        So can 三人 in 三人図書館で. But the text also has a governor outside the bunsetsu where it
        heads the rest, as 勉強 can head した, or where a longer word holds them both, as 三人図書館
        holds 三 and 人. Those parses differ in their labels, and must be the lesser part.
        """
        first, rest, governors = (bunsetsu.start, cut), (cut, bunsetsu.end), self._governors
        shown = governor_in(self._dependencies, first)
        if shown is None or not cut <= shown < bunsetsu.end:
            return False
        if not any(word.start == cut for word in governors.words):
            return False
        leaves = sum(share for at, share in governors.of(first).items() if not cut <= at < rest[1])
        if not leaves:
            return False
        heads_rest = sum(share for at, share in governors.of(rest).items() if first[0] <= at < cut)
        in_longer_word = sum(
            word.probability
            for word in governors.words
            if word.start < cut < word.end and not bunsetsu.start <= word.head < bunsetsu.end
        )
        return heads_rest + in_longer_word < leaves / 2

    def _question(self, number: int, end: int) -> HeadQuestion:
        """Return the question about the bunsetsu with this index, as far as the offset `end`."""
        own, plain = self._bunsetsu[number], self._analysis.lattice.plain
        stretch = own.start, end
        heads: dict[int, Span | None] = {
            at: (each.start, each.end) for at, each in enumerate(self._bunsetsu)
        }
        heads |= {number: (end, own.end), ROOT: None}
        shares, shown = self._governors.of(stretch), governor_in(self._dependencies, stretch)
        options = []
        for at, head in heads.items():
            attachment = Attachment(stretch, head)
            if own_shares := [shares[each] for each in shares if attachment.allows(each)]:
                is_shown = shown is not None and attachment.allows(shown)
                text = plain(*head) if head else ""
                options.append(Option(attachment, at, text, min(sum(own_shares), 1.0), is_shown))
        options.sort(key=lambda option: -round(option.probability, 12))
        return HeadQuestion(plain(*stretch), number, end < own.end, tuple(options))
