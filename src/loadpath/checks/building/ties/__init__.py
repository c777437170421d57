"""Ties and the floor diaphragm."""
