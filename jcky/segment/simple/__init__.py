"""Segmenters that need no dictionary."""
