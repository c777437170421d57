"""Reinforced concrete beams and columns, to EN 1992-1-1."""
