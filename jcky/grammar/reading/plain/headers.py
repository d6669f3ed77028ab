"""A first line that is no rule: the start symbol, or a heading."""

import re

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Doubt
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.feature_reader import NUMBER

TITLE = re.compile("grammar|lexicon|rules", re.IGNORECASE)  # of a part of the file, on any line

_START = re.compile(
    rf"(?:start(?:[ _]symbol)?\b\s*[:=]?\s*)?(\S+?)(?:[\s;]+{NUMBER})?", re.IGNORECASE
)
_COLUMN = re.compile(
    r"[lr]hs\d*|prob\w*|weights?|counts?|rules?|parent|children|left|right|\d+", re.I
)


def with_header(draft: Draft, line: str, location: Location) -> Draft:
    """A line that names a symbol of the grammar may be a rule with a typo, and is an error."""
    defined = {rule.lhs.name for rule in draft.rules}
    if (start := _START.fullmatch(line)) and start[1] in defined:
        return draft._replace(start=((Category(start[1]), location),))
    used = {s.name for rule in draft.rules for s in rule.rhs if isinstance(s, Category)}
    words = re.findall(r"\w+", line)
    if words and all(map(_COLUMN.fullmatch, words)):
        return draft
    if (
        not draft.rules
        or line.endswith(":")
        or defined.intersection(words)
        or used.intersection(words[:1])
    ):
        raise no_rule(line, location)
    message = f"'{line[:80]}' is no rule, and is skipped as a header. Start it with # to say so."
    return draft._replace(doubts=(Doubt(location, message), *draft.doubts))


def no_rule(line: str, location: Location) -> GrammarError:
    other = (
        "In YAML, rules stand under `rules:`."
        if ":" in line
        else "If no rule has an arrow, pass --syntax columns."
    )
    return GrammarError(
        f"'{line}' has no arrow. Write a rule as `S -> NP VP`, or start a comment with #. {other}",
        location,
    )
