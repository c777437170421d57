"""Slabs of reinforced concrete."""
