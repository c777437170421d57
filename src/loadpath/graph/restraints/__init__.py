"""What holds a member sideways, judged by geometry alone."""
