"""Finding the `examples` of a token pattern that the pattern itself does not match."""

from collections.abc import Iterable, Iterator

from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Rule
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.segment.token import Segmenter, tokenize
from jcky.workbench.correcting.words import spelt_as


def wrong_examples(rules: Iterable[Rule], segmenter: Segmenter) -> Iterator[Finding]:
    """Report each example that its pattern of one token cannot match in any sentence.

    A word's tags depend on its neighbours, so every reading in the dictionary counts. Only UniDic
    is asked for those, and an example that it lacks is not judged.
    """
    if segmenter.name != TAGGING_SEGMENTER:
        return
    for rule in rules:
        for pattern in (symbol for symbol in rule.rhs if isinstance(symbol, Pattern)):
            is_one_token = [step.most for step in pattern.steps] == [1]
            for word in pattern.examples if is_one_token else ():
                if _never_matches(pattern.steps[0].pattern, word, segmenter):
                    message = (
                        f"The example {word} does not match its pattern {pattern}. Write a word "
                        "that does, in the form that the pattern asks for."
                    )
                    yield Finding("misread", word, message, rule.location)


def _never_matches(pattern: TokenPattern, word: str, segmenter: Segmenter) -> bool:
    """Tell whether the dictionary has the word, and the pattern matches no reading of it."""
    readings = spelt_as(word)
    alone = [token for token in tokenize(segmenter, word) if token.surface == word]
    return bool(readings) and not any(map(pattern.matches, (*alone, *readings)))
