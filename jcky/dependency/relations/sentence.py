"""A parse as the labeller sees it: the traits of each token, and the phrases that they make."""

from jcky.cky.probabilities import ROOT
from jcky.dependency.cut import Cut
from jcky.dependency.nodes import Join, Node
from jcky.japanese.endings import is_light, plain_kinds, takes_helping_word
from jcky.japanese.words import word_kind

_FUNCTION_CATEGORIES = ("Aux", "Cop", "P", "C", "Prt")  # as the bundled grammar calls them
_ENDINGS_SEEN = 8  # enough to leave three that are not polite
_PLACES = ("00", "01"), ("10", "11")


class TokenTraits:
    """What is known of a token before it is attached. Stored models rely on these meanings.

    Only `read_sentence` changes it. Tokens and bunsetsu are known by their numbers.
    """

    def __init__(self, form: str = "", lemma: str = "", tag: str = "") -> None:
        self.form = form
        self.lemma = lemma
        self.tag = tag
        self.tag_group = tag[:3]
        # Whether it has a letter or a digit, and is not tagged as a sign.
        has_letter = form.isalnum() or any(map(str.isalnum, form))
        self.is_word = has_letter and not tag.startswith("補助記号")
        self.is_function = tag.startswith(("助詞", "助動詞"))
        self.kind = ""  # the lemma of a particle, an auxiliary or a mark; otherwise the tag
        self.shape = ""  # how it is conjugated
        self.category = ""  # of its word in the tree, and its place in that word
        self.tail = ""  # the kinds of the tokens after it in its bunsetsu
        self.place = ""  # whether it starts its bunsetsu, and whether the tree has it as the head
        self.head = ROOT  # as the tree has it
        self.named = ""  # the relation that its rule names
        self.label = ""  # of the largest phrase that it heads
        self.bunsetsu = 0
        self.governor = ROOT  # the bunsetsu that its own depends on
        self.leans = False  # whether it can only be an ending of an earlier word


_NO_TOKEN = TokenTraits()

# A word of several tokens, a phrase, or all the phrases of a sentence with no parse: its label, its
# parts and its head. Each part is known by the token that heads it in the tree.
Phrase = tuple[str, list[int], int]


class Sentence:
    """A parse as a labeller of one edition sees it."""

    def __init__(self, words: list[TokenTraits], phrases: list[Phrase], edition: int) -> None:
        self.words = words
        self.phrases = phrases  # each after its parts
        self.edition = edition

    def word(self, at: int) -> TokenTraits:
        """Return the traits of a token, or empty ones for a number outside the sentence."""
        return self.words[at] if 0 <= at < len(self.words) else _NO_TOKEN


def read_sentence(cut: Cut, edition: int) -> Sentence:
    """Describe a parse for a labeller of this edition. Markup is left out."""
    groups = cut.by_tags if edition == 1 else cut.joined
    numbers = {node: at for at, node in enumerate(cut.words)}
    owners = {node: number for number, group in enumerate(groups) for node in group}
    words: list[TokenTraits] = []
    for number, group in enumerate(groups):
        top = cut.nearest_root(group)[-1] if edition == 1 else cut.top(group)
        governor = ROOT if top.head is None else owners[top.head]
        nodes = cut.without_markup(group)
        kinds = [word_kind(node.token) for node in nodes]
        for at in range(len(nodes)):
            node = nodes[at]
            word = _traits(node, numbers)
            word.kind, word.tail = kinds[at], _tail(kinds[at : at + _ENDINGS_SEEN], edition)
            word.place = _PLACES[at == 0][node is top]
            word.bunsetsu, word.governor = number, governor
            word.leans = at > 0 and _leans(word, words[-1], len(words))
            words.append(word)
    return Sentence(words, [_phrase(join, numbers) for join in cut.nodes.joins], edition)


def endings(kinds: list[str], edition: int) -> list[str]:
    """Return the kinds of a token's endings, given its own kind and theirs.

    From the second edition on, politeness is left out.
    """
    return kinds[1:] if edition == 1 or len(kinds) == 1 else plain_kinds(kinds)


def _traits(node: Node, numbers: dict[Node, int]) -> TokenTraits:
    """Return those traits of a token that do not depend on its bunsetsu."""
    token = node.token
    word = TokenTraits(token.surface, token.lemma, token.pos)
    word.shape, word.category = token.conj_form[:3], _category(node)
    word.head = ROOT if node.head is None else numbers[node.head]
    word.named, word.label = node.relation, node.phrase
    return word


def _category(node: Node) -> str:
    """Return the category of a token's word, with < and > where the word goes on."""
    if node.leaf is None or len(tokens := node.leaf.tokens) == 1:
        return node.category
    before = "" if node.token is tokens[0] else "<"
    after = "" if node.token is tokens[-1] else ">"
    return node.category + before + after


def _tail(kinds: list[str], edition: int) -> str:
    """Describe the first endings of a token, given its own kind and theirs."""
    return " ".join(endings(kinds, edition)[:3])


def _leans(word: TokenTraits, before: TokenTraits, at: int) -> bool:
    """Tell whether a token that starts no bunsetsu can only be an ending of an earlier word.

    The verb of a postposition need not be: UD Japanese has a clause in に基づいて.
    """
    if word.is_function or not word.is_word:
        return word.is_function
    if word.category.rstrip("<>") in _FUNCTION_CATEGORIES:
        return not word.tag.startswith("動詞")
    if not word.shape or not ROOT < word.head < at:
        return False
    return takes_helping_word(before.form, before.tag) or is_light(word.lemma)


def _phrase(join: Join, numbers: dict[Node, int]) -> Phrase:
    """Return a join with the numbers of its tokens."""
    return join.label, [numbers[node] for node in join.parts], numbers[join.head]
