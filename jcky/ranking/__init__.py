"""Putting the best parse first: span features, the model file and training."""
