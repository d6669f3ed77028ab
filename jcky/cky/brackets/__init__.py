"""Brackets that a user writes: reading them, locating them, and filtering a forest by them."""
