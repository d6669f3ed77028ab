"""Files: reading them as lines and records, writing and editing them safely, and the cache."""
