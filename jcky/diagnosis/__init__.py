"""Why a sentence has no parse, read from its CKY table."""
