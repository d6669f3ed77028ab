"""The shape that UD gives to the endings of a word, held to where a treebank shows too few.

News and Wikipedia have little polite or casual speech. These rules give its endings the relations
that the plain ones have.
"""

from collections.abc import Sequence

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.sentence import Sentence, TokenTraits
from jcky.japanese.endings import is_only_polite, takes_helping_word

OF_ENDINGS = ("aux", "cop", "case", "mark", "fixed", "cc")


def with_regular_endings(
    sentence: Sentence, heads: Sequence[int], relations: Sequence[str]
) -> tuple[list[int], list[str]]:
    """Return the heads and relations, with each ending on its stem or `fixed` to an earlier one."""
    heads, relations = list(heads), list(relations)

    def is_ending(at: int) -> bool:
        return ROOT < heads[at] < at and relations[at] in OF_ENDINGS

    for at in filter(is_ending, range(len(heads))):
        word = sentence.words[at]
        lemmas = [sentence.word(other).lemma for other in range(at - 2, at + 1)]
        if is_only_polite(lemmas) and not _is_inside_phrase(word):
            relations[at] = "aux"
        elif is_ending(at - 1) and _continues_expression(sentence, at):
            heads[at], relations[at] = at - 1, "fixed"
        elif relations[at] == "fixed" and _is_on_stem(sentence, at, heads):
            relations[at] = "aux" if word.shape else "mark"
        # Only the first word of a fixed expression has dependents, and they are the rest of it.
        while is_ending(head := heads[at]):
            is_in_word = "<" in word.category and "<" not in sentence.words[head].category
            if relations[at] == "fixed" and (relations[head] != "fixed" or is_in_word):
                break  # a word of the tree keeps its one way out
            heads[at] = heads[head]
    return heads, relations


def _is_inside_phrase(word: TokenTraits) -> bool:
    """Tell whether a ます stands in the middle of a set phrase, as in につきまして."""
    return word.category.endswith("<>") and word.lemma == "ます"


def _continues_expression(sentence: Sentence, at: int) -> bool:
    """Tell whether an ending makes one expression with the ending before it.

    A helping word does after a particle: て いる. So do the parts of one word: に つき まし て.
    """
    word, before = sentence.words[at], sentence.words[at - 1]
    is_helping = not word.is_function and takes_helping_word(before.form, before.tag)
    return is_helping or "<" in word.category


def _is_on_stem(sentence: Sentence, at: int, heads: Sequence[int]) -> bool:
    """Tell whether a helping word depends on a content word that is itself no ending."""
    head = heads[at]
    is_stem = not sentence.words[head].is_function and not ROOT < heads[head] < head
    word = sentence.words[at]
    return is_stem and not word.is_function and (bool(word.shape) or at in sentence.leaning)
