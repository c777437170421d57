"""What falls when a support is lost."""
