"""Numbers with their English nouns, for messages."""


def counted(number: int, noun: str) -> str:
    """Return the number with its noun in the singular or the plural: 1 parse, 1,200 parses."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
