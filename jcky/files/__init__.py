"""From bytes to lines and records, and back: streams, encodings and safe writing."""
