"""The ways in which the files of courses and treebanks differ from plain rules.

There are three kinds, and for each the whole file decides what was meant: habits that every rule
shares, a first line that is no rule, and weights without brackets.
"""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.lint.findings import Finding, misread
from jcky.grammar.model import Category, Draft, Rule, Word
from jcky.grammar.reading.feature_reader import NUMBER
from jcky.grammar.reading.notation import read_weight

_FEWEST = 3  # rules that make a habit

_SLASHED_COMMENT = re.compile(r"^[ \t]*//(?![ \t]*(?:-+>|→)).*", re.MULTILINE)
_NUMBERED = re.compile(r"\s*\(?(\d+)[.):]\s+(?=\S+?\s*(?:-+>|→|::=))")
_OTHER_ARROW = re.compile(r"(\s*(?:[\d.]+\s+)?[^\s>→]+)\s+(=>|:=|=|:|\|\|\|)\s+(?!-+>|→)")
_TERMINATED = re.compile(r"(.*(?:>|→|::=).*?[^\s;.])(\s*;|\s+\.)\s*$")
_WEIGHT_AS_COMMENT = re.compile(
    r"(?!.* \| )(.*[^\s\]])\s+(#)\s*(1|1\.0*|0?\.\d+|\d[.\d]*[eE]-\d+)\s*$"
)
_SPACED_BNF_RULE = re.compile(r"\s*<\w[\w-]* [\w -]*>\s*::=")
_BNF_NAME = re.compile(r"""'[^']*'|"[^"]*"|(<\w[\w -]*\w>)""")

_Lines = dict[int, str]  # by number, without comments and directives

TITLE = re.compile("grammar|lexicon|rules", re.IGNORECASE)  # of a part of the file, on any line

_START_LINE = re.compile(
    rf"(?:start(?:[ _]symbol)?\b\s*[:=]?\s*)?(\S+?)(?:[\s;]+{NUMBER})?", re.IGNORECASE
)
_COLUMN = re.compile(
    r"[lr]hs\d*|prob\w*|weights?|counts?|rules?|parent|children|left|right|\d+", re.I
)

_LAST = re.compile(rf"(?:(?P<before>\D*)(?P<mark>[;:,]))?\(?(?P<number>{NUMBER}%?)\)?")
_MARKS = ";:,"
_FEWEST_COUNTS = 4  # of rules, for whole numbers after all of them to be taken as weights
_SYNTAXES = {"weights": "weight-last", "words": "arrows"}
_ROOTS = ("ROOT", "TOP", "START")


class _NumberedRule(NamedTuple):
    """A rule without the number that ends it, and that number as it is written."""

    rule: Rule
    number: str

    @property
    def is_decimal(self) -> bool:
        """Whether the number is not a whole one."""
        return not self.number.lstrip("+-").isdigit()

    @property
    def value(self) -> float:
        """The number as a weight: 60% is 0.6."""
        return float(self.number.removesuffix("%")) / (100 if self.number.endswith("%") else 1)


def without_habits(text: str) -> str:
    """Return the text without the habits that every rule shares, such as a number before it.

    A habit must be on every rule, so a lone `;` or `=` stays a word. No line moves.
    """
    lines = _SLASHED_COMMENT.sub("", text).split("\n")
    rules = {at: line for at, line in enumerate(lines) if line.strip()[:1] not in ("", "#", "%")}
    if len(rules) >= _FEWEST:
        for change in (_with_arrows, _unnumbered, _unterminated, _with_weights, _with_joined_names):
            rules = change(rules)
    return "\n".join(rules.get(at, line) for at, line in enumerate(lines))


def _on_every(pattern: re.Pattern[str], rules: _Lines) -> dict[int, re.Match[str]]:
    """Return the pattern's match on each line, or nothing unless every line matches."""
    found = {}
    for at, line in rules.items():
        if not (match := pattern.match(line)):
            return {}
        found[at] = match
    return found


def _rewritten(
    pattern: re.Pattern[str], rules: _Lines, rewrite: Callable[[re.Match[str]], str]
) -> _Lines:
    """Rewrite every line, if all match the pattern with the same mark as its second group."""
    found = _on_every(pattern, rules)
    if len({match[2].strip() for match in found.values()}) != 1:
        return rules
    return {at: rewrite(match) for at, match in found.items()}


