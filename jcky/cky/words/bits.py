"""Sets of small numbers as the bits of one integer."""


def positions(bits: int) -> list[int]:
    """Return the numbers of the bits that are set, in rising order."""
    found = []
    while bits:
        highest = bits.bit_length() - 1
        found.append(highest)
        bits ^= 1 << highest
    found.reverse()
    return found
