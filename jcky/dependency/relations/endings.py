"""The shape that UD gives to the endings of a word, held to where a treebank shows too few.

News and Wikipedia have little polite or casual speech. These rules give its endings the relations
that the plain ones have.
"""

from jcky.cky.probabilities import ROOT
from jcky.dependency.relations.sentence import Sentence, TokenTraits
from jcky.japanese.endings import is_only_polite, takes_helping_word

OF_ENDINGS = ("aux", "cop", "case", "mark", "fixed", "cc")


def with_regular_endings(
    sentence: Sentence, heads: list[int], relations: list[str]
) -> tuple[list[int], list[str]]:
    """Return the heads and relations, with each ending on its stem or `fixed` to an earlier one."""
    heads, relations = list(heads), list(relations)
    for at in range(len(heads)):
        if not _is_ending(at, heads, relations):
            continue
        word = sentence.word(at)
        lemmas = [sentence.word(at - 2).lemma, sentence.word(at - 1).lemma, word.lemma]
        if is_only_polite(lemmas) and not _is_inside_phrase(word):
            relations[at] = "aux"
        elif _is_ending(at - 1, heads, relations) and _continues_expression(sentence, at):
            heads[at], relations[at] = at - 1, "fixed"
        elif relations[at] == "fixed" and _is_on_stem(sentence, at, heads):
            relations[at] = "aux" if word.shape else "mark"
        # Only the first word of a fixed expression has dependents, and they are the rest of it.
        while _is_ending(head := heads[at], heads, relations):
            is_in_word = "<" in word.category and "<" not in sentence.word(head).category
            if relations[at] == "fixed" and (relations[head] != "fixed" or is_in_word):
                break  # a word of the tree keeps its one way out
            heads[at] = heads[head]
    return heads, relations


def _is_ending(at: int, heads: list[int], relations: list[str]) -> bool:
    """Tell whether a token depends on an earlier one, by one of the relations of endings."""
    return ROOT < heads[at] < at and relations[at] in OF_ENDINGS


def _is_inside_phrase(word: TokenTraits) -> bool:
    """Tell whether a ます stands in the middle of a set phrase, as in につきまして."""
    return word.category.endswith("<>") and word.lemma == "ます"


def _continues_expression(sentence: Sentence, at: int) -> bool:
    """Tell whether an ending makes one expression with the ending before it.

    A helping word does after a particle: て いる. So do the parts of one word: に つき まし て.
    """
    word, before = sentence.word(at), sentence.word(at - 1)
    is_helping = not word.is_function and takes_helping_word(before.form, before.tag)
    return is_helping or "<" in word.category


def _is_on_stem(sentence: Sentence, at: int, heads: list[int]) -> bool:
    """Tell whether a helping word depends on a content word that is itself no ending."""
    head = heads[at]
    is_stem = not sentence.word(head).is_function and not ROOT < heads[head] < head
    word = sentence.word(at)
    return is_stem and not word.is_function and (bool(word.shape) or word.leans)