def _with_arrows(rules: _Lines) -> _Lines:
    """Put an arrow in `S = NP VP` and in `S ||| NP VP ||| 0.6`."""

    def rewrite(found: re.Match[str]) -> str:
        """Return the line with an arrow, and with ; before its weight."""
        return f"{found[1]} -> {found.string[found.end() :].replace('|||', ';')}"

    return _rewritten(_OTHER_ARROW, rules, rewrite)


def _unterminated(rules: _Lines) -> _Lines:
    """Take the final mark off `S -> NP VP;`."""
    return _rewritten(_TERMINATED, rules, lambda found: found[1])


def _unnumbered(rules: _Lines) -> _Lines:
    """Take the numbers off `1. S -> NP VP` and `(2) NP -> Det N`, if they count the rules."""
    found = _on_every(_NUMBERED, rules)
    if [match[1] for match in found.values()] != [str(n + 1) for n in range(len(rules))]:
        return rules
    return {at: match.string[match.end() :] for at, match in found.items()}


def _with_weights(rules: _Lines) -> _Lines:
    """Make a weight of the comment in `S -> NP VP # 0.6`, if every rule has such a one."""
    if not any("." in line.rpartition("#")[2] for line in rules.values()):
        return rules
    return _rewritten(_WEIGHT_AS_COMMENT, rules, lambda found: f"{found[1]} {found[3]}")


def _with_joined_names(rules: _Lines) -> _Lines:
    """Put _ for the spaces in BNF's names, as in `<noun phrase> ::= <det> <noun>`."""
    if not any(map(_SPACED_BNF_RULE.match, rules.values())):
        return rules
    return {
        at: _BNF_NAME.sub(lambda found: found[0].replace(" ", "_") if found[1] else found[0], line)
        for at, line in rules.items()
    }


def with_header(draft: Draft, line: str, location: Location) -> Draft:
    """Return the draft with a first line that is no rule read as its start symbol, or skipped.

    A line that names other symbols of the grammar may be a rule with a typo, and is an error.
    """
    defined = {rule.lhs.name for rule in draft.rules}
    if (start := _START_LINE.fullmatch(line)) and start[1] in defined:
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
    return draft._replace(doubts=(misread(message, location), *draft.doubts))


def no_rule(line: str, location: Location) -> GrammarError:
    """Return the error for a line that has no arrow."""
    other = (
        "In YAML, rules stand under `rules:`."
        if ":" in line
        else "If no rule has an arrow, pass --syntax columns."
    )
    return GrammarError(
        f"'{line}' has no arrow. Write a rule as `S -> NP VP`, or start a comment with #. {other}",
        location,
    )


def with_bare_weights(draft: Draft, *, is_named: bool) -> Draft:
    """Read the numbers that end the alternatives as weights, if that is what they seem to be.

    They are written `NP -> Det N 0.6`, or `; 0.6`, or `(0.6)`, but in `N -> 1 | 2` they are words.
    If the syntax `is_named`, they are weights for sure.
    """
    defined = {rule.lhs.name for rule in draft.rules}
    written = _numbers_last(draft.rules, defined)
    cuts = {at: cut for at, rule in enumerate(written) if (cut := _split_off_number(rule, defined))}
    if not cuts:
        return draft
    are_weights, doubt = (True, None) if is_named else _judge_numbers(list(cuts.values()), draft)
    draft = draft._replace(doubts=(*draft.doubts, doubt)) if doubt else draft
    if not are_weights:
        return draft
    has_marks = all(_ends_with_mark(cut.rule) for cut in cuts.values())
    rules = list(draft.rules)
    for at, cut in cuts.items():
        read_weight(cut.number.removesuffix("%"), cut.rule.location or Location(draft.file))
        rules[at] = replace(_without_mark(cut.rule) if has_marks else cut.rule, weight=cut.value)
    return as_in_a_course(draft._replace(rules=tuple(rules), syntax="weight-last"))


def as_in_a_course(draft: Draft) -> Draft:
    """Read `. -> .` with a word on its right, and take ROOT or TOP as the start symbol.

    That is what they mean in a grammar that comes from a treebank.
    """
    rules = tuple(
        replace(rule, rhs=(Word(rule.lhs.name),))
        if rule.rhs == (rule.lhs,) and not draft.quotes_words
        else rule
        for rule in draft.rules
    )
    used = {symbol for rule in rules for symbol in rule.rhs if symbol != rule.lhs}
    roots = (r for r in rules if r.lhs.name in _ROOTS and r.lhs not in used and not r.is_lexical)
    start = [(root.lhs, root.location) for root in roots if root.location][:1]
    return draft._replace(rules=rules, start=draft.start or tuple(start))


