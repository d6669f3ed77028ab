"""Cutting text into tokens: `Token`, the `Segmenter` protocol and one module per back end."""
