"""Probabilities and weights, written for a person."""

import math


def percent(share: float, decimals: int = 1) -> str:
    """Rounding never makes the possible look impossible, or the likely look certain."""
    step = 10.0**-decimals
    if 0 < 100 * share < step / 2:
        return f"<{step:g}%"
    if 1e-9 < 100 * (1 - share) <= step / 2:
        return f">{100 - step:g}%"
    return f"{round(100 * share, decimals):g}%"


def weight(log_weight: float, digits: int) -> str:
    if 700 < abs(log_weight) < math.inf:
        return f"e^{log_weight:.{digits}g}"
    return f"{math.exp(log_weight):.{digits}g}"
