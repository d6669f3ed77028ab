"""Text before it is segmented: its characters, normalising, markup and sentence splitting."""
