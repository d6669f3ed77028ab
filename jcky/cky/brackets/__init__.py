"""Brackets that a user writes: reading them, filtering a forest by them, and searching for them."""
