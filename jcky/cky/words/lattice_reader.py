"""From a sentence to the lattices that it may be read as."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from jcky.cky.words.lattice import Lattice, build_lattice
from jcky.cky.words.matching import Lexicon
from jcky.errors import InputError
from jcky.limits import Limits
from jcky.segment.token import Segmenter, Token, plain_token, tokenize
from jcky.text.characters import check_readable, is_blank, may_have_emoji


@dataclass(frozen=True, slots=True)
class LatticeReader:
    segmenter: Segmenter
    lexicon: Lexicon
    limits: Limits

    def lattices(self, sentence: str | Iterable[str]) -> Iterator[Lattice]:
        """At least one. Each after the first is only worth making if those before it fail."""
        if isinstance(sentence, bytes | bytearray) or not isinstance(sentence, Iterable):
            raise InputError(
                f"The sentence is of type {type(sentence).__name__}. "
                "Pass a string, or a list of words."
            )
        if isinstance(sentence, str):
            return self._of_text(sentence)
        return iter([self._of_words(list(sentence))])

    def tokens(self, text: str) -> tuple[Token, ...]:
        self.limits.check_characters(len(text), text)
        return tokenize(self.segmenter, text)

    def _of_text(self, text: str) -> Iterator[Lattice]:
        """Emoji are read as spaces, unless they are the grammar's words or the parse needs them."""
        self.limits.check_characters(len(text), text)
        if may_have_emoji(text):
            from jcky.text.emoji import blank_out, emoji_spans

            spans = emoji_spans(text, self.lexicon.marks.emoji)
            if spans and not is_blank(blanked := blank_out(text, spans)):
                return self._with_emoji(text, blanked, spans)
        return iter([self._lattice(text, self.tokens(text))])

    def _with_emoji(
        self, text: str, blanked: str, spans: list[tuple[int, int]]
    ) -> Iterator[Lattice]:
        tokens = self.tokens(blanked)
        pos = "補助記号-一般" if any(token.pos for token in tokens) else ""
        emoji = tuple(replace(plain_token(text, *s), pos=pos, unknown=bool(pos)) for s in spans)
        plain = self._lattice(blanked, tokens)._replace(text=text, markup=emoji, masked=blanked)
        yield plain
        yield self._lattice(text, plain.all_tokens)

    def _of_words(self, words: list[str]) -> Lattice:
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
        self.limits.check_tokens(len({token.start for token in tokens}), text)
        return build_lattice(text, tokens, self.lexicon.skips)
