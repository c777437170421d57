"""Concrete, to EN 1992, and composite slabs."""
