"""What the model leaves open, what turns on it, and how sure that leaves a failure."""
