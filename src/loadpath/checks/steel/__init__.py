"""Steel bars, to EN 1993-1-1."""
