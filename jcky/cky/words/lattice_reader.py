"""From a sentence to the lattices that it may be read as."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from jcky.cky.words.lattice import Lattice, build_lattice
from jcky.cky.words.matching import Lexicon
from jcky.errors import InputError
from jcky.limits import Limits
from jcky.segment.language import SIGN, is_certain, is_lookalike
from jcky.segment.token import Segmenter, Token, plain_token, tokenize
from jcky.text.characters import MASK, check_readable, has_japanese, is_blank, unmasked
from jcky.text.markup import Markup, find_formatting, find_plain_markup, mask, pairs, unformat
from jcky.text.normalising import spelling

_Span = tuple[int, int]  # two offsets in the text
# A word that no dictionary has. An analyser sees it in place of code, and tags it as a noun.
_UNKNOWN_WORD = "zqxj"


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
        formatting = self._formatting(text)
        yield from self._lattices_without(formatting, text)
        certain = [each for each in formatting if not _may_be_words(each, text)]
        if certain != formatting:
            yield next(self._lattices_without(certain, text))

    def _formatting(self, text: str) -> list[Markup]:
        """Return the text's formatting, but for the marks that are the grammar's words."""
        found = find_formatting(text)
        if not found or is_blank(mask(text, found)):
            return []
        can_spell = self.lexicon.marks.can_spell
        skipped = {each for each in found if not can_spell(text[each.start : each.end])}
        for pair in (*pairs(found, "link"), *pairs(found, "code")):
            if skipped.intersection(pair):  # the [ of a link goes with its ](address)
                skipped.update(pair)
        return [each for each in found if each in skipped]

    def _lattices_without(self, formatting: list[Markup], text: str) -> Iterator[Lattice]:
        """Yield the lattices of a text whose formatting is settled, the likeliest first."""
        plain = unformat(text, formatting)
        found = [m for m in find_plain_markup(plain.text) if not self._is_syntax(plain.text, m)]
        if found and is_blank(mask(plain.text, found)):
            found = []
        markup = plain.as_typed(found)
        code = _code_spans(markup, text)
        nouns = [(start, end) for start, end in code if not self._is_one_word(text[start:end])]
        yield (first := self._lattice_without(markup, text, nouns))
        if seen := {each.start for each in markup if each.stands_apart}:
            yield self._with_markup_as_words(seen, first)
        if nouns != code:  # `は`を使う
            yield self._lattice_without(markup, text, code)
        if nouns:  # the grammar has the words, but none that is unknown
            yield self._lattice_without(markup, text)
        certain = [m for m in found if m.kind == "emoji" or is_certain(plain.text, m, self.tokens)]
        if certain != found:
            yield self._lattice_without(plain.as_typed(certain), text, nouns)
        from jcky.text.endings import names_with_stops  # late, for start-up time

        if names := [plain.typed_span(*span) for span in names_with_stops(plain.text)]:
            yield self._lattice_without(markup, text, [*nouns, *names])

    def _is_one_word(self, code: str) -> bool:
        """Tell whether inline code is one word whose own tags will do: a noun, or Japanese."""
        tokens, noun = self.tokens(code), self.tokens(_UNKNOWN_WORD)[0]
        is_noun = all(t.pos.partition("-")[0] == noun.pos.partition("-")[0] for t in tokens)
        return len(tokens) == 1 and (is_noun or has_japanese(code))

    def _is_syntax(self, text: str, markup: Markup) -> bool:
        """Tell whether what looks like markup is words, to this grammar or in this sentence."""
        typed, marks = text[markup.start : markup.end], self.lexicon.marks
        if markup.kind == "emoji":
            return spelling(typed) in marks.emoji
        return marks.can_spell(typed) or is_lookalike(text, markup, self.tokens)

    def _lattice_without(
        self, markup: list[Markup], text: str, nouns: Sequence[_Span] = ()
    ) -> Lattice:
        """Return the text's lattice with this markup skipped, and each of `nouns` as one token."""
        if not (markup or nouns):
            return self._lattice(text, self.tokens(text))
        check_readable(text)
        masked = mask(text, markup)
        # A token that ends in the & of &amp; takes in all of it.
        ends = {each.start + len(each.stands_for): each.end for each in markup if each.stands_for}
        tokens = tuple(
            replace(token, surface=unmasked(token.surface), end=ends.get(token.end, token.end))
            for token in self._tokens_with_nouns(masked, nouns)
        )
        pos = SIGN if any(token.pos for token in tokens) else ""
        skipped = (plain_token(text, each.start, each.end) for each in markup)
        signs = tuple(replace(token, pos=pos, unknown=bool(pos)) for token in skipped)
        return self._lattice(masked, tokens)._replace(text=text, markup=signs, masked=masked)

    def _tokens_with_nouns(self, masked: str, nouns: Sequence[_Span]) -> Sequence[Token]:
        """Segment masked text, with one token for each of `nouns`, tagged as an unknown word."""
        if not nouns:
            return self.tokens(masked)
        chars, unknown = list(masked), self.tokens(_UNKNOWN_WORD)[0]
        tokens: list[Token] = []
        covered: set[int] = set()
        for start, end in nouns:
            chars[start:end] = _UNKNOWN_WORD[: end - start].ljust(end - start)
            for at in (start - 1, end):  # spaces keep it from joining a Latin word beside it
                if masked[at : at + 1] == MASK:
                    chars[at] = " "
            covered.update(range(start, end))
            word = unmasked(masked[start:end])
            tokens.append(
                replace(unknown, surface=word, lemma=word, base=word, start=start, end=end)
            )
        tokens += (token for token in self.tokens("".join(chars)) if token.start not in covered)
        return sorted(tokens, key=lambda token: token.start)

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


def _code_spans(markup: list[Markup], text: str) -> list[_Span]:
    """Return the spans between the marks of inline code, unless they hold only more marks."""
    spans = [(opener.end, closer.start) for opener, closer in pairs(markup, "code")]
    masked = mask(text, markup) if spans else text
    return [(start, end) for start, end in spans if not is_blank(masked[start:end])]


def _may_be_words(formatting: Markup, text: str) -> bool:
    """Tell whether a mark may be what the sentence is about, as the tag in <br>を使う is."""
    is_lone_tag = formatting.kind in ("tag", "break") and "</" not in text
    return is_lone_tag or formatting.kind == "emphasis"
