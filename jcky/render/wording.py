"""What every format words alike: counts, probabilities, weights, and the verdict on a sentence."""

import math
from collections.abc import Sequence

from jcky.cky.forest import Forest
from jcky.cky.tree import Leaf, Tree, escape
from jcky.result import Result
from jcky.text.characters import visible

PARTIAL = "Partial, not a parse"

_LARGEST_EXPONENT = 700  # e to a larger power hardly fits a float
_LONGEST_FAILED_LINE = 200
_LEAST_SHARE = 1e-6  # less than any percentage that is written in full


def counted(number: int, noun: str) -> str:
    """Return the number with its noun in the singular or the plural: 1 parse, 1,200 parses."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def percent(share: float, decimals: int = 1) -> str:
    """Return a share between 0 and 1 as a percentage.

    What would round to 0% or 100%, and is not, is written as <0.1% or >99.9%.
    """
    step = 10.0**-decimals
    if 0 < 100 * share < step / 2:
        return f"<{step:g}%"
    if 1e-9 < 100 * (1 - share) <= step / 2:
        return f">{100 - step:g}%"
    return f"{round(100 * share, decimals):g}%"


def parse_percent(result: Result, tree: Tree) -> str:
    """Return a parse's share of all the parses, or "" if it is the only one or they are not ranked.

    It is never 100% or 0%, which would read as certain, even if a float cannot tell it from them.
    """
    if result.count == 1 or not result.ranked:
        return ""
    return percent(min(max(result.probability(tree), _LEAST_SHARE), 1 - _LEAST_SHARE))


def weight(log_weight: float, digits: int) -> str:
    """Return the weight whose natural log is given. One too large or small for a float is e^N."""
    if _LARGEST_EXPONENT < abs(log_weight) < math.inf:
        return f"e^{log_weight:.{digits}g}"
    return f"{math.exp(log_weight):.{digits}g}"


def shows_weights(result: Result) -> bool:
    """Tell whether the result's scores are worth showing as weights.

    They are if they come from the grammar's weights alone. A model's scores mean nothing to a user.
    """
    return result.analysis.scorer is Forest.rule_scores


def verdict(result: Result) -> str:
    """Return "Accepted" with the number of parses, or "Rejected" with the reason."""
    if not result.parsed:
        return f"Rejected: no parse. {visible(reason_for_command(result))}".rstrip()
    order = ", best first" if result.ranked and result.count > 1 else ""
    total = f" Total weight {weight(result.log_weight, 6)}." if shows_weights(result) else ""
    return f"Accepted: {counted(result.count, 'parse')}{order}.{total}"


def reason_for_command(result: Result) -> str:
    """Return `result.reason` with its advice in the command line's terms, and not in Python's."""
    from jcky.diagnosis.reason import reason  # late, for start-up time

    return reason(result.analysis)


def failure_notice(line: str, message: str) -> tuple[str, str]:
    """Return what stands for the sentence and the verdict when a line could not be read."""
    return truncated(line, _LONGEST_FAILED_LINE), f"Error: {message}"


def phrase_brackets(phrases: Sequence[Tree | Leaf], *, features: bool) -> str:
    """Return the phrases and loose words of a partial parse in brackets, on one line."""
    return " ".join(
        phrase.bracket(features=features) if isinstance(phrase, Tree) else escape(phrase.word)
        for phrase in phrases
    )


def truncated(text: str, length: int) -> str:
    """Return the text in at most `length` characters, with … in place of an end that is cut off."""
    return text if len(text) <= length else f"{text[: length - 1]}…"