def _numbers_last(rules: Sequence[Rule], defined: set[str]) -> Sequence[Rule]:
    """Turn `NP -> 0.6 Det N` into `NP -> Det N 0.6`, if every rule starts with a decimal."""
    turned = []
    for rule in rules:
        turned.append(replace(rule, rhs=(*rule.rhs[1:], *rule.rhs[:1])))
        cut = _split_off_number(turned[-1], defined)
        if not cut or not cut.is_decimal or rule.optional or rule.head is not None:
            return rules
    return turned


def _ends_with_mark(rule: Rule) -> bool:
    """Tell whether the rule ends in a mark that may set a weight apart, such as `;`."""
    last = rule.rhs[-1] if rule.rhs else None
    return isinstance(last, Category) and not last.features and last.name[-1] in _MARKS


def _without_mark(rule: Rule) -> Rule:
    """Take the `;` off what is left of `VP ; 0.6` or `VP; 0.6`."""
    name = str(rule.rhs[-1])[:-1]
    return replace(rule, rhs=(*rule.rhs[:-1], Category(name)) if name else rule.rhs[:-1])


def _split_off_number(rule: Rule, defined: set[str]) -> _NumberedRule | None:
    """Split a rule from the number that ends it. Return None if it ends otherwise."""
    last = rule.rhs[-1] if rule.rhs and rule.weight == 1 else None
    if not isinstance(last, Category) or last.name in defined:
        return None
    if not (found := _LAST.fullmatch(last.name)):
        return None
    before = [Category(name) for name in (found["before"], found["mark"]) if name]  # of VP;0.6
    return _NumberedRule(replace(rule, rhs=(*rule.rhs[:-1], *before)), found["number"])


def _judge_numbers(cuts: Sequence[_NumberedRule], draft: Draft) -> tuple[bool, Finding | None]:
    """Tell whether the numbers are weights, with a finding if the other reading is likely too."""
    after_symbols = [cut for cut in cuts if cut.rule.rhs]
    decimals = [cut for cut in after_symbols if cut.is_decimal]
    everywhere = len(cuts) == len(draft.rules)
    if draft.quotes_words:  # so a bare number is no word
        return bool(decimals) or everywhere, None
    if not decimals and not (everywhere and len(after_symbols) == len(cuts) > 1):
        return False, None
    most = bool(decimals) and 2 * len(after_symbols) > len(draft.rules)
    if (most or _follow_phrases(decimals, draft)) and _add_up_to_one(cuts):
        return True, None
    are_shares = most and all(0 <= cut.value <= 1 for cut in cuts)
    are_weights = everywhere and (are_shares or _are_counts(cuts, draft))
    rule, number = (decimals or cuts)[0]
    taken, other = ("weights", "words") if are_weights else ("words", "weights")
    message = (
        f"Numbers that end an alternative, such as {number}, are read as {taken}. If they are "
        f"{other}, name the syntax with --syntax {_SYNTAXES[other]}. A first line "
        f"`%syntax {_SYNTAXES[taken]}` keeps them {taken}, without this warning."
    )
    return are_weights, misread(message, rule.location or Location(draft.file))


def _follow_phrases(cuts: Sequence[_NumberedRule], draft: Draft) -> bool:
    """Tell whether the numbers follow categories only, as if the file weighs no words."""
    defined = {rule.lhs for rule in draft.rules}
    return len(cuts) > 1 and all(defined.issuperset(cut.rule.rhs) for cut in cuts)


def _are_counts(cuts: Sequence[_NumberedRule], draft: Draft) -> bool:
    """Tell whether whole numbers after the rules are counts, and not words.

    In a grammar whose words are digits, as in `S -> 0 S 1`, they stand in other places too.
    """
    symbols = {symbol for cut in cuts for symbol in cut.rule.rhs}
    return (
        len(cuts) >= _FEWEST_COUNTS
        and all(cut.rule.rhs and cut.value > 0 for cut in cuts)
        and not any(str(symbol).isdigit() for symbol in symbols)
        and not symbols.isdisjoint(rule.lhs for rule in draft.rules)
    )


def _add_up_to_one(cuts: Iterable[_NumberedRule]) -> bool:
    """Tell whether the numbers of each category add up to about 1."""
    sums: dict[Category, float] = defaultdict(float)
    for cut in cuts:
        sums[cut.rule.lhs] += cut.value
    return all(math.isclose(total, 1, abs_tol=0.02) for total in sums.values())
