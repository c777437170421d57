"""Timber in fire, to EN 1995-1-2."""
