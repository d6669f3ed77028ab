"""Cutting the tokens of a parse into the groups that become its bunsetsu.

The parse says what is one word and what depends on what; the tags say which words are function
words. Without tags, each word is a group.

Japanese phrases depend rightward. So what depends leftward, such as a bracket after a noun or the
ending of a predicate, is part of its head's bunsetsu. Only a dislocated phrase points left.
"""

import unicodedata

from jcky.cky.analysis import Analysis
from jcky.cky.tree import Leaf, Tree, head_token
from jcky.dependency.nodes import Node, Nodes, Phrases
from jcky.japanese.bunsetsu import (
    MAY_STAND_ALONE,
    continues_word,
    divides_address,
    is_used_as_noun,
    may_stand_alone,
    starts_afresh,
    tokens_in_expressions,
)
from jcky.japanese.words import is_content, is_function_word, is_mark, is_opening_bracket, is_prefix
from jcky.segment.token import Token
from jcky.text.markup import find_markup

Group = list[Node]  # those of the tokens of one bunsetsu


class Cut:
    """One parse, or a sequence of phrases, with its tokens cut into groups in three steps."""

    def __init__(self, analysis: Analysis, phrases: Phrases) -> None:
        lattice, side = analysis.lattice, analysis.grammar.head
        self.analysis = analysis
        self.phrases = phrases
        self.nodes = Nodes(phrases, lattice.all_tokens, side)
        self._is_head_final = side == "last"
        self._markup = _skipped_markup(lattice.markup, self.nodes.all)
        self.words = self.without_markup(self.nodes.all)
        # The first labellers were trained on these groups, so they stay as they are.
        self.by_tags = self._grouped_by_tags(lattice.text)
        # The same, cut where the tree starts a phrase: お水 | ください.
        self.groups = self._cut_at_phrases()
        # The bunsetsu. A group that leans left has joined its head's, with all that lies between.
        self.joined = self._joined()

    def without_markup(self, nodes: list[Node]) -> list[Node]:
        """Return those of the nodes that are no markup."""
        return [node for node in nodes if node not in self._markup] if self._markup else nodes

    def top(self, group: Group) -> Node:
        """Return the node whose arc leads out of a group.

        It is one of those nearest the root, so that no arrows form a circle: the last content word
        among them, or else the last.
        """
        nearest = self.nearest_root(group)
        if len(nearest) > 1:
            for node in reversed(nearest):
                if is_content(node.token):
                    return node
        return nearest[-1]

    def nearest_root(self, group: Group) -> Group:
        """Return the nodes of a group that are fewest arcs below the root."""
        nearest: Group = []
        least = 0
        for node in self.without_markup(group):
            if not nearest or node.depth < least:
                nearest, least = [node], node.depth
            elif node.depth == least:
                nearest.append(node)
        return nearest

    def leans_left(self, group: Group) -> bool:
        """Tell whether a group depends on an earlier one, and is no dislocated phrase.

        Words without tags never do, since they may be of any language.
        """
        top = self.top(group)
        if top.head is None or top.head.start > top.start:
            return False
        return self._is_head_final and bool(top.token.pos) and not self.is_dislocated(top.token)

    def is_dislocated(self, token: Token) -> bool:
        """Tell whether a token heads a phrase that is said after its predicate: 寒いな、今夜は。"""
        part = _part_with(token, self.phrases)
        while isinstance(part, Tree):
            if token in _dislocated_words(part):
                return True
            part = _part_with(token, part.children)
        return False

    def _grouped_by_tags(self, text: str) -> list[Group]:
        """Group all the nodes by their tags and the tree's words.

        Markup goes with the word before it, unless it opens the next, as ｜ and <b> do.
        """
        plain = _grouped(self.words, self.nodes.words)
        if not self._markup:
            return plain
        firsts = {group[0] for group in plain[1:]}
        openers = {each.start for each in find_markup(text) if each.opens}
        groups: list[Group] = [[]]
        for node in self.nodes.all:
            if node in firsts:
                opening: Group = []
                while (last := groups[-1][-1]) in self._markup and last.start in openers:
                    opening.insert(0, groups[-1].pop())
                groups.append(opening)
            groups[-1].append(node)
        return groups

    def _cut_at_phrases(self) -> list[Group]:
        """Cut the groups before each token that starts a phrase, and may stand alone."""
        groups = []
        for group in self.by_tags:
            first = 0
            for at in range(1, len(group)):
                node = group[at]
                if (
                    node.start in self.nodes.openings
                    and node.token.pos.startswith(MAY_STAND_ALONE)
                    and may_stand_alone(tokens_of(group), at)
                ):
                    groups.append(group[first:at])
                    first = at
            groups.append(group[first:])
        return groups

    def _joined(self) -> list[Group]:
        """Join each group that leans left with those before it, until it no longer does."""
        joined: list[Group] = []
        for group in self.groups:
            while self.leans_left(group):
                group = joined.pop() + group
            joined.append(group)
        return joined


