"""Text before it is segmented: its characters, normalising, emoji and sentence splitting."""
