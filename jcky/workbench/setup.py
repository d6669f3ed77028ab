"""The settings that a parser is made from, kept so that it can be made again."""

from dataclasses import dataclass, field

from jcky.grammar.choosing import choose_segmenter
from jcky.grammar.model import Grammar
from jcky.grammar.reading.loading import Syntax, load_grammar
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.segment.token import Segmenter


@dataclass(frozen=True, slots=True, kw_only=True)
class Setup:
    """What the command line says about the parser."""

    grammars: tuple[str, ...] = ()
    syntax: Syntax | None = None
    segmenter: str | None = None
    user_dicts: tuple[str, ...] = ()
    start: tuple[str, ...] = ()
    model: str | None = None
    no_model: bool = False
    encoding: str | None = None
    limits: Limits = field(default_factory=Limits)

    def grammar(self) -> Grammar:
        """Load the grammar from its files."""
        return load_grammar(*self.grammars, encoding=self.encoding, syntax=self.syntax)

    def segmenter_for(self, grammar: Grammar) -> Segmenter:
        """Start the segmenter that the parser would use, without compiling the grammar."""
        return choose_segmenter(grammar, self.segmenter, self.user_dicts)

    def parser(self, grammar: Grammar | None = None, segmenter: Segmenter | None = None) -> Parser:
        """Make a parser. A grammar or a segmenter that is given takes the place of the setup's."""
        return Parser(
            grammar or self.grammar(),
            segmenter=self.segmenter if segmenter is None else segmenter,
            user_dict=self.user_dicts if segmenter is None else (),
            start=self.start,
            model=False if self.no_model else self.model,
            limits=self.limits,
        )
