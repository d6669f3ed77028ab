"""What every format words alike: probabilities, weights, and the verdict on a sentence."""

import math
from collections.abc import Sequence

from jcky.cky.forest import Forest
from jcky.cky.tree import Leaf, Tree, escape
from jcky.dependency.bunsetsu import Bunsetsu, doubt_of
from jcky.result import Result
from jcky.text.characters import visible
from jcky.text.plurals import counted

PARTIAL = "Partial, not a parse"

_LARGEST_EXPONENT = 700  # e to a larger power hardly fits a float
_LONGEST_FAILED_LINE = 200
_LEAST_SHARE = 1e-6  # less than any percentage that is written in full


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


def likelier_head_remark(bunsetsu: Sequence[Bunsetsu]) -> str:
    """Return the remark on why the best parse can have a head that is not the likeliest.

    It is empty unless, for one of these bunsetsu, another head shows a higher percentage.
    """
    for each in bunsetsu:
        doubt, own_share = doubt_of(each), each.confidence or 0.0
        if doubt and round(100 * doubt[1]) > round(100 * own_share):
            return "The higher share is a sum over many parses. The parse shown is the likeliest."
    return ""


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


def verdict(result: Result, *, plain: bool = False) -> str:
    """Return "Accepted" with the number of parses, or "Rejected" with the reason.

    A `plain` reason is for a person, who may not know the grammar's labels.
    """
    if not result.parsed:
        return f"Rejected: no parse. {visible(reason_for_command(result, plain=plain))}".rstrip()
    order = ", best first" if result.ranked and result.count > 1 else ""
    total = f" Total weight {weight(result.log_weight, 6)}." if shows_weights(result) else ""
    return f"Accepted: {counted(result.count, 'parse')}{order}.{total}"


def reason_for_command(result: Result, *, plain: bool = False) -> str:
    """Return `result.reason` with its advice in the command line's terms, and not in Python's."""
    from jcky.diagnosis.reason import reason  # late, for start-up time

    return reason(result.analysis, plain=plain)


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
