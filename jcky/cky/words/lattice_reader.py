"""From a sentence to the lattices that it may be read as."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from jcky.cky.words.lattice import Lattice, build_lattice
from jcky.cky.words.matching import Lexicon
from jcky.errors import InputError
from jcky.limits import Limits
from jcky.segment.language import SIGN, is_certain, is_lookalike
from jcky.segment.token import Segmenter, Token, plain_token, tokenize
from jcky.text.characters import check_readable, is_blank, unmasked
from jcky.text.markup import Markup, find_markup, mask
from jcky.text.normalising import spelling


@dataclass(frozen=True, slots=True)
class LatticeReader:
    """Segments sentences for one grammar, and decides which of their markup to skip."""

    segmenter: Segmenter
    lexicon: Lexicon
    limits: Limits

    def lattices(self, sentence: str | Iterable[str]) -> Iterator[Lattice]:
        """Yield the ways to read a text or a list of words, the likeliest first.

        There is at least one. Each after the first is only worth making if those before it fail.
        """
        if isinstance(sentence, bytes | bytearray) or not isinstance(sentence, Iterable):
            raise InputError(
                f"The sentence is of type {type(sentence).__name__}. "
                "Pass a string, or a list of words."
            )
        if isinstance(sentence, str):
            return self._lattices_of_text(sentence)
        return iter([self._lattice_of_words(list(sentence))])

    def tokens(self, text: str) -> tuple[Token, ...]:
        """Segment the text as it is, markup and all."""
        self.limits.check_characters(len(text), text)
        return tokenize(self.segmenter, text)

    def _lattices_of_text(self, text: str) -> Iterator[Lattice]:
        """Yield the text's lattice without its markup, then those that keep the doubtful markup.

        Markup that the grammar has as words is kept in all of them.
        """
        self.limits.check_characters(len(text), text)
        markup = [each for each in find_markup(text) if not self._is_syntax(text, each)]
        if markup and is_blank(mask(text, markup)):
            markup = []
        yield (plain := self._lattice_without(markup, text))
        if pictures := {each.start for each in markup if each.is_picture}:
            yield self._with_markup_as_words(pictures, plain)
        certain = [m for m in markup if m.kind == "emoji" or is_certain(text, m, self.tokens)]
        if certain != markup:
            yield self._lattice_without(certain, text)

    def _is_syntax(self, text: str, markup: Markup) -> bool:
        """Tell whether what looks like markup is words, to this grammar or in this sentence."""
        typed, marks = text[markup.start : markup.end], self.lexicon.marks
        if markup.kind == "emoji":
            return spelling(typed) in marks.emoji
        return marks.can_spell(typed) or is_lookalike(text, markup, self.tokens)

    def _lattice_without(self, markup: list[Markup], text: str) -> Lattice:
        """Return the lattice of the text when this markup is skipped."""
        if not markup:
            return self._lattice(text, self.tokens(text))
        check_readable(text)
        masked = mask(text, markup)
        tokens = tuple(replace(t, surface=unmasked(t.surface)) for t in self.tokens(masked))
        pos = SIGN if any(token.pos for token in tokens) else ""
        skipped = (plain_token(text, each.start, each.end) for each in markup)
        signs = tuple(replace(token, pos=pos, unknown=bool(pos)) for token in skipped)
        return self._lattice(masked, tokens)._replace(text=text, markup=signs, masked=masked)

    def _with_markup_as_words(self, starts: set[int], plain: Lattice) -> Lattice:
        """Return the lattice with the markup at these offsets as tokens: 🍣が好きだ."""
        words = [token for token in plain.markup if token.start in starts]
        chars = list(plain.masked)
        for word in words:
            chars[word.start : word.end] = word.surface
        masked, rest = "".join(chars), tuple(t for t in plain.markup if t.start not in starts)
        tokens = tuple(sorted((*plain.tokens, *words), key=lambda token: token.start))
        return self._lattice(masked, tokens)._replace(text=plain.text, markup=rest, masked=masked)

    def _lattice_of_words(self, words: list[str]) -> Lattice:
        """Return the lattice of a sentence that is already cut into words."""
        self.limits.check_tokens(len(words))
        for number, word in enumerate(words, 1):
            if not isinstance(word, str) or is_blank(word):
                raise InputError(f"Word {number} is {word!r}. Pass a string, or a list of words.")
        text = " ".join(words)
        if self.lexicon.needs_tags:  # they come from the analyser, which keeps the cuts at spaces
            return self._lattice(text, self.tokens(text))
        self.limits.check_characters(len(text))
        check_readable(text)
        tokens, start = [], 0
        for word in words:
            tokens.append(plain_token(text, start, start + len(word)))
            start += len(word) + 1
        return self._lattice(text, tuple(tokens))

    def _lattice(self, text: str, tokens: tuple[Token, ...]) -> Lattice:
        """Lay the tokens between positions, unless they are past the limit."""
        self.limits.check_tokens(len({token.start for token in tokens}), text)
        return build_lattice(text, tokens, self.lexicon.skips)
