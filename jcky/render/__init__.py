"""Trees, charts and grammars as text in various formats. Nothing here prints."""
