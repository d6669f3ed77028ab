"""Bunsetsu, the units of Japanese dependency analysis, read off a parse."""
