"""Results, charts and reports as text in each output format. Nothing here prints."""
