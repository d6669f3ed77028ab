"""Word matching, the CKY table, the packed forest and its trees."""
