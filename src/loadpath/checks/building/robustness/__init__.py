"""What happens when a support is lost."""
