"""The take-down of walls."""
