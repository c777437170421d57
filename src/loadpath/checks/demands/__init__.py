"""What each member must answer for, listed apart from the checks, so that a missing check shows by itself."""
