"""Walls of reinforced and plain concrete."""
