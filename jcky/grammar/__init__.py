"""Grammars: their model, reading and writing them, their mistakes, and their conversion to CNF."""
