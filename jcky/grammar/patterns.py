"""Token patterns: lexicon entries that match tokens by their analysis."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from jcky.grammar.regexes import matcher
from jcky.segment.language import takes
from jcky.segment.token import Token
from jcky.text.normalising import case_variants, spelling

TAG_FIELDS = ("pos", "type", "form")
TEXT_FIELDS = ("surface", "lemma", "base", "reading", "regex")
FIELDS = (*TAG_FIELDS, *TEXT_FIELDS, "unknown", "takes")

# Until names are written out, `is` is a test with one of two fields. This one names one token.
IS_TOKEN = "is"
# A step with no `repeat` of its own may also name a run: a sequence, or a pattern with `repeat`.
IS_RUN = "is-run"


class Test(NamedTuple):
    """One field of a token pattern. It holds for a token whose `field` has one of `values`."""

    field: str
    values: tuple[str, ...]

    def __str__(self) -> str:
        values = ", ".join(self.values)
        return f"{self.field}: {values if len(self.values) == 1 else f'[{values}]'}"

    def holds(self, token: Token) -> bool:
        """Tell whether the token has one of the values in this field."""
        match self.field:
            case "pos":
                return _is_under(token.pos, self.values)
            case "type":
                return _is_under(token.conj_type, self.values)
            case "form":
                return _is_under(token.conj_form, self.values)
            case "lemma":
                return self._has_word(token.lemma) or self._has_word(token.base)
            case "base":
                return self._has_word(token.base)
            case "surface":
                return self._has_word(token.surface)
            case "reading":
                return token.reading in self.values
            case "takes":
                return any(takes(token, case) for case in self.values)
            case "regex":
                texts = regex_texts(token.surface)
                return any(matcher(regex)(text) for regex in self.values for text in texts)
        return ("yes" if token.unknown else "no") in self.values

    def _has_word(self, word: str) -> bool:
        """Tell whether one of the values is the word, or the word in lower case."""
        return any(map(self.values.__contains__, case_variants(spelling(word))))


class TokenPattern(NamedTuple):
    """Matches a token that passes every test, no exclusion, and one of the choices if any."""

    tests: tuple[Test, ...]
    exclusions: tuple["TokenPattern", ...] = ()
    choices: tuple["TokenPattern", ...] = ()

    def __str__(self) -> str:
        return f"{{{', '.join(self.fields())}}}"

    def fields(self) -> list[str]:
        """Return the text of each field, as it stands between the braces."""
        lists = (("any", self.choices), ("not", self.exclusions))
        nested = (f"{key}: [{', '.join(map(str, parts))}]" for key, parts in lists if parts)
        return [*map(str, self.tests), *nested]

    def matches(self, token: Token) -> bool:
        """Tell whether the token fits this pattern."""
        return (
            all(test.holds(token) for test in self.tests)
            and not any(exclusion.matches(token) for exclusion in self.exclusions)
            and (not self.choices or any(choice.matches(token) for choice in self.choices))
        )

    def wanted_tests(self) -> list[Test]:
        """Return its own tests and those of its choices, but not those of its exclusions."""
        return [*self.tests, *(test for choice in self.choices for test in choice.wanted_tests())]

    @property
    def needs_tags(self) -> bool:
        """Whether only a token that an analyser has tagged can match."""
        if any(test.field in (*TAG_FIELDS, "reading", "takes") for test in self.tests):
            return True
        return bool(self.choices) and all(choice.needs_tags for choice in self.choices)


class Step(NamedTuple):
    """From `least` to `most` tokens in a row that match one token pattern."""

    pattern: TokenPattern
    least: int = 1
    most: int | None = 1

    def __str__(self) -> str:
        repeat = [f"repeat: {self.repeat}"] if self.repeat != "1" else []
        return f"{{{', '.join([*self.pattern.fields(), *repeat])}}}"

    @property
    def repeat(self) -> str:
        """The number of tokens as a grammar writes it: `1`, `0-1` or `1+`."""
        if self.most is None:
            return f"{self.least}+"
        return str(self.least) if self.least == self.most else f"{self.least}-{self.most}"


@dataclass(frozen=True, slots=True)
class Pattern:
    """A run of tokens that is one word, and perhaps conditions on its neighbours."""

    steps: tuple[Step, ...]
    previous: TokenPattern | None = None
    next: TokenPattern | None = None
    examples: tuple[str, ...] = field(default=(), compare=False)  # for generating; never matched
    # Words that it never matches. Its text leaves them out, so a ranking model still knows it.
    exceptions: tuple[str, ...] = ()

    def __str__(self) -> str:
        steps = ", ".join(map(str, self.steps))
        neighbours = [
            f"{side}: {pattern}"
            for side, pattern in (("previous", self.previous), ("next", self.next))
            if pattern
        ]
        if neighbours:
            return f"{{sequence: [{steps}], {', '.join(neighbours)}}}"
        return steps if len(self.steps) == 1 else f"[{steps}]"

    def excepts(self, tokens: Sequence[Token]) -> bool:
        """Tell whether the tokens spell an exception, as they stand or in dictionary form."""
        start = "".join(token.surface for token in tokens[:-1])
        texts = (spelling(start + end) for end in (tokens[-1].surface, tokens[-1].base))
        words = {word.replace(" ", "") for word in self.exceptions}
        return any(not words.isdisjoint(case_variants(text)) for text in texts)

    @property
    def needs_tags(self) -> bool:
        """Whether only an analyser's tokens can match."""
        return any(step.least and step.pattern.needs_tags for step in self.steps)


def regex_texts(surface: str) -> set[str]:
    """Return the spellings of a token that a `regex` field is tried on."""
    # [０-９] fits only as typed, but a decomposed だ is never た and one more.
    return {spelling(surface), unicodedata.normalize("NFC", surface)}


def _is_under(tag: str, ancestors: tuple[str, ...]) -> bool:
    """Tell whether a tag is one of the `ancestors` or lies below one.

    Levels count whole: 名詞-数詞 lies under 名詞, but 助動詞-タイ does not lie under 助動詞-タ.
    """
    levels = f"{tag.partition('+')[0]}-"  # what follows a plus is a note, and no level
    return tag.startswith(ancestors) and any(levels.startswith(f"{each}-") for each in ancestors)
