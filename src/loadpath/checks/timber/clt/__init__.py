"""Panels of cross-laminated timber, and of glulam, LVL or solid wood."""
