"""Bars of solid timber, glulam and LVL, to EN 1995-1-1."""
