"""The marks and emoji that a grammar has as words. To that grammar they are syntax, not markup."""

from functools import cached_property

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.patterns import Pattern, TokenPattern
from jcky.segment.token import plain_token
from jcky.text.normalising import spelling


class Marks:
    def __init__(self, cnf: Cnf) -> None:
        self._cnf = cnf

    @cached_property
    def emoji(self) -> frozenset[str]:
        """Those that the grammar spells out anywhere."""
        from jcky.text.emoji import EMOJI

        terminals = dict.fromkeys(production.terminal for production in self._cnf.productions)
        written = " ".join(str(terminal) for terminal in terminals if terminal)
        return frozenset(map(spelling, EMOJI.findall(written)))

    def can_spell(self, markup: str) -> bool:
        """Whether the markup is a word of the grammar or a part of one, or all of its marks are."""
        text = spelling(markup)
        marks = {c for c in text if not (c.isalpha() or c.isdecimal() or c.isspace())}
        if ")" in marks:  # to have it alone is to close brackets, not to number items
            marks.add("(")
        if self._is_word(text) or (marks and all(map(self._is_word, marks))):
            return True
        return len(text) > 1 and any(text in word for word in self._words)

    def _is_word(self, text: str) -> bool:
        token = plain_token(text, 0, len(text))
        return text in self._words or any(pattern.matches(token) for pattern in self._patterns)

    @cached_property
    def _words(self) -> frozenset[str]:
        return frozenset(spelling(word) for word in self._cnf.grammar.words if not word.isalpha())

    @cached_property
    def _patterns(self) -> set[TokenPattern]:
        """Those that ask for one token by its text, wherever it stands."""
        terminals = {production.terminal for production in self._cnf.productions}
        alone = (
            terminal.steps[0].pattern
            for terminal in terminals
            if isinstance(terminal, Pattern)
            and len(terminal.steps) == 1
            and not (terminal.previous or terminal.next)
        )
        return {p for p in alone if any(test.field != "unknown" for test in p.wanted_tests())}
