"""The arguments that Penn trees mark in the way of the Keyaki Treebank.

    (IP-MAT (PP (NP (N 水)) (P も)) (NP-OB1 *) (VB 飲ん) (AXD だ))

An empty element after a phrase gives its role, and its particle unless that is hidden. `*T*` is the
gap of a relative clause. A clause with no subject at all has that of the clause above it.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.corpus.gold import ALL_CASES, GoldArgument, GoldPredicate, Span

_CASES = {"SBJ": "が", "SBJ2": "が", "OB1": "を", "OB2": "に", "LGS": "に"}  # where none is written
_NO_ARGUMENTS = ("TMP", "ADV", "MSR", "VOC")
_PLACE_CASES = ("に", "で")
_KINDS = {"VB": "verb", "ADJI": "adjective", "ADJN": "adjective", "NP-PRD": "copula"}
_SPOKEN = {"の": "が", "により": "によって"}  # particles that stand for another
# The verbs that make one predicate with the small clause before them: 笑わ せる, 来て もらう.
_AFTER_SMALL_CLAUSE = re.compile("さ?せ|もら|貰|いただ|頂|ほし|欲し")
_PASSIVE_ENDING = re.compile("ら?れ[るれろ]?")
_NOT_HEADS = ("P", "PU", "PRN", "-LRB-", "-RRB-", "SYM")
_DEEPEST = 200


class Node(NamedTuple):
    """A bracket. An empty element has a word, and no length."""

    label: str
    children: list["Node"]
    start: int
    end: int
    word: str = ""

    @property
    def is_empty(self) -> bool:
        return self.start == self.end


def read_arguments(tree: Node) -> tuple[GoldPredicate, ...]:
    """Return the predicates of a tree, each with its arguments."""
    return tuple(sorted(_predicates(tree, (), (), 0)))


def _category(node: Node) -> str:
    """Return a label without its notes and its index: NP-SBJ for NP-SBJ-1;{X}."""
    return re.sub(r"[;{].*|-\d+$", "", node.label)


def _predicates(
    node: Node, gap: tuple[Span, ...], subject: tuple[Span, ...], depth: int
) -> Iterator[GoldPredicate]:
    """Yield the predicates in a node, given the nouns that fill its gap and control its subject."""
    category = _category(node)
    if category.startswith("IP") and category != "IP-SMC":
        arguments, unsaid = _arguments(node, gap, subject)
        subject = tuple(
            span for a in arguments if a.label.split(" ")[0] == "SBJ" for span in a.spans
        )
        yield from _own_predicate(node, arguments, unsaid)
    elif category.startswith(("NP", "NML")):
        gap = _heads(node)
    for child in node.children if depth < _DEEPEST else ():
        yield from _predicates(child, gap, subject, depth + 1)


def _own_predicate(
    clause: Node, arguments: Sequence[GoldArgument], unsaid: tuple[str, ...]
) -> Iterator[GoldPredicate]:
    """Yield the predicate of a clause, if it has one."""
    children = [child for child in clause.children if not child.is_empty]
    at = next((at for at, each in enumerate(children) if _category(each) in _KINDS), None)
    if at is None:
        return
    stem, endings = children[at], children[at + 1 :]
    kind, start = _KINDS[_category(stem)], stem.start
    if kind == "copula":
        start = max(_heads(stem), default=(start,))[0]
    elif at and _category(children[at - 1]) == "IP-SMC" and _AFTER_SMALL_CLAUSE.match(stem.word):
        small = children[at - 1]
        start = next((each.start for each in small.children if each.label == "VB"), start)
        arguments = [*arguments, *_arguments(small, (), ())[0]]
    end = next((each.end for each in endings[:1] if each.label == "VB0"), stem.end)
    is_passive = any(e.label == "PASS" and _PASSIVE_ENDING.fullmatch(e.word) for e in endings)
    is_other = any(e.label == "VB2" and _PASSIVE_ENDING.fullmatch(e.word) for e in endings)
    voices = ("passive",) if is_passive else ("potential", "active") if is_other else ()
    yield GoldPredicate(start, end, kind, tuple(arguments), unsaid, voices)


def _arguments(
    clause: Node, gap: tuple[Span, ...], subject: tuple[Span, ...]
) -> tuple[list[GoldArgument], tuple[str, ...]]:
    """Return the arguments of a clause, and the cases that it leaves unsaid."""
    arguments: list[GoldArgument] = []
    said = {"が", "を"}
    has_subject, before = False, None
    for child in clause.children:
        phrase, _, role = _category(child).partition("-")
        if phrase in ("NP", "PP") and role in _CASES:
            has_subject = has_subject or role == "SBJ"
            if child.word == "*pro*":  # it may be anywhere, or nowhere
                said.discard(_CASES[role])
            arguments += _role_arguments(child, role, before, gap)
        elif phrase in ("NP", "PP") and role in _NO_ARGUMENTS:
            nouns = gap if child.word == "*T*" else _heads(child)
            arguments += [GoldArgument(("",), noun, role) for noun in nouns]
        elif phrase == "NP" and child.word == "*T*":
            cases = _PLACE_CASES if role == "LOC" else ("", *_PLACE_CASES, "と")
            arguments += [GoldArgument(cases, noun, role) for noun in gap]
        before = before if child.is_empty or child.label == "PU" else child
    if not has_subject:
        arguments += [GoldArgument(("が",), noun, "SBJ") for noun in subject]
    return arguments, tuple(case for case in ALL_CASES if case not in said)


def _role_arguments(
    node: Node, role: str, before: Node | None, gap: tuple[Span, ...]
) -> list[GoldArgument]:
    """Return an argument for each noun that a node with a role stands for."""
    particle = node.word.strip("*")
    if not node.is_empty:
        nouns, label = _heads(node), f"{role} bare"
    elif particle == "T":
        nouns, label = gap, f"{role} gap"
    elif before and not (particle and particle.isascii()):
        nouns, label = _heads(before), f"{role} {'marked' if particle else 'hidden'}"
    else:
        return []
    case = _SPOKEN.get(particle, particle)
    cases = (case if case in ALL_CASES else _CASES[role],)
    return [GoldArgument(cases, noun, label) for noun in nouns]


def _heads(phrase: Node) -> tuple[Span, ...]:
    """Return the head word of a phrase, and that of each other member if it is a list."""
    heads, agenda = [], [phrase]
    while agenda:
        node = agenda.pop()
        parts = [each for each in node.children if not each.is_empty]
        agenda += [each for each in parts if each.label == "CONJP"]
        words = [each for each in parts if _category(each) not in (*_NOT_HEADS, "CONJP", "CONJ")]
        if words:
            agenda.append(words[-1])
        elif not node.children and not node.is_empty:
            heads.append((node.start, node.end))
    return tuple(sorted(heads))
