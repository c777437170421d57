"""What to change in an element that fails."""
