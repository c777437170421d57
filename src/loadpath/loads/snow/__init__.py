"""Snow on roofs, and where it drifts."""
