"""Answers for grammar writers."""
