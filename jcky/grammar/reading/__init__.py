"""From YAML, plain text and NLTK's objects to a `Grammar`."""
