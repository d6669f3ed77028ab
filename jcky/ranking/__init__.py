"""Putting the best parse first: clues and their features, the model, and its training."""
