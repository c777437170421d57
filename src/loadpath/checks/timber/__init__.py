"""Timber, to EN 1995."""
