"""Habits of whole files that mean nothing to the grammar, taken out before it is read.

Each is known by its being on every rule, so a lone `;` or `=` stays a word. No line moves.
"""

import re
from collections.abc import Callable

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


def without_habits(text: str) -> str:
    lines = _SLASHED_COMMENT.sub("", text).split("\n")
    rules = {at: line for at, line in enumerate(lines) if line.strip()[:1] not in ("", "#", "%")}
    if len(rules) >= _FEWEST:
        for change in (_with_arrows, _unnumbered, _unterminated, _with_weights, _with_joined_names):
            rules = change(rules)
    return "\n".join(rules.get(at, line) for at, line in enumerate(lines))


def _on_every(pattern: re.Pattern[str], rules: _Lines) -> dict[int, re.Match[str]]:
    """Empty unless every line matches."""
    found = {}
    for at, line in rules.items():
        if not (match := pattern.match(line)):
            return {}
        found[at] = match
    return found


def _rewritten(
    pattern: re.Pattern[str], rules: _Lines, rewrite: Callable[[re.Match[str]], str]
) -> _Lines:
    """If every line matches, with the same mark as the second group."""
    found = _on_every(pattern, rules)
    if len({match[2].strip() for match in found.values()}) != 1:
        return rules
    return {at: rewrite(match) for at, match in found.items()}


def _with_arrows(rules: _Lines) -> _Lines:
    """`S = NP VP`, and `S ||| NP VP ||| 0.6`."""

    def rewrite(found: re.Match[str]) -> str:
        return f"{found[1]} -> {found.string[found.end() :].replace('|||', ';')}"

    return _rewritten(_OTHER_ARROW, rules, rewrite)


def _unterminated(rules: _Lines) -> _Lines:
    """`S -> NP VP;`"""
    return _rewritten(_TERMINATED, rules, lambda found: found[1])


def _unnumbered(rules: _Lines) -> _Lines:
    """`1. S -> NP VP`, `(2) NP -> Det N`: numbers that count the rules are not weights."""
    found = _on_every(_NUMBERED, rules)
    if [match[1] for match in found.values()] != [str(n + 1) for n in range(len(rules))]:
        return rules
    return {at: match.string[match.end() :] for at, match in found.items()}


def _with_weights(rules: _Lines) -> _Lines:
    """`S -> NP VP # 0.6`: a comment that is only ever a probability is the rule's weight."""
    if not any("." in line.rpartition("#")[2] for line in rules.values()):
        return rules
    return _rewritten(_WEIGHT_AS_COMMENT, rules, lambda found: f"{found[1]} {found[3]}")


def _with_joined_names(rules: _Lines) -> _Lines:
    """`<noun phrase> ::= <det> <noun>`"""
    if not any(map(_SPACED_BNF_RULE.match, rules.values())):
        return rules
    return {
        at: _BNF_NAME.sub(lambda found: found[0].replace(" ", "_") if found[1] else found[0], line)
        for at, line in rules.items()
    }
