"""From tokens to the grammar's words: the lattice, and matching words and patterns in it."""
