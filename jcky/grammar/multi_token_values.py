"""Values of token patterns that are several tokens, as 勉強する is, and so never match."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from jcky.errors import JckyError, Location
from jcky.grammar.model import Rule
from jcky.grammar.patterns import Pattern
from jcky.segment.token import Segmenter, Token
from jcky.text.characters import has_japanese

# An analyser may cut a word that stands alone, and keep it whole in a sentence.
_CONTEXTS = [
    (before, after)
    for before in ("", "これは", "それを", "私の", "して", "本", "三", "食べ", "行か")
    for after in ("", "。", "が", "こと", "の人", "た", "て", "ない", "ます", "ば", "だ")
]
_LONGEST_VALUE = 100


class MultiTokenValue(NamedTuple):
    value: str
    message: str
    location: Location | None


def multi_token_values(rules: Iterable[Rule], segmenter: Segmenter) -> Iterator[MultiTokenValue]:
    """The first of each. Bundled rules have some, since they serve several analysers."""
    places: dict[tuple[str, str], Location | None] = {}
    for rule in rules:
        steps = (step for s in rule.rhs if isinstance(s, Pattern) for step in s.steps)
        for test in (test for step in steps for test in step.pattern.wanted_tests()):
            for value in test.values if test.field in ("surface", "lemma", "base") else ():
                places.setdefault((test.field, value), rule.location)
    for (field, value), location in places.items():
        if tokens := _pieces(field, value, segmenter):
            words = [token.surface for token in tokens]
            if field != "surface" and tokens[-1].conj_form:
                fix = f"the sequence [{', '.join(words[:-1])}, {{{field}: {tokens[-1].base}}}]"
            else:
                fix = f"the plain word {value}, or in a sequence {', '.join(words)}"
            message = (
                f"{{{field}: {value}}} is unlikely to match: a pattern describes one token, and "
                f"{segmenter.name} cuts {' | '.join(words)}. Write {fix}."
            )
            yield MultiTokenValue(value, message, location)


def _pieces(field: str, value: str, segmenter: Segmenter) -> list[Token]:
    """The value's tokens, if it is cut wherever it is tried."""
    if len(value) > _LONGEST_VALUE or not value.isprintable():
        return []
    try:
        tokens = list(segmenter.segment(value))
        if len(tokens) < 2 or not tokens[0].pos or not (has_japanese(value) or " " in value):
            return []
        # A lemma's own spelling may be too rare for the analyser, which gives it to its kana.
        reading = "".join(token.reading for token in tokens) if field == "lemma" else ""
        kana = "".join(chr(ord(c) - 0x60) if "ァ" <= c <= "ヶ" else c for c in reading)
        texts = [before + value + after for before, after in _CONTEXTS] + [kana]
        found = (token for text in texts for token in segmenter.segment(text))
        return [] if any(value in (t.surface, t.lemma, t.base) for t in found) else tokens
    except JckyError:
        return []
