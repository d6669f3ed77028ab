"""Grammars in plain text: NLTK's files, the formats of courses, and Prolog's DCG."""
