"""What each member is, before the load path is known."""
