"""From a grammar as written to Chomsky normal form, one small step a module."""
