"""The read-parse-print loop."""
