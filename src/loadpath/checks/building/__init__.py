"""The building as a whole: bracing, equilibrium, ties and robustness."""
