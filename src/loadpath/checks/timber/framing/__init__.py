"""Joists and studs that exist only as a layer, and boarding."""
