"""From bytes to lines and back: streams, encodings and safe writing."""
