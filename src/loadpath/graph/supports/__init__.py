"""What each member rests on."""
