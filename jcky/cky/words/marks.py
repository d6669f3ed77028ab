"""The marks and emoji that a grammar has as words. To that grammar they are syntax, not markup."""

from functools import cached_property

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.segment.token import plain_token
from jcky.text.normalising import spelling


class Marks:
    """Tells which marks one grammar has as words. Nothing is worked out until it is asked."""

    def __init__(self, cnf: Cnf) -> None:
        self._cnf = cnf

    @cached_property
    def emoji(self) -> frozenset[str]:
        """The emoji that the grammar spells out anywhere."""
        from jcky.text.pictures import emoji_spans  # late, for start-up time

        terminals = dict.fromkeys(production.terminal for production in self._cnf.productions)
        written = " ".join(str(terminal) for terminal in terminals if terminal)
        return frozenset(spelling(written[start:end]) for start, end in emoji_spans(written))

    def can_spell(self, markup: str) -> bool:
        """Tell whether the grammar can read a piece of markup as words.

        It can if the markup is one of its words or a part of one, or if all its marks are words.
        """
        text = spelling(markup)
        marks = {c for c in text if not (c.isalpha() or c.isdecimal() or c.isspace())}
        if ")" in marks:  # to have it alone is to close brackets, not to number items
            marks.add("(")
        if self._is_word(text) or (marks and all(map(self._is_word, marks))):
            return True
        return len(text) > 1 and any(text in word for word in self._words)

    def _is_word(self, text: str) -> bool:
        """Tell whether the grammar lists the text as a word, or has a pattern that asks for it."""
        token = plain_token(text, 0, len(text))
        return text in self._words or any(pattern.matches(token) for pattern in self._patterns)

    @cached_property
    def _words(self) -> frozenset[str]:
        """The grammar's words that have something other than letters in them."""
        return frozenset(spelling(word) for word in self._cnf.grammar.words if not word.isalpha())

    @cached_property
    def _patterns(self) -> set[TokenPattern]:
        """The grammar's patterns that ask for one token by its text, wherever it stands."""
        terminals = {production.terminal for production in self._cnf.productions}
        alone = (
            terminal.steps[0].pattern
            for terminal in terminals
            if isinstance(terminal, Pattern)
            and len(terminal.steps) == 1
            and not (terminal.previous or terminal.next)
        )
        return {p for p in alone if any(test.field != "unknown" for test in p.wanted_tests())}