def tokens_of(nodes: list[Node]) -> list[Token]:
    """Return the token of each node."""
    return [node.token for node in nodes]


def _skipped_markup(markup: tuple[Token, ...], nodes: list[Node]) -> set[Node]:
    """Return the nodes of markup, which must sway neither cuts nor relations.

    One that is a head is left out: in a sentence with no phrase, it may be the root.
    """
    if not markup:
        return set()
    tokens = set(markup)
    return {node for node in nodes if node.token in tokens} - {node.head for node in nodes}


def _grouped(nodes: list[Node], words: list[Leaf]) -> list[Group]:
    """Group the nodes of a sentence with no markup."""
    bound = {token.start for token in tokens_in_expressions(tokens_of(nodes))}
    signed = set()  # where a word starts that is more than a mark: the sign of -5度 starts one
    for word in words:
        tokens = word.tokens
        for at in range(1, len(tokens)):
            if not divides_address(tokens[at - 1], tokens[at]):
                bound.add(tokens[at].start)
            if not is_mark(tokens[at]):
                signed.add(word.start)
    groups: list[Group] = []
    group: Group = []
    takes_next = True  # whether the group so far needs the next token, whatever that is
    only_marks = True
    for node in nodes:
        token = node.token
        is_sign = is_mark(token)
        opens = _is_opening_bracket(token)
        if takes_next or node.start in bound:
            begins = not groups
        elif is_sign:
            begins = opens or node.start in signed
        else:
            begins = _begins_group(node, group)
        if begins:
            group, only_marks = [], True
            groups.append(group)
        group.append(node)
        only_marks = only_marks and is_sign
        takes_next = only_marks or opens or is_prefix(token)
    return groups


def _begins_group(word: Node, group: Group) -> bool:
    """Tell whether a word begins a new group, and does not join the `group` before it."""
    last = group[-1]
    if is_function_word(word.token):
        return is_used_as_noun(last.token, word.token)
    if not word.token.pos:
        return True
    depends_on_group = word.head in group
    if not depends_on_group and word not in [node.head for node in group]:
        return True
    return not continues_word(last.token, word.token, depends_on_earlier=depends_on_group)


def _is_opening_bracket(token: Token) -> bool:
    """Tell whether a token opens a bracket. Only its tag tells that of a straight quote."""
    if is_opening_bracket(token):
        return True
    surface = token.surface
    return not surface.isalnum() and {"Ps", "Pi"}.issuperset(map(unicodedata.category, surface))


def _part_with(token: Token, parts: Phrases) -> Tree | Leaf | None:
    """Return the one of these phrases and words that has the token, if any has."""
    for part in parts:
        if part.start <= token.start < part.end:
            return part
    return None


def _dislocated_words(tree: Tree) -> list[Token]:
    """Return the head of each child that is said after its predicate.

    Such a phrase starts afresh after a pause, or else its rule calls it `dislocated`.
    """
    found = []
    for at in range((tree.head or 0) + 1, len(tree.children)):
        before, child = tree.children[at - 1], tree.children[at]
        if isinstance(child, Tree) and (word := child.head_word):
            last = _tokens_under(before)[-1:]
            is_afresh = last and starts_afresh(last[0], _tokens_under(child)[0])
            if is_afresh or tree.relations[at] == "dislocated":
                found.append(head_token(word.tokens, "last"))
    return found


def _tokens_under(part: Tree | Leaf) -> list[Token]:
    """Return the tokens of a phrase or a word."""
    words = part.leaves() if isinstance(part, Tree) else [part]
    return [token for word in words for token in word.tokens]
