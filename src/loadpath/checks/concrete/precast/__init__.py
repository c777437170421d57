"""Hollow-core planks."""
